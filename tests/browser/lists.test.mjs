import assert from "node:assert/strict";
import { test } from "node:test";
import { asText, randomCode } from "../bench/inputs.mjs";
import { HAMMING } from "../support/codes.mjs";
import { alerted, choose, drop, exported, field, open, press, result, sees, unfold, visit } from "../support/page.mjs";

const HOSTILE = "<img src=x onerror=alert(1)> & =1+1";

test("a dropped list fills a table, shows a false claim, and keeps names as text", async (t) => {
  const page = await open(t);
  const list = `// name: ${HOSTILE}\n[3, 2, 2] Linear Code over GF(2)\n[1 1 0]\n[0 1 1]\n\n[4, 2, 4] Linear Code over GF(3)\n[1 0 1 1]\n[0 1 1 2]\n`;
  await drop(page, "list.txt", Buffer.from(`\uFEFF${list}`, "utf16le"));
  await sees(page, "Read 2 codes, Magma print-out");
  await page.locator('[data-checked="2"][data-false="1"]').waitFor();
  await sees(page.locator("tr.false"), "d is stated as 4, but is 3");
  assert.equal(await page.locator("td.name").first().textContent(), HOSTILE);
  assert.equal(await page.locator("img").count(), 0);
  await press(page, "Open 2");
  await sees(await result(page, "input", { n: 4, d: 3, hull: 2 }), "False claim");

  const csv = await exported(page, "Export all", "CSV");
  assert.ok(csv.startsWith(`"# name: ${HOSTILE}"\n`));
  await drop(page, "again.csv", csv);
  await sees(page, "Read 2 codes, CSV");
  await drop(page, "book.xlsx", "PK\x03\x04");
  await alerted(page, "book.xlsx: this is a workbook");
  assert.equal(await field(page, "Generator matrix").inputValue(), csv);
});

test("what a file only hints at is offered, and one click applies it", async (t) => {
  const page = await open(t);
  await drop(page, "hamming-parity-check.txt", "1010101\n0110011\n0001111");
  await result(page, "input", { k: 3 });
  await press(page, "Read it as one");
  await result(page, "input", { k: 4, d: 3 });
  await choose(page, "Read as", "as the text implies");
  await drop(page, "code.txt", "A Hermitian self-dual code\n1 w");
  await press(page, "GF(4)");
  await result(page, "input", { n: 2, hull: 0 });
  await press(page, "Use the Hermitian product");
  await result(page, "input", { n: 2, hull: 1 });
});

test("a long list is held, paged and classified", async (t) => {
  const page = await open(t);
  const codes = Array.from({ length: 10_000 }, (_, seed) => asText(randomCode(8, 4, seed * 7919)));
  await drop(page, "many.txt", codes.join("\n"));
  await page.locator('[data-checked="10000"]').waitFor();
  assert.ok((await page.locator("tbody tr").count()) <= 12);
  await press(page, "Last");
  await press(page, "Open 10000");
  await sees(page, "C, code 10000 of the list");
  await unfold(page, "Sort into equivalence classes");
  const classes = Number(await page.locator("[data-classes]").getAttribute("data-classes"));
  assert.ok(classes > 80 && classes <= 106, "nearly all of the 106 classes");
});

test("two codes are compared, with the permutation", async (t) => {
  const page = await open(t);
  await visit(page, "Compare");
  await field(page, "First code, or a list").fill(HAMMING);
  await field(page, "Second code").fill("1101000\n0110100\n0011010\n0001101");
  await sees(page.locator('[data-verdict="Equivalent"]'), /\(\d, \d/);
  await field(page, "First code, or a list").fill("110000\n001100\n000011");
  await field(page, "Second code").fill("110000\n101000\n111111");
  await sees(page.locator('[data-verdict="Not equivalent"]'), "orders 48 and 36");
  await field(page, "Second code").fill("1 2\n\n1 3\n1 1");
  await choose(page, "Field", "GF(5)");
  await page.locator('[data-classes="3"]').waitFor();
});
