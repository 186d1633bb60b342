import assert from "node:assert/strict";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { built } from "../support/browsers.mjs";
import { LCD_EXAMPLES } from "../support/codes.mjs";
import { alerted, exported, field, onDisk, open, press, result, sees, visit } from "../support/page.mjs";

test("the table comes out as 891 hits in 647 classes", async (t) => {
  const page = await open(t);
  await visit(page, "Reproduce");
  await page.locator("[data-reproduced]").waitFor({ timeout: 300_000 });
  await page.locator('[data-claim="Classes in all"][data-computed="647"][data-hits="891"]').waitFor();
  assert.deepEqual(await page.locator(".cells .differs").allTextContents(), [
    "1 differs printed 2 · 1 hit",
    "0 differs printed 33 · 0 hits",
    "20 differs printed 4 · 40 hits",
  ]);
});

test("Verify all passes with the network off, and a cell opens in the calculator", async (t) => {
  const page = await open(t, { url: onDisk(), offline: true });
  await visit(page, "LCD atlas");
  await press(page, "Verify all");
  await page.locator('section[data-verified="285"]').waitFor();
  assert.equal(await page.locator('[data-cell][data-verified="true"]').count(), 285);
  await page.locator('[data-cell="29,14"]').click();
  await page.keyboard.press("ArrowRight");
  await sees(page, "in conflict with the printed upper bound 6");
  await press(page, "Open in the calculator");
  await result(page, "input", { n: 29, k: 15, d: 7, hull: 0 });
});

test("a damaged entry of the atlas is caught", async (t) => {
  const [, before, engine, after] = /^(.*id="engine"[^>]*>)([^<]*)(.*)$/s.exec(built("index.html"));
  const wasm = gunzipSync(Buffer.from(engine, "base64"));
  // The second row of this cell's A becomes a copy of the first.
  const heading = "\n31\t13\t9\t";
  const row = wasm.indexOf(heading) + heading.length;
  wasm.copy(wasm, row + 19, row, row + 18);
  const page = await open(t, { url: onDisk(before + gzipSync(wasm).toString("base64") + after) });
  await visit(page, "LCD atlas");
  await press(page, "Verify all");
  await page.locator('section[data-verified="284"]').waitFor();
  await alerted(page, /\(31,13\).*d is stated as 9, but is 2/);
  await page.locator('[data-cell="31,13"][data-verified="false"]').waitFor();
});

test("a pasted code is placed, and a hunt's find survives a reload", async (t) => {
  const page = await open(t);
  await visit(page, "LCD atlas");
  await field(page, "Place your own code").fill(LCD_EXAMPLES[0].matrix);
  await sees(page, "below the printed lower bound 6");
  await field(page, "Place your own code").fill("11");
  await sees(page, "not an LCD code: its hull has dimension 1");
  for (const [name, value] of Object.entries({ n: 42, k: 20, "d at least": 9 }))
    await page.getByLabel(name, { exact: true }).fill(`${value}`);
  await press(page, "Hunt");
  await sees(page, /Found an LCD \[42,20,(9|10)\] code/);
  await sees(page, /Open \[42,20,(9|10)\]/);
  await page.reload();
  const find = JSON.parse(await exported(page, "Export the finds", "JSON"));
  assert.deepEqual([find.n, find.k], [42, 20]);
  await page.getByRole("button", { name: /Open \[42,20/ }).click();
  await result(page, "input", { n: 42, k: 20, hull: 0 });
});

test("what the lessons say comes true", async (t) => {
  const page = await open(t);
  await visit(page, "Lessons");
  const then = async (button, which, values, text) => {
    await page.getByRole("button", { name: button }).click();
    await result(page, which, values);
    if (text) await sees(page, text);
  };
  await then("1. The hull", "input", { n: 6, hull: 2 }, "Gram matrix, of rank 1");
  await then("Show the LCD code", "input", { hull: 0, d: 2 });
  await then("Show a self-dual code", "input", { k: 4, hull: 4 });
  await then("2. Why", "constructed", { n: 9, hull: 1 }, "The Gram matrices are equal");
  await then("Break (x,y)", "constructed", { hull: 3 });
  await then("Break (x,x)", "constructed", { hull: 0 });
  await then("3. A second", "constructed", { n: 16, hull: 8 }, "orders 3,612,672 and 5,160,960");
  await then("gives nothing new", "constructed", { hull: 8 }, "has been checked to take the first code");
  await then("of weight 2", "constructed", { hull: 8, d: 2 }, "✗ wt(x) mod 4 = 2");
  await then("4. Raising", "input", { n: 37, d: 5 });
  await then("Use the paper's pair", "constructed", { d: 6, hull: 0 });
});
