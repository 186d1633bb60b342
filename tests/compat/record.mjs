// Writes the folder `released` from a built checkout of a release: `node tests/compat/record.mjs CHECKOUT`.
// Run `./build.sh` and `cargo build --release` there first. The steps in the page follow commit 6e103d0.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { host, launchChromium } from "../support/browsers.mjs";
import { COMMANDS } from "./commands.mjs";
import { execute, jsonLines, loadEngine, observeCommand, observeQuery, releasedPath } from "./observe.mjs";
import { QUERIES } from "./queries.mjs";

const checkout = process.argv[2];
const program = join(checkout, "target/release/hullcalc");
const save = (name, text) => writeFileSync(releasedPath(name), text);
const saveLines = (name, values) => save(name, values.map((value) => `${JSON.stringify(value)}\n`).join(""));

function recordCommand() {
  save("d11.txt", execute(program, "make example d11").stdout);
  save("atlas.tsv", "");
  const finds = ["26 9", "29 15", "40 22"].map((cell) => execute(program, `atlas show ${cell} --json`).stdout);
  execute(program, `atlas merge --data ${releasedPath("atlas.tsv")} -`, finds.join(""));
  saveLines(
    "commands.jsonl",
    COMMANDS.map((use) => observeCommand(program, use)),
  );
  const { line: search } = COMMANDS.find(({ line }) => line.startsWith("search {d11} -y"));
  const later = jsonLines(execute(program, `${search} --resume 0:7509`).stdout);
  save("after-0-7509.txt", later.map(({ x }) => `${x.join("")}\n`).join(""));
  const makesCodes = ({ line, writes }) =>
    writes === "codes" || /^(check|transform|derive|search -|classify|atlas show)/.test(line);
  const outputs = COMMANDS.filter(makesCodes).map(({ line, input }) => [line, execute(program, line, input).stdout]);
  const exports = outputs
    .filter(([, text]) => text && text.length < 20_000)
    .map(([line, text]) => {
      const { status, stdout } = execute(program, "check - --json", text);
      const codes = jsonLines(stdout);
      return { line, text, status, codes: codes.map(({ name, q, generator }) => ({ name, q, generator })) };
    });
  saveLines("exports.jsonl", exports);
}

async function recordPackage() {
  const engine = await loadEngine(join(checkout, "www/wasm"));
  saveLines(
    "queries.jsonl",
    QUERIES.map((use) => observeQuery(engine, use)),
  );
}

async function dumpStorage() {
  const done = (request) =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const database = await done(indexedDB.open("hullcalc"));
  const stores = {};
  for (const name of database.objectStoreNames) {
    const store = database.transaction(name).objectStore(name);
    stores[name] = { keyPath: store.keyPath, records: await done(store.getAll()) };
  }
  const settings = JSON.parse(localStorage.getItem("hullcalc settings"));
  return JSON.stringify({ settings, ...stores }, (_, value) => (value instanceof Uint8Array ? [...value] : value));
}

async function recordPage() {
  const [browser, site] = [await launchChromium(), await host()];
  site.files["index.html"] = readFileSync(join(checkout, "dist/index.html"), "utf8");
  const page = await browser.newPage();
  const [click, box] = [
    (role, name) => page.getByRole(role, { name, exact: true }).click(),
    (name) => page.getByRole("textbox", { name, exact: true }),
  ];
  const choose = (name, label) => page.getByRole("combobox", { name, exact: true }).selectOption({ label });
  await page.goto(site.url);
  await page.locator('[data-result="constructed"][data-d]').waitFor();
  await box("Generator matrix").fill("# ü & <b>\nover GF(3)\n101100\n010011");
  await box("x").fill("1110");
  await box("y").fill("0121");
  await page.locator('[data-result="constructed"][data-d="3"]').waitFor();
  const links = [];
  for (const view of ["Calculator", "Search", "Compare", "LCD atlas", "Reproduce", "Lessons"]) {
    await page.getByRole("link", { name: view }).first().click();
    await page.waitForTimeout(1000);
    links.push(new URL(page.url()).hash);
  }
  save("links.txt", `${links.join("\n")}\n`);

  await click("link", "Search");
  await choose("Examples", "C56,5");
  await page.getByText("[56,28,12] code").first().waitFor();
  await choose("Try", "all pairs with given vectors");
  await page.getByLabel("The vectors y").fill("1".repeat(20).padStart(28, "0"));
  await click("button", "Start the search");
  await page.locator("[data-hits][data-complete]").waitFor();
  await click("link", "LCD atlas");
  await page.getByText("Hunt", { exact: false }).first().waitFor();
  for (const [name, value] of Object.entries({ n: 42, k: 20, "d at least": 8 }))
    await page.getByLabel(name, { exact: true }).fill(`${value}`);
  await click("button", "Hunt");
  await page
    .getByText(/Open \[42,20,/)
    .first()
    .waitFor();
  await click("button", "Settings");
  await page.getByRole("combobox", { name: "Theme" }).selectOption("dark");
  await page.getByRole("combobox", { name: "Workers" }).selectOption("1");
  save("saved-work.json", `${await page.evaluate(dumpStorage)}\n`);
  await browser.close();
  site.close();
}

recordCommand();
await recordPackage();
await recordPage();
