import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { asText, generator, randomCode } from "../bench/inputs.mjs";
import { fromPage, ROOT } from "../support/browsers.mjs";
import { HAMMING } from "../support/codes.mjs";
import {
  alerted,
  choose,
  downloaded,
  drop,
  exported,
  field,
  fill,
  inCheck,
  onDisk,
  open,
  press,
  reopened,
  result,
  sees,
  unfold,
  visit,
} from "../support/page.mjs";

const PROGRAM = process.env.HULLCALC ?? join(ROOT, "target/debug/hullcalc");
const HOSTILE = "<img src=x onerror=alert(1)> & =1+1";

/** Two true, one false, and one with nothing stated, which is equivalent to the first. */
const MIXED = [
  "# name: C10\nAn LCD [3,2,2] code\n110\n011",
  `# name: C9\nLCD [7,4,3] code\n${HAMMING}`,
  "# name: C2\nA self-dual [4,2,2] code\n1100\n0011",
  "# name: D\n101\n011",
].join("\n\n");

const list = (page) => page.getByRole("region", { name: "The list" });
const counted = (page, counts) =>
  page.locator(Object.entries(counts).reduce((all, [kind, count]) => `${all}[data-${kind}="${count}"]`, "")).waitFor();

/** Waits until the table shows these codes, in this order. */
const shows = (page, ...numbers) =>
  page.waitForFunction(
    (wanted) => [...document.querySelectorAll(".code-list .number")].map((cell) => cell.textContent).join() === wanted,
    numbers.join(),
  );

/** A debug build of the command has no commit in its version. */
function assertSameReport(report, args) {
  const unstamped = (text) => text.replaceAll(/(?<=\d\.\d+)\+[\da-f]{7}(\.modified)?/g, "");
  assert.equal(unstamped(report), unstamped(spawnSync(PROGRAM, args, { encoding: "utf8" }).stdout));
}

async function asserting(page, words) {
  await page.getByLabel("Assert").fill(words);
  await press(page, "Test");
}

test("a dropped list fills a table, shows a false claim, and keeps names as text", async (t) => {
  const page = await open(t);
  const text = `// name: ${HOSTILE}\n[3, 2, 2] Linear Code over GF(2)\n[1 1 0]\n[0 1 1]\n\n[4, 2, 4] Linear Code over GF(3)\n[1 0 1 1]\n[0 1 1 2]\n`;
  await drop(page, "list.txt", Buffer.from(`\uFEFF${text}`, "utf16le"));
  await sees(page, "Read 2 codes, Magma print-out");
  await page.locator('[data-checked="2"][data-false="1"]').waitFor();
  await press(page, "Open in Check");
  await sees(page.locator("tr.false"), "d is stated as 4, but is 3");
  assert.equal(await page.locator("td.name").last().textContent(), HOSTILE);
  assert.equal(await page.locator("img").count(), 0);
  await press(page, "Open 2");
  await sees(await result(page, "input", { n: 4, d: 3, hull: 2 }), "False claim");

  await inCheck(page);
  const csv = await exported(page, "Export all", "CSV");
  assert.ok(csv.startsWith(`"# name: ${HOSTILE}"\n`));
  await drop(page, "again.csv", csv);
  await sees(page, "Read 2 codes, CSV");
  await drop(page, "book.xlsx", "PK\x03\x04");
  await alerted(page, "book.xlsx: this is a workbook");
  assert.equal(await field(page, "Codes and claims").inputValue(), csv);
});

test("a list of 100,000 codes is held, paged and classified", async (t) => {
  const page = await inCheck(await open(t));
  const codes = Array.from({ length: 100_000 }, (_, seed) => asText(randomCode(8, 4, seed * 7919)));
  await drop(page, "many.txt", codes.join("\n"));
  await page.locator('[data-checked="100000"]').waitFor();
  assert.ok((await page.locator("tbody tr").count()) <= 12);
  await press(page, "Last");
  await press(page, "Code 100000");
  await sees(page.getByRole("group", { name: "Its lines" }), codes.at(-1).trim());
  await unfold(page, "Sort into equivalence classes");
  const classes = Number(await page.locator("[data-classes]").getAttribute("data-classes"));
  assert.ok(classes > 80 && classes <= 106, "nearly all of the 106 classes");
  await press(page, "Open 100000");
  await sees(page, "C, code 100000 of the list");
});

test("each code of a long list keeps its entries, whatever its field and size", async (t) => {
  const [page, random] = [await inCheck(await open(t)), generator(1)];
  const codes = Array.from({ length: 300 }, (_, index) => {
    const [q, k] = [[2, 3, 4, 5, 16, 17, 251][index % 7], 1 + (index % 3)];
    const entry = (i, j) => (j < k ? Number(i === j) : Math.floor(random() * q));
    const row = (__, i) => Array.from({ length: 4 + (index % 5) }, (___, j) => entry(i, j));
    return { q, generator: Array.from({ length: k }, row) };
  });
  const text = codes.map((code) => JSON.stringify(code)).join("\n");
  await drop(page, "many.jsonl", text);
  await page.locator('[data-checked="300"]').waitFor();
  const written = (await exported(page, "Export all", "JSON")).trim().split("\n");
  assert.deepEqual(
    written.map((line) => JSON.parse(line)).map(({ q, generator: rows }) => ({ q, generator: rows })),
    codes,
  );
  // The export states the d that the page has proven, which the command now tests.
  const check = spawnSync(PROGRAM, ["check", "-", "--json"], { input: written.join("\n"), encoding: "utf8" });
  assert.equal(check.stdout.match(/^.*"verdict":"true"/gm).length, 300);
  assert.equal(check.status, 0);
});

test("a long list keeps its claims under an assertion, and its report is the command's", async (t) => {
  const [page, text] = [await inCheck(await open(t)), Array(80).fill(MIXED).join("\n\n")];
  await drop(page, "index.html", text);
  await counted(page, { checked: 320, true: 160, false: 80, none: 80 });
  await asserting(page, "LCD");
  await counted(page, { checked: 320, true: 160, false: 160, none: 0 });
  const args = ["report", new URL(onDisk(text)).pathname, "--to", "json", "--assert", "LCD"];
  assertSameReport(await downloaded(page, "Report as JSON"), args);
});

test("the address of a large list becomes a link that opens it elsewhere", async (t) => {
  const page = await inCheck(await open(t));
  await drop(
    page,
    "many.txt",
    Array(300)
      .fill(`# ${"-".repeat(2000)}\n${HAMMING}`)
      .join("\n\n"),
  );
  await counted(page, { checked: 300 });
  await counted(await reopened(t, page), { checked: 300 });
});

test("two codes are compared, with the permutation", async (t) => {
  const page = await open(t);
  await visit(page, "Compare");
  await field(page, "First code, or a list").fill(HAMMING);
  await field(page, "Second code").fill("1101000\n0110100\n0011010\n0001101");
  await sees(page.locator('[data-verdict="Equivalent"]'), /\(\d, \d/);
  await field(page, "First code, or a list").fill("110000\n001100\n000011");
  await field(page, "Second code").fill("110000\n101000\n111111");
  await sees(page.locator('[data-verdict="Not equivalent"]'), "orders 48 and 36");
  await field(page, "Second code").fill("1 2\n\n1 3 0\n1 1 1");
  await choose(page, "Field", "GF(5)");
  await page.locator('[data-classes="3"]').waitFor();
});

test("the table counts, filters and sorts verdicts, says what was tested, and is in the link", async (t) => {
  const page = await open(t);
  await inCheck(page, MIXED);
  await counted(page, { checked: 4, true: 2, false: 1, open: 0, none: 1 });
  assert.match(await page.locator("td.grounds").nth(1).textContent(), /^✓ true (?=.*LCD)(?=.*n = 3, k = 2, d = 2)/);
  await press(page, "1 false");
  await shows(page, 2);
  await sees(list(page), "stated to be LCD, but the hull has dimension 3");
  await press(page, "Show all");
  await shows(page, 2, 1, 3, 4);
  await press(page, "Name");
  await press(page, "Name");
  await shows(page, 3, 2, 1, 4);
  await page.getByRole("searchbox", { name: "Filter" }).fill("k = 2 LCD");
  await shows(page, 1, 4);
  await asserting(page, "d >= 3");
  await counted(page, { checked: 4, true: 0, false: 4 });
  await page.evaluate(fromPage("axe-core").source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"] }));
  assert.deepEqual(
    violations.map(({ id }) => id),
    [],
  );
  const again = await reopened(t, page);
  await counted(again, { checked: 4, false: 4 });
  await shows(again, 1, 4);
});

test("an assertion that cannot be tested is refused, and a repeated code refutes inequivalence", async (t) => {
  const page = await open(t);
  await inCheck(page, MIXED);
  await asserting(page, "all new");
  await alerted(page, "“all new” states nothing that can be tested");
  await counted(page, { checked: 4, true: 2 });
  await asserting(page, "pairwise inequivalent");
  await sees(page.locator('[data-inequivalent="false"]'), "code 1 is taken to code 4");
});

test("the page and the command write the same report, of the file's own bytes", async (t) => {
  const page = await inCheck(await open(t));
  const [bytes, words] = [
    Buffer.from(`\uFEFF${MIXED.replaceAll("\n", "\r\n")}`, "utf16le"),
    "even, pairwise inequivalent",
  ];
  const file = onDisk(bytes);
  await drop(page, "index.html", bytes);
  await asserting(page, words);
  await page.locator("[data-inequivalent]").waitFor();
  await counted(page, { checked: 4 });
  const buttons = { html: "Download report", json: "Report as JSON", csv: "Report as CSV" };
  for (const [format, name] of Object.entries(buttons)) {
    const args = ["report", new URL(file).pathname, "--to", format, "--assert", words];
    assertSameReport(await downloaded(page, name), args);
  }
});

test("all rows print", async (t) => {
  const page = await open(t);
  await inCheck(page, Array.from({ length: 40 }, (_, seed) => asText(randomCode(8, 4, seed))).join("\n"));
  await counted(page, { checked: 40 });
  await page.evaluate(() => {
    // A listener that is added later runs later, just before the page is laid out for paper.
    addEventListener(
      "beforeprint",
      () => (globalThis.printed = document.querySelectorAll(".code-list tbody tr").length),
    );
  });
  await page.pdf();
  assert.equal(await page.evaluate(() => globalThis.printed), 40);
  await sees(page, "1–12 of 40");
});

test("one code shows its claims with the evidence, and its export can be checked again", async (t) => {
  const page = await open(t);
  await fill(page, `LCD [7,4,3] code\n${HAMMING}`);
  await unfold(page, "False claim");
  assert.match(await page.locator('[data-claim-verdict="false"]').textContent(), /dimension 3.*line 1[01]{7}$/);
  assert.match(await downloaded(page, "Download report"), /Check of pasted text[^]*✗ false/);
  await fill(page, await exported(page, "Export", "Magma"));
  await sees(page, /As stated: .*d = 3.*hull dimension = 3/);
  await press(page, "How to cite");
  await sees(page, /Version \d+\.\d+\.\d+/);
});

test("a list of pairs gives a code for each, and a bad pair costs only itself", async (t) => {
  const page = await open(t);
  await fill(page, "100110010\n010011001\n001101100");
  await unfold(page, "list of pairs");
  await field(page, "Pairs, one on each line").fill("P1 (110000) (001100)\nP2 (100000) (001100)\nP3 (111100) (110011)");
  const pairs = page.locator('[data-pairs="2"]');
  await alerted(page, "line 2: the pair is not admissible");
  assert.match(await exported(page, "Export these codes", "Plain rows"), /name: P3\n# x = \(1,1,1,1,0,0\)/);
  await pairs.getByRole("button", { name: "Open 2" }).click();
  await result(page, "constructed", { hull: 1, d: 4 });
  assert.equal(await field(page, "y").inputValue(), "110011");
});
