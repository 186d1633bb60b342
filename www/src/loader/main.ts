// A script of its own that runs ahead of the page's. The browser thus starts workers and compiles the engine on other
// threads while this one is busy with the page.
import { fromBase64, joined } from "../engine/bytes.ts";
import type { NamedWorker } from "../engine/module.ts";
import EngineWorker from "../engine/worker.ts?worker&inline";
import { joinStreams } from "./join.ts";

/** One reads the first code, and one checks it. Further workers would only take the processor from those. */
const FIRST_WORKERS = 2;

function startWorker(): NamedWorker {
  const name = `hullcalc ${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
  return { name, worker: new EngineWorker({ name }) };
}

/** Waits for no task before it compiles, as the page's script would come in between. */
async function compile(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === "undefined" || typeof DecompressionStream === "undefined") {
    throw new Error("this browser is too old, or has WebAssembly switched off");
  }
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const packed = fromBase64(document.getElementById("engine")?.textContent ?? "");
  // A fault shows on the reading side too.
  Promise.all([writer.write(packed), writer.close()]).catch(() => undefined);
  const parts: Uint8Array[] = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) parts.push(part.value);
  return WebAssembly.compile(joinStreams(joined(parts)));
}

let spare: NamedWorker[] = [];
let compiling: Promise<WebAssembly.Module> | undefined;

globalThis.loader = {
  newWorker: () => spare.shift() ?? startWorker(),
  engine() {
    // A failure is told by the worker that needs the engine, and the next one tries again.
    if (!compiling) (compiling = compile()).catch(() => (compiling = undefined));
    return compiling;
  },
};

try {
  spare = Array.from({ length: FIRST_WORKERS }, startWorker);
  for (const { worker } of spare) worker.addEventListener("error", () => (spare = []));
} catch {
  // The page meets the same refusal when it asks for a worker, and tells of it.
}
void loader.engine();
