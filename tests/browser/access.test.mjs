// axe-core and the width of the page, in every view.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fromPage } from "../support/browsers.mjs";
import { choose, field, fill, open, press, result, sees, unfold, visit } from "../support/page.mjs";

const AXE = fromPage("axe-core").source;

async function faults(page, place) {
  const { violations, overflow } = await page.evaluate(async () => ({
    violations: (await globalThis.axe.run({ resultTypes: ["violations"] })).violations,
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  }));
  const listed = violations.map(
    ({ id, nodes }) => `${place}: ${id}: ${nodes[0].html.slice(0, 150)} ${nodes[0].failureSummary}`,
  );
  return overflow > 0 ? [...listed, `${place}: ${overflow} px too wide`] : listed;
}

const STATES = {
  async "calculator, all unfolded"(page) {
    await fill(page, "100110010\n010011001\n001101100", "110000", "011000");
    await result(page, "constructed", { hull: 3 });
    await page.locator('[data-result="constructed"] [data-weights]').waitFor();
    await page.evaluate(() => document.querySelectorAll("details").forEach((fold) => (fold.open = true)));
    await page.locator('[data-verdict="Not equivalent"]').waitFor();
  },
  async refusal(page) {
    await fill(page, "101\n1");
    await page.getByRole("alert").waitFor();
  },
  async list(page) {
    await fill(page, "[3,2,3] code\n110\n011\n\nSecond\n111\n100");
    await page.locator('[data-checked="2"]').waitFor();
  },
  async check(page) {
    await visit(page, "Check");
    await field(page, "Codes and claims").fill("[3,2,3] code\n110\n011\n\nSecond\n111\n100\n\n110\n01");
    await press(page, "Code 1");
    await sees(page, "Not about this code");
    await unfold(page, "Sort into");
    await page.locator("[data-classes]").waitFor();
  },
  async search(page) {
    await visit(page, "Calculator");
    await choose(page, "Examples", "LCD [37,22,5] with the paper's x and y");
    await result(page, "constructed", { d: 6 });
    await visit(page, "Search");
    await choose(page, "Try", "all pairs with given vectors");
    await press(page, "Start the search");
    await page.locator("[data-complete]").waitFor();
  },
  async compare(page) {
    await visit(page, "Compare");
    await field(page, "First code, or a list").fill("1100\n0011\n\n1010\n0101");
    await unfold(page, "The sequences");
    await sees(page, "Download as CSV");
  },
  async atlas(page) {
    await visit(page, "LCD atlas");
    await press(page, "Paper only");
    await page.locator('[data-cell="37,22"]').waitFor();
  },
  async reproduce(page) {
    await visit(page, "Reproduce");
    await press(page, "Start");
    await sees(page, "printed 33");
    await press(page, "Stop");
  },
  async lessons(page) {
    await visit(page, "Lessons");
    await sees(page, "No error.");
  },
  ...Object.fromEntries(
    [
      ["2. The dual and syndromes", "The dual C⊥: 8 words"],
      ["3. Cosets and decoding", "covering radius 2"],
      ["4. The hull and Massey's test", "The hull C ∩ C⊥"],
      ["5. Decoding by projection", "The projector Π"],
      ["6. Masking a secret", "No probes."],
      ["Place three probes", "What the probes can see"],
      ["Exercises", "A secret of 2 bits"],
      ["Back to the lesson", "Try it"],
    ].map(([name, text]) => [name, async (page) => (await press(page, name), sees(page, text))]),
  ),
  async "a lesson's steps"(page) {
    await press(page, "7. Why the hull is kept");
    await sees(page, "The Gram matrices are equal");
  },
  async "using a code, with a term explained"(page) {
    await visit(page, "Calculator");
    await fill(page, "100110010\n010011001\n001101100", "110000", "001100");
    await result(page, "constructed", { n: 9 });
    await sees(page, "No error.");
    await press(page, "C(A(x,y))");
  },
  async "a chain, and a result that is out of date"(page) {
    await press(page, "Use as input");
    await press(page, "Start: d = 4");
    await result(page, "constructed", { n: 9 });
    await field(page, "x").fill("11000");
    await sees(page, "out of date");
  },
};

const SCREENS = {
  "wide and light": { colorScheme: "light" },
  "375 px and dark": { colorScheme: "dark", viewport: { width: 375, height: 700 } },
};

for (const [name, options] of Object.entries(SCREENS)) {
  test(`no violation and no sideways scrolling: ${name}`, async (t) => {
    const page = await open(t, options);
    await page.evaluate(AXE);
    await result(page, "constructed", { d: 6 });
    const found = await faults(page, "calculator");
    for (const dialog of ["Share", "Settings", "New code", "Export"]) {
      await page.getByRole("button", { name: dialog, exact: true }).first().click();
      found.push(...(await faults(page, dialog)));
      await page.keyboard.press("Escape");
    }
    for (const [place, reach] of Object.entries(STATES)) {
      await reach(page);
      found.push(...(await faults(page, place)));
    }
    await press(page, "Present");
    found.push(...(await faults(page, "presentation")));
    assert.deepEqual(found, []);
  });
}

test("results are announced; presentation enlarges the type; print hides the controls", async (t) => {
  const page = await open(t);
  await sees(page.getByRole("status"), "C(A(x,y)): length 37, dimension 22, minimum weight 6, hull dimension 0.");
  const size = async () => (await page.locator(".parameters").first().boundingBox()).height;
  const normal = await size();
  await press(page, "Present");
  assert.ok((await size()) > 1.4 * normal);
  await page.emulateMedia({ media: "print" });
  assert.deepEqual(
    [await page.locator("nav").isVisible(), await page.locator(".matrix").first().isVisible()],
    [false, true],
  );
});
