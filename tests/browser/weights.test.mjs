// What the page tells of a code's weights beyond d: light words, the shadow, the dual, and what a proof rests on.
import assert from "node:assert/strict";
import { test } from "node:test";
import { HAMMING } from "../support/codes.mjs";
import {
  choose,
  fill,
  glance,
  open,
  press,
  reopened,
  result,
  sees,
  unfold,
  unfoldMore,
  visit,
} from "../support/page.mjs";

test("light words are counted up to a chosen weight, which the link keeps", async (t) => {
  const page = await open(t);
  await choose(page, "Examples", "Ternary Golay [12,6,6], self-dual");
  const input = await result(page, "input", { n: 12, d: 6 });
  await unfoldMore(input, "Count the low-weight codewords");
  await sees(input.locator("[data-low-weights]"), "A6 = 264");
  await page.getByLabel("Up to weight").fill("9");
  await press(page, "Count");
  await sees((await reopened(t, page)).locator("[data-low-weights]"), "A9 = 440");
});

test("a singly even self-dual code has its shadow, and each type its own extremal bound", async (t) => {
  const page = await open(t);
  await fill(page, "110000\n001100\n000011");
  await sees(await result(page, "input", { hull: 3 }), "Shadow: B3 = 8");
  for (const [example, n] of [
    ["Ternary Golay [12,6,6], self-dual", 12],
    ["Hexacode [6,3,4] over GF(4), Hermitian self-dual", 6],
  ]) {
    await choose(page, "Examples", example);
    await result(page, "input", { n, d: n / 3 + 2 });
    await sees(glance(page, "input"), "extremal");
    await page.getByText("Shadow:").waitFor({ state: "detached" });
  }
});

test("the dual's d is found on request, for that code alone", async (t) => {
  const page = await open(t);
  await fill(page, HAMMING);
  await unfold(await result(page, "input", { n: 7 }), "Hull, dual");
  await press(page, "Find the dual's d");
  await sees(page, "d⊥ = 4");
  await fill(page, "11111");
  await press(page, "Find the dual's d");
  await sees(page, "d⊥ = 2");
});

test("a Reed–Solomon code is made, and its proof says what it rests on", async (t) => {
  const page = await open(t);
  await press(page, "New code");
  await choose(page, "Family", "Reed–Solomon");
  await choose(page, "Over", "GF(64)");
  await page.getByLabel("Length n", { exact: true }).fill("40");
  await page.getByLabel("Dimension k", { exact: true }).fill("20");
  await press(page, "Make it");
  await sees(await result(page, "input", { n: 40, k: 20, d: 21 }), /No word below 21: .*Reed–Solomon/);
});

test("hits are grouped by their light words, the rarest first", async (t) => {
  const page = await open(t);
  await visit(page, "Search");
  await choose(page, "Examples", "LCD [10,4,3], raised to d = 4");
  await sees(page, "[10,4,3] code");
  await page.getByLabel("Minimum weight at least").fill("3");
  await press(page, "Start the search");
  const hits = Number(await page.locator("[data-complete]").getAttribute("data-hits"));
  await press(page, "Group by light words");
  const groups = Number(await page.locator("[data-groups]").getAttribute("data-groups"));
  await sees(page, `${hits} codes in ${groups} groups`);
  const sizes = (await page.locator(".groups tbody td:first-of-type").allTextContents()).map(Number);
  assert.ok(groups > 1 && sizes.every((size, at) => at === 0 || size >= sizes[at - 1]));
  const first = await page.locator(".groups .counts li").first().textContent();
  await press(page, "Open group 1");
  await sees(await result(page, "constructed", { n: 10 }), first);
});

test("a bar of the chart tells its count to a pointer", async (t) => {
  const page = await open(t);
  await fill(page, "1000110\n0100011\n0010111\n0001101");
  const chart = (await result(page, "input", { n: 7, d: 3 })).getByRole("img", { name: /^Chart/ });
  await chart.hover();
  await chart.locator("rect").first().waitFor();
  const titles = await chart.locator("rect title").allTextContents();
  assert.deepEqual(titles, ["Weight 0: 1", "Weight 3: 7", "Weight 4: 7", "Weight 7: 1"]);
});
