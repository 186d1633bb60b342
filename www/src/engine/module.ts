// The compiled engine, which all workers share. The build puts it into the page, gzipped and in base 64.
import { fromBase64 } from "./bytes.ts";

/** A digest of the engine's code. */
export const ENGINE_VERSION = document.documentElement.dataset.version ?? "";

async function compile(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === "undefined" || typeof DecompressionStream === "undefined") {
    throw new Error("this browser is too old, or has WebAssembly switched off");
  }
  const gzipped = new Response(fromBase64(document.getElementById("engine")?.textContent ?? ""));
  const wasm = new Response(gzipped.body?.pipeThrough(new DecompressionStream("gzip")));
  return WebAssembly.compile(await wasm.arrayBuffer());
}

let compiling: Promise<WebAssembly.Module> | undefined;

/** Compiles the engine at the first call, and again after a failure. */
export function engine(): Promise<WebAssembly.Module> {
  if (!compiling) (compiling = compile()).catch(() => (compiling = undefined));
  return compiling;
}

export let noteEngineReady: () => void;
/** Settles once the engine runs in a worker. */
export const engineReady = new Promise<void>((resolve) => (noteEngineReady = resolve));
