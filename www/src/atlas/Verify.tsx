// Recomputes the rank, hull and minimum weight of every code of the three atlases.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useJob, type Watched } from "../engine/hooks.ts";
import { reports } from "../engine/reducers.ts";
import type { HeldCode, Report } from "../engine/types.ts";
import { notify } from "../state/notices.ts";
import { grouped, height } from "../state/text.ts";
import { Alert } from "../ui/controls.tsx";
import { Timing } from "../ui/TimeLeft.tsx";
import { codesOf } from "./codes.ts";
import { finds } from "./finds.ts";

/** The codes that were there when the check was asked for. */
const checked = signal<HeldCode[] | undefined>(undefined);

/** A verdict belongs to the very code that was checked, not to a better one that has replaced it since. */
export const codeKey = (q: number, n: number, k: number, d: number): string => `${q},${n},${k},${d}`;

export interface Verification {
  job: Watched<(Report | undefined)[]> | undefined;
  byCode: Map<string, Report>;
  failures: Report[];
}

export function useVerification(): Verification {
  const codes = checked.value;
  // Over GF(2) and GF(3) the Hermitian product is the Euclidean one.
  const job = useJob(() => codes && { check: { entries: codes, options: { product: "hermitian" } } }, reports, [codes]);
  const byCode = new Map<string, Report>();
  codes?.forEach(({ code, d }, index) => {
    const report = job?.state[index];
    if (report) byCode.set(codeKey(code.q, code.columns, height(code), d), report);
  });
  return { job, byCode, failures: [...byCode.values()].filter((report) => report.false_claims.length > 0) };
}

async function verifyAll(): Promise<void> {
  const fields = await Promise.all([2, 3, 4].map((q) => codesOf({ q, own: finds.peek() })));
  checked.value = fields.flat();
}

export function Verify({ job, byCode, failures }: Verification): JSX.Element {
  const verified = [...byCode.values()].filter((report) => report.finished && !report.false_claims[0]).length;
  const failed = failures.map(({ q, n, k, false_claims }) => `(${n},${k}) over GF(${q}): ${false_claims.join("; ")}`);
  return (
    <section
      class="atlas-verify stack"
      aria-label="The check"
      data-verified={job?.status === "done" ? verified : undefined}
    >
      <div class="row">
        <button type="button" onClick={() => void verifyAll().catch(notify)}>
          Verify all
        </button>
        <span class="small grows" role="status" aria-busy={job?.status === "running"}>
          {job ? (
            <>
              {grouped(verified)} of {grouped(checked.value?.length ?? 0)} codes verified
              <Timing job={job} />
            </>
          ) : (
            <span class="quiet">Recomputes every code, in all three fields.</span>
          )}
        </span>
      </div>
      {failed.length > 0 && <Alert>Verification failed for {failed.slice(0, 5).join(". ")}.</Alert>}
    </section>
  );
}
