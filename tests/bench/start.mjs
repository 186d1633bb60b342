// The time from opening the single file in a new profile to the d of the first example's constructed code.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { heading, row, sideBySide, time } from "./table.mjs";

/** Runs in the page before its own scripts, so that no part of the start is missed. */
function watch() {
  globalThis.firstResult = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      const panel = document.querySelector('[data-result="constructed"][data-d]');
      if (!panel) return;
      observer.disconnect();
      resolve({ seconds: performance.now() / 1000, answer: panel.dataset.d });
    });
    observer.observe(document, { attributes: true, childList: true, subtree: true });
  });
}

const opening = (browser) => () =>
  browser.inNewProfile(async (page) => {
    await (page.addInitScript ? page.addInitScript(watch) : page.evaluateOnNewDocument(watch));
    await page.goto(pathToFileURL(browser.file).href);
    return page.evaluate(() => globalThis.firstResult);
  });

export async function start(browsers) {
  heading("The first result, from disk", "where", "gzipped", "time");
  for (const { versions } of browsers) {
    const results = await sideBySide(versions.map(opening));
    for (const [index, { name, file }] of versions.entries())
      row(name, `${Math.round(gzipSync(readFileSync(file)).length / 1000)} kB`, time(results[index].seconds));
  }
}
