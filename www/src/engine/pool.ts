// The workers that run units. They serve the running jobs in turn, and prefer those whose results are on the screen.
import { engineReady } from "./module.ts";
import { isAbort, MOST_LOSSES, Remote, takeWorker, WorkerLost } from "./remote.ts";
import { free } from "./transfer.ts";

/** What the pool needs of a job. */
export interface PoolJob {
  readonly isRunning: boolean;
  /** Its view is not the one shown. */
  readonly isInBackground: boolean;
  takeUnit(): Uint8Array | undefined;
  /** Gives a unit back, with its outcome unless it was interrupted. */
  returnUnit(unit: Uint8Array, outcome?: Uint8Array): void;
  fail(error: unknown): void;
}

/** A unit's tables take at most 24 MB, so this many stay within 256 MB in all. */
export const DEFAULT_WORKERS = Math.min(navigator.hardwareConcurrency || 2, 8);

/** While other jobs want the workers too, those in the background get one unit in so many. */
const BACKGROUND_SHARE = 8;
/** Some units cannot be split, and may run for hours. One that takes longer than this is taken for such a one. */
const LONG_UNIT_MS = 300;
/** A job that lasts so long will want the workers, which can start while its planner does the first steps. */
const LONG_JOB_MS = 150;

let size = DEFAULT_WORKERS;
let isWarm = false;
let turn = 0;
let lent = 0;
const idle: Remote[] = [];
const working = new Map<Remote, { job: PoolJob; isLong: boolean }>();
const jobs = new Set<PoolJob>();
const waiting: (() => void)[] = [];
/** How many workers each unit has lost. */
const losses = new WeakMap<Uint8Array, number>();

export const poolSize = (): number => size;

/** Settles when no job is running. */
export async function whenIdle(): Promise<void> {
  if (jobs.size > 0) await new Promise<void>((resolve) => waiting.push(resolve));
}

export function resizePool(workers: number): void {
  size = workers;
  while (idle.length > 0 && idle.length + working.size > size) idle.pop()?.end();
  if (isWarm) warmPool();
  dispatch();
}

/** Starts the workers ahead of need, now and whenever their number changes. */
export function warmPool(): void {
  isWarm = true;
  while (idle.length + working.size < size) idle.push(new Remote());
}

/** Lends out an idle worker with at most so much memory, which saves the borrower the wait for a new one. */
export function lendWorker(megabytes: number): Remote | undefined {
  const index = idle.findLastIndex((worker) => worker.isUsable && worker.megabytes <= megabytes);
  if (index < 0) return undefined;
  lent += 1;
  return idle.splice(index, 1)[0];
}

/** Takes any worker in return for one that was lent, unless the gap has been filled. Says whether it did. */
export function takeBack(worker: Remote): boolean {
  if (idle.length + working.size >= size) lent = 0;
  if (lent === 0) return false;
  lent -= 1;
  idle.push(worker);
  return true;
}

export function addJob(job: PoolJob): void {
  jobs.add(job);
  if (!isWarm) void engineReady.then(() => setTimeout(() => jobs.has(job) && warmPool(), LONG_JOB_MS));
  dispatch();
}

export function removeJob(job: PoolJob): void {
  jobs.delete(job);
  if (jobs.size === 0) waiting.splice(0).forEach((resolve) => resolve());
  for (const [worker, task] of working) if (task.job === job) worker.interrupt(() => !job.isRunning);
}

/** A long unit in the background does not count, as it would keep the present view waiting without end. */
const busyWorkers = (): number =>
  [...working.values()].filter(({ job, isLong }) => !(isLong && job.isInBackground)).length;

function nextUnit(): [PoolJob, Uint8Array] | undefined {
  const shown = [...jobs].filter((job) => !job.isInBackground);
  const background = working.size < size ? [...jobs].filter((job) => job.isInBackground) : [];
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
  while (busyWorkers() < size) {
    const next = nextUnit();
    if (!next) return;
    void runUnit(takeWorker(idle) ?? new Remote(), ...next);
  }
}

async function runUnit(worker: Remote, job: PoolJob, unit: Uint8Array): Promise<void> {
  const task = { job, isLong: false };
  const timer = setTimeout(() => ((task.isLong = true), dispatch()), LONG_UNIT_MS);
  working.set(worker, task);
  const lost = losses.get(unit) ?? 0;
  let outcome: Uint8Array | undefined;
  try {
    const reply = await worker.call({ run: unit }, lost);
    if ("outcome" in reply) outcome = reply.outcome;
  } catch (error) {
    if (error instanceof WorkerLost && lost + 1 < MOST_LOSSES) losses.set(unit, lost + 1);
    else if (!isAbort(error)) job.fail(error);
  }
  clearTimeout(timer);
  working.delete(worker);
  if (worker.isUsable && idle.length + busyWorkers() < size) idle.push(worker);
  else worker.end();
  if (outcome) free(unit.buffer);
  job.returnUnit(unit, outcome);
  dispatch();
}
