// The atlas view, and the line that places a code.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fromPage } from "../support/browsers.mjs";
import { HOPELESS, LCD_EXAMPLES } from "../support/codes.mjs";
import { WEAK_ATLAS, withData } from "../support/engine-data.mjs";
import {
  alerted,
  button,
  choose,
  downloaded,
  exported,
  field,
  fill,
  inView,
  onDisk,
  open,
  press,
  reopened,
  result,
  SCREENS,
  sees,
  visit,
} from "../support/page.mjs";

const cell = (page, key) => page.locator(`[data-cell="${key}"]`);
const details = (page) => page.getByRole("region", { name: "The chosen cell" });
const number = (scope, name) => scope.getByRole("spinbutton", { name, exact: true });

async function openAtlas(t, options) {
  const page = await open(t, options);
  await visit(page, "LCD atlas");
  await cell(page, "64,64").waitFor();
  return page;
}

async function jump(page, n, k) {
  const fields = page.getByRole("group", { name: "Go to a cell" });
  await number(fields, "n").fill(`${n}`);
  await number(fields, "k").fill(`${k}`);
}

for (const [name, viewport] of Object.entries(SCREENS)) {
  test(`at ${name}, the whole table, the legend and a chosen cell are in view together`, async (t) => {
    const page = await openAtlas(t, { viewport });
    const together = (key) =>
      inView(page, cell(page, key), details(page), page.getByRole("list", { name: "Legend" }).getByRole("listitem"));
    assert.ok((await cell(page, "37,22").boundingBox()).height >= 24);
    await press(page, "Zoom");
    await inView(page, cell(page, "1,1"), cell(page, "64,1"), cell(page, "64,64"));
    await cell(page, "24,12").click();
    await sees(details(page), "2 below the best linear code known");
    await together("24,12");
    await press(page, "Zoom");
    await jump(page, 60, 30);
    await sees(details(page), /LCD \[60,30,\d+\]/);
    await together("60,30");
    assert.ok((await cell(page, "60,30").boundingBox()).height >= 24);
    await press(page, "Paper only");
    await sees(details(page), "In the paper");
    await together("40,30");
    assert.equal(await page.locator("[data-cell]").count(), 285);
  });
}

test("axe-core finds nothing in the zoomed table, light or dark", async (t) => {
  const page = await openAtlas(t, { viewport: SCREENS["1280 × 720"] });
  await press(page, "Paper only");
  await sees(details(page), "Obtained from");
  await page.evaluate(fromPage("axe-core").source);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"] }));
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
  }
});

test("each cell has its link, Back follows, and a cell opens in the calculator", async (t) => {
  const page = await openAtlas(t);
  await press(page, "GF(4)");
  await cell(page, "20,9").click();
  await choose(page, "Gap to", "upper bound");
  await cell(page, "12,5").click();
  await page.keyboard.press("ArrowRight");
  const other = await reopened(t, page);
  await sees(details(other), "Hermitian LCD [12,6,5]");
  await sees(other, "gap from d to the upper bound");
  await page.goBack();
  await sees(details(page), "Hermitian LCD [20,9,");
  await press(other, "Open in the calculator");
  await result(other, "input", { n: 12, k: 6, d: 5, hull: 0 });
  await other.getByRole("button", { name: "The atlas has an LCD code with d = 5" }).first().click();
  await sees(details(other), "Hermitian LCD [12,6,5]");
});

test("exports state their claims, and a range makes a table", async (t) => {
  const page = await openAtlas(t);
  await press(page, "GF(3)");
  await jump(page, 20, 10);
  await sees(details(page), "Araya");
  const code = JSON.parse(await exported(page, "Export", "JSON"));
  assert.deepEqual([code.q, code.n, code.k, code.d, code.lcd], [3, 20, 10, 7, true]);
  assert.match(code.name, /^LCD \[20,10,7\]/);
  const ends = { "Least n": 19, "Most n": 20, "Least k": 9, "Most k": 10 };
  for (const [name, value] of Object.entries(ends)) await number(page, name).fill(`${value}`);
  const rows = (await downloaded(page, "CSV table")).trim().split("\n");
  assert.deepEqual([rows.length, rows[4].slice(0, 10)], [5, "3,20,10,7,"]);
  assert.match(await downloaded(page, "LaTeX table"), /\$n \\backslash k\$ & 9 & 10 /);
  const codes = (await exported(page, "Export the codes", "JSON")).trim().split("\n");
  assert.deepEqual(
    codes.map((line) => JSON.parse(line).d),
    rows.slice(1).map((row) => Number(row.split(",")[3])),
  );
});

test("Verify all works with the network off, and catches the one damaged entry", async (t) => {
  const page = await openAtlas(t, { url: onDisk(withData(["\n24\t12\t6\t", "\n24\t12\t7\t"])), offline: true });
  await press(page, "Verify all");
  await page.locator('section[data-verified="3427"]').waitFor({ timeout: 300_000 });
  await alerted(page, /\(24,12\) over GF\(2\).*stated as 7, but is 6/);
  await sees(details(page), "all as stated");
  await page.locator('[data-cell="24,12"][data-mark="✗"]').click();
  await sees(details(page), "the code failed its check");
});

test("a code that beats the atlas is pointed out, and finds over any field survive a reload", async (t) => {
  const url = onDisk(withData(...WEAK_ATLAS));
  const page = await open(t, { url });
  await fill(page, "11111");
  await sees(await result(page, "input", { n: 5, d: 5 }), "This code beats the atlas");
  await press(page, "Keep it in my atlas");
  await sees(page, "Saved among your finds");

  await visit(page, "LCD atlas");
  await page.locator('[data-cell="5,1"][data-mark="★"]').waitFor();
  await press(page, "GF(3)");
  await cell(page, "8,4").click();
  await press(page, "Hunt for d ≥ 4");
  await sees(details(page), /Found an LCD \[8,4,4\] code.*among your finds/);
  await page.reload();
  await button(page, "Open [8,4,4] over GF(3)").waitFor();
  const finds = (await exported(page, "Export the finds", "JSON")).trim().split("\n");
  assert.deepEqual(
    finds.map((line) => JSON.parse(line)).map(({ q, d }) => [q, d]),
    [
      [2, 5],
      [3, 4],
    ],
  );
  await page.getByRole("button", { name: "Delete", exact: true }).last().click();
  await press(page, "Delete [8,4,4] over GF(3)");
  await sees(details(page), "LCD [8,4,3]");
});

test("a pasted code is placed, and a hunt that is refused says why", async (t) => {
  const page = await openAtlas(t);
  await field(page, "Place your own code").fill(LCD_EXAMPLES[0].matrix);
  await sees(page, "below the printed lower bound 6");
  await sees(page, "Best known linear code: 7, upper bound 8 (tables of October 2026).");
  await page.getByRole("button", { name: /^Hunt from this code/ }).click();
  await sees(page, /Hunting for an LCD \[37,22,/);
  await press(page, "Stop");
  await sees(page, "That does not show that there is none");
  await field(page, "Place your own code").fill("11");
  await sees(page, "not an LCD code: its hull has dimension 1");
  await press(page, "GF(4)");
  await press(page, "Hunt");
  await alerted(page, "a hunt over GF(4) reaches length 32 at most");
});

test("a cell that the table lacks is not passed off as another, whether it is typed or linked", async (t) => {
  const page = await openAtlas(t);
  await number(page.getByRole("group", { name: "Go to a cell" }), "n").fill("70");
  await sees(details(page), "no cell with n = 70 and k = 22");
  await sees(details(await reopened(t, page)), "no cell with n = 70 and k = 22");
  await press(page, "GF(4)");
  await sees(details(page), "Hermitian LCD [32,22,");
  assert.equal(await page.getByText("no cell with").count(), 0);
});

test("Share says that the link lacks the user's finds", async (t) => {
  const page = await open(t, { url: onDisk(withData(...WEAK_ATLAS)) });
  await fill(page, "11111");
  await press(page, "Keep it in my atlas");
  await sees(page, "Saved among your finds");
  await press(page, "The atlas has an LCD code with d = 3");
  await press(page, "Share");
  await sees(page.getByRole("dialog"), "Your own finds are not in this link");
});

test("the bar of running work leaves Verify all free", async (t) => {
  const page = await open(t, { viewport: SCREENS["1280 × 720"] });
  await fill(page, HOPELESS);
  await sees(page, "not proven");
  await visit(page, "LCD atlas");
  await sees(page, "Still working in Calculator");
  for (const viewport of Object.values(SCREENS)) {
    await page.setViewportSize(viewport);
    await inView(page, button(page, "Verify all"));
  }
});

test("a reload stops a hunt and says so, and Resume goes on from its best code", async (t) => {
  const page = await openAtlas(t);
  const hunt = page.getByRole("form", { name: "The hunt" });
  const rounds = async () => Number(/([\d,]+) rounds/.exec(await hunt.textContent())[1].replaceAll(",", ""));
  await number(hunt, "d at least").fill("12");
  await hunt.getByLabel("Use no code of the atlas").check();
  await press(page, "Hunt");
  await sees(hunt, /Hunting for an LCD \[30,12,12\] code: [1-9].*the best so far/);
  const before = await rounds();
  await page.reload();
  await alerted(page, "The reload stopped the hunt for LCD [30,12,12]");
  await sees(hunt, /No LCD \[30,12,12\] code after .*the best so far/);
  await press(page, "Resume");
  await sees(hunt, /Hunting for an LCD \[30,12,12\].*the best so far/);
  assert.ok((await rounds()) >= before);
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("every code of a file is placed, and a later one that beats the atlas can be kept", async (t) => {
  const page = await openAtlas(t, { url: onDisk(withData(...WEAK_ATLAS)) });
  const place = page.getByRole("region", { name: "Your code against the tables" });
  await field(page, "Place your own code").fill(
    [2, 3, 5].map((n) => JSON.stringify({ generator: [Array(n).fill(1)] })).join("\n"),
  );
  await sees(place, "Code 1, [2,1,2], is not an LCD code");
  await sees(place.locator("tbody tr").nth(2), "beaten");
  await press(page, "Open 3");
  await press(page, "Keep it in my atlas");
  await button(page, "Open [5,1,5]").waitFor();
  await sees(await reopened(t, page), "Code 3, [5,1,5], is LCD");
});
