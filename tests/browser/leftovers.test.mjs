// Nothing that belonged to one code or pair stays on beside the next.
import assert from "node:assert/strict";
import { test } from "node:test";
import { HAMMING, LCD_EXAMPLES } from "../support/codes.mjs";
import { choose, field, fill, holds, open, press, result, sees, valuesOf } from "../support/page.mjs";

test("the remark on a found pair goes when the pair does", async (t) => {
  const page = await open(t);
  await result(page, "input", { d: 5 });
  await press(page, "Find x, y that raise d");
  await sees(page, "Found a pair with d ≥ 6");
  await field(page, "x").fill("0".repeat(15));
  await result(page, "constructed", { d: 5 });
  assert.equal(await page.getByText("Found a pair").count(), 0);
});

test("Use as input leaves no pair, and Undo brings it back", async (t) => {
  const page = await open(t);
  await result(page, "constructed", { d: 6 });
  await press(page, "Use as input");
  await result(page, "input", { d: 6 });
  assert.deepEqual(await valuesOf(page, "x", "y"), ["", ""]);
  await sees(page, "Pick x and y, and the constructed code appears here.");
  await press(page, "Undo");
  await result(page, "input", { d: 5 });
  await holds(page, "x", LCD_EXAMPLES[0].x);
});

test("vectors go with a code of their size, and come back with it", async (t) => {
  const page = await open(t);
  const { matrix, x } = LCD_EXAMPLES[0];
  await result(page, "constructed", { d: 6 });
  await field(page, "Generator matrix").fill(HAMMING);
  await holds(page, "x", "");
  await holds(page, "y", "");
  await field(page, "Generator matrix").fill(matrix);
  await holds(page, "x", x);

  // Vectors that are entered before their code wait for it.
  await field(page, "x").fill("110");
  await field(page, "y").fill("000");
  await field(page, "Generator matrix").fill(HAMMING);
  await result(page, "constructed", { n: 7 });
});

test("a choice of field lasts through edits, shows in Present, and goes with its text", async (t) => {
  const page = await open(t);
  await fill(page, "");
  await choose(page, "Field", "GF(3)");
  await fill(page, "1110");
  await result(page, "input", { n: 4, hull: 1 });
  await field(page, "Generator matrix").press("End");
  await page.keyboard.press("0");
  await result(page, "input", { n: 5, hull: 1 });
  await press(page, "Present");
  assert.ok(await page.getByRole("combobox", { name: "Field" }).isVisible());
  await fill(page, "111000");
  await result(page, "input", { n: 6, hull: 0 });
});

test("the Hermitian product lasts only while the field has one", async (t) => {
  const page = await open(t);
  await choose(page, "Examples", "Hexacode [6,3,4] over GF(4), Hermitian self-dual");
  await result(page, "input", { n: 6 });
  await fill(page, "over GF(4)\n1 w");
  await result(page, "input", { n: 2, hull: 1 });
  await fill(page, HAMMING);
  await page.getByRole("combobox", { name: "Product" }).waitFor({ state: "detached" });
});

/** Turns its first row, 1010, into 1110. */
async function changeSecondCode(page) {
  await press(page, "Next code");
  await result(page, "input", { n: 4, hull: 2 });
  await sees(page, "C, code 2 of the list");
  await page.getByRole("application").press("ArrowLeft");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await result(page, "input", { n: 4, hull: 0 });
}

const LISTS = {
  "plain rows": [
    "# mine\n1100\n0011\n\n# second\n1010\n0101\n\n111\n",
    "# mine\n1100\n0011\n\n# second\n1110\n0101\n\n111\n",
  ],
  "a print-out": [
    "[2, 1] Linear Code over GF(2)\n[1 1]\n\n[4, 2] Linear Code over GF(2)\n[1 0 1 0]\n[0 1 0 1]\n\n[3, 1] Linear Code over GF(2)\n[1 1 1]",
    "[2, 1] Linear Code over GF(2)\n[1 1]\n\n[4, 2] Linear Code over GF(2)\n[1 1 1 0]\n[0 1 0 1]\n\n[3, 1] Linear Code over GF(2)\n[1 1 1]",
  ],
  JSON: ['[{"generator": [[1,1]]}, {"generator": [[1,0,1,0],[0,1,0,1]]}, {"generator": [[1,1,1]]}]'],
};

test("changing an entry of one code keeps the rest of its list", async (t) => {
  const page = await open(t);
  for (const [before, after] of Object.values(LISTS)) {
    await fill(page, before);
    await changeSecondCode(page);
    if (after) await holds(page, "Generator matrix", after);
    await press(page, "Next code");
    await result(page, "input", { n: 3, d: 3 });
  }
});

const CSV_LISTS = [
  ["1010 0101", (own) => ["name,d,generator", "A,2,1100;0011", `B,2,${own}`, "C,2,111"]],
  ['"[[1,0,1,0],[0,1,0,1]]"', (own) => ["name,d,generator", 'A,2,"[[1,1]]"', `B,2,${own}`, 'C,2,"[[1,1,1]]"']],
  ['"1010\n0101"', (own) => ["name,d,generator", "A,2,11", `B,2,${own}`, "C,2,111"]],
];

test("changing an entry of one code of a CSV list leaves the other records, and all claims", async (t) => {
  const page = await open(t);
  for (const [own, listWith] of CSV_LISTS) {
    await fill(page, listWith(own).join("\n"));
    await changeSecondCode(page);
    const [before, after] = listWith("…").join("\n").split("…");
    const text = await field(page, "Generator matrix").inputValue();
    assert.ok(text.startsWith(before) && text.endsWith(after), text);
    await press(page, "Next code");
    await sees(await result(page, "input", { n: 3, d: 3 }), /stated as 2/);
  }
});

test("vectors that were taken away do not come back on another code of their size", async (t) => {
  const page = await open(t);
  await fill(page, "1000000011\n0100011001\n0010111000\n0001001110", "010100", "110101");
  await result(page, "constructed", { n: 10, d: 4 });
  await field(page, "Generator matrix").fill(HAMMING);
  await holds(page, "x", "");
  await field(page, "Generator matrix").fill("1111111");
  await result(page, "input", { n: 7, k: 1, d: 7 });
  assert.deepEqual(await valuesOf(page, "x", "y"), ["", ""]);

  await fill(page, "over GF(3)\n1111111", "111000", "000111");
  await result(page, "constructed", { n: 7 });
  await field(page, "Generator matrix").fill(HAMMING);
  await holds(page, "x", "");
  await choose(page, "Examples", "Ternary Golay [12,6,6], self-dual");
  await result(page, "input", { n: 12, d: 6 });
  assert.deepEqual(await valuesOf(page, "x", "y"), ["", ""]);
});

test("vectors come back when typing leads back to their size", async (t) => {
  const page = await open(t);
  await fill(page, "11111", "1100", "0011");
  await result(page, "constructed", { n: 5 });
  await field(page, "Generator matrix").press("End");
  await page.keyboard.press("Backspace");
  await holds(page, "x", "");
  await page.keyboard.press("0");
  await result(page, "input", { n: 5, d: 4 });
  await holds(page, "x", "1100");
});
