// Sorts codes into equivalence classes, and shows the classes or, for two codes, the verdict.
import type { JSX } from "preact";
import { all } from "../engine/folders.ts";
import { useJob, type Watched } from "../engine/hooks.ts";
import type { Classified, Code, Product } from "../engine/types.ts";
import { openInCalculator } from "../state/session.ts";
import { Meter, PagedTable } from "./controls.tsx";
import { Export } from "./Export.tsx";
import { grouped, parametersOf, plural, spellMap } from "./text.ts";
import { Timing } from "./TimeLeft.tsx";

const MEMBERS_SHOWN = 20;

function useClasses(codes: Code[] | undefined): Watched<Classified[]> | undefined {
  return useJob(() => codes && { classify: { codes } }, all("classified"), [codes]);
}

/** `codes` must keep its identity from one render to the next. */
export function Classes({ codes, product }: { codes: Code[]; product?: Product }): JSX.Element | null {
  const job = useClasses(codes);
  if (!job) return null;
  const byFirst = new Map<number, { code: Code; order: string; members: number[] }>();
  let decided = 0;
  for (const { index, class: found } of job.state) {
    const code = codes[index];
    if (!found || !code) continue;
    if (found.first === index) byFirst.set(index, { code, order: found.group_order, members: [] });
    byFirst.get(found.first)?.members.push(index + 1);
    decided += 1;
  }
  const classes = [...byFirst.values()];
  const isRunning = job.status === "running";
  const rest = codes.length - decided;
  return (
    <div class="stack" data-classes={job.status === "done" && rest === 0 ? classes.length : undefined}>
      <div class="row between">
        <p role={isRunning ? undefined : "status"}>
          <strong>
            {plural(decided, "code")} in {plural(classes.length, "class", "classes")}
          </strong>
          {rest > 0 && `, ${grouped(rest)} ${isRunning ? "to go" : "undecided"}`}
          <Timing job={job} />
        </p>
        <Export
          button="Export one of each class"
          file="classes"
          entries={() => classes.map(({ code }) => ({ code, name: null }))}
        />
      </div>
      {isRunning && <Meter label="Classification" progress={job.progress} />}
      <PagedTable
        label="Equivalence classes"
        items={classes}
        headings={["Class", "Parameters", "Group order", "Members", "First member"]}
        row={({ code, order, members }, index) => (
          <tr key={index}>
            <th scope="row">{index + 1}</th>
            <td>{parametersOf(code)}</td>
            <td class="wraps">{grouped(order)}</td>
            <td class="wraps">
              {members.slice(0, MEMBERS_SHOWN).join(", ")}
              {members.length > MEMBERS_SHOWN && ` and ${grouped(members.length - MEMBERS_SHOWN)} more`}
            </td>
            <td>
              <button type="button" class="link" onClick={() => openInCalculator(code, [], [], product)}>
                Open
              </button>
            </td>
          </tr>
        )}
      />
    </div>
  );
}

/** Whether two codes are equivalent. `codes` must keep its identity from one render to the next. */
export function Verdict({ codes }: { codes: [Code, Code] }): JSX.Element {
  const sizes = codes.map((code) => `${parametersOf(code)} over GF(${code.q})`);
  const job = useClasses(sizes[0] === sizes[1] ? codes : undefined);
  const [first, second] = job?.state.map((classified) => classified.class) ?? [];
  let verdict: [string, string];
  if (!job) verdict = ["Not equivalent", `One is ${sizes[0]}, and the other ${sizes[1]}.`];
  else if (second?.map) verdict = ["Equivalent", "This map has been checked to take the first code to the second:"];
  else if (first && second) {
    const orders = `${grouped(first.group_order)} and ${grouped(second.group_order)}`;
    verdict = ["Not equivalent", `Their canonical forms differ. Their groups have orders ${orders}.`];
  } else verdict = job.status === "running" ? ["Deciding…", ""] : ["Undecided", "The work did not finish."];
  return (
    <div class="stack" role="status" data-verdict={verdict[0]}>
      <p>
        <strong class="verdict">{verdict[0]}</strong> {verdict[1]}
      </p>
      {second?.map && <p class="mono wraps">{spellMap(second.map)}</p>}
    </div>
  );
}
