// A reload brings back the very last edit, and nothing of another link.
import assert from "node:assert/strict";
import { test } from "node:test";
import { HAMMING } from "../support/codes.mjs";
import { data, drop, field, fill, holds, open, result, sees, visit } from "../support/page.mjs";
import { reloadDuringEdit, slowHost } from "../support/reload.mjs";

test("a reload from a slow host keeps the last edit, and the other views", async (t) => {
  const page = await open(t, { url: (await slowHost(t)).url });
  await fill(page, HAMMING);
  await visit(page, "Compare");
  await field(page, "Second code").waitFor();
  await reloadDuringEdit(page, "textarea", "1100");
  await visit(page, "Calculator");
  await holds(page, "Generator matrix", HAMMING);
});

test("a reload keeps the last edit beside an input that is too large for the history", async (t) => {
  const page = await open(t, { url: (await slowHost(t)).url });
  await drop(page, "long.txt", `${`# ${"remark ".repeat(100)}\n`.repeat(4000)}${HAMMING}`);
  await result(page, "input", { n: 7, d: 3 });
  await page.waitForFunction(() => history.state?.kept);
  await reloadDuringEdit(page, ".vector input", "110");
  await result(page, "input", { n: 7, d: 3 });
});

test("a link that loads only at the second try is not replaced by the page that came before it", async (t) => {
  const site = await slowHost(t);
  const page = await open(t, { url: site.url, serviceWorkers: "block" });
  await fill(page, HAMMING);
  const whole = site.files["index.html"];
  site.files["index.html"] = "<!doctype html><h1>Back soon</h1>";
  await page.goto(`${site.url}index.html${data("link-v1.txt").trim()}`);
  await sees(page, "Back soon");
  // As long as a person needs to read that, at the least.
  await page.waitForTimeout(500);
  site.files["index.html"] = whole;
  await page.reload();
  await page.locator("main").waitFor();
  assert.equal(await field(page, "x").inputValue(), "1 w 0 0");
});
