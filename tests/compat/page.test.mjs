// Links, saved work and settings, as each release wrote them, open whole.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync, gunzipSync, inflateSync } from "node:zlib";
import { button, field, holds, open, press, result, sees, site, visit } from "../support/page.mjs";
import { fillStorage, readStorage, writeStorage } from "../support/storage.mjs";

const released = (name) => readFileSync(new URL(`released/${name}`, import.meta.url));

const LINKS = released("links.txt").toString().trim().split("\n");
const SAVED = JSON.parse(released("saved-work.json"));
const TEXTS = ["# ü & <b>\nover GF(3)\n101100\n010011", "1110", "0121"];

/** Follows a link to the view of this name, and returns what the calculator then holds. */
async function follow(t, link, name) {
  const page = await open(t, { url: site.url + link });
  await page.locator('nav a[aria-current="page"]', { hasText: name }).waitFor();
  await page.getByRole("link", { name: "Calculator" }).click();
  await result(page, "input", { n: 6, hull: 2, d: 3 });
  const texts = await Promise.all(["Generator matrix", "x", "y"].map((label) => field(page, label).inputValue()));
  await page.close();
  return texts;
}

test("a link to each view opens that view, and holds the calculation", async (t) => {
  const names = [/calculator/i, /search/i, /compare/i, /atlas/i, /reproduce/i, /lessons/i];
  for (const [index, link] of LINKS.entries()) assert.deepEqual(await follow(t, link, names[index]), TEXTS);
});

test("a field of a link that the page knows by another name is noticed", async (t) => {
  const json = inflateSync(Buffer.from(LINKS[0].split("/")[2], "base64url")).toString();
  const renamed = `#v1/calculator/${deflateSync(json.replace('"x":', '"ex":')).toString("base64url")}`;
  assert.notDeepEqual(await follow(t, renamed, /calculator/i), TEXTS);
});

site.files["empty.html"] = "<main>Nothing</main>";

/** Opens the page at this fragment, in a profile whose storage holds a dump. */
async function openWith(t, dump, fragment, script) {
  const page = await open(t, { url: `${site.url}empty.html` });
  await page.evaluate(writeStorage, dump);
  if (script) await page.addInitScript(script);
  await page.goto(site.url + fragment);
  return page;
}

/** Opens the page on this saved work, and returns what it shows of it. */
async function reopen(t, saved) {
  const { settings, ...hullcalc } = saved;
  const page = await openWith(t, { settings, databases: { hullcalc } }, "#v1/search");
  const search = page.locator(`[data-hits="${saved.hits.records.length}"]`);
  await search.waitFor();
  const isComplete = (await search.getAttribute("data-complete")) !== null;
  await page.getByRole("button", { name: "Open 1", exact: true }).click();
  await result(page, "constructed", { n: 56, hull: 28, d: 12 });
  await page.getByRole("link", { name: /atlas/i }).first().click();
  for (const { n, k, d } of saved.finds.records) await sees(page, `Open [${n},${k},${d}]`);
  await page.getByRole("button", { name: "Settings" }).click();
  const workers = await page.getByRole("combobox", { name: "Workers" }).inputValue();
  return { isComplete, workers, theme: await page.locator("html").getAttribute("data-theme") };
}

test("saved searches, hits, finds and settings are all there", async (t) => {
  assert.deepEqual(await reopen(t, SAVED), { isComplete: true, workers: "1", theme: "dark" });
});

test("fields of saved work and settings that the page knows by other names are noticed", async (t) => {
  const renamed = JSON.parse(JSON.stringify(SAVED).replaceAll(/"(complete|theme)":/g, '"old_$1":'));
  assert.deepEqual(await reopen(t, renamed), { isComplete: false, workers: "1", theme: "system" });
});

const RELEASE = {
  links: JSON.parse(released("0.1.0/page-links.json")),
  storage: JSON.parse(released("0.1.0/page-storage.json")),
  inputs: JSON.parse(gunzipSync(released("0.1.0/page-inputs.json.gz"))),
};
const { hullcalc: SEARCHES, "hullcalc finds": FINDS } = RELEASE.storage.databases;
const [BINARY_FIND] = SEARCHES.finds.records;

const stored = (page) => page.evaluate(readStorage, ["hullcalc", "hullcalc finds"]);

test("0.1.0: the link of each view opens whole, and so does a kept input", async (t) => {
  const { links, inputs } = RELEASE;
  const page = await openWith(t, inputs, links.kept);
  await result(page, "input", { n: 7, d: 3 });

  await page.goto(site.url + links.calculator);
  await sees(await result(page, "input", { n: 8, d: 5, hull: 0 }), "Hermitian");
  await button(page, "Start: d = 3").waitFor();
  await page.locator("[data-group-order]").waitFor();

  await page.goto(site.url + links.compare);
  await page.locator('[data-verdict="Equivalent"]').waitFor();
  assert.equal(await page.getByRole("combobox", { name: "Field" }).inputValue(), "GF(5)");

  await page.goto(site.url + links.lessons);
  await page.getByRole("heading", { name: "Why the hull is kept" }).waitFor();
  await holds(page, "y", "011000");

  await page.goto(site.url + links.atlas);
  await sees(page.getByRole("region", { name: "The chosen cell" }), /LCD \[8,4,4\] over GF\(3\)/);

  await page.goto(site.url + links.search);
  await sees(page.locator("[data-complete]"), "start: C56,5");
});

test("0.1.0: searches open with all their hits, and an unfinished one goes on", async (t) => {
  const page = await openWith(t, RELEASE.storage, RELEASE.links.search);
  const hitsOf = ({ id }) => SEARCHES.hits.records.filter(({ search }) => search === id).length;
  const [unfinished, finished] = SEARCHES.searches.records;
  await page.locator(`[data-hits="${hitsOf(finished)}"][data-complete]`).waitFor();
  assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");
  await button(page, "Show").last().click();
  await page.locator(`[data-hits="${hitsOf(unfinished)}"]`).waitFor();
  assert.deepEqual(await stored(page), RELEASE.storage, "opening them changes nothing");
  await press(page, "Resume");
  await page.waitForFunction((count) => document.querySelector("[data-hits]").dataset.hits > count, hitsOf(unfinished));
});

test("0.1.0: the finds of both databases are moved into one, also those of a tab that is still open", async (t) => {
  const page = await openWith(t, RELEASE.storage, "#v1/atlas");
  await button(page, "Open [5,1,5]").waitFor();
  await button(page, "Open [8,4,4] over GF(3)").waitFor();
  const later = { ...BINARY_FIND, n: 7, d: 7, code: { q: 2, columns: 7, entries: [1, 1, 1, 1, 1, 1, 1] } };
  await page.evaluate(writeStorage, { databases: { hullcalc: { finds: { records: [later] } } } });
  await button(page, "Open [7,1,7]").waitFor();

  assert.deepEqual((await stored(page)).databases, {
    hullcalc: { ...SEARCHES, finds: { ...SEARCHES.finds, records: [] } },
    "hullcalc finds": {
      fieldFinds: { ...FINDS.fieldFinds, records: [BINARY_FIND, later, ...FINDS.fieldFinds.records] },
    },
  });
  await press(page, "Open [5,1,5]");
  await result(page, "input", { n: 5, d: 5 });
});

test("0.1.0: a find that a full storage cannot move stays, and can be opened and deleted", async (t) => {
  const page = await openWith(t, RELEASE.storage, "#v1/atlas", fillStorage);
  await press(page, "Open [5,1,5]");
  await result(page, "input", { n: 5, d: 5 });
  assert.deepEqual(await stored(page), RELEASE.storage);
  await visit(page, "LCD atlas");
  await button(page, "Delete").first().click();
  await press(page, "Delete [5,1,5]");
  await button(page, "Open [5,1,5]").waitFor({ state: "detached" });
  assert.deepEqual((await stored(page)).databases.hullcalc.finds.records, []);
});
