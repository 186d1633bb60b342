// The first message to a worker is the engine, compiled or packed, which answers all later ones.
import { XzReadableStream } from "xz-decompress";
import { initSync, serve } from "../../wasm/hullcalc.js";
import { fromBase64 } from "./bytes.ts";
import { buffersIn, free } from "./transfer.ts";
import type { WorkerMessage } from "./types.ts";

/** What a worker says before it answers calls. It sends the engine only if it has had to unpack it. */
export type StartMessage = { started: true } | { hasLock: boolean } | { engine: WebAssembly.Module };

/** The browser normally answers within a millisecond or two. */
const LOCK_WAIT_MS = 500;

/**
 * Takes a lock under this worker's name, for life. The browser frees it when the worker dies, which is how the page
 * tells a dead worker from a busy one. Gives whether the lock is held.
 */
const locking = new Promise<boolean>((resolve) => {
  setTimeout(resolve, LOCK_WAIT_MS, false);
  const hold = (): Promise<never> => new Promise(() => resolve(true));
  if ("locks" in navigator) navigator.locks.request(self.name, hold).catch(() => resolve(false));
  else resolve(false);
});

const post = self.postMessage.bind(self);
const tell = (message: StartMessage): void => post(message);

// The engine posts its replies itself, and has no further use for their bytes.
self.postMessage = (message: WorkerMessage) => post(message, { transfer: [...buffersIn(message)] });

async function unpack(text: string): Promise<WebAssembly.Module> {
  const stream = new XzReadableStream(new Response(fromBase64(text)).body as ReadableStream<Uint8Array>);
  const response = new Response(stream, { headers: { "Content-Type": "application/wasm" } });
  const engine = await WebAssembly.compileStreaming(response);
  tell({ engine });
  return engine;
}

const locked = locking.then((hasLock) => tell({ hasLock }));

async function start(engine: WebAssembly.Module | string): Promise<void> {
  tell({ started: true });
  const early: unknown[] = [];
  const keep = (event: MessageEvent): void => void early.push(event.data);
  self.addEventListener("message", keep);
  const module = typeof engine === "string" ? await unpack(engine) : engine;
  // A long first call would hold up the lock, so the calls wait for it.
  await locked;
  self.removeEventListener("message", keep);
  initSync({ module });
  serve();
  // This listener comes after the engine's, which has copied what it needs.
  self.addEventListener("message", ({ data }) => buffersIn(data).forEach(free));
  for (const data of early) self.dispatchEvent(new MessageEvent("message", { data }));
}

// An exception must reach the page as the worker's error event, which a rejected promise does not.
self.addEventListener("message", ({ data }) => void start(data).catch(reportError), { once: true });
