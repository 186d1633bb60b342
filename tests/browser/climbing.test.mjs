// Find, Climb, and the chain that they leave.
import assert from "node:assert/strict";
import { test } from "node:test";
import { asText, named } from "../bench/inputs.mjs";
import { withIdentity } from "../support/codes.mjs";
import {
  button,
  choose,
  data,
  exported,
  field,
  fill,
  holds,
  open,
  press,
  reopened,
  result,
  sees,
  visit,
} from "../support/page.mjs";

/** An LCD [12,4,3] code, from which pairs lead to d = 5. */
const WEAK = withIdentity(["11111001", "00101011", "00010100", "10100001"]);

test("a climb ends by itself, and its chain can be stepped through, linked and exported", async (t) => {
  const page = await open(t);
  await fill(page, WEAK);
  await result(page, "input", { d: 3 });
  await press(page, "Climb");
  await sees(page, /Climbed from d = 3 to 5\. No .*d ≥ 6/);
  await result(page, "input", { d: 5, hull: 0 });
  await press(page, "Start: d = 3");
  await holds(page, "Generator matrix", WEAK);
  const next = page.getByRole("button", { name: /^Step 1: d = [45]/ });
  await result(page, "constructed", { d: (await next.textContent()).at(-1) });

  const copy = await reopened(t, page);
  assert.equal(await button(copy, "Start: d = 3").getAttribute("aria-current"), "step");
  await copy.getByRole("button", { name: /: d = 5/ }).click();
  await result(copy, "input", { d: 5 });
  const codes = (await exported(copy, "Export the chain", "JSON")).trim().split("\n").map(JSON.parse);
  assert.equal(codes.length, await copy.locator(".chain li").count());

  // The export is enough to do a step again.
  const [, x, y] = /x = (\d+), y = (\d+)/.exec(codes.at(-1).name);
  await fill(copy, JSON.stringify(codes.at(-2).generator), x, y);
  await result(copy, "constructed", { d: 5 });
  assert.equal(await copy.locator(".chain").count(), 0);
});

test("a chain lasts through edits that leave its code the same, and comes back with that code", async (t) => {
  const page = await open(t);
  await choose(page, "Examples", "LCD [10,4,3], raised to d = 4");
  await result(page, "constructed", { n: 10, d: 4 });
  await press(page, "Use as input");
  await button(page, "Step 1: d = 4").waitFor();
  const rows = (await field(page, "Generator matrix").inputValue()).split("\n");

  await fill(page, `# a remark\n${rows.toReversed().join("\n")}`);
  await result(page, "input", { n: 10, d: 4 });
  await button(await reopened(t, page), "Start: d = 3").waitFor();

  await fill(page, rows.slice(1).join("\n"));
  await result(page, "input", { k: 3 });
  await page.locator(".chain").waitFor({ state: "detached" });
  await fill(page, rows.join("\n"));
  await press(page, "Start: d = 3");
  await holds(page, "x", "010100");
});

test("an exported chain states its inner product", async (t) => {
  const page = await open(t);
  await choose(page, "Examples", "Hermitian LCD [8,3,3] over GF(4), raised to d = 5");
  await result(page, "constructed", { n: 8, d: 5 });
  await press(page, "Use as input");
  const lines = (await exported(page, "Export the chain", "JSON")).trim().split("\n");
  assert.deepEqual(
    lines.map((line) => JSON.parse(line).product),
    ["hermitian", "hermitian"],
  );
});

test("Find goes on behind another view, and a finished one leaves later edits alone", async (t) => {
  const page = await open(t);
  // No [47,24,12] code is known, and the search has millions of vectors y to try.
  await fill(page, asText(named("qr-48").map((row) => row.slice(0, -1))));
  await result(page, "input", { n: 47, d: 11 });
  await press(page, "Find x, y that raise d");
  await sees(page, /Looking for d ≥ 12: [1-9]/);
  await visit(page, "Compare");
  await sees(page, "Still working in Calculator");
  await visit(page, "Calculator");
  await sees(page, /Looking for d ≥ 12: [1-9]/);

  await fill(page, WEAK);
  await result(page, "input", { d: 3 });
  await press(page, "Find x, y that raise d");
  await sees(page, "Found a pair with d ≥ 4");
  await field(page, "x").fill("00000000");
  await visit(page, "Compare");
  await visit(page, "Calculator");
  await result(page, "constructed", { d: 3 });
  // A Find that had been taken up again would be saying so by now, until it had replaced x.
  assert.equal(await page.locator(".raise").getByRole("status").textContent(), "");
  await holds(page, "x", "00000000");
});

/** Makes the page's clock run ten times as fast. */
function hurry() {
  const now = performance.now.bind(performance);
  performance.now = () => 10 * now();
}

test("a climb gives up on a step that finds nothing, and does not call that exhaustive", async (t) => {
  const page = await open(t, { script: hurry });
  await fill(page, data("random-60-30.txt"));
  await page.locator('[data-result="input"][data-n="60"][data-d]').waitFor();
  await press(page, "Climb");
  await sees(page, /No pair with d ≥ \d+ after [\d,]+ vectors? y\. That is not exhaustive\./);
  assert.equal(await page.locator('.raise [aria-busy="true"]').count(), 0);
});

test("Find names the theorem that rules out a higher d, and does not search", async (t) => {
  const page = await open(t);
  await choose(page, "Examples", "D11, self-dual [56,28,12]");
  await result(page, "input", { n: 56, d: 12 });
  for (const action of ["Find x, y that raise d", "Climb"]) {
    await press(page, action);
    await sees(page, /No pair can give d ≥ 13: .*self-dual/);
    assert.equal(await page.locator('.raise [aria-busy="true"]').count(), 0);
  }
});

test("a code is shortened and punctured to an LCD code, with the sets named, and Find goes on from it", async (t) => {
  const page = await open(t);
  await choose(page, "Examples", "Ternary Golay [12,6,6], self-dual");
  await result(page, "input", { hull: 6 });
  await press(page, "New code");
  await page.getByLabel("Length N", { exact: true }).fill("11");
  await press(page, "Find the sets");
  await page.getByRole("dialog").getByRole("alert").waitFor();
  await page.getByLabel("Length N", { exact: true }).fill("6");
  await page.getByLabel("Dimension K").fill("3");
  await press(page, "Find the sets");
  await sees(page.locator('dialog [aria-busy="false"]'), "LCD [6,3,3]");
  await press(page, "Open it, and raise d");
  await result(page, "input", { n: 6, k: 3, d: 3, hull: 0 });
  assert.match(
    await field(page, "Generator matrix").inputValue(),
    /shortened on \{\d+, \d+, \d+\}, then punctured on \{\d, \d, \d\}/,
  );
  await sees(page.locator(".raise"), /No .*d ≥ 4/);
});
