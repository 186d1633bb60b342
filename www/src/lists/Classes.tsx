// Sorts the codes of a list into equivalence classes, and shows a table of them.
import type { JSX } from "preact";
import { type ListJob, useListJob, useListQuery } from "../engine/list-hooks.ts";
import type { List } from "../engine/list.ts";
import type { Product } from "../engine/types.ts";
import { notify } from "../state/notices.ts";
import { openInCalculator } from "../state/session.ts";
import { grouped, parameters, plural } from "../state/text.ts";
import { Meter } from "../ui/controls.tsx";
import { download } from "../ui/files.ts";
import { Members } from "../ui/Members.tsx";
import { TablePage } from "../ui/paging.tsx";
import { Timing } from "../ui/TimeLeft.tsx";
import { ListExport } from "./ListExport.tsx";
import { useTable } from "./table.ts";

const TABLE = "Equivalence classes";
const COLUMNS = { Class: "number", Size: "size", "[n,k,d]": "parameters", "Group order": "group_order" } as const;

interface Props {
  list: List;
  product?: Product;
  /** The check of the codes, if they are being checked anyway. */
  check?: ListJob;
}

export function Classes({ list, product, check }: Props): JSX.Element | null {
  const job = useListJob(list, { classify: null });
  const [id, isDone, isRunning] = [job?.id, job?.status === "done", job?.status === "running"];
  // Equivalent codes have the same d, so one proof serves a class.
  const only = useListQuery(list, "firsts", () => (isDone && !check ? id : undefined), [id, isDone, !check]);
  const own = useListJob(list, only && { check: { product: "euclidean", asserted: "", only } });
  const proofs = check ?? own;
  const { answer, paging, heading } = useTable(list, "classes", {
    names: [TABLE, "Classes"],
    columns: COLUMNS,
    jobs: [job, proofs],
    query: (page) => (id === undefined ? undefined : { classify: id, check: proofs?.id ?? null, page }),
  });
  if (!job) return null;
  const { rows = [], matching: classes = 0, decided = 0 } = answer ?? {};
  const rest = list.summary.count - decided;
  const open = (index: number): void =>
    void list.ask("code", index).then(({ entry }) => openInCalculator(entry.code, [], [], product), notify);
  const saveTable = (): void => {
    if (id === undefined) return;
    list
      .ask("class_table", { classify: id, check: proofs?.id ?? null })
      .then((table) => download("classes.tex", table), notify);
  };
  return (
    <div class="stack classes" data-classes={isDone && rest === 0 ? classes : undefined}>
      <div class="row between">
        <p role={isRunning ? undefined : "status"}>
          <strong>
            {plural(decided, "code")} in {plural(classes, "class", "classes")}
          </strong>
          {rest > 0 && `, ${grouped(rest)} ${isRunning ? "to go" : "undecided"}`}
          <Timing job={job} />
        </p>
        <div class="row tools">
          <ListExport button="Export one of each class" file="classes" list={list} classify={job} />
          <button type="button" disabled={!isDone} onClick={saveTable}>
            LaTeX table
          </button>
        </div>
      </div>
      {isRunning && <Meter label="Classification" progress={job.progress} />}
      <TablePage label={TABLE} headings={[...Object.keys(COLUMNS).map(heading), "Which codes"]} paging={paging}>
        {rows.map(({ number, first, members, n, k, d, group_order }) => (
          <tr key={number}>
            <th scope="row">
              <button type="button" class="link" aria-label={`Open class ${number}`} onClick={() => open(first)}>
                {number}
              </button>
            </th>
            <td>{grouped(members.length)}</td>
            <td>{parameters(n, k, d)}</td>
            <td class="wraps">{grouped(group_order)}</td>
            <td class="members">
              <Members numbers={members} />
            </td>
          </tr>
        ))}
      </TablePage>
    </div>
  );
}
