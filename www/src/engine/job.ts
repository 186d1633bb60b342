// A job from its start to its result, through as many runs as that takes: it goes on from its last checkpoint when a
// run is lost, and keeps its result for later.
import { signal } from "@preact/signals";
import type { JobKey } from "./job-key.ts";
import { isOnList, type Request } from "./planner.ts";
import { MOST_LOSSES, Refusal } from "./remote.ts";
import { keepResult, type KeptResult } from "./results.ts";
import { Run, type Status } from "./run.ts";
import { dispatch } from "./scheduler.ts";
import type { JobEvent, JobId, Progress } from "./types.ts";

/** Shorter work is as soon done again. */
const WORTH_KEEPING_SECONDS = 0.1;

/** Takes a job's events. With `isFirst`, they replace all that came before. */
export type Listener = (events: JobEvent[], isFirst: boolean) => void;

export class Job {
  /** The result is that of an earlier job. */
  readonly isKept: boolean;
  readonly key: JobKey | undefined;
  readonly #request: Request;
  readonly #earlier: KeptResult | undefined;
  readonly #run = signal<Run | undefined>(undefined);
  /** The events so far. A report takes the place of the one before it on the same code. */
  readonly #events = new Map<string | number, JobEvent>();
  #listener: Listener | undefined;
  #checkpoint: { bytes: Uint8Array; seconds: number } | undefined;
  #losses = 0;
  #isInBackground = false;

  /** Starts the job, or goes on from what is kept of an `earlier` one. With a key, its own work is kept too. */
  constructor(request: Request, key?: JobKey, earlier?: KeptResult) {
    [this.#request, this.key, this.#earlier] = [request, key, earlier];
    this.isKept = earlier?.events !== undefined && earlier.details === key?.details;
    this.#checkpoint = earlier?.checkpoint && { bytes: earlier.checkpoint, seconds: earlier.seconds };
    // The results of a job on a list are in its last checkpoint, which the list's worker must take up.
    if (this.isKept && !isOnList(request)) this.#record(earlier?.events ?? [], true);
    else this.#startRun();
  }

  /** A refused request counts as done: its owner shows the refusal. */
  get status(): Status {
    const status = this.#run.value?.status.value ?? "done";
    return this.error instanceof Refusal ? "done" : status;
  }

  get error(): unknown {
    return this.#run.value?.error;
  }

  get progress(): Progress {
    return this.#run.value?.progress.value ?? this.#earlier?.progress ?? { done: 0, left: null };
  }

  get seconds(): number {
    return (this.isKept ? this.#earlier : this.#run.value)?.seconds ?? 0;
  }

  get id(): JobId | undefined {
    return this.#run.value?.id;
  }

  setBackground(isInBackground: boolean): void {
    this.#isInBackground = isInBackground;
    const run = this.#run.peek();
    if (run) run.isInBackground = isInBackground;
    dispatch();
  }

  /** Gives the listener the events so far, and all further ones, in the place of any listener before it. */
  listen(listener: Listener): void {
    this.#listener = listener;
    listener([...this.#events.values()], true);
  }

  /** Goes on after a stop, or tries again after a failure. */
  resume(): void {
    const run = this.#run.peek();
    if (!run || run.isRunning || run.status.peek() === "done") return;
    if (run.canResume) return run.resume();
    this.#losses = 0;
    this.#startRun();
  }

  stop(): void {
    this.#run.peek()?.stop();
  }

  /** Frees the workers, after a last checkpoint if the work is worth one. */
  close(): void {
    this.#listener = undefined;
    if (this.key && this.seconds >= WORTH_KEEPING_SECONDS) this.#run.peek()?.close();
    else this.#run.peek()?.cancel();
  }

  #startRun(): void {
    this.#run.peek()?.cancel();
    let reports = 0;
    // What an earlier run has shown stays until this one reports.
    const run = new Run(this.#request, (events) => this.#record(events, reports++ === 0), {
      checkpoint: this.#checkpoint?.bytes,
      seconds: this.#checkpoint?.seconds,
      losses: this.#losses,
      onCheckpoint: (bytes) => {
        // Work that has come further since the last loss is not what ends its workers.
        if (bytes && run.isRunning) this.#losses = 0;
        if (bytes) this.#checkpoint = { bytes, seconds: run.seconds };
        this.#keep(run);
      },
      // A list is lost with its worker. It is read again, and its jobs are then asked for anew.
      onPlannerLost: () => !isOnList(this.#request) && ++this.#losses < MOST_LOSSES && this.#startRun(),
    });
    run.isInBackground = this.#isInBackground;
    this.#run.value = run;
  }

  #record(events: JobEvent[], isFirst: boolean): void {
    if (isFirst) this.#events.clear();
    for (const event of events)
      this.#events.set(event.event === "report" ? `report ${event.index}` : this.#events.size, event);
    this.#listener?.(events, isFirst);
  }

  #keep(run: Run): void {
    if (!this.key || this.isKept || run.seconds < WORTH_KEEPING_SECONDS) return;
    keepResult(this.key.work, {
      details: this.key.details,
      seconds: run.seconds,
      progress: run.progress.peek(),
      checkpoint: this.#checkpoint?.bytes,
      events: run.status.peek() === "done" ? [...this.#events.values()] : undefined,
    });
  }
}
