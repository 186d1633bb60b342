// The npm package, installed into an empty project.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { loadEngine, released } from "../compat/observe.mjs";
import { ROOT } from "../support/browsers.mjs";
import { assertEngineNotices, assertVersion } from "../support/bundled.mjs";
import { HAMMING } from "../support/codes.mjs";

test("the manual's example, and that of release 0.1.0, run in Node and type-check; the licences come along", (t) => {
  const cwd = mkdtempSync(join(tmpdir(), "hullcalc-npm-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  const run = (program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
  const tarball = readdirSync(join(ROOT, "target/npm")).find((name) => name.endsWith(".tgz"));
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  run("npm", "install", "--offline", "--no-audit", join(ROOT, "target/npm", tarball));

  assertEngineNotices(readFileSync(join(cwd, "node_modules/hullcalc/NOTICES.txt"), "utf8"));

  const example = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/library.md"), "utf8"))[1];
  writeFileSync(join(cwd, "example.js"), example);
  assert.equal(run("node", "example.js"), "7 4 3\n");

  writeFileSync(join(cwd, "released.js"), released("0.1.0/example.txt"));
  assert.equal(run("node", "released.js"), "7 4 3\n");

  const check = (source) => {
    writeFileSync(join(cwd, "example.ts"), source);
    const types = ["--types", "node", "--typeRoots", join(ROOT, "www/node_modules/@types")];
    run(
      join(ROOT, "www/node_modules/.bin/tsc"),
      "--noEmit",
      "--strict",
      "--module",
      "nodenext",
      // Without the DOM library, as in a Node project.
      "--lib",
      "es2023",
      ...types,
      "example.ts",
    );
  };
  check(example);
  check(released("0.1.0/example.txt"));
  assert.throws(
    () => check(example.replace("event.d", "event.distance")),
    ({ stdout }) => stdout.includes("'distance'"),
  );
});

const engine = await loadEngine(join(ROOT, "target/npm/package"));

test("the version names the commit", () => assertVersion(engine.ask({ version: null }).version));

test("a misspelt option is named in the answer", () => {
  const read = engine.ask({ read: Object.freeze({ text: HAMMING, options: { feild: 3 } }) });
  assert.deepEqual(read.ignored, ["read.options.feild"]);
  const { entries } = read.read;
  const checked = engine.run({ check: { entries: [{ ...entries[0], nmae: "C" }], options: { grup: true } } });
  assert.deepEqual(checked.ignored, ["check.entries[0].nmae", "check.options.grup"]);
  assert.equal(checked.events[0].d, 3);
  assert.equal("ignored" in engine.run({ check: { entries, options: { group: true } } }), false);
});

test("a run gives one final report on each code, in their order", () => {
  const text = `${readFileSync(join(ROOT, "tests/data/random-128-64.txt"), "utf8")}\n${HAMMING}`;
  const { entries } = engine.ask({ read: { text, options: {} } }).read;
  const { events } = engine.run({ check: { entries, options: {} } });
  assert.deepEqual(
    events.map(({ d }) => d),
    [15, 3],
  );
});

test("the manual lists every query and job", () => {
  const types = readFileSync(join(ROOT, "target/npm/package/hullcalc.d.ts"), "utf8");
  const manual = readFileSync(join(ROOT, "docs/library.md"), "utf8");
  const unions = types.match(/^export type (Query|JobRequest) = .*$/gm).join();
  const names = [...unions.matchAll(/(?:=|\}\s\||"\s\|) (?:\{ |")(\w+)/g)].map((match) => match[1]);
  assert.ok(names.includes("decode") && names.includes("reproduce"));
  assert.deepEqual(
    names.filter((name) => !manual.includes(`| \`${name}\` |`)),
    [],
  );
});
