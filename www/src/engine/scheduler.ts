// Shares the pool among the units of the running jobs. It serves them in turn, and prefers those on the screen.
import { giveBack, poolSize, takeWorker } from "./pool.ts";
import { isAbort, MOST_LOSSES, type Remote, WorkerLost } from "./remote.ts";

/** What the scheduler needs of a job. */
export interface UnitSource {
  readonly isRunning: boolean;
  /** Its view is not the one shown. */
  readonly isInBackground: boolean;
  takeUnit(): Uint8Array | undefined;
  /** Gives a unit back, with its outcome unless it was interrupted. */
  returnUnit(unit: Uint8Array, outcome?: Uint8Array): void;
  fail(error: unknown): void;
}

/** While other jobs want the workers too, those in the background get one unit in so many. */
const BACKGROUND_SHARE = 8;
/** Some units cannot be split, and may run for hours. One that takes longer than this is taken for such a one. */
const LONG_UNIT_MS = 300;

let turn = 0;
const working = new Map<Remote, { job: UnitSource; isLong: boolean }>();
const jobs = new Set<UnitSource>();
/** How many workers each unit has lost. */
const losses = new WeakMap<Uint8Array, number>();

export function addJob(job: UnitSource): void {
  jobs.add(job);
  dispatch();
}

export function removeJob(job: UnitSource): void {
  jobs.delete(job);
  for (const [worker, task] of working) if (task.job === job) worker.interrupt(() => !job.isRunning);
}

/** A long unit in the background does not count, as it would keep the present view waiting without end. */
const busyWorkers = (): number =>
  [...working.values()].filter(({ job, isLong }) => !(isLong && job.isInBackground)).length;

function nextUnit(): [UnitSource, Uint8Array] | undefined {
  const shown = [...jobs].filter((job) => !job.isInBackground);
  const background = working.size < poolSize() ? [...jobs].filter((job) => job.isInBackground) : [];
  for (const job of turn % BACKGROUND_SHARE === 0 ? [...background, ...shown] : [...shown, ...background]) {
    const unit = job.takeUnit();
    if (!unit) continue;
    turn += 1;
    // To the back of the queue.
    jobs.delete(job);
    jobs.add(job);
    return [job, unit];
  }
  return undefined;
}

/** Gives the free workers work. */
export function dispatch(): void {
  while (busyWorkers() < poolSize()) {
    const next = nextUnit();
    if (!next) return;
    void runUnit(...next);
  }
}

async function runUnit(job: UnitSource, unit: Uint8Array): Promise<void> {
  const [task, lost] = [{ job, isLong: false }, losses.get(unit) ?? 0];
  const worker = takeWorker(lost);
  const timer = setTimeout(() => ((task.isLong = true), dispatch()), LONG_UNIT_MS);
  working.set(worker, task);
  let outcome: Uint8Array | undefined;
  try {
    const reply = await worker.call({ run: unit });
    if ("outcome" in reply) outcome = reply.outcome;
  } catch (error) {
    if (error instanceof WorkerLost && lost + 1 < MOST_LOSSES) losses.set(unit, lost + 1);
    else if (!isAbort(error)) job.fail(error);
  }
  clearTimeout(timer);
  working.delete(worker);
  giveBack(worker);
  job.returnUnit(unit, outcome);
  dispatch();
}
