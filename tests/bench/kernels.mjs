// Scalar against simd128, for each kernel and browser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/browsers.mjs";
import { heading, row, sideBySide } from "./table.mjs";

const [PROBES, WORDS, CALLS] = [10_000, 2048, 20];

/** Runs in the page. Short calls let the browser swap in optimised code, as the engine's units do. */
async function measure({ bytes, name, probes, calls }) {
  const kernel = (await WebAssembly.instantiate(new Uint8Array(bytes))).instance.exports[name];
  for (let call = 0; call < calls; call++) await new Promise((resolve) => setTimeout(resolve, 10, kernel(probes)));
  const start = performance.now();
  for (let call = 1; call < calls; call++) kernel(probes);
  return { answer: kernel(probes), seconds: (performance.now() - start) / 1000 };
}

export async function kernels(browsers) {
  const bytes = [...readFileSync(join(ROOT, "target/web/wasm32-unknown-unknown/wasm/examples/kernels.wasm"))];
  heading(
    "Inner loops, in billions of words a second",
    "kernel",
    ...browsers.flatMap(({ name }) => [`${name}, scalar`, "simd128"]),
  );
  for (const kernel of ["scan", "join", "tally"]) {
    const inBrowser = (browser) =>
      ["scalar", "simd"].map(
        (form) => () =>
          browser.visit(1, (_, page) =>
            page.evaluate(measure, { bytes, name: `${kernel}_${form}`, probes: PROBES, calls: CALLS }),
          ),
      );
    const results = await sideBySide(browsers.flatMap(inBrowser));
    row(kernel, ...results.map(({ seconds }) => ((PROBES * WORDS * CALLS) / seconds / 1e9).toFixed(1)));
  }
}
