// One web worker with the engine in it, taking one call at a time.
import { engine, engineReady, noteEngineReady } from "./module.ts";
import { entriesOf } from "./packed-list.ts";
import { parseReports } from "./repeats.ts";
import { isPartOfLargeCall, type Posting, postings } from "./transfer.ts";
import type { JobEvent, WorkerCall, WorkerMessage, WorkerReply } from "./types.ts";
import type { StartMessage } from "./worker.ts";
import EngineWorker from "./worker.ts?worker&inline";

/** The engine does not accept the user's input. */
export class Refusal extends Error {
  readonly line: number | null;
  /** Naming the field may mend it. */
  readonly needsField: boolean;

  constructor(message: string, line: number | null = null, needsField = false) {
    super(message);
    this.line = line;
    this.needsField = needsField;
  }
}

/** A worker has gone without a word, as when the system ends it for its memory. Another may well succeed. */
export class WorkerLost extends Error {
  constructor() {
    super("A worker failed (it stopped answering). Your input is kept.");
  }
}

/** A call that is no longer wanted gets this long to end by itself, which saves starting a new worker. */
const GRACE_MS = 120;
const LIFE_CHECK_MS = 1000;
/** The silence after which a worker is first taken for dead: while it starts, and if it has no lock, as over plain HTTP. */
const FIRST_SILENCE_MS = { starting: 3000, withoutLock: 10_000 };
/** Work is given up once it has lost so many workers in a row. */
export const MOST_LOSSES = 4;

/** Rises with each sign that workers are dying. What ends one mostly ends the idle ones too. */
let generation = 0;

interface Call {
  resolve(reply: WorkerReply): void;
  reject(error: Error): void;
  /** The messages that are still to be posted. */
  postings: Iterator<Posting[]>;
  /** Those that have come ahead of the reply. */
  events: JobEvent[];
  lifeCheck: ReturnType<typeof setInterval>;
  /** Counted in checks, so that the time for which a computer sleeps is left out. */
  silentMs: number;
}

export class Remote {
  alive = true;
  /** The size of the engine's memory. */
  megabytes = 0;
  /** It has had a long text or list, which leaves its JavaScript heap large too. */
  hasGrown = false;
  /** When it began to take calls, on the clock of `performance.now`. */
  startedAt: number | undefined;
  readonly #name = `hullcalc ${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
  readonly #generation = generation;
  /** Unknown until the worker has started. */
  #hasLock: boolean | undefined;
  #hasEngine = false;
  /** Why it failed, for a call that comes after that. */
  #cause: string | undefined;
  #worker: Worker | undefined;
  readonly #ready: Promise<void>;
  #pending: Call | undefined;

  constructor() {
    this.#ready = this.#start().catch((error: unknown) =>
      this.#fail(error instanceof Error ? error.message : `${error}`),
    );
  }

  async #start(): Promise<void> {
    this.#worker = new EngineWorker({ name: this.#name });
    this.#worker.addEventListener("message", ({ data }: MessageEvent<WorkerMessage | StartMessage>) => {
      if (!("hasLock" in data)) return this.#receive(data);
      this.#hasLock = data.hasLock;
      this.startedAt = performance.now();
      noteEngineReady();
    });
    this.#worker.addEventListener("messageerror", () => this.#fail("its answer could not be read"));
    this.#worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.#fail(event.message || "it could not be started");
    });
    this.#worker.postMessage(await engine());
    this.#hasEngine = true;
  }

  #takeCall(): Call | undefined {
    const call = this.#pending;
    this.#pending = undefined;
    clearInterval(call?.lifeCheck);
    return call;
  }

  #receive({ reply, megabytes }: WorkerMessage): void {
    const events = this.#pending?.events;
    if ("events" in reply) return void events?.push(...reply.events);
    if ("reports" in reply) return void events?.push(...parseReports(reply.reports, events.at(-1)));
    this.megabytes = megabytes;
    if ("fault" in reply) return this.#fail(reply.fault);
    if ("piece_taken" in reply) return this.#post();
    if ("long_list" in reply) {
      const [listing, packed] = reply.long_list;
      reply = { answer: { read_list: { ...listing, entries: entriesOf(packed) } } };
    }
    const call = this.#takeCall();
    const update = "planned" in reply && reply.planned.update;
    if (call && update) update.events = call.events.concat(update.events);
    if ("refusal" in reply)
      call?.reject(new Refusal(reply.refusal.message, reply.refusal.line, reply.refusal.needs_field));
    else call?.resolve(reply);
  }

  #fail(cause: string): void {
    this.#cause ??= cause;
    this.end(new Error(`A worker failed (${this.#cause}). Your input is kept; the next edit starts afresh.`));
  }

  async #checkLife(losses: number): Promise<void> {
    const call = this.#pending;
    if (!call || !this.#hasEngine) return;
    call.silentMs += LIFE_CHECK_MS;
    // Without a lock, slow work looks the same as death. Each new attempt therefore gets longer.
    const { starting, withoutLock } = FIRST_SILENCE_MS;
    const limit = this.#hasLock === undefined ? starting * (losses + 1) : withoutLock * 8 ** losses;
    const isDead = this.#hasLock ? await isFree(this.#name) : call.silentMs >= limit;
    if (!isDead || this.#pending !== call) return;
    if (this.isUsable) generation += 1;
    this.end(new WorkerLost());
  }

  get busy(): boolean {
    return this.#pending !== undefined;
  }

  /** Whether to give it new work: it is alive, and no worker has been lost since it started. */
  get isUsable(): boolean {
    return this.alive && this.#generation === generation;
  }

  /** Fails with `WorkerLost` if the worker dies. `losses` is how often that has happened to this work before. */
  call(message: WorkerCall, losses = 0): Promise<WorkerReply> {
    return new Promise((resolve, reject) => {
      const lifeCheck = setInterval(() => void this.#checkLife(losses), LIFE_CHECK_MS);
      this.#pending = { resolve, reject, postings: postings(message), events: [], lifeCheck, silentMs: 0 };
      if (this.#hasEngine) this.#post();
      else void this.#ready.then(() => this.#post());
    });
  }

  #post(): void {
    const call = this.#pending;
    if (!call) return;
    call.silentMs = 0;
    try {
      if (!this.alive) return this.#fail("it had ended");
      for (const posting of (call.postings.next().value ?? []) as Posting[]) {
        this.hasGrown ||= isPartOfLargeCall(posting);
        this.#worker?.postMessage(...posting);
      }
    } catch (error) {
      this.#fail(`${error}`);
    }
  }

  /** Ends the worker, whatever it is doing. A call in progress fails with `reason`. */
  end(reason: Error = new DOMException("stopped", "AbortError")): void {
    this.alive = false;
    this.#worker?.terminate();
    this.#takeCall()?.reject(reason);
  }

  /** Ends the worker if its present call is still going after the grace period, and `unwanted` still holds. */
  interrupt(unwanted: () => boolean = () => true): void {
    const call = this.#pending;
    if (!call) return;
    // The user may be stopping a worker that hangs, and must then get new ones however soon they resume.
    const mayHang = call.silentMs >= 2 * LIFE_CHECK_MS;
    if (mayHang && this.isUsable) generation += 1;
    const endIfUnwanted = (): void => void (this.#pending === call && (mayHang || unwanted()) && this.end());
    // The period counts from when there is an engine, as a new worker would wait for it too.
    void engineReady.then(() => setTimeout(endIfUnwanted, GRACE_MS));
  }
}

async function isFree(lock: string): Promise<boolean> {
  const held = (await navigator.locks.query().catch(() => undefined))?.held;
  return held !== undefined && !held.some(({ name }) => name === lock);
}

/** Takes a usable worker from a list of idle ones. */
export function takeWorker(idle: Remote[]): Remote | undefined {
  for (let worker = idle.pop(); worker; worker = idle.pop()) {
    if (worker.isUsable) return worker;
    worker.end();
  }
  return undefined;
}

export const isAbort = (error: unknown): boolean => error instanceof DOMException && error.name === "AbortError";
