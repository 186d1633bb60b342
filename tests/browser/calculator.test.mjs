import assert from "node:assert/strict";
import { test } from "node:test";
import { asText, randomCode } from "../bench/inputs.mjs";
import { HAMMING, HOPELESS, HOPELESS_GROUP, LCD_EXAMPLES } from "../support/codes.mjs";
import {
  alerted,
  choose,
  data,
  downloaded,
  field,
  fill,
  onDisk,
  open,
  press,
  result,
  sees,
  site,
  unfold,
  unfoldMore,
} from "../support/page.mjs";

for (const [where, url] of [
  ["over HTTP", site.url],
  ["alone on disk", onDisk()],
]) {
  test(`the three LCD examples go from d = 5, 10, 6 to 6, 11, 7, ${where}`, async (t) => {
    const page = await open(t, { url });
    for (const [index, before, after] of [
      [2, 6, 7],
      [1, 10, 11],
      [0, 5, 6],
    ]) {
      const { n, k, matrix, x, y } = LCD_EXAMPLES[index];
      await fill(page, matrix, x, y);
      await result(page, "input", { n, k, hull: 0, d: before });
      await result(page, "constructed", { n, k, hull: 0, d: after });
    }
  });
}

test("presets and random pairs keep a self-dual example doubly even", async (t) => {
  const page = await open(t);
  await choose(page, "Examples", "D11, self-dual [56,28,12]");
  const input = await result(page, "input", { n: 56, hull: 28, d: 12 });
  await sees(input, "extremal");
  await sees(input, "A12 = 8,190");
  await choose(page, "Presets", "y = the paper's y4: 4 ones at the end");
  await choose(page, "Presets", "A random x for this y");
  await sees(await result(page, "constructed", { hull: 28 }), "doubly even");
  await sees(page, "✓ wt(x) mod 4 = 0");
  assert.equal(await field(page, "y").inputValue(), "1111".padStart(28, "0"));
  await unfoldMore(input, "Automorphism group");
  await input.locator("[data-group-order]").waitFor();
  await unfold(input, "The sequence");
  const sets = (await downloaded(page, "Download as CSV")).trim().split("\n").slice(1);
  assert.equal(
    sets.reduce((sum, line) => sum + Number(line.split(",")[1]), 0),
    (56 * 55 * 54 * 53) / 24,
  );
});

test("a pair outside the theorem is named, and still applied", async (t) => {
  const page = await open(t);
  await fill(page, "100110010\n010011001\n001101100", "110000", "001100");
  await result(page, "constructed", { hull: 1 });
  const bits = page.getByRole("toolbar", { name: "Bits of the second vector" });
  await bits.getByRole("button", { name: "Column 5: 0" }).click();
  await bits.getByRole("button", { name: "Column 7: 1" }).click();
  await sees(await result(page, "constructed", { hull: 3 }), "Outside the theorem: (x,y) = 1");
  await unfold(page, "Step through");
  await sees(page, "The Gram matrices differ");
  assert.deepEqual(await page.locator("tr.current td").allTextContents(), ["110010", "0", "1", "110000 = x", "000010"]);
});

test("x and y index the non-pivot columns, and A alone can be given", async (t) => {
  const page = await open(t);
  await fill(page, "011010\n011101");
  await page.getByRole("button", { name: "Column 6: 0" }).first().waitFor();
  await result(page, "input", { n: 6, d: 3 });
  const columns = await page
    .getByRole("toolbar")
    .first()
    .getByRole("button")
    .evaluateAll((all) => all.map((bit) => bit.dataset.column));
  assert.deepEqual(columns, ["1", "3", "5", "6"]);
  await fill(page, LCD_EXAMPLES[1].a);
  await choose(page, "Read as", "the A of (I | A)");
  await result(page, "input", { n: 38, k: 13, d: 10 });
});

test("bad input is refused with its line, and stays in the field", async (t) => {
  const page = await open(t);
  await field(page, "Generator matrix").fill("1011\n011\n1100");
  await alerted(page, "line 2: this row has 3 entries");
  assert.equal(await field(page, "Generator matrix").inputValue(), "1011\n011\n1100");
  assert.equal(await page.locator("[data-n]").count(), 0);
  await fill(page, HAMMING, "11");
  await alerted(page, "x has 2 entries, but needs 3");
  await fill(page, "000");
  await sees(await result(page, "input", { n: 3, k: 0, hull: 0 }), "the zero code");
  assert.equal(await page.locator("[data-d], [role=alert]").count(), 0);
});

test("an empty panel does not flash open while a pair is still incomplete", async (t) => {
  const page = await open(t);
  await fill(page, "");
  await page.evaluate(() => {
    globalThis.opened = new Set();
    const look = () =>
      document.querySelectorAll(".result:not(.absent)").forEach((panel) => opened.add(panel.dataset.result));
    new MutationObserver(look).observe(document.body, { attributes: true, subtree: true });
  });
  const seenOpen = () => page.evaluate(() => [...opened]);
  await fill(page, "1 0 1\n0 1\n1 1 1");
  await alerted(page, /line 2/i);
  assert.deepEqual(await seenOpen(), []);
  await fill(page, HAMMING, "11", "1");
  await result(page, "input", { k: 4 });
  await page.getByRole("alert").nth(1).waitFor();
  assert.deepEqual(await seenOpen(), ["input"]);
});

/** Runs in the page: holds back the first reply of the kind named by `holdsBack`, and offers it as `late`. Counts the calls too. */
function holdBackReply() {
  const { addEventListener, postMessage, terminate } = Worker.prototype;
  const unanswered = (globalThis.unanswered = new Map());
  const count = (worker, change) => unanswered.set(worker, (unanswered.get(worker) ?? 0) + change);
  Worker.prototype.postMessage = function (message) {
    count(this, 1);
    postMessage.call(this, message);
  };
  Worker.prototype.terminate = function () {
    unanswered.delete(this);
    terminate.call(this);
  };
  Worker.prototype.addEventListener = function (type, listener) {
    addEventListener.call(this, type, (event) => {
      count(this, -1);
      if (!event.data?.reply?.[globalThis.holdsBack]) return listener(event);
      globalThis.holdsBack = undefined;
      globalThis.late = () => listener(event);
    });
  };
}

test("an edit drops the old answer at once, and a late one never shows", async (t) => {
  const page = await open(t, { script: holdBackReply });
  await fill(page, HAMMING);
  // The reading of the text, its code, and the report on that.
  for (const kind of ["summary", "list_answer", "planned"]) {
    await result(page, "input", { n: 7, d: 3 });
    const seen = await page.evaluate(
      async ([holdsBack, first, second]) => {
        const shown = () => [...document.querySelectorAll("[data-n]")].map((panel) => panel.dataset.n);
        const until = async (holds) => {
          while (!holds()) await new Promise((resolve) => setTimeout(resolve, 5));
        };
        const type = async (value) => {
          Object.assign(document.querySelector("textarea"), { value }).dispatchEvent(new Event("input"));
          await Promise.resolve();
          return shown();
        };
        const readResults = async () => {
          const done = (request) =>
            new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
          const database = await done(indexedDB.open("hullcalc results"));
          await done(database.transaction("parts").objectStore("parts").count());
          database.close();
        };
        Object.assign(globalThis, { holdsBack, late: undefined });
        const left = await type(first);
        await until(() => globalThis.late);
        const { late } = globalThis;
        // The second text stays unread, so the late answer has all the time that it needs to show.
        Object.assign(globalThis, { holdsBack: "summary", late: undefined });
        left.push(...(await type(second)));
        late();
        await until(() => globalThis.late);
        // A job waits for the kept results before it starts, and this reading comes after its own.
        const isQuiet = () => ![...globalThis.unanswered.values()].some(Boolean);
        do {
          await until(isQuiet);
          await readResults();
        } while (!isQuiet());
        left.push(...shown());
        globalThis.late();
        return left;
      },
      [kind, "11111", HAMMING],
    );
    assert.deepEqual(seen, [], kind);
  }
  await result(page, "input", { n: 7, d: 3 });
});

test("Stop keeps the bounds and calls none of them d; Resume goes on", async (t) => {
  const page = await open(t);
  await fill(page, HOPELESS);
  const input = await result(page, "input", { k: 150 });
  const lower = async () => Number(/(\d+) ≤ d/.exec(await input.textContent())[1]);
  await sees(input, /^([89]|1\d) ≤ d ≤ \d+$/);
  await press(page, "Stop");
  await sees(input, "not proven · stopped");
  const kept = await lower();
  assert.ok(kept >= 8 && (await input.getAttribute("data-d")) === null);
  await sees(input, "Counting all the words would take over a thousand years");
  await press(page, "Resume");
  await sees(input, /not proven · .* left/);
  assert.ok((await lower()) >= kept);

  await fill(page, asText(randomCode(152, 76, 1)));
  await sees(input, /≤ d ≤/);
  await page.evaluate(() => document.querySelector(".activity button").click());
  await press(page, "Resume");
  await page.locator('[data-result="input"][data-d]').waitFor();
});

test("work that cannot be split can be stopped too, and is undecided", async (t) => {
  const page = await open(t);
  await fill(page, HOPELESS_GROUP);
  await unfoldMore(await result(page, "input", { k: 180 }), "Automorphism group");
  await sees(page, "Computing…");
  await press(page, "Stop");
  await sees(page, "Undecided");
  await fill(page, HAMMING);
  await page.locator('[data-group-order="168"]').waitFor();
});

test("a costly distribution waits for its button", async (t) => {
  const page = await open(t);
  await fill(page, asText(randomCode(100, 31, 1)));
  await sees(page, /Counting all the words would take (about|under)/);
  await press(page, "Count them");
  const counts = await page.locator("[data-weights]").getAttribute("data-weights");
  assert.equal(
    counts.split(",").reduce((sum, count) => sum + Number(count), 0),
    2 ** 31,
  );
});

test("a failed worker gives a message, and the next edit works", async (t) => {
  const page = await open(t);
  await result(page, "constructed", { d: 6 });
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      postMessage.call(this, message.run ? { run: new Uint8Array([255, 255]) } : message);
    };
    globalThis.mend = () => (Worker.prototype.postMessage = postMessage);
  });
  await fill(page, data("qr-104.txt"));
  await alerted(page, "A worker failed");
  await page.evaluate(() => globalThis.mend());
  await field(page, "Generator matrix").fill(data("random-128-64.txt"));
  await result(page, "input", { n: 128, d: 15 });
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("a job that is slow to report holds back neither the other code's result nor an edit", async (t) => {
  const page = await open(t);
  await result(page, "constructed", { d: 6 });
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    // The check of the constructed code, which stands on no line of the text, never starts.
    Worker.prototype.postMessage = function (message) {
      const [entry] = message.start?.request.check?.entries ?? [];
      if (entry && !entry.line) globalThis.isHeld = true;
      else postMessage.call(this, message);
    };
  });
  await fill(page, "100110010\n010011001", "1100000", "0011000");
  await page.waitForFunction(() => globalThis.isHeld);
  await result(page, "input", { n: 9, k: 2, d: 4 });
  assert.equal(await page.locator('[data-result="constructed"]').getAttribute("data-n"), null);
  await field(page, "Generator matrix").fill(HAMMING);
  assert.notEqual(await page.locator('[data-result="input"]').getAttribute("data-n"), "9");
  await result(page, "input", { n: 7, d: 3 });
});

test("an entry flips by mouse and by keyboard, and undo and redo follow", async (t) => {
  const page = await open(t);
  await fill(page, "100110\n010101\n001011");
  await result(page, "input", { hull: 2, d: 3 });
  const picture = page.getByRole("application").locator("svg");
  const { width, height } = await picture.boundingBox();
  await picture.click({ position: { x: width - 5, y: height - 5 } });
  await result(page, "input", { hull: 0, d: 2 });
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await page.waitForFunction(() => document.querySelector("textarea").value === "100110\n010100\n001010");
  await page.keyboard.press("Control+z");
  await press(page, "Undo");
  await result(page, "input", { hull: 2, d: 3 });
  await press(page, "Redo");
  await result(page, "input", { hull: 0, d: 2 });
});

test("one action raises d, or shows that nothing can", async (t) => {
  const page = await open(t);
  await fill(page, LCD_EXAMPLES[1].matrix);
  await result(page, "input", { d: 10 });
  await press(page, "Find x, y that raise d");
  await result(page, "constructed", { n: 38, hull: 0, d: 11 });
  await fill(page, "100000\n011111");
  await result(page, "input", { d: 1 });
  await press(page, "Find x, y that raise d");
  await sees(page, "No admissible pair gives d ≥ 2. The search was exhaustive.");
});

test("codes are made and derived over other fields", async (t) => {
  const page = await open(t);
  await press(page, "New code");
  await choose(page, "Family", "Quadratic residue");
  await choose(page, "Over", "GF(4)");
  await page.getByLabel("Length n", { exact: true }).fill("6");
  await press(page, "Make it");
  await alerted(page, "must be an odd prime");
  await page.getByLabel("Length n", { exact: true }).fill("5");
  await press(page, "Make it");
  await result(page, "input", { n: 5, k: 3, d: 3 });
  await press(page, "New code");
  await choose(page, "Step", "Extend by a check sum");
  await press(page, "Derive");
  await result(page, "input", { n: 6, d: 4, hull: 1 });
  await choose(page, "Product", "Hermitian");
  await sees(await result(page, "input", { hull: 3 }), "self-dual");
});
