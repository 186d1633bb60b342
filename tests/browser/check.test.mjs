// The Check view: corrections to single codes, several files, and the ways to and from the calculator.
import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { HAMMING } from "../support/codes.mjs";
import {
  choose,
  downloaded,
  field,
  fill,
  holds,
  inCheck,
  inView,
  open,
  press,
  reopened,
  result,
  SCREENS,
  sees,
  site,
  visit,
} from "../support/page.mjs";

/** Code 2 is given by its checks, code 3 is ternary, and code 4 is no code. The text says none of that. */
const MISREAD = [
  `A [7,4,3] code\n${HAMMING}`,
  "A [7,4,3] code\n1010101\n0110011\n0001111",
  "A self-orthogonal [3,1,3] code\n111",
  "d = 5\n110\n101",
].join("\n\n");

/** Waits until the table has these rows, each given by its number and verdict. */
async function shows(page, wanted) {
  const read = () =>
    page
      .locator(".code-list tbody tr:has(.number)")
      .evaluateAll((rows) =>
        rows.map((row) => `${row.querySelector(".number").textContent} ${row.dataset.verdict ?? "-"}`).join(", "),
      );
  for (let tries = 0; tries < 150 && (await read()) !== wanted; tries++) await page.waitForTimeout(100);
  assert.equal(await read(), wanted);
}

const chosen = (page) => page.getByRole("region", { name: "The chosen code" });

async function chooseRow(page, number) {
  await press(page, `Code ${number}`);
  await chosen(page)
    .getByRole("heading", { name: `Code ${number}` })
    .waitFor();
}

test("corrections take a list to the right verdicts, and go into the link, the report, the calculator and Compare", async (t) => {
  const page = await inCheck(await open(t), MISREAD);
  await shows(page, "3 false, 4 false, 2 open, 1 true");
  await chooseRow(page, 2);
  await page.locator('.marks [data-line="8"][data-chosen]').waitFor();
  await choose(page, "Its rows", "parity checks");
  await shows(page, "3 false, 4 false, 1 true, 2 true");
  await chooseRow(page, 3);
  await choose(page, "Its field", "GF(3)");
  await shows(page, "4 false, 1 true, 2 true, 3 true");
  await chooseRow(page, 4);
  await page.getByLabel("Not a code").check();
  await shows(page, "1 true, 2 true, 3 true, 4 -");

  const again = await reopened(t, page);
  await shows(again, "1 true, 2 true, 3 true, 4 -");
  const report = await downloaded(again, "Download report");
  for (const words of [/code 2[^<]*parity/i, /code 3[^<]*GF\(3\)/i, /code 4[^<]*not a code/i])
    assert.match(report, words);

  await press(again, "Open 2");
  await sees(await result(again, "input", { n: 7, k: 4, d: 3 }), "As stated");
  await visit(again, "Compare");
  await again.getByRole("combobox", { name: "Fill with" }).first().selectOption("The text in Check");
  await sees(again.locator("[data-classes]"), "3 codes in 2 classes");
});

test("a claim can be taken off its code and restored, and a correction stays with its code through edits", async (t) => {
  const page = await inCheck(await open(t), "A [2,1,2] code\n11\n\nA self-dual [3,1,3] code\n111");
  await shows(page, "2 false, 1 true");
  await chooseRow(page, 2);
  await press(page, "Not about this code: self-dual");
  await shows(page, "1 true, 2 true");
  await field(page, "Codes and claims").evaluate((area) => (area.focus(), area.setSelectionRange(0, 0)));
  await page.keyboard.type("A [4,1,4] code\n1111\n\n");
  await shows(page, "1 true, 2 true, 3 true");
  await chooseRow(page, 3);
  await press(page, "Restore");
  await shows(page, "3 false, 1 true, 2 true");
});

test("one code's product can be corrected", async (t) => {
  const code = "A self-dual code over GF(4)\n1 w";
  const page = await inCheck(await open(t), `${code}\n\nA Euclidean self-dual code over GF(4)\n1 w`);
  await chooseRow(page, 2);
  await page.locator('tr.current[data-verdict="false"]', { hasText: "0 Euclidean" }).waitFor();
  await choose(page, "Its product", "Hermitian");
  await page.locator('tr.current[data-verdict="true"]', { hasText: "1 Hermitian" }).waitFor();
});

test("a field is offered for the code that lacks one, and an unread code keeps its number", async (t) => {
  const page = await inCheck(
    await open(t),
    "A self-dual code\n1100\n0011\n\nA self-dual code\n1011\n0112\n\nAn LCD code\n1100\n0011",
  );
  await shows(page, "3 false, 2 -, 1 true");
  await press(page, "GF(3)");
  await shows(page, "3 false, 1 true, 2 true");
});

test("each of several files is read by itself, and has its own report", async (t) => {
  const page = await inCheck(await open(t));
  const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page
    .locator("input[type=file]")
    .setInputFiles([
      file("a.txt", "over GF(3)\nAn LCD code\n1100\n0011"),
      file("b.txt", "A [3,1,3] code\n111\n\nAn LCD code\n1100\n0011"),
    ]);
  await shows(page, "3 false, 1 true, 2 true");
  await chooseRow(page, 3);
  await holds(page, "Codes and claims", "A [3,1,3] code\n111\n\nAn LCD code\n1100\n0011");
  assert.match(await downloaded(page, "Download report"), /Check of b\.txt[^]*✗ false/);
  await press(page, "Open 3");
  await result(page, "input", { n: 4, hull: 2 });
  await press(page, "Open in Check");
  await shows(page, "3 false, 1 true, 2 true");
});

test("a list in the calculator leads to Check, where ten rows are in view", async (t) => {
  const page = await open(t, { viewport: SCREENS["1280 × 720"] });
  await fill(page, Array(30).fill(`# name: Hamming\nA new self-dual [7,4,4] code\n${HAMMING}`).join("\n\n"));
  await sees(page, "A list of 30 codes");
  await visit(page, "Check");
  await page.locator('.code-list[data-checked="30"]').waitFor();
  await inView(page, page.locator(".code-list tbody tr:nth-child(-n + 10) th"), field(page, "Codes and claims"));
});

test("a released link to a list opens with its assertion and filter", async (t) => {
  const fields = {
    text: "1100\n0011\n\n111000\n000111",
    field: 3,
    "calculator.asserted": "LCD",
    "calculator.listFilter": { verdict: "false", words: "" },
  };
  const page = await open(t, {
    url: `${site.url}#v1/calculator/${deflateSync(JSON.stringify(fields)).toString("base64url")}`,
  });
  await shows(page, "2 false");
  await visit(page, "Calculator");
  await result(page, "input", { n: 4, hull: 0 });
});
