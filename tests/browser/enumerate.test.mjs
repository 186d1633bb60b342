// The enumeration of codes, and the ways to it from the atlas.
import assert from "node:assert/strict";
import { test } from "node:test";
import { alerted, button, choose, exported, open, press, reopened, result, sees, visit } from "../support/page.mjs";

const number = (page, name) => page.getByRole("spinbutton", { name, exact: true });
const counted = (page, classes) => page.locator(`[aria-label="The enumeration"][data-classes="${classes}"]`).waitFor();

async function enumerate(t, n, k, d, hull = "any") {
  const page = await open(t);
  await visit(page, "Search");
  await press(page, "All codes");
  await number(page, "Length n").fill(`${n}`);
  await number(page, "Dimension k").fill(`${k}`);
  await number(page, "Minimum weight at least").fill(`${d}`);
  await choose(page, "Hull", hull);
  await press(page, "List the codes");
  return page;
}

async function atCell(page, table, n, k) {
  await visit(page, "LCD atlas");
  await press(page, table);
  await page.locator(`[data-cell="${n},${k}"]`).click();
}

test("the classes are counted, exported, linked to and opened", async (t) => {
  const page = await enumerate(t, 24, 12, 1, "the code: self-orthogonal");
  await counted(page, 55);
  const codes = (await exported(page, "Export the codes", "JSON")).trim().split("\n").map(JSON.parse);
  assert.deepEqual([codes.length, codes.filter(({ d }) => d === 8).length], [55, 1]);
  await counted(await reopened(t, page), 55);
  await press(page, "[n,k,d]");
  await page.getByRole("row", { name: "244,823,040" }).getByRole("button").click();
  await result(page, "input", { n: 24, k: 12, d: 8, hull: 12 });
});

test("an atlas cell shows its proof, repeats it, and counts its optimal codes", async (t) => {
  const page = await open(t);
  await atCell(page, "GF(2)", 26, 15);
  await sees(page, "optimal, proven by enumeration");
  await sees(page, "hullcalc enumerate 26 15 --min-weight 6 --hull 0");
  await press(page, "Is d = 6 possible?");
  await counted(page, 0);
  await sees(page, "There is no LCD [26,15] code over GF(2) with d ≥ 6.");
  await sees(page, "by the tables of Brouwer and Grassl");
  await page.getByRole("group", { name: "Checks of completeness" }).getByText("the same").first().waitFor();

  await atCell(page, "GF(2)", 19, 10);
  await press(page, "Count the optimal codes");
  await counted(page, 11554);
  await sees(page, "1–12 of 11,554");
});

test("a stopped run claims no count, and goes on after a reload to the right one", async (t) => {
  const page = await enumerate(t, 15, 7, 1);
  await sees(page, "Only the first 20,000 classes");
  await press(page, "Stop");
  await button(page, "Resume").waitFor();
  await sees(page, "The run is not complete");
  assert.equal(await page.locator("[data-classes]").count(), 0);
  await page.reload();
  await counted(page, 1074526);
  await sees(page, "Only the first 20,000 classes");
});

test("a hopeless run is refused with the reason", async (t) => {
  await alerted(await enumerate(t, 40, 20, 1), "too many codes");
});
