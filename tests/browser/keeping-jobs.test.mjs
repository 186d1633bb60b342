// Jobs outlive views, reloads and workers. No test here reads a clock: where a result must come from an earlier job,
// the pool's workers are given no units, so that it cannot come from a new one.
import assert from "node:assert/strict";
import { test } from "node:test";
import { asText, named, randomCode, shuffled } from "../bench/inputs.mjs";
import { built } from "../support/browsers.mjs";
import { HAMMING, HOPELESS } from "../support/codes.mjs";
import {
  alerted,
  field,
  fill,
  inCheck,
  open,
  press,
  result,
  sees,
  shared,
  site,
  unfold,
  visit,
} from "../support/page.mjs";

/** Its proof is too long for the planner to do alone. */
const ROWS = randomCode(136, 68, 1);
const CODE = asText(ROWS);
const PROVEN = '[data-result="input"][data-n="136"][data-d]';

/** Runs in the page: counts the units and the unanswered calls, and can hold units back, or end the workers unannounced. */
function watchWorkers() {
  const workers = new Set();
  const held = [];
  Object.assign(globalThis, {
    units: 0,
    calls: {},
    unanswered: () => [...workers].reduce((sum, worker) => sum + worker.unanswered, 0),
    heldUnits: () => held.length,
    endWorkers: () => workers.forEach((worker) => worker.terminate()),
    releaseUnits: () => (sessionStorage.removeItem("hold"), held.splice(0).forEach((send) => send())),
  });
  globalThis.Worker = class extends Worker {
    unanswered = 0;

    constructor(...parameters) {
      super(...parameters);
      workers.add(this);
      this.addEventListener("message", () => (this.unanswered -= 1));
    }

    terminate() {
      workers.delete(this);
      super.terminate();
    }

    postMessage(message, ...rest) {
      const send = () => ((this.unanswered += 1), super.postMessage(message, ...rest));
      for (const kind of Object.keys(message)) globalThis.calls[kind] = (globalThis.calls[kind] ?? 0) + 1;
      if (!message.run) return send();
      if (sessionStorage.getItem("hold")) return void held.push(send);
      globalThis.units += 1;
      if (globalThis.isFatal) setTimeout(() => this.terminate(), 400);
      else send();
    }
  };
}

const watched = (t, options) => open(t, { script: watchWorkers, ...options });
const holdUnits = (page) => page.evaluate(() => sessionStorage.setItem("hold", "yes"));
const releaseUnits = (page) => page.evaluate(() => globalThis.releaseUnits());
const unitsAreHeld = (page) => page.waitForFunction(() => globalThis.heldUnits() > 0);
/** New work hides its button for a moment, and is not idle then. */
const stopButton = (page) => page.getByRole("button", { name: "Stop", exact: true, includeHidden: true });
const idle = (page) => stopButton(page).waitFor({ state: "detached" });

async function moreUnits(page, count) {
  const before = await page.evaluate(() => globalThis.units);
  await page.waitForFunction((wanted) => globalThis.units >= wanted, before + count);
}

/** Waits until no worker has anything to do. A running job always has a call out, unless its units are held. */
const atRest = (page) => page.waitForFunction(() => globalThis.unanswered() === 0);

/** Waits until the results on disk pass a test, which gets the cache's list of its items. */
async function onDisk(page, passes) {
  const items = async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    if (!(await indexedDB.databases()).some(({ name }) => name === "hullcalc results")) return [];
    const database = await done(indexedDB.open("hullcalc results"));
    return done(database.transaction("items").objectStore("items").getAll()).finally(() => database.close());
  };
  for (let attempt = 0; attempt < 300; attempt++) {
    const found = await page.evaluate(items);
    if (passes(found)) return found;
    await page.waitForTimeout(100);
  }
  assert.fail("the results on disk are not as expected");
}

const hasResultsDatabase = async () => (await indexedDB.databases()).some(({ name }) => name === "hullcalc results");

/** Reloads once all that the page was keeping is on disk: a reading waits for the writings before it. */
async function reload(page) {
  await atRest(page);
  await onDisk(page, () => true);
  await page.reload();
}

const lowerBound = async (page) =>
  Number(/(\d+) ≤ d/.exec(await page.locator('[data-result="input"]').getByText(/≤ d ≤/).first().textContent())[1]);

test("a finished proof returns after another view, another code, another spelling and a reload", async (t) => {
  const page = await watched(t);
  await fill(page, CODE);
  const d = await page.locator(PROVEN).getAttribute("data-d");
  await holdUnits(page);
  await visit(page, "Compare");
  await visit(page, "Calculator");
  await result(page, "input", { n: 136, d });

  await fill(page, HAMMING);
  await result(page, "input", { n: 7, d: 3 });
  // The claim is new, and must be judged although the proof is old.
  const spelt = ROWS.toReversed().map((row) => row.join(" "));
  await fill(page, `[136,68,${Number(d) + 1}]\n${spelt.join("\n")}`);
  await result(page, "input", { n: 136, d });
  await sees(page, new RegExp(`stated as ${Number(d) + 1}|✗`));

  await fill(page, CODE);
  await reload(page);
  assert.doesNotMatch(await (await result(page, "input", { n: 136, d })).textContent(), /✗/);
});

test("another engine, or another code, takes nothing from a kept result", async (t) => {
  const page = await watched(t);
  await fill(page, CODE);
  await page.locator(PROVEN).waitFor();
  await holdUnits(page);
  await fill(page, asText(ROWS.with(67, ROWS[67].with(135, 1 - ROWS[67][135]))));
  await sees(page, "not proven");

  await fill(page, CODE);
  await page.locator(PROVEN).waitFor();
  site.files["index.html"] = built("index.html").replace(/data-version="\w+"/, 'data-version="next"');
  t.after(() => (site.files["index.html"] = built("index.html")));
  await reload(page);
  await unitsAreHeld(page);
  assert.equal(await page.locator(PROVEN).count(), 0);
});

test("a proof goes on behind another view, and can be stopped from there", async (t) => {
  const page = await watched(t);
  await holdUnits(page);
  await fill(page, CODE);
  await unitsAreHeld(page);
  await visit(page, "Compare");
  await sees(page, "Still working in Calculator");
  await releaseUnits(page);
  await idle(page);
  await holdUnits(page);
  await visit(page, "Calculator");
  await page.locator(PROVEN).waitFor();

  await releaseUnits(page);
  await fill(page, HOPELESS);
  await sees(page, "not proven");
  await visit(page, "Compare");
  await moreUnits(page, 5);
  await press(page, "Stop");
  await atRest(page);
  await visit(page, "Calculator");
  await sees(page, "not proven · stopped");
  await press(page, "Resume");
  await moreUnits(page, 5);
});

test("a proof whose input has gone uses no processor, even if it went while the view was away", async (t) => {
  const page = await watched(t);
  await fill(page, HOPELESS);
  await moreUnits(page, 5);
  await fill(page, HAMMING);
  await result(page, "input", { n: 7, d: 3 });
  await atRest(page);

  const link = new URL(await shared(page));
  await fill(page, HOPELESS);
  await moreUnits(page, 5);
  await visit(page, "Compare");
  await moreUnits(page, 5);
  await page.evaluate((hash) => (location.hash = hash), link.hash);
  await result(page, "input", { n: 7, d: 3 });
  await idle(page);
  await atRest(page);
});

test("work that cannot be split, left behind, does not keep the workers from the present view", async (t) => {
  const script = `localStorage.setItem("hullcalc settings", '{"version":1,"workers":1}'); (${watchWorkers})()`;
  const page = await open(t, { script });
  await holdUnits(page);
  await fill(page, HOPELESS);
  await unitsAreHeld(page);
  await page.evaluate(() => sessionStorage.removeItem("hold"));
  await visit(page, "Compare");
  const rows = named("extremal-56-rigid");
  await field(page, "First code, or a list").fill(asText(rows));
  await field(page, "Second code").fill(asText(shuffled(rows, 1)));
  await page.locator('[data-verdict="Equivalent"]').waitFor();
  await sees(page, "Still working in Calculator");
});

test("an unfinished proof goes on from where it was, after an edit and after a reload", async (t) => {
  const page = await watched(t);
  await fill(page, HOPELESS);
  await sees(page, "not proven");
  await moreUnits(page, 40);
  await press(page, "Stop");
  await sees(page, "not proven · stopped");
  await holdUnits(page);
  const reached = await lowerBound(page);
  const isBack = () => sees(page, new RegExp(`^(${reached}|${reached + 1}) ≤ d`));

  await fill(page, HAMMING);
  await result(page, "input", { n: 7, d: 3 });
  await fill(page, HOPELESS);
  await isBack();
  await reload(page);
  await isBack();

  // From nothing, the bound stays lower.
  const fresh = await watched(t);
  await holdUnits(fresh);
  await fill(fresh, HOPELESS);
  await unitsAreHeld(fresh);
  assert.ok((await lowerBound(fresh)) < reached);
});

test("a running proof writes checkpoints, and one that is damaged is passed over", async (t) => {
  const page = await watched(t);
  await fill(page, HOPELESS);
  const [{ key }] = (await onDisk(page, (items) => items.some((item) => item.isDraft))).filter((item) => item.isDraft);
  await press(page, "Stop");
  await atRest(page);
  await page.evaluate((wanted) => {
    const request = indexedDB.open("hullcalc results");
    request.addEventListener("success", () => {
      const parts = request.result.transaction("parts", "readwrite").objectStore("parts");
      parts.put({ seconds: 5000, checkpoint: new Uint8Array(500).fill(7) }, [wanted, 0]);
    });
  }, key);
  await reload(page);
  await sees(page, "not proven");
  await moreUnits(page, 5);
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("a list's check and its classes return after another view and a reload, and can be computed again", async (t) => {
  // The list is long, as the page keeps no result that takes under a tenth of a second.
  const page = await watched(t);
  const rows = named("extremal-56-rigid");
  const classes = async () => {
    await page.locator('[data-checked="1500"]').waitFor();
    if ((await page.locator("details[open]", { hasText: "Sort into equivalence classes" }).count()) === 0)
      await unfold(page, "Sort into equivalence classes");
    await page.locator('[data-classes="1"]').waitFor();
  };
  await result(page, "constructed", { d: 6 });
  await inCheck(page);
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles({
      name: "list.txt",
      mimeType: "text/plain",
      buffer: Buffer.from(Array.from({ length: 1500 }, (_, seed) => asText(shuffled(rows, seed))).join("\n")),
    });
  await classes();
  await holdUnits(page);
  await visit(page, "Compare");
  await visit(page, "Check");
  await classes();
  await reload(page);
  await classes();

  await page.locator("[data-classes]").getByRole("button", { name: "Compute again" }).click();
  await page.locator("[data-classes]").waitFor({ state: "detached" });
  await releaseUnits(page);
  await classes();
});

test("the paper's results go on being computed behind another view, and are there on return", async (t) => {
  const page = await watched(t);
  await visit(page, "Reproduce");
  await press(page, "Start");
  await page.locator("[data-claim]").first().waitFor();
  await moreUnits(page, 10);
  await visit(page, "Compare");
  await sees(page, "Still working in Reproduce");
  await moreUnits(page, 10);
  await press(page, "Stop");
  await visit(page, "Reproduce");
  await page.getByRole("button", { name: "Resume", exact: true }).waitFor();
  assert.ok((await page.locator("[data-claim]").count()) > 0);
});

test("the kept results stay within their bounds, and a long proof outlasts short ones", async (t) => {
  const page = await watched(t);
  // Opened here first, the database would have no stores.
  while (!(await page.evaluate(hasResultsDatabase))) await page.waitForTimeout(100);
  await page.evaluate(async () => {
    const request = indexedDB.open("hullcalc results");
    await new Promise((resolve) => request.addEventListener("success", resolve));
    const items = request.result.transaction("items", "readwrite").objectStore("items");
    const used = Date.now() - 3_600_000;
    items.put({ key: "long", bytes: 1 << 20, used: used - 3_600_000, worth: 10_000 });
    for (let i = 0; i < 100; i++) items.put({ key: `short ${i}`, bytes: 1 << 20, used, worth: 1 });
  });
  await fill(page, CODE);
  const items = await onDisk(page, (all) => all.length < 100);
  assert.ok(items.reduce((sum, { bytes }) => sum + bytes, 0) <= 64 << 20 && items.length > 60);
  assert.ok(items.some(({ key }) => key === "long"));
});

/** What a page gets over plain HTTP from another machine: no locks, no digests, no promise of storage. */
function withoutSecureContext() {
  for (const [owner, name] of [
    [Navigator, "locks"],
    [Navigator, "storage"],
    [Crypto, "subtle"],
  ])
    delete owner.prototype[name];
  const { addEventListener } = Worker.prototype;
  Worker.prototype.addEventListener = function (type, listener) {
    addEventListener.call(this, type, (event) => listener(event.data?.hasLock ? { data: { hasLock: false } } : event));
  };
}

for (const [where, setUp] of Object.entries({ "": () => undefined, ", over plain HTTP too": withoutSecureContext })) {
  test(`a proof outlives workers that die without an error event${where}`, async (t) => {
    const page = await open(t, { script: `(${setUp})(); (${watchWorkers})()` });
    await holdUnits(page);
    await fill(page, CODE);
    await unitsAreHeld(page);
    await page.evaluate(() => (globalThis.endWorkers(), globalThis.releaseUnits()));
    await page.locator(PROVEN).waitFor();
    await holdUnits(page);
    await reload(page);
    await page.locator(PROVEN).waitFor();
  });
}

test("workers that keep dying give a message, and Try again helps", async (t) => {
  const page = await watched(t);
  await result(page, "constructed", { d: 6 });
  await page.evaluate(() => (globalThis.isFatal = true));
  await fill(page, CODE);
  await alerted(page, "stopped answering");
  await page.evaluate(() => (globalThis.isFatal = false));
  await press(page, "Try again");
  await page.locator(PROVEN).waitFor();
});

test("Stop and Resume help with workers that hang", async (t) => {
  const page = await watched(t);
  await holdUnits(page);
  await fill(page, CODE);
  await unitsAreHeld(page);
  await page.waitForTimeout(2500);
  await page.evaluate(() => sessionStorage.removeItem("hold"));
  // Quicker than the time that a stopped worker gets to end by itself.
  await stopButton(page).evaluate(async (button) => {
    button.click();
    await new Promise((resolve) => setTimeout(resolve));
    button.click();
  });
  await page.locator(PROVEN).waitFor();
});

test("a list is read again when its worker dies, and its table goes on working", async (t) => {
  const page = await watched(t);
  await inCheck(page, Array.from({ length: 30 }, (_, seed) => asText(randomCode(8, 4, seed))).join("\n"));
  await page.locator('[data-checked="30"]').waitFor();
  await atRest(page);
  await page.evaluate(() => globalThis.endWorkers());
  await press(page, "Last");
  await press(page, "Open 30");
  await sees(page, "C, code 30 of the list");
  await page.locator('[data-checked="30"]').waitFor();
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("a list's check goes on behind another view, and the list is not read again on return", async (t) => {
  const page = await watched(t);
  await holdUnits(page);
  await fill(page, `${HAMMING}\n\n${CODE}`);
  await page.locator('[data-checked="0"]').waitFor();
  await page.waitForFunction(() => globalThis.calls.start_on_list && globalThis.heldUnits() > 0);
  await visit(page, "Compare");
  await sees(page, "Still working in Calculator");
  const counts = () => page.evaluate(() => [globalThis.calls.read, globalThis.calls.start_on_list]);
  const before = await counts();
  await visit(page, "Calculator");
  await sees(page, /^Working…$/);
  await releaseUnits(page);
  await page.locator('[data-checked="2"]').waitFor();
  assert.deepEqual(await counts(), before);
});
