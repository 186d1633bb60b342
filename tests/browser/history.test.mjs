// Undo, Back and reload bring back what the user had, and nothing else.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, choose, field, holds, open, press, result, sees, visit } from "../support/page.mjs";

test("the calculator and Compare each have their own Undo", async (t) => {
  const page = await open(t);
  await visit(page, "Compare");
  await field(page, "Second code").fill("1100");
  await visit(page, "Calculator");
  assert.equal(await button(page, "Undo").getAttribute("aria-disabled"), "true");
  await field(page, "Generator matrix").fill("1111111");
  await result(page, "input", { n: 7 });

  await visit(page, "Compare");
  await field(page, "First code, or a list").fill("0011");
  await page.keyboard.press("Control+z");
  await holds(page, "First code, or a list", "");
  await press(page, "Undo");
  await holds(page, "Second code", "");
  assert.equal(await button(page, "Undo").getAttribute("aria-disabled"), "true");

  await visit(page, "Calculator");
  await holds(page, "Generator matrix", "1111111");
  await press(page, "Undo");
  await result(page, "input", { n: 37 });
  await visit(page, "Compare");
  await press(page, "Redo");
  await holds(page, "Second code", "1100");
});

const rows = (page) => page.getByRole("region", { name: "Saved searches" }).locator("tbody tr");

/** Runs a search with one hit, which becomes saved search number `count`. */
async function search(page, count) {
  await visit(page, "Search");
  await sees(page, "[37,22,5] code");
  await choose(page, "Try", "all pairs with given vectors");
  await press(page, "Start the search");
  await rows(page)
    .nth(count - 1)
    .waitFor();
  await page.locator('[data-hits="1"][data-complete]').waitFor();
}

test("Back does not run a deleted search again, but offers to", async (t) => {
  const page = await open(t);
  await search(page, 1);
  await visit(page, "Compare");
  await visit(page, "Search");
  await press(page, "Delete");
  await press(page, "Delete it and its hits");
  await page.locator("[data-hits]").waitFor({ state: "detached" });
  await page.goBack();
  await field(page, "Second code").waitFor();
  await page.goBack();
  await sees(page, "This search has been deleted");
  await page.reload();
  await sees(page, "This search has been deleted");
  assert.equal(await rows(page).count(), 0);
  await press(page, "Run it again");
  await page.locator('[data-hits="1"][data-complete]').waitFor();
});

test("a reload and Back tell two equal searches apart", async (t) => {
  const page = await open(t);
  await search(page, 1);
  await search(page, 2);
  await rows(page).last().getByRole("button", { name: "Show" }).click();
  await sees(rows(page).last(), "shown above");
  await page.reload();
  await sees(rows(page).nth(1), "shown above");
  await page.goBack();
  await sees(rows(page).first(), "shown above");
});

test("the saved searches show their numbers of hits", async (t) => {
  const page = await open(t);
  await search(page, 1);
  await page.getByLabel("Minimum weight at least").fill("7");
  await press(page, "Start the search");
  await page.locator('[data-hits="0"][data-complete]').waitFor();
  await rows(page).nth(1).waitFor();
  assert.deepEqual(await rows(page).locator("td:nth-child(3)").allTextContents(), ["0", "1"]);
});
