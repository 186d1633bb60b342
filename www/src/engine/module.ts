// The compiled engine, which all workers share. It comes from the script in `loader/`, which runs ahead of this one.

export interface NamedWorker {
  name: string;
  worker: Worker;
}

declare global {
  var loader: {
    /** A worker that waits for the engine as its first message. */
    newWorker(): NamedWorker;
    engine(): Promise<WebAssembly.Module>;
  };
}

/** A digest of the engine's code. */
export const ENGINE_VERSION = document.documentElement.dataset.version ?? "";

export let noteEngineReady: () => void;
/** Settles once the engine runs in a worker. */
export const engineReady = new Promise<void>((resolve) => (noteEngineReady = resolve));
