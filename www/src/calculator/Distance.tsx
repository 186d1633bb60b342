// The minimum weight: its bounds closing in, and the witness.
import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Check } from "../engine/checks.ts";
import type { Report } from "../engine/types.ts";
import { showVector } from "../state/notation.ts";
import { Meter } from "../ui/controls.tsx";
import { duration } from "../state/text.ts";
import { useNotation } from "../ui/notation.ts";
import { Term } from "../ui/Term.tsx";
import { TimeLeft } from "../ui/TimeLeft.tsx";

const MOST_STEPS = 30;

/** The weights up to the upper bound: ruled out, still possible, or witnessed. */
function Ladder({ lower, upper }: { lower: number; upper: number }): JSX.Element {
  const steps = (name: string, from: number, to: number): JSX.Element[] => {
    const size = upper <= MOST_STEPS ? 1 : Math.max(1, to - from + 1);
    return Array.from({ length: (to - from + 1) / size }, (_, i) => (
      <span key={from + i} class={name} style={size > 1 ? { flexGrow: size } : undefined}>
        {size === 1 ? from + i : `${from}–${to}`}
      </span>
    ));
  };
  return (
    <div class="ladder" aria-hidden="true" title="Weights: ruled out, still possible, and that of the witness">
      {[
        ...steps("excluded", 1, lower - 1),
        ...steps("possible", lower, upper - 1),
        ...steps("witnessed", upper, upper),
      ]}
    </div>
  );
}

interface Props {
  /** Missing for an earlier result. */
  job: Check | undefined;
  report: Report | undefined;
  /** The d of the code that this one was constructed from. */
  earlier?: number | null;
  /** Buttons, beside the figure. */
  children?: ComponentChildren;
  /** What the figure is called, if not d. */
  symbol?: string;
}

function compared(d: number, earlier: number | null | undefined): string {
  if (!earlier) return "";
  return d === earlier ? " · as in C" : ` · ${d > earlier ? "up" : "down"} from ${earlier}`;
}

export function Distance({ job, report, earlier, children, symbol = "d" }: Props): JSX.Element {
  const { d, d_lower: lower, d_upper: upper, witness } = report ?? {};
  const notation = useNotation(report?.q ?? 2);
  const isOpen = report !== undefined && report.k > 0 && d === null;
  const seconds = useMemo(() => job?.seconds ?? 0, [job, d]);
  let [value, remark] = ["\u00a0", ""];
  if (report?.k === 0) [value, remark] = ["No d", "the zero code has no nonzero word"];
  else if (isOpen) [value, remark] = [`${lower} ≤ ${symbol} ≤ ${upper}`, "not proven"];
  else if (d) {
    [value, remark] = [
      `${symbol} = ${d}`,
      `✓ proven${seconds > 1 ? ` in ${duration(seconds)}` : ""}${compared(d, earlier)}`,
    ];
  }
  return (
    <div class="distance">
      <div class="figure">
        <p>
          <span class="hidden">Minimum weight: </span>
          <span class="value">{value}</span>{" "}
          <span class="quiet">
            {remark}
            {isOpen &&
              job &&
              (job.status === "running" ? (
                <TimeLeft job={job} progress={report.distance_progress} hasEnd />
              ) : (
                " · stopped"
              ))}
          </span>
        </p>
        <div class="row tools">{children}</div>
      </div>
      {lower && upper ? <Ladder lower={lower} upper={upper} /> : <div class="ladder" />}
      {isOpen && <Meter label="The proof of the minimum weight" progress={report.distance_progress} />}
      <p class="witness" tabIndex={witness && witness.length > 60 ? 0 : undefined}>
        {witness && (
          <>
            <span class="quiet">
              <Term of="witness">Witness</Term> of weight {upper}:{" "}
            </span>
            <span class="mono wraps">{showVector(witness, notation)}</span>
          </>
        )}
      </p>
      <p class="quiet grounds">{report?.proof && `No word below ${lower}: ${report.proof.summary}.`}</p>
    </div>
  );
}
