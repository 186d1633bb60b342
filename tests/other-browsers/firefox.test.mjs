import { test } from "node:test";
import { host, launchFirefox } from "../support/browsers.mjs";
import { reloadDuringEdit } from "../support/reload.mjs";
import { doMainJob, ON_DISK, outliveWorker } from "../support/webkit-and-firefox.mjs";

test("Firefox does the main job, over HTTP and from disk, outlives a worker, and keeps an edit over a reload", async (t) => {
  const [browser, site] = [await launchFirefox(), await host()];
  t.after(() => browser.close().then(site.close));
  for (const url of [site.url, ON_DISK]) {
    const page = await browser.newPage();
    page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 60_000));
    await doMainJob(page, url);
    await outliveWorker(page);
    await reloadDuringEdit(page, "textarea", "1100");
  }
});
