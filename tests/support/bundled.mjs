// What the notices of a build must name, worked out from the manifests and not by the script that writes them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./browsers.mjs";

const MANIFEST = readFileSync(join(ROOT, "Cargo.toml"), "utf8");

/** Asserts that the text names each crate that the engine depends on, and has the notices of some. */
export function assertEngineNotices(text) {
  const tables = MANIFEST.match(/^\[(target\.'cfg\(target_arch = "wasm32"\)'\.)?dependencies\]\n(.+\n)+/gm);
  const crates = tables.flatMap((table) => table.match(/^[\w-]+(?= =)/gm));
  assert.ok(crates.includes("serde") && crates.includes("wasm-bindgen"));
  for (const name of ["hullcalc", "num-integer", ...crates]) assert.match(text, new RegExp(`^${name} \\d`, "m"));
  assert.ok(text.includes(readFileSync(join(ROOT, "LICENSE"), "utf8").trim()));
  for (const words of ["The Rust standard library", "Copyright (c) 2015 Andrew Gallant", "Copyright © WHATWG"])
    assert.ok(text.includes(words), words);
  assert.doesNotMatch(text, /^(clap|insta) /m);
}

/** Asserts that a version is the crate's, with the commit of this checkout if it is one. */
export function assertVersion(version) {
  const [, release] = /^version = "(.*)"$/m.exec(MANIFEST);
  const head = () => execFileSync("git", ["rev-parse", "HEAD"], { cwd: ROOT, encoding: "utf8" }).slice(0, 7);
  assert.equal(version.replace(/\.modified$/, ""), existsSync(join(ROOT, ".git")) ? `${release}+${head()}` : release);
}
