// The weight distribution: a chart when it is known, and else its price and a button.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Check, useCheck } from "../engine/checks.ts";
import { poolSize } from "../engine/pool.ts";
import type { Code, Report } from "../engine/types.ts";
import { grouped, roughly } from "../state/text.ts";
import { Chart } from "../ui/Chart.tsx";
import { Fold, Meter } from "../ui/controls.tsx";
import { PagedTable } from "../ui/paging.tsx";
import { downloadTable } from "../ui/files.ts";
import { Term } from "../ui/Term.tsx";
import { TimeLeft } from "../ui/TimeLeft.tsx";
import { useWanted } from "./wanted.ts";

/** Those of the code, A, or of its shadow, B. */
function Counts({ counts, letter }: { counts: string[]; letter: "A" | "B" }): JSX.Element {
  const isShadow = letter === "B";
  const rows = counts.map((count, weight): [number, string] => [weight, count]);
  const nonzero = rows.filter(([, count]) => count !== "0");
  const terms = nonzero.filter(([weight]) => weight > 0);
  const first = terms
    .slice(0, 3)
    .map(([weight, count]) => `${letter}${weight} = ${count.length > 15 ? "…" : grouped(count)}`);
  const title = `${isShadow ? "Shadow: " : ""}${first.join(", ") || "A0 = 1"}${terms.length > 3 ? ", …" : ""}`;
  return (
    <Fold name={isShadow ? "Shadow" : "Weights"} title={title}>
      {isShadow && (
        <p class="quiet small">
          The weights of the code's <Term of="shadow" />.
        </p>
      )}
      <PagedTable
        label={isShadow ? "The shadow's weights" : "Weight distribution"}
        items={nonzero}
        headings={["Weight", isShadow ? "Vectors" : "Words"]}
        size={40}
        row={([weight, count]) => (
          <tr key={weight}>
            <th scope="row">{weight}</th>
            <td class="wraps">{grouped(count)}</td>
          </tr>
        )}
      />
      <button
        type="button"
        onClick={() => downloadTable(isShadow ? "shadow.csv" : "weights.csv", ["weight", "words"], rows)}
      >
        Download as CSV
      </button>
    </Fold>
  );
}

interface Props {
  code: Code;
  /** Missing for an earlier result. */
  job: Check | undefined;
  report: Report | undefined;
}

export function Weights({ code, job, report: first }: Props): JSX.Element {
  const [wanted, want] = useWanted("All weights", code);
  const own = useCheck(wanted, { weights: "always", skip_distance: true });
  const source = own ?? job;
  const report = source?.state[0];
  const counts = first?.weights ?? report?.weights;
  const shadow = first?.shadow_weights ?? report?.shadow_weights;
  const chart = useMemo(
    () =>
      counts && (
        <>
          <Chart counts={counts} />
          <Counts counts={counts} letter="A" />
          {shadow && <Counts counts={shadow} letter="B" />}
        </>
      ),
    [counts?.join(), shadow?.join()],
  );
  const progress = report?.weights_progress;
  const seconds = (progress?.left ?? 0) / 1e9 / poolSize();

  // A check may be stopped before it has come to the weights, and so before it has put them off.
  const isNotBegun = !own && job?.status === "stopped" && progress?.done === 0;

  let waiting: JSX.Element | undefined;
  if (source && progress && (report?.weights_are_deferred || isNotBegun)) {
    waiting = (
      <>
        <p class="quiet">Counting all the words would take {roughly(seconds)}.</p>
        <button type="button" onClick={want}>
          Count them
        </button>
      </>
    );
  } else if (source && progress && progress.done > 0) {
    waiting = (
      <>
        <Meter label="The weight distribution" progress={progress} />
        <p class="quiet">
          {source.status === "running" ? (
            <>
              Counting
              <TimeLeft job={source} progress={progress} />
            </>
          ) : (
            "Stopped."
          )}
        </p>
      </>
    );
  }
  return (
    <div class="weights" data-weights={job && counts && (counts.length <= 257 ? counts.join() : "")}>
      <h3>Weight distribution</h3>
      {chart ?? <div class="waiting">{waiting}</div>}
    </div>
  );
}
