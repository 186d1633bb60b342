// The npm package, installed into an empty project.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/browsers.mjs";

test("the manual's example runs in Node, and type-checks", (t) => {
  const cwd = mkdtempSync(join(tmpdir(), "hullcalc-npm-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  const run = (program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
  const tarball = readdirSync(join(ROOT, "target/npm")).find((name) => name.endsWith(".tgz"));
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  run("npm", "install", "--offline", "--no-audit", join(ROOT, "target/npm", tarball));

  const example = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/library.md"), "utf8"))[1];
  writeFileSync(join(cwd, "example.js"), example);
  assert.equal(run("node", "example.js"), "7 4 3\n");

  const check = (source) => {
    writeFileSync(join(cwd, "example.ts"), source);
    const types = ["--types", "node", "--typeRoots", join(ROOT, "www/node_modules/@types")];
    run(
      join(ROOT, "www/node_modules/.bin/tsc"),
      "--noEmit",
      "--strict",
      "--module",
      "nodenext",
      ...types,
      "example.ts",
    );
  };
  check(example);
  assert.throws(
    () => check(example.replace("event.d", "event.distance")),
    ({ stdout }) => stdout.includes("'distance'"),
  );
});
