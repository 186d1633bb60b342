// The warm-up, which exercises the engine after the first results, must never be in the user's way.
import assert from "node:assert/strict";
import { test } from "node:test";
import { HAMMING } from "../support/codes.mjs";
import { fill, open, result, sees } from "../support/page.mjs";

/** Runs in the page: counts the workers, and keeps the one that gets a step of the warm-up busy for ever. */
function stallWarmUp() {
  globalThis.workers = 0;
  globalThis.Worker = class extends Worker {
    constructor(...parameters) {
      super(...parameters);
      globalThis.workers += 1;
    }

    postMessage(message, ...rest) {
      if (message.start?.request.check_text?.options.skip_distance) globalThis.isWarmingUp = true;
      else super.postMessage(message, ...rest);
    }
  };
}

/** Runs in the page: presses a key as soon as the field is there, and stops the clock until `goOn` is called. */
function actAtOnce() {
  const observer = new MutationObserver(() => {
    if (!document.querySelector("textarea")) return;
    observer.disconnect();
    const now = performance.now();
    performance.now = () => now;
    globalThis.goOn = () => delete performance.now;
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "Control", bubbles: true }));
  });
  observer.observe(document, { childList: true, subtree: true });
}

test("a paste during the warm-up waits for no new worker", async (t) => {
  const page = await open(t, { script: stallWarmUp });
  await page.waitForFunction(() => globalThis.isWarmingUp);
  await sees(page, /hullcalc \d+\.\d+/);
  const before = await page.evaluate(() => globalThis.workers);
  await fill(page, HAMMING);
  await result(page, "input", { n: 7, d: 3 });
  assert.equal(await page.evaluate(() => globalThis.workers), before);
});

test("the warm-up waits while the user acts", async (t) => {
  const page = await open(t, { script: `(${stallWarmUp})(); (${actAtOnce})()` });
  // The version is asked for after the first step would have been.
  await sees(page, /hullcalc \d+\.\d+/);
  assert.equal(await page.evaluate(() => globalThis.isWarmingUp), undefined);
  await page.evaluate(() => globalThis.goOn());
  await page.waitForFunction(() => globalThis.isWarmingUp);
});
