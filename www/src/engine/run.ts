// One job in progress: carries units from its planner to the pool, and outcomes back.
import { batch, signal } from "@preact/signals";
import { isOnList, type Planner, type Request, takePlanner } from "./planner.ts";
import { poolSize } from "./pool.ts";
import { isAbort, WorkerLost } from "./remote.ts";
import { addJob, dispatch, removeJob, type UnitSource } from "./scheduler.ts";
import type { JobEvent, JobId, Planned, PlanStep, Progress, WorkerReply } from "./types.ts";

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

let runs = 0;

export class Run implements UnitSource {
  readonly id: JobId = ++runs;
  readonly status = signal<Status>("running");
  readonly progress = signal<Progress>({ done: 0, left: null });
  error: unknown;
  isInBackground = false;
  readonly #continuity: Continuity;
  readonly #onEvents: (events: JobEvent[]) => void;
  /** The planner has the results too, and so is needed after the end. */
  readonly #isOnList: boolean;
  #planner: Planner | undefined;
  #isPlanning = false;
  #isClosing = false;
  #units: Uint8Array[] = [];
  #outcomes: Uint8Array[] = [];
  #unitsOut = 0;
  #reportIsDue = false;
  #reportTimer: ReturnType<typeof setTimeout> | undefined;
  #checkpointIsDueAt = performance.now() + CHECKPOINT_MS.least;
  #earlierMs: number;
  #since = performance.now();

  constructor(request: Request, onEvents: (events: JobEvent[]) => void, continuity: Continuity = {}) {
    this.#continuity = continuity;
    this.#earlierMs = 1000 * (continuity.seconds ?? 0);
    this.#onEvents = onEvents;
    this.#isOnList = isOnList(request);
    this.#planner = takePlanner(request, this.id, continuity.losses ?? 0);
    addJob(this);
    void this.#follow(this.#planner.start(this.#step(true), continuity.checkpoint));
  }

  get isRunning(): boolean {
    return this.status.peek() === "running";
  }

  /** Whether a stopped run can go on from where it is. */
  get canResume(): boolean {
    return this.status.peek() === "stopped" && this.#planner?.worker.isAlive === true;
  }

  /** The time spent running. The wait for its planner to start would make a trivial job look worth keeping. */
  get seconds(): number {
    const since = Math.max(this.#since, this.#planner?.worker.startedAt ?? Infinity);
    return (this.#earlierMs + (this.isRunning ? Math.max(0, performance.now() - since) : 0)) / 1000;
  }

  /** Stops the work. What was proven is reported once more, with a checkpoint. */
  stop(): void {
    if (!this.isRunning) return;
    this.#leave("stopped");
    this.#planner?.interrupt(() => !this.isRunning);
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

  /** Stops the work, and ends the run after that last report. */
  close(): void {
    this.#isClosing = true;
    this.stop();
    this.#plan();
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
    if (!this.#planner || this.status.peek() === "done") return;
    this.error = error;
    this.#leave("failed");
    this.#release();
  }

  #leave(status: Status): void {
    this.#earlierMs = this.seconds * 1000;
    this.#reportIsDue = false;
    clearTimeout(this.#reportTimer);
    this.#reportTimer = undefined;
    this.status.value = status;
    removeJob(this);
  }

  #release(): void {
    this.#planner?.release();
    this.#planner = undefined;
  }

  #step(report: boolean, checkpoint = false): PlanStep {
    // A spare unit for each worker keeps it from waiting for the planner.
    const want = this.isRunning ? Math.max(0, 2 * poolSize() - this.#units.length - this.#unitsOut) : 0;
    return { job: this.id, outcomes: this.#outcomes.splice(0), want, report, checkpoint };
  }

  #report(): void {
    this.#reportTimer = undefined;
    this.#reportIsDue = true;
    this.#plan();
  }

  /** Calls the planner, if it is free and there is a reason to. */
  #plan(): void {
    if (!this.#planner || this.#isPlanning) return;
    const report = this.#reportIsDue;
    const needsUnits = this.isRunning && (this.#outcomes.length > 0 || this.#units.length + this.#unitsOut === 0);
    if (!report && !needsUnits) return this.#isClosing ? this.#release() : undefined;
    this.#reportIsDue = false;
    const delay = Math.min(REPORT_MS.least + 200 * this.seconds, REPORT_MS.most);
    if (!report) this.#reportTimer ??= setTimeout(() => this.#report(), delay);
    const isCheckpointDue = !this.isRunning || performance.now() >= this.#checkpointIsDueAt;
    const checkpoint = report && isCheckpointDue && this.#continuity.onCheckpoint !== undefined;
    void this.#follow(this.#planner.plan(this.#step(report, checkpoint)));
  }

  async #follow(call: Promise<WorkerReply>): Promise<void> {
    this.#isPlanning = true;
    const reply = await call.catch((error: unknown) => ({ error }));
    this.#isPlanning = false;
    if (!this.#planner) return;
    if ("planned" in reply) this.#take(reply.planned);
    else if ("error" in reply) this.#losePlanner(reply.error);
    this.#plan();
  }

  #take({ units, update, checkpoint }: Planned): void {
    this.#units.push(...units);
    dispatch();
    if (update) {
      batch(() => {
        this.progress.value = update.progress;
        if (update.finished) this.#leave("done");
        if (update.finished && !this.#isOnList) this.#release();
        this.#onEvents(update.events);
      });
    }
    if (checkpoint || update?.finished) {
      const pause = CHECKPOINT_MS.least + (CHECKPOINT_MS.perMegabyte * (checkpoint?.length ?? 0)) / 1e6;
      this.#checkpointIsDueAt = performance.now() + pause;
      this.#continuity.onCheckpoint?.(checkpoint ?? undefined);
    }
  }

  /** The planner may also have been ended by a stop within a long step, and a resume may have come since. */
  #losePlanner(error: unknown): void {
    if (!(error instanceof WorkerLost) && !isAbort(error)) return this.fail(error);
    if (!this.isRunning) return this.#release();
    batch(() => {
      this.fail(new WorkerLost());
      this.#continuity.onPlannerLost?.();
    });
  }
}
