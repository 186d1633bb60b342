// The first message to a worker is the compiled engine, which answers all later ones.
import { initSync, serve } from "../../wasm/hullcalc.js";
import { buffersIn, free } from "./transfer.ts";
import type { WorkerMessage } from "./types.ts";

/** What a worker says once it has the engine, before it answers calls. */
export interface StartMessage {
  hasLock: boolean;
}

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

// The engine posts its replies itself, and has no further use for their bytes.
self.postMessage = (message: WorkerMessage) => post(message, { transfer: [...buffersIn(message)] });

async function start(module: WebAssembly.Module): Promise<void> {
  const early: unknown[] = [];
  const keep = (event: MessageEvent): void => void early.push(event.data);
  self.addEventListener("message", keep);
  // A long first call would hold up the lock, so the calls wait for it.
  post({ hasLock: await locking } satisfies StartMessage);
  self.removeEventListener("message", keep);
  initSync({ module });
  serve();
  // This listener comes after the engine's, which has copied what it needs.
  self.addEventListener("message", ({ data }) => buffersIn(data).forEach(free));
  for (const data of early) self.dispatchEvent(new MessageEvent("message", { data }));
}

// An exception must reach the page as the worker's error event, which a rejected promise does not.
self.addEventListener("message", ({ data }) => void start(data).catch(reportError), { once: true });
