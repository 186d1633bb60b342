import assert from "node:assert/strict";
import { after, test } from "node:test";
import { host } from "../support/browsers.mjs";
import { HAMMING } from "../support/codes.mjs";
import { reloadDuringEdit, slowHost } from "../support/reload.mjs";
import { launchWebKit } from "../support/webkit.mjs";
import { doMainJob, minimumWeights, ON_DISK, outliveWorker } from "../support/webkit-and-firefox.mjs";

const page = await launchWebKit();
const site = await host();
after(() => page.close().finally(site.close));

test("WebKit does the main job, over HTTP and from disk", async () => {
  for (const url of [site.url, ON_DISK]) await doMainJob(page, url);
});

test("WebKit outlives a worker", async () => {
  await page.goto(site.url);
  await outliveWorker(page);
});

test("WebKit keeps the last edit before a reload", async (t) => {
  await page.goto((await slowHost(t)).url);
  await reloadDuringEdit(page, "textarea", HAMMING);
});

test("in WebKit, the view links work once the history takes no more changes, and the address catches up", async () => {
  await page.goto(`${site.url}index.html`);
  await minimumWeights(page, 7, HAMMING);
  const refusal = await page.evaluate(() => {
    try {
      for (let change = 0; change <= 100; change++) history.replaceState(history.state, "", location.href);
    } catch (error) {
      return error.name;
    }
  });
  assert.equal(refusal, "SecurityError");
  await page.evaluate(() => [...document.querySelectorAll("a")].find((a) => a.textContent === "Lessons").click());
  await page.waitForFunction(() => document.querySelector('[aria-current="page"]').textContent === "Lessons");
  await page.waitForFunction(() => location.hash.includes("lessons"));
});
