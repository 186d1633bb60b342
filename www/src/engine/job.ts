// A job from its start to its result, through as many runs as that takes: it goes on from its last checkpoint when a
// run is lost, and keeps its result for later.
import { signal } from "@preact/signals";
import type { JobKey } from "./job-key.ts";
import { dispatch } from "./pool.ts";
import { MOST_LOSSES, Refusal } from "./remote.ts";
import { keepResult, type KeptResult } from "./results.ts";
import { Run, type Status } from "./run.ts";
import type { JobEvent, JobRequest, Progress } from "./types.ts";

/** Shorter work is as soon done again. */
export const WORTH_KEEPING_SECONDS = 0.1;

/** Takes a job's events. With `isFirst`, they replace all that came before. */
export type Listener = (events: JobEvent[], isFirst: boolean) => void;

export class Job {
  /** The result is that of an earlier job. */
  readonly isKept: boolean;
  readonly #request: JobRequest;
  readonly #earlier: KeptResult | undefined;
  readonly #run = signal<Run | undefined>(undefined);
  /** The events so far. A report takes the place of the one before it on the same code. */
  readonly #events = new Map<string | number, JobEvent>();
  #listener: Listener | undefined;
  #key: JobKey | undefined;
  #checkpoint: { bytes: Uint8Array; seconds: number } | undefined;
  #losses = 0;
  #isInBackground = false;

  /** Nothing runs until `resume`. A job whose `earlier` result has events is done already. */
  constructor(request: JobRequest, earlier?: KeptResult) {
    this.#request = request;
    this.#earlier = earlier;
    this.isKept = earlier?.events !== undefined;
    this.#checkpoint = earlier?.checkpoint && { bytes: earlier.checkpoint, seconds: earlier.seconds };
    this.#record(earlier?.events ?? [], true);
  }

  /** A refused request counts as done: its owner shows the refusal. */
  get status(): Status {
    const status = this.#run.value?.status.value ?? (this.isKept ? "done" : "running");
    return this.error instanceof Refusal ? "done" : status;
  }

  get error(): unknown {
    return this.#run.value?.error;
  }

  get progress(): Progress {
    return this.#run.value?.progress.value ?? this.#earlier?.progress ?? { done: 0, left: null };
  }

  get seconds(): number {
    return this.#run.value?.seconds ?? this.#earlier?.seconds ?? 0;
  }

  get megabytes(): number {
    return this.#run.peek()?.megabytes ?? 0;
  }

  get key(): JobKey | undefined {
    return this.#key;
  }

  /** From now on, the result and the checkpoints are kept under this key. */
  keepUnder(key: JobKey): void {
    this.#key = key;
    if (this.#run.peek()) this.#keep();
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

  /** Starts, goes on after a stop, or tries again after a failure. */
  resume(): void {
    const run = this.#run.peek();
    if (this.isKept || run?.isRunning || run?.status.peek() === "done") return;
    if (run?.canResume) return run.resume();
    this.#losses = 0;
    this.#startRun();
  }

  stop(): void {
    this.#run.peek()?.stop();
  }

  /** Frees the workers. No event follows, and nothing more is kept. */
  cancel(): void {
    this.#run.peek()?.cancel();
  }

  #startRun(): void {
    this.cancel();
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
        // Storing the reports of a long list takes a while, so the result is drawn first.
        setTimeout(() => this.#keep());
      },
      onPlannerLost: () => ++this.#losses < MOST_LOSSES && this.#startRun(),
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

  #keep(): void {
    const isDone = this.#run.peek()?.status.peek() === "done";
    const seconds = isDone ? this.seconds : (this.#checkpoint?.seconds ?? 0);
    if (!this.#key || seconds < WORTH_KEEPING_SECONDS) return;
    keepResult(this.#key.work, {
      details: this.#key.details,
      seconds,
      progress: this.progress,
      checkpoint: this.#checkpoint?.bytes,
      events: isDone ? [...this.#events.values()] : undefined,
    });
  }
}
