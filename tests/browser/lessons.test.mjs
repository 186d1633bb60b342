// The course: each lesson's actions with their effect in view, and its exercises.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, field, inView, open, press, reopened, result, SCREENS, sees, site } from "../support/page.mjs";

const openLessons = (t, viewport) => open(t, { url: `${site.url}#v1/lessons`, viewport });
const lesson = (page, number) => page.getByRole("button", { name: new RegExp(`^${number}\\. `) }).click();
const exhibitOf = (page) => page.getByRole("region", { name: "What to watch" });
const word = (page, name, bits) => page.locator(`[data-word="${name}"]`, { hasText: new RegExp(`^${bits}$`) });

for (const [screen, viewport] of Object.entries(SCREENS)) {
  test(`each action of each lesson shows its effect beside it: ${screen}`, async (t) => {
    const page = await openLessons(t, viewport);
    const exhibit = exhibitOf(page);
    const then = async (action, ...effects) => {
      // A cell's name changes when it is pressed, so only its start is given.
      const control = page.getByRole("button", { name: action });
      await control.click();
      const shown = effects.map((effect) => (typeof effect === "string" ? exhibit.getByText(effect) : effect));
      await inView(page, ...shown, control);
    };
    const made = (values) => page.locator(`[data-result="constructed"]${values}`);

    await word(page, "Codeword", "101101").waitFor();
    assert.equal(await field(page, "x").count(), 0);
    await then("Make one error", "1 error, corrected", word(page, "Decoded", "101"));
    await then("Make two errors", "2 errors, decoded wrongly");
    await then("Make three errors", "3 errors, not detected");
    await then("Error, position 1:", word(page, "Received", "101011"));

    await lesson(page, 2);
    await then("Change bit 3", word(page, "Syndrome", "011"), "1 error, corrected");
    await then("Message, position 2:", word(page, "Codeword", "1111111"), word(page, "Syndrome", "011"));
    await then("Change bits 1 and 2", "decoded wrongly", word(page, "Syndrome", "011"));

    await lesson(page, 3);
    await sees(exhibit, "8 cosets; covering radius 2");
    await then("Add a leader", "1 error, corrected");
    await sees(exhibit.locator("td[aria-current]"), "10010");
    await then("Cause a tie", "2 codewords tie at distance 2");
    await then("Add another error", "decoded wrongly");

    await lesson(page, 4);
    await result(page, "input", { n: 6, hull: 2 });
    assert.equal(await field(page, "x").count(), 0);
    await then("Show the LCD code", "Gram matrix, of rank 3");
    await then("Show a self-dual code", "Gram matrix, of rank 0");
    await then("Reset the example", "Gram matrix, of rank 1");
    const rows = exhibit.getByRole("application").locator("svg");
    const { width, height } = await rows.boundingBox();
    await rows.click({ position: { x: width - 5, y: height - 5 } });
    await inView(page, rows, exhibit.getByText("Gram matrix, of rank 3"));
    await press(page, "Undo");
    await result(page, "input", { hull: 2 });

    await lesson(page, 5);
    await then("Make one error", word(page, "In C", "111111"), word(page, "Decoded", "101010"));
    await then("Use a code with a hull", "This word has no split");

    await lesson(page, 6);
    await then("Place two probes", "2 probes, no leak");
    await then("Place three probes", "Leak: the stored bits 1, 3, 5 add up to bit 1 of the secret");
    await then("Probes, position 1:", "2 probes, no leak");
    await then("Flip two bits", "Fault detected");
    await then("Flip three bits", "Fault not detected", word(page, "Secret read", "11"));

    await lesson(page, 7);
    await sees(exhibit, "The Gram matrices are equal");
    await then("Break (x,y) = 0", made('[data-hull="3"]'), "The Gram matrices differ");
    await then("Break (x,x) = 0", made('[data-hull="0"]'), "The Gram matrices differ");
    await then("Random pair", made('[data-hull="1"]'));
    await exhibit.locator("tbody tr").last().scrollIntoViewIfNeeded();
    await then("Next row", exhibit.locator(".given"), exhibit.locator("tr.current"));

    await lesson(page, 8);
    await sees(exhibit, "3,612,672 and 5,160,960 symmetries");
    assert.doesNotMatch(await exhibit.textContent(), /Schur/);
    await then("Try an x that gives nothing new", "has been checked to take");
    await then("Try an x of weight 2", made('[data-d="2"]'), "Not equivalent");
    assert.doesNotMatch(await made("").textContent(), /doubly even/);

    await lesson(page, 9);
    await result(page, "input", { n: 37, d: 5 });
    await then("Use the paper's pair", made('[data-d="6"][data-hull="0"]'));
    await then("Climb", page.locator('[data-result="input"][data-d="6"]'));
  });

  test(`an exercise of each kind is marked, wrong and right: ${screen}`, async (t) => {
    const page = await openLessons(t, viewport);
    await press(page, "Exercises");
    await page.getByLabel("All lessons").check();
    await page.locator('[data-exercise="raise"] .matrix').waitFor();
    const problems = await page.locator("[data-exercise]").all();
    assert.deepEqual([problems.length, await page.locator(".solution").count()], [15, 0]);
    for (const problem of problems) {
      await problem.evaluate((element) => element.scrollIntoView({ block: "center" }));
      const answer = async (text, mark) => {
        await field(problem, "Answer").fill(text);
        await field(problem, "Answer").press("Enter");
        await inView(page, problem.getByText(mark), field(problem, "Answer"));
      };
      await press(problem, "Solution");
      const right = await problem.locator(".solution b").textContent();
      await answer(right.includes(",") ? "1" : right.length > 1 ? "0".repeat(right.length) : "8", /^✗ \S+ \S+/);
      await answer(right, "✓ Correct.");
    }
  });
}

test("in Present, what a lesson is about is large and in view", async (t) => {
  const page = await openLessons(t, SCREENS["1280 × 720"]);
  await press(page, "Present");
  for (const [number, subject, least] of [
    [1, ".word-rows", 200],
    [2, ".word-rows", 200],
    [3, ".standard-array", 200],
    [4, ".effect .matrix", 200],
    [5, ".word-rows", 200],
    [6, ".word-rows", 200],
    [7, ".grams .matrix", 200],
    [8, ".chart", 150],
    [9, ".summary", 50],
  ]) {
    await lesson(page, number);
    await page.locator(".tries li button").first().click();
    await inView(page, exhibitOf(page).locator(subject));
    assert.ok((await exhibitOf(page).locator(subject).first().boundingBox()).height >= least, `lesson ${number}`);
  }
});

test("a sheet's link gives the same problems, which print with or without solutions", async (t) => {
  const page = await openLessons(t);
  const questions = async (of) => {
    await of.locator(".problem .matrix").nth(3).waitFor();
    return of.locator(".problem pre").evaluateAll((all) => all.map(({ dataset }) => dataset.text));
  };
  await press(page, "Exercises");
  const first = await questions(page);
  await press(page, "New problems");
  await page.getByRole("heading", { name: /sheet (?!1$)/ }).waitFor();
  const second = await questions(page);
  await button(page, "Solution").first().click();
  const copy = await reopened(t, page);
  assert.notDeepEqual(second, first);
  assert.deepEqual([await questions(copy), await copy.locator(".solution").count()], [second, 0]);

  const printed = async () => {
    await page.emulateMedia({ media: "print" });
    const counts = [await page.locator(".solution:visible").count(), await page.locator("button:visible").count()];
    await page.emulateMedia({ media: "screen" });
    return counts;
  };
  assert.deepEqual(await printed(), [0, 0]);
  await page.getByLabel("Print with solutions").check();
  assert.deepEqual([await printed(), await page.locator(".solution:visible").count()], [[4, 0], 1]);
});
