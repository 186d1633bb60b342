// The time that a running job still needs.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Watched } from "../engine/hooks.ts";
import type { Progress } from "../engine/types.ts";
import { duration, roughly } from "../state/text.ts";

/** Before this, the pace says too little. */
const SETTLING_SECONDS = 0.8;

interface Props {
  job: { readonly seconds: number };
  progress: Progress;
  /** The work comes to an end, even while there is no telling when. */
  hasEnd?: boolean;
}

/** Goes by the pace in the later half of the time watched, as a job is far slower while it starts. */
export function TimeLeft({ job, progress: { done, left }, hasEnd }: Props): JSX.Element | null {
  const now = { seconds: job.seconds, done };
  const samples = useMemo(() => [now], [job]);
  // A job that has gone back to a checkpoint is watched afresh.
  if (now.seconds < (samples.at(-1)?.seconds ?? 0)) samples.splice(0, Infinity, now);
  const first = samples[0] ?? now;
  const watched = now.seconds - first.seconds;
  const age = (sample: typeof now): number => now.seconds - sample.seconds;
  if (age(samples.at(-1) ?? first) > watched / 20) samples.push(now);
  const since = samples.findLast((sample) => age(sample) >= watched / 2 && sample.done < done);
  if (watched < SETTLING_SECONDS) return null;
  if (left === null) return hasEnd ? <> · time left not yet known</> : null;
  if (!since) return null;
  return <> · {roughly((age(since) * left) / (done - since.done))} left</>;
}

/** The time left while a job runs, and then the time that it took. A kept result says that it is one. */
export function Timing<State>({ job }: { job: Watched<State> }): JSX.Element {
  return (
    <span class="quiet">
      {job.status === "running" ? <TimeLeft job={job} progress={job.progress} /> : ` · ${duration(job.seconds)}`}
      {job.isKept && (
        <>
          , kept from earlier ·{" "}
          <button type="button" class="link" onClick={() => job.restart()}>
            Compute again
          </button>
        </>
      )}
    </span>
  );
}
