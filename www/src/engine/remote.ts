// One web worker with the engine in it, which answers calls in their order.
import { engine, noteEngineReady } from "./module.ts";
import type { WorkerCall, WorkerMessage, WorkerReply } from "./types.ts";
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
}

export const stopped = (): Error => new DOMException("stopped", "AbortError");
export const isAbort = (error: unknown): boolean => error instanceof DOMException && error.name === "AbortError";

async function isFree(lock: string): Promise<boolean> {
  const held = (await navigator.locks.query().catch(() => undefined))?.held;
  return held !== undefined && !held.some(({ name }) => name === lock);
}

export class Remote {
  /** The size of the engine's memory. */
  megabytes = 0;
  /** When it began to take calls, on the clock of `performance.now`. */
  startedAt: number | undefined;
  /** How many workers the present work has lost before this one. */
  losses = 0;
  readonly #name = `hullcalc ${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
  readonly #generation = generation;
  readonly #started: Promise<void>;
  readonly #calls: Call[] = [];
  #worker: Worker | undefined;
  /** Unknown until the worker has started. */
  #hasLock: boolean | undefined;
  #lifeCheck: ReturnType<typeof setInterval> | undefined;
  /** Counted in checks, so that the time for which a computer sleeps is left out. */
  #silentMs = 0;
  /** Why it has ended, if it has. */
  #ending: Error | undefined;
  #onIdle: (() => void) | undefined;

  constructor() {
    this.#started = new Promise((resolve) => void this.#start(resolve).catch((error: unknown) => this.#fail(error)));
  }

  get isAlive(): boolean {
    return this.#ending === undefined;
  }

  /** Whether to give it new work: it is alive, and no worker has been lost since it started. */
  get isUsable(): boolean {
    return this.isAlive && this.#generation === generation;
  }

  /** Fails with a `Refusal`, with `WorkerLost` if the worker dies, or with the reason for which it was ended. */
  call(message: WorkerCall): Promise<WorkerReply> {
    return new Promise((resolve, reject) => {
      if (this.#ending) return reject(this.#ending);
      this.#calls.push({ resolve, reject });
      this.#started.then(() => this.#worker?.postMessage(message)).catch((error: unknown) => this.#fail(error));
    });
  }

  /** Calls back, at once if it can, when no call is left unanswered. */
  whenIdle(callback: () => void): void {
    if (this.#calls.length === 0) callback();
    else this.#onIdle = callback;
  }

  /** Ends the worker, whatever it is doing. Its calls fail with `reason`. */
  end(reason = stopped()): void {
    this.#ending ??= reason;
    this.#worker?.terminate();
    clearInterval(this.#lifeCheck);
    for (const call of this.#calls.splice(0)) call.reject(reason);
  }

  /** Ends the worker if its present calls are not all answered after the grace period, and `unwanted` still holds. */
  interrupt(unwanted: () => boolean = () => true): void {
    const call = this.#calls.at(-1);
    if (!call) return;
    // The user may be stopping a worker that hangs, and must then get new ones however soon they resume.
    const mayHang = this.#silentMs >= 2 * LIFE_CHECK_MS;
    if (mayHang && this.isUsable) generation += 1;
    const endIfUnwanted = (): void => void (this.#calls.includes(call) && (mayHang || unwanted()) && this.end());
    void this.#started.then(() => setTimeout(endIfUnwanted, GRACE_MS));
  }

  async #start(onStarted: () => void): Promise<void> {
    const worker = (this.#worker = new EngineWorker({ name: this.#name }));
    worker.addEventListener("message", ({ data }: MessageEvent<WorkerMessage | StartMessage>) => {
      this.#silentMs = 0;
      if ("reply" in data) return this.#receive(data);
      [this.#hasLock, this.startedAt] = [data.hasLock, performance.now()];
      noteEngineReady();
      onStarted();
    });
    worker.addEventListener("messageerror", () => this.#fail("its answer could not be read"));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.#fail(event.message || "it could not be started");
    });
    worker.postMessage(await engine());
    if (this.isAlive) this.#lifeCheck = setInterval(() => void this.#checkLife(), LIFE_CHECK_MS);
  }

  #receive({ reply, megabytes }: WorkerMessage): void {
    this.megabytes = megabytes;
    if ("fault" in reply) return this.#fail(reply.fault);
    const call = this.#calls.shift();
    if ("refusal" in reply)
      call?.reject(new Refusal(reply.refusal.message, reply.refusal.line, reply.refusal.needs_field));
    else call?.resolve(reply);
    const onIdle = this.#onIdle;
    this.#onIdle = undefined;
    if (onIdle) this.whenIdle(onIdle);
  }

  #fail(cause: unknown): void {
    const words = cause instanceof Error ? cause.message : `${cause}`;
    this.end(new Error(`A worker failed (${words}). Your input is kept; the next edit starts afresh.`));
  }

  async #checkLife(): Promise<void> {
    const [call] = this.#calls;
    if (!call) return;
    this.#silentMs += LIFE_CHECK_MS;
    // Without a lock, slow work looks the same as death. Each new attempt therefore gets longer.
    const { starting, withoutLock } = FIRST_SILENCE_MS;
    const limit = this.#hasLock === undefined ? starting * (this.losses + 1) : withoutLock * 8 ** this.losses;
    const isDead = this.#hasLock ? await isFree(this.#name) : this.#silentMs > limit;
    if (!isDead || this.#calls[0] !== call) return;
    if (this.isUsable) generation += 1;
    this.end(new WorkerLost());
  }
}
