// Links, searches and other saved work.
import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { HAMMING, HOPELESS } from "../support/codes.mjs";
import { WEAK_ATLAS, withData } from "../support/engine-data.mjs";
import {
  alerted,
  choose,
  data,
  downloaded,
  exported,
  field,
  fill,
  onDisk,
  open,
  press,
  result,
  sees,
  shared,
  site,
  visit,
} from "../support/page.mjs";
import { fillStorage, writeStorage } from "../support/storage.mjs";

const LINK = data("link-v1.txt").trim();

async function searchFromPaper(page, example = "C56,5") {
  await visit(page, "Search");
  await choose(page, "Examples", example);
  await sees(page, "[56,28,12] code");
}

const hitCount = async (page) => Number(await page.locator("[data-hits]").getAttribute("data-hits"));

test("the address holds the calculation, from disk too", async (t) => {
  const page = await open(t);
  const text = "# <b>ü</b> & more\nover GF(3)\n101100\n010011";
  const first = page.url();
  await fill(page, text, "1110", "0121");
  await result(page, "constructed", { n: 6, d: 3 });
  await press(page, "Share");
  await page.getByRole("img", { name: "QR code of the link" }).waitFor();
  assert.ok(page.url() !== first && page.url() === (await field(page, "Link").inputValue()));
  const copy = await open(t, { url: onDisk() + new URL(page.url()).hash });
  await result(copy, "constructed", { n: 6, hull: 2, d: 3 });
  assert.equal(await field(copy, "Generator matrix").inputValue(), text);
});

test("the address does not wait for the end of a long check", async (t) => {
  const page = await open(t);
  await fill(page, HOPELESS);
  await sees(page, "not proven");
  // Share would bring the address up to date itself, so the link is taken from another page.
  const other = await open(t);
  await fill(other, HOPELESS);
  await page.waitForURL(await shared(other));
  await page.reload();
  await sees(page, "not proven");
  assert.equal(await field(page, "Generator matrix").inputValue(), HOPELESS);
});

test("the sample link of version 1 opens whole", async (t) => {
  const page = await open(t, { url: site.url + LINK });
  await result(page, "input", { n: 6, k: 2, hull: 1 });
  await sees(page, "C, code 2 of the list");
  await sees(page, "read as the A of (I | A)");
  await sees(await result(page, "constructed", { hull: 1 }), "Hermitian");
  assert.deepEqual([await field(page, "x").inputValue(), await field(page, "y").inputValue()], ["1 w 0 0", "0 0 1 1"]);
  await visit(page, "Compare");
  await page.locator('[data-verdict="Equivalent"]').waitFor();
});

test("the sample of saved work of version 1 opens whole, and survives bad links", async (t) => {
  const page = await open(t);
  const { settings, ...hullcalc } = JSON.parse(data("saved-v1.json"));
  await page.evaluate(writeStorage, { settings, databases: { hullcalc } });

  const packed = (text) => `#v1/calculator/${deflateSync(text).toString("base64url")}`;
  const bad = [
    [LINK.slice(0, -9), "damaged"],
    [packed(`{"text":"${"1".repeat(9 << 20)}"}`), "more than a link may"],
    ["#v2/calculator/x", "newer release"],
    [packed('{"text":5}'), "damaged"],
  ];
  await fill(page, HAMMING);
  for (const [hash, message] of bad) {
    await page.evaluate((link) => (location.hash = link), hash);
    await alerted(page, message);
    await press(page, "Dismiss");
    assert.equal(await field(page, "Generator matrix").inputValue(), HAMMING);
  }

  const other = await open(t, { context: page.context(), url: site.url + bad[0][0] });
  await alerted(other, "damaged");
  assert.equal(await other.locator("html").getAttribute("data-theme"), "dark");
  await visit(other, "Search");
  await sees(other, "1 hit with d ≥ 4 from [9,3] over GF(2), 1 given y");
  await press(other, "Resume");
  await sees(other, "starts again at the first x of that y");
  await other.locator('[data-hits="6"][data-complete]').waitFor();
  await press(other, "Open 1");
  await result(other, "constructed", { n: 9, d: 4 });
  await visit(other, "LCD atlas");
  await press(other, "Open [3,2,2]");
  await result(other, "input", { n: 3, hull: 0, d: 2 });
});

test("a search with given y is exhaustive, classifies, exports and opens its hits", async (t) => {
  const page = await open(t);
  await searchFromPaper(page);
  await choose(page, "Try", "all pairs with given vectors");
  const vectors = page.getByLabel("The vectors y");
  await vectors.fill("1".padStart(28, "0"));
  await press(page, "Start the search");
  await alerted(page, "(y,y) = 1");
  await vectors.fill("1".repeat(24).padStart(28, "0"));
  await press(page, "Start the search");
  await sees(page.locator('[data-hits="40"][data-complete]'), "Exhaustive");
  await press(page, "Classify the hits");
  await page.locator('[data-classes="20"]').waitFor();
  assert.equal((await exported(page, "Export the codes", "JSON")).trim().split("\n").length, 40);
  await press(page, "Open 3");
  await result(page, "constructed", { n: 56, hull: 28, d: 12 });
});

test("a reload and a second tab lose no hit, and a search resumes", async (t) => {
  const page = await open(t);
  const other = await open(t, { context: page.context() });
  await searchFromPaper(page, "D11");
  await press(page, "Start the search");
  await sees(page, "Open 5");
  const shown = await hitCount(page);
  await page.reload();
  await sees(page, "A sample, not exhaustive");
  const pairs = await downloaded(page, "Download the pairs");
  assert.ok((await hitCount(page)) >= shown);

  await searchFromPaper(other, "C56,1");
  await press(other, "Start the search");
  await page.getByRole("button", { name: "Delete" }).nth(1).waitFor();
  await press(other, "Stop");

  const kept = await hitCount(page);
  await press(page, "Resume");
  await page.waitForFunction((count) => Number(document.querySelector("[data-hits]").dataset.hits) > count, kept);
  await press(page, "Stop");
  const more = await downloaded(page, "Download the pairs");
  assert.ok(more.startsWith(pairs) && new Set(more.split("\n")).size === more.split("\n").length);
});

const failures = {
  blocked: () => {
    for (const name of ["indexedDB", "localStorage"]) {
      Object.defineProperty(globalThis, name, {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      });
    }
  },
  full: fillStorage,
};

for (const [state, script] of Object.entries(failures)) {
  test(`with the storage ${state}, the page says so and carries on`, async (t) => {
    const page = await open(t, { script });
    await visit(page, "Search");
    await sees(page, "[37,22,5] code");
    await choose(page, "Try", "all pairs with given vectors");
    await press(page, "Start the search");
    await alerted(page, `storage is ${state}`);
    await page.locator('[data-hits="1"][data-complete]').waitFor();
  });
}

test("with the storage full, neither a find nor a search is called saved", async (t) => {
  const page = await open(t, { url: onDisk(withData(...WEAK_ATLAS)), script: fillStorage });
  await visit(page, "Search");
  await sees(page, "[37,22,5] code");
  await choose(page, "Try", "all pairs with given vectors");
  await press(page, "Start the search");
  await sees(page.locator('[data-hits="1"][data-complete]'), "is not saved");
  assert.equal(await page.getByText("Saved in this browser").count(), 0);

  await visit(page, "Calculator");
  await fill(page, "11111");
  await press(page, "Keep it in my atlas");
  await sees(page, "It could not be saved");
  await visit(page, "LCD atlas");
  await sees(page.getByRole("region", { name: "Your finds" }), "Not saved");

  await page.evaluate(() => (globalThis.isFull = false));
  await visit(page, "Calculator");
  await press(page, "Try again");
  await sees(page, "Saved among your finds");
});
