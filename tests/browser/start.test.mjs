// The page's first moments: a paste that comes at once, and an engine or a worker that does not start.
import assert from "node:assert/strict";
import { test } from "node:test";
import { built } from "../support/browsers.mjs";
import { HAMMING } from "../support/codes.mjs";
import { alerted, holds, onDisk, open, press, result } from "../support/page.mjs";

/** Runs in the page: pastes in the instant that the field is there, before the first example has been read. */
function pasteAtOnce(text) {
  const observer = new MutationObserver(() => {
    const area = document.querySelector("textarea");
    if (!area) return;
    observer.disconnect();
    area.value = text;
    area.dispatchEvent(new Event("input"));
  });
  observer.observe(document, { childList: true, subtree: true });
}

test("the first example's vectors go, even if its code is replaced before it has been read", async (t) => {
  const page = await open(t, { script: `(${pasteAtOnce})(${JSON.stringify(HAMMING)})` });
  await result(page, "input", { n: 7, d: 3 });
  await holds(page, "x", "");
  await holds(page, "y", "");
});

test("a browser without WebAssembly is told so", async (t) => {
  await alerted(await open(t, { script: "delete globalThis.WebAssembly" }), "has WebAssembly switched off");
});

test("a damaged engine gives a message", async (t) => {
  const damaged = built("index.html").replace(/(?<=id="engine"[^>]{0,40}>[^<]{5000})[^<]{8}/, "AAAAAAAA");
  await alerted(await open(t, { url: onDisk(damaged) }), "A worker failed");
});

test("an engine that could not be compiled is tried again", async (t) => {
  const page = await open(t, {
    script: () => {
      const { compile } = WebAssembly;
      WebAssembly.compile = (bytes) => (globalThis.hasRoom ? compile(bytes) : Promise.reject(new Error("no memory")));
    },
  });
  await alerted(page, "no memory");
  await page.evaluate(() => (globalThis.hasRoom = true));
  await press(page, "Try again");
  await result(page, "constructed", { d: 6 });
});

test("the wait for a slow engine is not counted as the time of a proof", async (t) => {
  const page = await open(t, {
    script: () => {
      const { compile } = WebAssembly;
      // The page's clock jumps by an hour once the first check is waiting.
      WebAssembly.compile = async (bytes) => {
        await new Promise((resolve) => (globalThis.goOn = resolve));
        const now = performance.now.bind(performance);
        performance.now = () => now() + 3_600_000;
        return compile(bytes);
      };
    },
  });
  await page.waitForFunction(() => globalThis.goOn);
  await page.evaluate(() => globalThis.goOn());
  const panel = await result(page, "input", { d: 5 });
  assert.doesNotMatch(await panel.innerText(), /proven in \d+ minutes/);
});

test("a browser that refuses workers gives a message", async (t) => {
  const page = await open(t, {
    script: () => {
      globalThis.Worker = function () {
        throw new Error("workers are blocked");
      };
    },
  });
  await alerted(page, "workers are blocked");
});
