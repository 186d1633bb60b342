// A job as one component sees it. It is the same job that a view has left behind, if there is one; and otherwise a new
// one, which begins from whatever is kept under its key.
import { batch, effect, signal } from "@preact/signals";
import type { Stoppable } from "./activity.ts";
import { Job } from "./job.ts";
import { isKeptKind, type JobKey, keyOf } from "./job-key.ts";
import { isOnList, type Request } from "./planner.ts";
import type { Reducer } from "./reducers.ts";
import { keptResult } from "./results.ts";
import type { Status } from "./run.ts";
import type { JobId, Progress } from "./types.ts";

/** A stopped job that no view shows still holds a worker. Of those beyond this number, only the checkpoint stays. */
const MOST_STOPPED = 4;
const NO_PROGRESS: Progress = { done: 0, left: null };

/** The unfinished jobs that views have left behind, oldest first, each with the function that stops following it. */
const leftBehind = new Map<Watched<unknown>, () => void>();

const listOf = (request: Request): object | undefined => (isOnList(request) ? request.on : undefined);

export class Watched<State> implements Stoppable {
  readonly #request: Request;
  readonly #reducer: Reducer<State>;
  readonly #job = signal<Job | undefined>(undefined);
  /** Set while the job is being looked for. */
  readonly #search = signal<AbortController | undefined>(undefined);
  readonly #revision = signal(0);
  #state: State;

  constructor(request: Request, reducer: Reducer<State>) {
    this.#request = request;
    this.#reducer = reducer;
    this.#state = reducer.initial();
    this.resume();
  }

  get state(): State {
    void this.#revision.value;
    return this.#state;
  }

  get status(): Status {
    return this.#job.value?.status ?? (this.#search.value ? "running" : "stopped");
  }

  get error(): unknown {
    return this.#job.value?.error;
  }

  /** A new object with each update of the job. */
  get progress(): Progress {
    return this.#job.value?.progress ?? NO_PROGRESS;
  }

  /** The time spent running, before a reload too. */
  get seconds(): number {
    return this.#job.value?.seconds ?? 0;
  }

  /** The result was computed earlier. */
  get isKept(): boolean {
    return this.#job.value?.isKept ?? false;
  }

  /** Names a job on a list in the queries to that list, once it has started. */
  get id(): JobId | undefined {
    return this.#job.value?.id;
  }

  stop(): void {
    this.#search.peek()?.abort();
    this.#search.value = undefined;
    this.#job.peek()?.stop();
  }

  resume(): void {
    const job = this.#job.peek();
    if (job) job.resume();
    else if (!isKeptKind(this.#request)) this.#show(new Job(this.#request));
    else if (!this.#search.peek()) void this.#find((this.#search.value = new AbortController()).signal);
  }

  /** Computes the result afresh. */
  restart(): void {
    const before = this.#job.peek();
    before?.close();
    this.#show(new Job(this.#request, before?.key));
  }

  /** Ends the job. What it has done is kept. */
  abandon(): void {
    this.#takeJob()?.close();
    this.stop();
  }

  /** The component has gone: with its whole view, and then the job goes on; or because its input has changed. */
  release(withView: boolean): void {
    const [job, isOver] = [this.#job.peek(), (): boolean => this.status === "done" || this.status === "failed"];
    if (!withView || !job?.key || isOver()) return this.abandon();
    job.setBackground(true);
    // The job's last checkpoint comes straight after its end.
    const unfollow = effect(() => void (isOver() && setTimeout(() => this.abandon())));
    leftBehind.set(this, unfollow);
    const stopped = [...leftBehind.keys()].filter((other) => other.status === "stopped");
    stopped.slice(0, -MOST_STOPPED).forEach((other) => other.abandon());
  }

  async #find(aborted: AbortSignal): Promise<void> {
    // If the engine fails here, it fails the job too, which reports it.
    const key = await keyOf(this.#request, aborted).catch(() => undefined);
    const kept = key && (await keptResult(key.work));
    if (aborted.aborted) return;
    const twin = key && [...leftBehind.keys()].findLast((other) => other.#isDoing(key, this.#request));
    batch(() => {
      this.#search.value = undefined;
      this.#show((twin && twin.#takeJob()) ?? new Job(this.#request, key, kept));
    });
  }

  #isDoing({ work, details }: JobKey, request: Request): boolean {
    const key = this.#job.peek()?.key;
    return key?.work === work && key.details === details && listOf(this.#request) === listOf(request);
  }

  #show(job: Job): void {
    batch(() => {
      this.#job.value = job;
      job.setBackground(false);
      job.listen((events, isFirst) => {
        if (isFirst) this.#state = this.#reducer.initial();
        for (const event of events) this.#state = this.#reducer.reduce(this.#state, event);
        this.#revision.value = this.#revision.peek() + 1;
      });
    });
  }

  #takeJob(): Job | undefined {
    const job = this.#job.peek();
    leftBehind.get(this)?.();
    leftBehind.delete(this);
    this.#job.value = undefined;
    return job;
  }
}
