// The npm package still answers as its manual said at release 0.1.0.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/browsers.mjs";
import { difference, plain } from "./compare.mjs";
import { jsonLines, loadEngine, observeQuery, released } from "./observe.mjs";
import { QUERIES, UNDOCUMENTED } from "./queries.mjs";

const PACKAGE = join(ROOT, "target/npm/package");
const engine = await loadEngine(PACKAGE);
const ANSWERS = jsonLines(released("queries.jsonl"));

test("the exports are there", () => {
  for (const name of ["ask", "run", "serve", "initSync", "default"])
    assert.equal(typeof engine[name], "function", name);
  const { exports } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
  assert.deepEqual([exports["."]?.default, exports["./engine.wasm"]], ["./hullcalc.js", "./hullcalc_bg.wasm"]);
});

for (const [index, use] of QUERIES.entries()) {
  test(`${use.call} ${Object.keys(use.query)}, use ${index + 1}`, () => {
    const answer = plain(ANSWERS[index], [...UNDOCUMENTED, ...(use.omit ?? [])]);
    assert.equal(difference(answer, observeQuery(engine, use), use.free), undefined);
  });
}

const ask = (name, query) => engine.ask({ [name]: query })[name];
const events = (request, name) => engine.run(request).events.filter(({ event }) => event === name);
const HAMMING = "1000110\n0100101\n0010011\n0001111\n";
const product = "euclidean";

// The recorded answer began with the byte order mark, which is no part of the text.
test("decode gives a file's text", () => assert.equal(ask("decode", Uint8Array.of(0xff, 0xfe, 49, 0, 48, 0)), "10"));

test("an entry that was read carries its claims into a check", () => {
  const { entries, errors, account } = ask("read_list", { text: `[7,4,4] code\n${HAMMING}`, options: {} });
  assert.deepEqual([entries.length, errors, typeof account], [1, [], "object"]);
  const [report] = events({ check: { entries, options: {} } }, "report");
  assert.deepEqual([report.d, report.verdict, report.false_claims.length], [3, "false", 1]);
});

test("the queries and jobs that have no recorded answer give what the manual says", () => {
  const { code } = ask("read", { text: HAMMING, options: {} }).entries[0];
  const bound = ask("upper_bound", { code, product, doubly_even: false });
  assert.deepEqual([bound.d, typeof bound.theorem], [3, "string"]);
  const [placement] = ask("placement", [{ q: 2, n: 7, k: 4, product, d_lower: 3, lcd: true }]);
  assert.deepEqual([placement.linear_lower, placement.atlas_d, placement.beats_atlas], [3, 2, true]);
  assert.match(ask("version", null), /^\d+\.\d+\.\d+/);
  assert.equal(events({ compare: { codes: [code, code] } }, "compared")[0].equivalent, true);
  assert.equal(events({ to_lcd: { code, options: { n: 4, k: 1 } } }, "lcd_code").at(-1).code.columns, 4);
});
