// A page whose atlas differs from the real one, so that a small code can beat it or fail its check.
import assert from "node:assert/strict";
import { gunzipSync, gzipSync } from "node:zlib";
import { built } from "./browsers.mjs";

/** Lowers d to 3 in the binary cell (5,1) and in the ternary cell (8,4). */
export const WEAK_ATLAS = [
  ["\n5\t1\t5\t", "\n5\t1\t3\t"],
  ["GF(3)\t8\t4\t4\t", "GF(3)\t8\t4\t3\t"],
];

/** The page's HTML, with text of the engine's data replaced by other text of the same length. */
export function withData(...replacements) {
  const [before, engine, after] = built("index.html").split(/(?<=id="engine"[^>]{0,40}>)([^<]+)/);
  let wasm = gunzipSync(Buffer.from(engine, "base64")).toString("latin1");
  for (const [old, wanted] of replacements) {
    assert.ok(old.length === wanted.length && wasm.split(old).length === 2, `the data has ${old} once`);
    wasm = wasm.replace(old, wanted);
  }
  return before + gzipSync(Buffer.from(wasm, "latin1"), { level: 1 }).toString("base64") + after;
}
