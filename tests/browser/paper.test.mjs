// The Reproduce view.
import assert from "node:assert/strict";
import { test } from "node:test";
import { holds, open, press, result, sees, visit } from "../support/page.mjs";

test("the table comes first, and then which of its codes are new", async (t) => {
  const page = await open(t);
  await visit(page, "Reproduce");
  await press(page, "Start");
  const claim = (name, computed) => page.locator(`[data-claim^="${name}"][data-computed="${computed}"]`);
  await claim("Classes in all", 647).and(page.locator('[data-hits="891"]')).waitFor({ timeout: 300_000 });
  assert.equal(await page.locator("[data-reproduced]").count(), 0);
  assert.deepEqual(await page.locator(".cells .differs").allTextContents(), [
    "1 differs printed 2 · 1 hit",
    "0 differs printed 33 · 0 hits",
    "20 differs printed 4 · 40 hits",
  ]);

  await page.locator("[data-reproduced]").waitFor({ timeout: 600_000 });
  await claim("Classes in Harada's family", 1121).waitFor();
  await claim("New classes", 646).waitFor();
  await claim("Lower bound on the number", 9761).waitFor();
  await sees(page.locator("[data-known-code]"), "(1, 29)(2, 21, 13,");
  await press(page, "Open the paper's code");
  await result(page, "constructed", { n: 56, hull: 28, d: 12 });
  await holds(page, "x", "1011111110000000011000110000");
});
