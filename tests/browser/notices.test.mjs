// What the page says of itself: its version, and the licences of what it bundles.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/browsers.mjs";
import { assertEngineNotices, assertVersion } from "../support/bundled.mjs";
import { onDisk, open, press } from "../support/page.mjs";

const read = (path) => readFileSync(join(ROOT, "www", path), "utf8");

test("the page alone on disk shows the licences of its crates and npm packages", async (t) => {
  const page = await open(t, { url: onDisk() });
  await press(page, "Licences");
  const text = await page.getByRole("dialog").locator("pre").textContent();
  assertEngineNotices(text);
  for (const name of [...Object.keys(JSON.parse(read("package.json")).dependencies), "@preact/signals-core"])
    assert.ok(text.includes(`\n${name} `) && text.includes(read(`node_modules/${name}/LICENSE`).trim()), name);
});

test("the citation names the version and the commit", async (t) => {
  const page = await open(t);
  await press(page, "How to cite");
  assertVersion(/\{Version (.*?)\}/.exec(await page.getByRole("dialog").textContent())[1]);
});
