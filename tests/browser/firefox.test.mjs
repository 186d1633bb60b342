import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { host, launchFirefox, ROOT } from "../support/browsers.mjs";
import { LCD_EXAMPLES } from "../support/codes.mjs";

test("Firefox does the main job, over HTTP and from disk", async (t) => {
  const [browser, site] = [await launchFirefox(), await host()];
  t.after(() => browser.close().then(site.close));
  for (const url of [site.url, pathToFileURL(join(ROOT, "dist/index.html")).href]) {
    const page = await browser.newPage();
    await page.goto(url);
    await page.waitForSelector("textarea");
    const weights = async (n, values) => {
      await page.$$eval(
        "textarea, .vector input",
        (fields, texts) =>
          fields.forEach((field, i) => Object.assign(field, { value: texts[i] }).dispatchEvent(new Event("input"))),
        values,
      );
      for (const which of values[1] ? ["input", "constructed"] : ["input"])
        await page.waitForSelector(`[data-result="${which}"][data-n="${n}"][data-d]`);
      return page.$$eval("[data-d]", (panels) => panels.map((panel) => Number(panel.dataset.d)));
    };
    assert.deepEqual(await weights(104, [readFileSync(join(ROOT, "tests/data/qr-104.txt"), "utf8"), "", ""]), [20]);
    const found = [];
    for (const { n, matrix, x, y } of LCD_EXAMPLES) found.push(...(await weights(n, [matrix, x, y])));
    assert.deepEqual(found, [5, 6, 10, 11, 6, 7]);
  }
});
