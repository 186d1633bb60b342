// One job in progress: carries units from its planner to the pool, and outcomes back.
import { batch, signal } from "@preact/signals";
import { borrowPlanner, returnPlanner } from "./ask.ts";
import { type PoolJob, addJob, dispatch, poolSize, removeJob } from "./pool.ts";
import { isAbort, type Remote, WorkerLost } from "./remote.ts";
import type { JobEvent, JobRequest, Progress, WorkerCall } from "./types.ts";

export type Status = "running" | "stopped" | "done" | "failed";

/** Drawing takes a core from the workers, so reports come less often as a run goes on. */
const REPORT_MS = { least: 100, most: 250 };

/** The time between checkpoints: at least this, and more for a large one, as each is written to disk. */
const CHECKPOINT_MS = { least: 1000, perMegabyte: 10_000 };

/** For a run that goes on from an earlier one, or that a later one may go on from. */
export interface Continuity {
  /** The engine starts from nothing if it cannot use this. */
  checkpoint?: Uint8Array;
  /** The time that the work up to the checkpoint took. */
  seconds?: number;
  /** How many planners have been lost on the way to this run. */
  losses?: number;
  /** Called after the events that a checkpoint covers: now and then, after a stop, and at the end. */
  onCheckpoint?(checkpoint: Uint8Array | undefined): void;
  /** Called as the run fails because its planner died while it was running. */
  onPlannerLost?(): void;
}

export class Run implements PoolJob {
  readonly status = signal<Status>("running");
  readonly progress = signal<Progress>({ done: 0, left: null });
  error: unknown;
  isInBackground = false;
  readonly #continuity: Continuity;
  readonly #onEvents: (events: JobEvent[]) => void;
  #planner: Remote | undefined;
  #units: Uint8Array[] = [];
  #outcomes: Uint8Array[] = [];
  #unitsOut = 0;
  #reportIsDue = false;
  #reportTimer: ReturnType<typeof setTimeout> | undefined;
  #checkpointIsDueAt = performance.now() + CHECKPOINT_MS.least;
  #earlierMs: number;
  #since = performance.now();

  constructor(request: JobRequest, onEvents: (events: JobEvent[]) => void, continuity: Continuity = {}) {
    this.#continuity = continuity;
    this.#earlierMs = 1000 * (continuity.seconds ?? 0);
    this.#onEvents = onEvents;
    this.#planner = borrowPlanner();
    addJob(this);
    void this.#call(this.#planner, { start: { request, want: this.#want(), checkpoint: continuity.checkpoint } });
  }

  get isRunning(): boolean {
    return this.status.peek() === "running";
  }

  /** Whether a stopped run can go on from where it is. */
  get canResume(): boolean {
    return this.status.peek() === "stopped" && this.#planner?.alive === true;
  }

  /** The memory that the run holds on to. */
  get megabytes(): number {
    return this.#planner?.megabytes ?? 0;
  }

  /** The time spent running. The wait for its planner to start would make a trivial job look worth keeping. */
  get seconds(): number {
    const since = Math.max(this.#since, this.#planner?.startedAt ?? Infinity);
    return (this.#earlierMs + (this.isRunning ? Math.max(0, performance.now() - since) : 0)) / 1000;
  }

  /** Stops the work. What was proven is reported once more, and kept. */
  stop(): void {
    if (!this.isRunning) return;
    this.#leave("stopped");
    this.#planner?.interrupt(() => !this.isRunning);
    clearTimeout(this.#reportTimer);
    this.#report();
  }

  resume(): void {
    if (!this.canResume) return;
    this.#since = performance.now();
    this.status.value = "running";
    addJob(this);
    this.#plan();
  }

  /** Ends the run for good. No event follows. */
  cancel(): void {
    if (this.isRunning) this.#leave("stopped");
    this.#release();
  }

  takeUnit(): Uint8Array | undefined {
    const unit = this.#units.shift();
    if (unit) this.#unitsOut += 1;
    return unit;
  }

  returnUnit(unit: Uint8Array, outcome?: Uint8Array): void {
    this.#unitsOut -= 1;
    if (outcome) this.#outcomes.push(outcome);
    else this.#units.unshift(unit);
    this.#plan();
  }

  fail(error: unknown): void {
    if (!this.#planner) return;
    this.error = error;
    this.#leave("failed");
    this.#release();
  }

  #losePlanner(error: WorkerLost): void {
    if (!this.isRunning) return;
    batch(() => {
      this.fail(error);
      this.#continuity.onPlannerLost?.();
    });
  }

  #leave(status: Status): void {
    this.#earlierMs = this.seconds * 1000;
    this.status.value = status;
    removeJob(this);
  }

  #release(): void {
    const planner = this.#planner;
    this.#planner = undefined;
    clearTimeout(this.#reportTimer);
    if (planner?.busy) planner.interrupt();
    else if (planner) returnPlanner(planner);
  }

  /** A spare unit for each worker keeps it from waiting for the planner. */
  #want(): number {
    return this.isRunning ? Math.max(0, 2 * poolSize() - this.#units.length - this.#unitsOut) : 0;
  }

  #plan(): void {
    const planner = this.#planner;
    if (!planner?.alive || planner.busy) return;
    const isStarved = this.isRunning && this.#units.length + this.#unitsOut === 0;
    if (!this.#reportIsDue && !isStarved && !(this.isRunning && this.#outcomes.length > 0)) return;
    const report = this.#reportIsDue;
    this.#reportIsDue = false;
    const delay = Math.min(REPORT_MS.least + 200 * this.seconds, REPORT_MS.most);
    if (!report) this.#reportTimer ??= setTimeout(() => this.#report(), delay);
    const isCheckpointDue = !this.isRunning || performance.now() >= this.#checkpointIsDueAt;
    const checkpoint = report && isCheckpointDue && this.#continuity.onCheckpoint !== undefined;
    void this.#call(planner, { plan: { outcomes: this.#outcomes.splice(0), want: this.#want(), report, checkpoint } });
  }

  #report(): void {
    this.#reportTimer = undefined;
    this.#reportIsDue = true;
    this.#plan();
  }

  async #call(planner: Remote, call: WorkerCall): Promise<void> {
    const reply = await planner.call(call, this.#continuity.losses).catch((error: unknown) => ({ error }));
    if (planner !== this.#planner) return returnPlanner(planner);
    if ("error" in reply && reply.error instanceof WorkerLost) return this.#losePlanner(reply.error);
    if ("error" in reply && !isAbort(reply.error)) return this.fail(reply.error);
    // The planner was ended by a stop within a long step. A resume may have come since.
    if (!("planned" in reply)) return this.#losePlanner(new WorkerLost());
    const { units, update, checkpoint } = reply.planned;
    this.#units.push(...units);
    dispatch();
    if (update) {
      batch(() => {
        this.progress.value = update.progress;
        if (update.finished) {
          this.#leave("done");
          this.#release();
        }
        this.#onEvents(update.events);
      });
    }
    if (checkpoint || update?.finished) {
      const pause = CHECKPOINT_MS.least + (CHECKPOINT_MS.perMegabyte * (checkpoint?.length ?? 0)) / 1e6;
      this.#checkpointIsDueAt = performance.now() + pause;
      this.#continuity.onCheckpoint?.(checkpoint ?? undefined);
    }
    this.#plan();
  }
}
