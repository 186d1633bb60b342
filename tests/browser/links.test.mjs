// A link restores all that is on the screen, in a new profile, and Back and Forward follow.
import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { HAMMING } from "../support/codes.mjs";
import {
  alerted,
  choose,
  downloaded,
  exported,
  field,
  fill,
  holds,
  inView,
  open,
  press,
  reopened,
  result,
  SCREENS,
  sees,
  site,
  unfold,
  unfoldMore,
  visit,
} from "../support/page.mjs";

const linkTo = (view, fields) => `${site.url}#v1/${view}/${deflateSync(JSON.stringify(fields)).toString("base64url")}`;
const heading = (page, name) => page.getByRole("heading", { name, exact: true }).waitFor();

test("the calculator's link has its open sections and the row of the steps", async (t) => {
  const page = await open(t);
  await fill(page, HAMMING, "110", "000");
  await unfoldMore(await result(page, "constructed", { n: 7 }), "Automorphism group");
  await unfold(page, "Step through");
  await press(page, "Next row");
  const copy = await reopened(t, page);
  await copy.locator('[data-result="constructed"] [data-group-order="168"]').waitFor();
  assert.equal(await copy.locator("[data-group-order]").count(), 1);
  assert.equal(await copy.locator("tr.current th").textContent(), "2");
});

test("a lesson's link has its edits but not the calculator's code, which a reload still keeps", async (t) => {
  const page = await open(t);
  await fill(page, HAMMING);
  await visit(page, "Lessons");
  await press(page, "7. Why the hull is kept");
  await field(page, "y").fill("011000");
  const copy = await reopened(t, page);
  await heading(copy, "Why the hull is kept");
  await result(copy, "constructed", { n: 9, hull: 3 });
  assert.doesNotMatch(inflateSync(Buffer.from(page.url().split("/").at(-1), "base64url")).toString(), /1000110/);
  await page.reload();
  await result(page, "constructed", { n: 9, hull: 3 });
  await visit(page, "Calculator");
  await holds(page, "Generator matrix", HAMMING);
});

test("Back and Forward bring back each view as it was left", async (t) => {
  const page = await open(t);
  await fill(page, HAMMING);
  await choose(page, "Examples", "Ternary Golay [12,6,6], self-dual");
  await result(page, "input", { n: 12 });
  await visit(page, "Lessons");
  await press(page, "4. The hull and Massey's test");
  await press(page, "Show a self-dual code");
  await press(page, "8. A second doubly even code");
  await page.goBack();
  await heading(page, "The hull and Massey's test");
  await result(page, "input", { n: 8 });
  await page.goBack();
  await heading(page, "Words and distance");
  await page.goBack();
  await result(page, "input", { n: 12 });
  await page.goBack();
  await result(page, "input", { n: 7 });
  await page.reload();
  await result(page, "input", { n: 7 });
  for (const n of [12, 6, 8, 16]) {
    await page.goForward();
    await result(page, "input", { n });
  }
});

test("a search's link has its mode, vectors, hits and classes; all name the starting code", async (t) => {
  const page = await open(t, { viewport: SCREENS["375 × 700"] });
  const y = "1".repeat(24).padStart(28, "0");
  await visit(page, "Search");
  await choose(page, "Examples", "C56,5");
  await sees(page, "[56,28,12] code");
  await choose(page, "Try", "all pairs with given vectors");
  await page.getByLabel("The vectors y").fill(y);
  await press(page, "Start the search");
  await page.locator('[data-hits="40"][data-complete]').waitFor();
  await sees(page.getByRole("region", { name: "Saved searches" }), "C56,5");
  assert.match(await exported(page, "Export the codes", "Magma"), /hit 40 from C56,5/);
  assert.match(await downloaded(page, "Download the pairs"), /^x,y,start\n[01 ]+,[01 ]+,"C56,5"\n/);
  await press(page, "Classify the hits");

  const copy = await reopened(t, page);
  await copy.locator('[data-hits="40"] [data-classes="20"]').waitFor();
  assert.equal(await copy.getByLabel("The vectors y").inputValue(), y);
  await copy.reload();
  await copy.locator('[data-classes="20"]').waitFor();
  assert.equal(
    await copy.getByRole("button", { name: "Delete" }).count(),
    1,
    "the saved search is opened, not run again",
  );
});

test("the table of classes has sizes, d and group orders, sorts, fits a phone, and is in the link", async (t) => {
  const page = await open(t, { viewport: SCREENS["375 × 700"] });
  await visit(page, "Compare");
  await field(page, "First code, or a list").fill(
    ["1100", "1111", "0110", "1000", "0011", "0100"]
      .map((row) => JSON.stringify({ generator: [[...row].map(Number)] }))
      .join("\n"),
  );
  await field(page, "Second code").fill(HAMMING);

  const table = async (on) => {
    await sees(on.locator(".classes"), "[7,4,3]");
    const rows = await on.locator(".classes tbody tr").all();
    return Promise.all(rows.map(async (row) => (await row.locator("td").allTextContents()).join(" ").trim()));
  };
  const rows = ["3 [4,1,2] 4 #1, #3, #5", "1 [4,1,4] 24 #2", "2 [4,1,1] 6 #4, #6", "1 [7,4,3] 168 #7"];
  assert.deepEqual(await table(page), rows);
  await press(page, "Group order");
  await page.locator(".classes").scrollIntoViewIfNeeded();
  await inView(page, page.locator(".classes td"));
  assert.deepEqual(
    await table(await reopened(t, page)),
    [3, 1, 2, 0].map((index) => rows[index]),
  );
});

test("the field of Compare is its own, but a released link's serves both views", async (t) => {
  const page = await open(t, { url: linkTo("compare", { field: 5, text: "1 2", first: "1 2", second: "1 3" }) });
  await page.locator('[data-verdict="Equivalent"]').waitFor();
  await choose(page, "Field", "GF(7)");
  await visit(page, "Calculator");
  await result(page, "input", { n: 2, hull: 1 });
});

test("a link with values that make no sense is refused, or shows no more than is true", async (t) => {
  const page = await open(t);
  const search = {
    name: null,
    q: 2,
    columns: 3,
    entries: "AQE",
    product: "euclidean",
    minWeight: 2,
    ys: [],
    doublyEven: false,
    seed: 0,
  };
  const damaged = [
    ["lessons", { "lessons.lesson": 10 }],
    ["lessons", { "lessons.edits": { x: 1 } }],
    ["search", { "search.open": search }],
    ["calculator", { chain: { start: "11" } }],
  ];
  for (const [view, fields] of damaged) {
    await page.goto(linkTo(view, fields));
    await alerted(page, "damaged");
    await press(page, "Dismiss");
  }
  const chain = { start: HAMMING, name: null, pairs: [{ x: "1", y: "1" }], at: 9 };
  await page.goto(
    linkTo("calculator", { text: HAMMING, chain, "calculator.shown": { "input: Automorphism group": [] } }),
  );
  await alerted(page, "Pair 1 of the chain does not fit");
  await result(page, "input", { n: 7, d: 3 });
});

test("the link of Reproduce opens that view, which computes anew on request", async (t) => {
  const page = await open(t);
  await visit(page, "Reproduce");
  const copy = await reopened(t, page);
  await press(copy, "Start");
  await sees(copy, /\d+ of \d+ results agree/);
});

test("a link opens with the punctuation of a sentence after it", async (t) => {
  const page = await open(t);
  for (const [index, ending] of [".", ")", ").", ",", ">", '"', "。"].entries()) {
    await page.goto(linkTo("calculator", { text: "1".repeat(index + 2) }) + ending);
    await result(page, "input", { n: index + 2 });
  }
  await page.goto(`${site.url}#v1/lessons).`);
  await heading(page, "Words and distance");
});

test("the first release's lessons keep their numbers in links", async (t) => {
  const page = await open(t, { url: linkTo("lessons", {}) });
  await heading(page, "The hull and Massey's test");
  await page.goto(linkTo("lessons", { "lessons.lesson": 4 }));
  await heading(page, "Raising d of an LCD code");
});

test("the notice of a damaged link goes when a good one is opened", async (t) => {
  const good = linkTo("calculator", { text: HAMMING });
  const page = await open(t, { url: good.slice(0, -5) });
  await alerted(page, "damaged");
  await page.goto(good);
  await result(page, "input", { n: 7, d: 3 });
  assert.equal(await page.getByRole("alert").count(), 0);
});
