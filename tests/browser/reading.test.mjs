// How the page shows its reading of a text, and takes corrections.
import assert from "node:assert/strict";
import { test } from "node:test";
import { END_OF_TEXT, alerted, choose, drop, field, fill, open, press, result, sees } from "../support/page.mjs";

const mark = (page, line) => page.locator(`.marks [data-line="${line}"]`);

test("each line is marked with what became of it, and a damaged code costs only itself", async (t) => {
  const page = await open(t);
  await fill(page, "Some remarks\nover GF(3)\n102\n\n[3,1]\n111\n\n110\n01\n101");
  await alerted(page, "1 code could not be read at line 9");
  await page.locator('[data-checked="2"]').waitFor();
  await field(page, "Generator matrix").evaluate((area) => area.scrollTo(0, 0));
  await mark(page, 2).and(page.locator('[data-role="statement"]')).waitFor();
  assert.equal(await mark(page, 3).getAttribute("data-code"), "1");
  await press(page, "Show the line");
  await mark(page, 9).and(page.locator('[data-role="damaged"]')).waitFor();
  await press(page, "Explain");
  await sees(page.getByRole("dialog"), "Over GF(3), from line 2");
});

test("the marks stay on their lines far down a long text", async (t) => {
  const page = await open(t);
  await drop(page, "long.txt", "[3,1,3]\n111\n\n".repeat(1500).trimEnd());
  await page.locator("[data-checked]").waitFor();
  const area = field(page, "Generator matrix");
  const bottom = await area.evaluate((element) => {
    element.scrollTop = element.scrollHeight;
    const padding = Number.parseFloat(getComputedStyle(element).paddingBottom);
    return element.getBoundingClientRect().top + element.clientHeight - padding;
  });
  const last = await mark(page, 4499).and(page.locator('[data-code="1500"]')).boundingBox();
  assert.ok(Math.abs(last.y + last.height - bottom) < 2, `${last.y + last.height} against ${bottom}`);
  assert.ok((await page.locator(".marks > div").count()) < 30);
});

test("one click corrects an assumption", async (t) => {
  const page = await open(t);
  await fill(page, "1110\n0111");
  await sees(page, "over GF(2), assumed");
  await press(page, "Explain");
  await press(page, "Over GF(3)");
  await sees(page.getByRole("dialog"), "Over GF(3), as chosen");
  await result(page, "input", { hull: 0 });
});

test("first rows are offered, not guessed", async (t) => {
  const page = await open(t);
  await fill(page, "First rows\nB1 (0111)\nB2 (0011)");
  await page
    .getByRole("button", { name: /^Read .*circulant/ })
    .first()
    .click();
  await page.locator('[data-checked="2"]').waitFor();
  await result(page, "input", { n: 8, k: 4, d: 4 });
  await press(page, "Read as written");
  await page.locator("[data-checked]").waitFor({ state: "detached" });
});

test("an unfinished last row is no error while it is typed, and moves nothing", async (t) => {
  const page = await open(t);
  await fill(page, "1100");
  await result(page, "input", { n: 4, k: 1 });
  const before = await page.locator(".code-text").boundingBox();
  await field(page, "Generator matrix").press(END_OF_TEXT);
  await page.keyboard.type("\n00");
  await sees(page, "The last row is not finished yet");
  assert.deepEqual(await page.locator(".code-text").boundingBox(), before);
  await alerted(page, "line 2");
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
  // The hull follows the claim's product at once. The construction's product is only offered.
  await result(page, "input", { n: 2, hull: 1 });
  const product = page.getByRole("combobox", { name: "Product" });
  assert.equal(await product.inputValue(), "Euclidean");
  await press(page, "Use the Hermitian product");
  await product.locator("option:checked", { hasText: "Hermitian" }).waitFor({ state: "attached" });
});
