// What the calculator shows of a list: the verdicts in sum, a way through its codes, and the way to Check.
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { offerToCheck, openInCheck } from "../check/state.ts";
import { useListJob, useListQuery } from "../engine/list-hooks.ts";
import type { RowsQuery } from "../engine/types.ts";
import { countsOf, Marked, totalsAsData } from "../lists/verdicts.tsx";
import { grouped, plural } from "../state/text.ts";
import { fileOf } from "../ui/files.ts";
import { useLast } from "../ui/last.ts";
import { Timing } from "../ui/TimeLeft.tsx";
import type { Results } from "./results.ts";

const NO_ROWS: Omit<RowsQuery, "check"> = {
  verdict: null,
  words: "",
  page: { by: "number", descending: false, from: 0, count: 0 },
};

export function ListBar({ results: { reading, calculation, row, editor } }: { results: Results }): JSX.Element | null {
  const [{ text, options, listing }, { product }] = [reading, calculation];
  const list = listing && listing.starts.length > 1 ? reading.list : undefined;
  const checking = { sources: [{ name: fileOf(text)?.name ?? null, text, options }], checkProduct: product };
  useLayoutEffect(() => offerToCheck(list && checking), [list, product]);
  const job = useListJob(list, { check: { product, asserted: "" } });
  const fresh = useListQuery(list, "rows", () => ({ ...NO_ROWS, check: job?.id ?? null }), [job?.id, job?.progress]);
  const last = useLast(fresh && { job, totals: fresh.totals });
  const totals = last?.job === job ? last?.totals : undefined;
  if (!list) return null;
  const { count } = list.summary;
  const step = (words: string, to: number): JSX.Element => {
    const isBeyond = to < 0 || to >= count;
    return (
      <button type="button" aria-disabled={isBeyond} onClick={() => isBeyond || editor.change({ row: to })}>
        {words}
      </button>
    );
  };
  return (
    <section class="card row between" aria-label="The list" {...totalsAsData(totals)}>
      <p class="row" role="status" aria-busy={job?.status === "running"}>
        <strong>A list of {plural(count, "code")}</strong>
        {countsOf(list, totals).map(
          ([standing, rows]) => rows > 0 && <Marked key={standing} verdict={standing} count={grouped(rows)} />,
        )}
        {job && (
          <span class="quiet">
            <Timing job={job} />
          </span>
        )}
      </p>
      <div class="row tools">
        {step("Previous code", row - 1)}
        {step("Next code", row + 1)}
        <button type="button" class="primary" onClick={() => openInCheck(checking)}>
          Open in Check
        </button>
      </div>
    </section>
  );
}
