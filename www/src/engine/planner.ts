// The worker that plans a job: one taken from the pool, or the one that holds the job's list.
import type { List } from "./list.ts";
import { giveBack, takeWorker } from "./pool.ts";
import type { Remote } from "./remote.ts";
import type { JobId, JobRequest, ListRequest, PlanStep, WorkerReply } from "./types.ts";

/** A job on a list. Its events stay in the list's worker, and the page asks the list for what they add up to. */
export interface RequestOnList {
  on: List;
  request: ListRequest;
}

export type Request = JobRequest | RequestOnList;

export const isOnList = (request: Request): request is RequestOnList => typeof request === "object" && "on" in request;

export interface Planner {
  readonly worker: Remote;
  start(step: PlanStep, checkpoint: Uint8Array | undefined): Promise<WorkerReply>;
  plan(step: PlanStep): Promise<WorkerReply>;
  /** Ends a long step if that can be done without loss to others, and `unwanted` still holds by then. */
  interrupt(unwanted: () => boolean): void;
  release(): void;
}

export function takePlanner(request: Request, id: JobId, losses: number): Planner {
  if (isOnList(request)) {
    const list = request.on.retain();
    return {
      worker: list.worker,
      start: (step, checkpoint) => list.call({ start_on_list: { request: request.request, checkpoint, step } }),
      plan: (step) => list.call({ plan: step }),
      interrupt: () => undefined,
      release() {
        list.call({ forget: id }).catch(() => undefined);
        list.release();
      },
    };
  }
  const worker = takeWorker(losses);
  return {
    worker,
    start: (step, checkpoint) => worker.call({ start: { request, checkpoint, step } }),
    plan: (step) => worker.call({ plan: step }),
    interrupt: (unwanted) => worker.interrupt(unwanted),
    release: () => giveBack(worker),
  };
}
