// A job as one component sees it. It starts at once, and meanwhile looks for the same job among those that no
// component shows and among the kept results; if it finds one, it takes that over.
import { batch, signal } from "@preact/signals";
import type { Stoppable } from "./activity.ts";
import { Job, WORTH_KEEPING_SECONDS } from "./job.ts";
import { isKeptKind, type JobKey, keyOf } from "./job-key.ts";
import { engineReady } from "./module.ts";
import type { Reducer } from "./reducers.ts";
import { areResultsOpen, keptResult, type KeptResult } from "./results.ts";
import type { Status } from "./run.ts";
import type { JobRequest, Progress } from "./types.ts";

/** Most jobs are done before this, and are spared the search. The first search costs more, as it opens the database. */
const LOOK_AFTER_MS = { first: 200, later: 15 };
/** A new job's first, weak bounds are held back for so long at most, in case an earlier job has better ones. */
const HOLD_BACK_MS = 400;
/** A job that is not shown and does not run still holds a worker. Beyond these limits, only its checkpoint stays. */
const MOST_WAITING = { jobs: 4, megabytes: 64 };

/** The unfinished jobs that no component shows, oldest first. */
const unshown = new Set<Watched<unknown>>();

export class Watched<State> implements Stoppable {
  readonly #request: JobRequest;
  readonly #reducer: Reducer<State>;
  /** Nothing once it has been cancelled or handed on. */
  readonly #job = signal<Job | undefined>(undefined);
  readonly #revision = signal(0);
  readonly #isHeldBack = signal(false);
  readonly #nothing: State;
  #state: State;
  /** A pause, unlike the user's Stop, ends when the job is shown again. */
  #isPaused = false;

  constructor(request: JobRequest, reducer: Reducer<State>) {
    this.#request = request;
    this.#reducer = reducer;
    this.#state = this.#nothing = reducer.initial();
    const job = new Job(request);
    this.#show(job);
    job.resume();
    if (!isKeptKind(request)) return;
    this.#isHeldBack.value = true;
    const reveal = (): void => void (this.#isHeldBack.value = false);
    // An input that has no key is refused by the job too.
    const look = (): void => void this.#lookForEarlier(job).then(reveal, reveal);
    void engineReady.then(() => setTimeout(reveal, HOLD_BACK_MS));
    void engineReady.then(() => setTimeout(look, areResultsOpen() ? LOOK_AFTER_MS.later : LOOK_AFTER_MS.first));
  }

  get state(): State {
    void this.#revision.value;
    return this.status === "running" && this.#isHeldBack.value ? this.#nothing : this.#state;
  }

  get status(): Status {
    return this.#job.value?.status ?? "stopped";
  }

  get error(): unknown {
    return this.#job.value?.error;
  }

  get progress(): Progress {
    return this.#job.value?.progress ?? { done: 0, left: null };
  }

  /** The time spent running, before a reload too. */
  get seconds(): number {
    return this.#job.value?.seconds ?? 0;
  }

  /** The result was computed earlier. */
  get isKept(): boolean {
    return this.#job.value?.isKept ?? false;
  }

  stop(): void {
    this.#isPaused = false;
    this.#job.peek()?.stop();
    Watched.#limitWaiting();
  }

  resume(): void {
    this.#job.peek()?.resume();
  }

  /** Computes the result afresh. */
  restart(): void {
    const [before, job] = [this.#job.peek(), new Job(this.#request)];
    before?.cancel();
    if (before?.key) job.keepUnder(before.key);
    this.#show(job);
    job.resume();
  }

  /** Stops using the processor until the job is asked for again. */
  pause(): void {
    this.stop();
    this.#isPaused = true;
  }

  /** The component has gone: with its whole view, and then the job goes on; or because its input has changed. */
  release(withView: boolean): void {
    const job = this.#job.peek();
    if (!job || job.status === "done") return;
    const isWorthKeeping = withView ? isKeptKind(this.#request) : job.key && job.seconds >= WORTH_KEEPING_SECONDS;
    if (!isWorthKeeping) return this.#takeJob()?.cancel();
    unshown.add(this);
    if (withView) job.setBackground(true);
    else this.pause();
    Watched.#limitWaiting();
  }

  #show(job: Job): void {
    batch(() => {
      this.#job.value = job;
      job.listen((events, isFirst) => {
        if (isFirst) this.#state = this.#reducer.initial();
        for (const event of events) this.#state = this.#reducer.reduce(this.#state, event);
        // No earlier job can better a proven d.
        if (events.some((event) => event.event === "report" && event.d !== null)) this.#isHeldBack.value = false;
        this.#revision.value = this.#revision.peek() + 1;
      });
    });
  }

  #takeJob(): Job | undefined {
    const job = this.#job.peek();
    unshown.delete(this);
    this.#job.value = undefined;
    return job;
  }

  async #lookForEarlier(own: Job): Promise<void> {
    const isOpen = (): boolean => this.#job.peek() === own && own.status !== "done";
    if (!isOpen() && own.seconds < WORTH_KEEPING_SECONDS) return;
    const key = await keyOf(this.#request);
    const kept = isOpen() && !Watched.#findUnshown(key) ? await keptResult(key.work) : undefined;
    const twin = isOpen() && Watched.#findUnshown(key);
    if (twin) return this.#replace(own, twin.#isPaused || twin.status !== "stopped", twin.#takeJob());
    const earlier = isOpen() && kept && this.#goingOnFrom(kept, key);
    if (earlier) this.#replace(own, true, earlier);
    else own.keepUnder(key);
  }

  #goingOnFrom(kept: KeptResult, key: JobKey): Job | undefined {
    const events = kept.details === key.details ? kept.events : undefined;
    if (!events && !kept.checkpoint) return undefined;
    const job = new Job(this.#request, { ...kept, events });
    job.keepUnder(key);
    return job;
  }

  #replace(own: Job, shouldRun: boolean, job: Job | undefined): void {
    if (!job) return;
    const isStopped = own.status === "stopped";
    batch(() => {
      own.cancel();
      this.#show(job);
      job.setBackground(unshown.has(this));
      if (shouldRun) job.resume();
      if (isStopped) job.stop();
    });
  }

  static #findUnshown({ work, details }: JobKey): Watched<unknown> | undefined {
    return [...unshown].findLast((other) => {
      const job = other.#job.peek();
      return job?.key?.work === work && job.key.details === details && job.status !== "done";
    });
  }

  static #limitWaiting(): void {
    let [jobs, megabytes] = [0, 0];
    for (const other of [...unshown].toReversed()) {
      if (other.status === "done") unshown.delete(other);
      if (other.status === "done" || other.status === "running") continue;
      jobs += 1;
      megabytes += other.#job.peek()?.megabytes ?? 0;
      if (jobs > MOST_WAITING.jobs || (jobs > 1 && megabytes > MOST_WAITING.megabytes)) other.#takeJob()?.cancel();
    }
  }
}
