// The one pool of workers, which are all alike. A query, a unit, a job's planner and a list each take one for as long
// as they need it, so a slow one holds up nobody.
import { Remote } from "./remote.ts";

/** A unit's tables take at most 24 MB, so this many stay within 256 MB in all. */
export const DEFAULT_WORKERS = Math.min(navigator.hardwareConcurrency || 2, 8);
/** So many more stay for queries and planners. */
const SPARE = 4;
/** A worker's memory never shrinks, so one that has grown past this is not kept. */
const MOST_MEGABYTES = 64;

let size = DEFAULT_WORKERS;
const idle: Remote[] = [];

/** How many units may run at a time. */
export const poolSize = (): number => size;

export const resizePool = (workers: number): void => void (size = workers);

/** An idle worker, or else a new one. `losses` is how many workers this work has lost so far. */
export function takeWorker(losses: number): Remote {
  while (idle.at(-1)?.isUsable === false) idle.pop()?.end();
  return Object.assign(idle.pop() ?? new Remote(), { losses });
}

/** A worker that is still busy gets a moment to finish, and is otherwise ended. */
export function giveBack(worker: Remote): void {
  worker.interrupt();
  worker.whenIdle(() => {
    if (worker.isUsable && worker.megabytes <= MOST_MEGABYTES && idle.length < size + SPARE) idle.push(worker);
    else worker.end();
  });
}
