// The first message to a worker is the compiled engine, which answers all later ones.
import { initSync, serve } from "../../wasm/hullcalc.js";

/** What a worker says once it is ready for calls. */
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

async function start(module: WebAssembly.Module): Promise<void> {
  const hasLock = await locking;
  initSync({ module });
  serve();
  self.postMessage({ hasLock } satisfies StartMessage);
}

// An exception must reach the page as the worker's error event, which a rejected promise does not.
self.addEventListener("message", ({ data }) => void start(data).catch(reportError), { once: true });
