// Two tabs follow each other's saved work, and neither writes a stale copy.
import assert from "node:assert/strict";
import { test } from "node:test";
import { WEAK_ATLAS, withData } from "../support/engine-data.mjs";
import { button, choose, data, fill, open, press, sees, site, visit } from "../support/page.mjs";
import { readStorage, writeStorage } from "../support/storage.mjs";

site.files["weak.html"] = withData(...WEAK_ATLAS);

/** Runs in the page: no word of other tabs arrives, as in a tab that the browser has suspended. */
function deafen() {
  BroadcastChannel.prototype.addEventListener = () => {};
  addEventListener("storage", (event) => event.stopImmediatePropagation());
}

const beside = (t, page, options) => open(t, { context: page.context(), url: page.url(), ...options });
const stored = (page) => page.evaluate(readStorage, ["hullcalc", "hullcalc finds"]);
const storedSearches = async (page) => (await stored(page)).databases.hullcalc.searches.records;

async function deleteFirst(page, confirmation) {
  await button(page, "Delete").first().click();
  await press(page, confirmation);
}

test("a tab follows another's settings, and a stale one changes only its own choice", async (t) => {
  const page = await open(t);
  const [follower, stale] = [await beside(t, page), await beside(t, page, { script: deafen })];
  await press(page, "Settings");
  await choose(page, "Theme", "dark");
  await stale.waitForFunction(() => localStorage.getItem("hullcalc settings")?.includes("dark"));
  await press(stale, "Settings");
  await choose(stale, "Workers", "1");
  assert.deepEqual(await stored(stale).then(({ settings }) => [settings.theme, settings.workers]), ["dark", 1]);
  await follower.locator('html[data-theme="dark"]').waitFor();
});

test("a find that is deleted in one tab is no longer called saved in the other", async (t) => {
  const page = await open(t, { url: `${site.url}weak.html` });
  const other = await beside(t, page);
  await visit(other, "LCD atlas");
  await fill(page, "11111");
  await press(page, "Keep it in my atlas");
  await sees(page, "Saved among your finds");
  await deleteFirst(other, "Delete [5,1,5]");
  await press(page, "Keep it in my atlas");
  await button(other, "Open [5,1,5]").waitFor();
});

test("a stale tab that deletes a find leaves a better one of that cell", async (t) => {
  const page = await open(t, { url: `${site.url}#v1/calculator`, script: deafen });
  const find = (entries, d) => ({ version: 1, n: 5, k: 1, d, code: { q: 3, columns: 5, entries }, route: "a test" });
  const add = (record) =>
    page.evaluate(writeStorage, {
      databases: { "hullcalc finds": { fieldFinds: { keyPath: ["code.q", "n", "k", "d"], records: [record] } } },
    });
  await add(find([1, 1, 1, 1, 0], 4));
  await visit(page, "LCD atlas");
  await button(page, "Open [5,1,4] over GF(3)").waitFor();
  await add(find([1, 1, 1, 1, 1], 5));
  await deleteFirst(page, "Delete [5,1,4] over GF(3)");
  await button(page, "Open [5,1,5] over GF(3)").waitFor();
});

/** A sample search, which runs until it is stopped. */
async function startEndless(page) {
  await visit(page, "Search");
  await choose(page, "Examples", "D11");
  await sees(page, "[56,28,12] code");
  await press(page, "Start the search");
  await sees(page, "A sample, not exhaustive");
}

test("a search that is deleted in one tab ends in the other, and stays deleted", async (t) => {
  const page = await open(t);
  await startEndless(page);
  const other = await beside(t, page, { url: `${site.url}#v1/search` });
  await deleteFirst(other, "Delete it and its hits");
  await sees(page, "This search has been deleted");
  await page.getByRole("region", { name: "Saved searches" }).waitFor({ state: "detached" });
  assert.equal(await button(page, "Stop").count(), 0);
  assert.deepEqual(await storedSearches(other), []);
});

test("Resume takes a running search over from the other tab", async (t) => {
  const page = await open(t);
  await startEndless(page);
  const other = await beside(t, page, { url: `${site.url}#v1/search` });
  await press(other, "Resume");
  await sees(page, "Another tab has gone on with this search");
  await button(page, "Resume").waitFor();
  await sees(other, "x tested");
  await press(other, "Stop");
});

for (const [kind, script] of Object.entries({ "hears of it": undefined, "has heard nothing": deafen })) {
  test(`a search that has ended elsewhere stays ended, if the tab that runs it ${kind}`, async (t) => {
    const page = await open(t, { script });
    await startEndless(page);
    // No real search ends at a moment that a test can choose, so the other tab's last write is made here.
    const [record] = await storedSearches(page);
    const records = [{ ...record, complete: true }];
    await page.evaluate(writeStorage, { databases: { hullcalc: { searches: { records } } } });
    await page.evaluate(() => document.querySelector(".activity button")?.click());
    await page.locator("[data-complete]").waitFor();
    assert.deepEqual(await storedSearches(page), records);
  });
}

test("a stale tab that resumes a search finds it finished, with all its hits", async (t) => {
  const page = await open(t, { script: deafen });
  const { settings: _, ...hullcalc } = JSON.parse(data("saved-v1.json"));
  await page.evaluate(writeStorage, { databases: { hullcalc } });
  await visit(page, "Search");
  await page.locator('[data-hits="1"]').waitFor();
  const other = await beside(t, page, { url: `${site.url}#v1/search` });
  await press(other, "Resume");
  await other.locator('[data-hits="6"][data-complete]').waitFor();
  await press(page, "Resume");
  await page.locator('[data-hits="6"][data-complete]').waitFor();
  assert.equal(await page.getByText("x tested").count(), 0, "it has not been run again");
});
