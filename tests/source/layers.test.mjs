// The layering of docs/architecture.md. The linter does the same for the page's TypeScript.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/browsers.mjs";
import { cycles, imports, sources } from "./imports.mjs";

/** Each part of `src/` uses only those before it. */
const LAYERS = `version error work algebra code data_file construction weight equivalence search decode claim
  bound enumerate read exercise family write atlas paper job audit api wasm lib`.split(/\s+/);

const layerOf = (file) => LAYERS.indexOf(file.split(/[/.]/)[0]);
const LIBRARY = imports(sources(join(ROOT, "src")));

test("each part of the library uses only those above it", () => {
  const isMisplaced = (file, used) => layerOf(used) < 0 || layerOf(used) > layerOf(file);
  const uses = Object.entries(LIBRARY).flatMap(([file, used]) => used.map((other) => [file, other]));
  assert.ok(uses.some(([file, used]) => file === "code/mod.rs" && used === "algebra/matrix.rs"));
  assert.deepEqual(
    uses.filter(([file, used]) => isMisplaced(file, used)),
    [],
  );
});

test("no files of the library or of the command import each other in a cycle", () => {
  assert.deepEqual(cycles(LIBRARY), []);
  assert.deepEqual(cycles(imports(sources(join(ROOT, "src/bin/hullcalc")))), []);
});

test("a cycle is found through re-exports, nested imports and written paths", () => {
  const crate = {
    "lib.rs": "mod a;\nmod b;\npub use b::B;",
    "a/mod.rs": "mod inner;\npub(crate) use inner::A;",
    "a/inner.rs": "pub struct A(crate::B);",
    "b.rs": "use crate::{a::{self, A}};\npub struct B(Option<Box<A>>);",
  };
  assert.deepEqual(cycles(imports(crate)), ["a/inner.rs b.rs"]);
  assert.deepEqual(cycles(imports({ ...crate, "a/inner.rs": "/// As [`crate::B`].\npub struct A;" })), []);
});
