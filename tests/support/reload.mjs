// A reload that overtakes an edit, for each of the three browsers.
import assert from "node:assert/strict";
import { host } from "./browsers.mjs";

/** A host that takes long enough for the old page to change its address while a reload is under way. */
export async function slowHost(t) {
  const site = await host();
  t.after(site.close);
  const html = site.files["index.html"];
  site.files["index.html"] = (_, response) =>
    setTimeout(() => response.writeHead(200, { "Content-Type": "text/html" }).end(html), 700);
  return site;
}

/** Edits a text field in the moment in which a reload begins, and asserts that the new page has the edit. */
export async function reloadDuringEdit(page, selector, value) {
  await page.waitForSelector(selector);
  await page.evaluate(
    (edit) =>
      addEventListener("beforeunload", () =>
        Object.assign(document.querySelector(edit.selector), { value: edit.value }).dispatchEvent(new Event("input")),
      ),
    { selector, value },
  );
  await page.reload();
  await page.waitForSelector(selector);
  assert.equal(await page.evaluate((wanted) => document.querySelector(wanted).value, selector), value);
}
