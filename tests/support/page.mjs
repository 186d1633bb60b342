// What the Chromium tests share: one browser and one host for each file, and a clean profile for each test.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { built, host, launchChromium, ROOT } from "./browsers.mjs";

const browser = await launchChromium();
const folder = mkdtempSync(join(tmpdir(), "hullcalc-page-"));
export const site = await host();
after(async () => {
  await browser.close();
  site.close();
  rmSync(folder, { recursive: true });
});

export const data = (name) => readFileSync(join(ROOT, "tests/data", name), "utf8");

/** The address of a page that lies alone on disk. */
export function onDisk(html = built("index.html")) {
  const path = join(mkdtempSync(join(folder, "alone-")), "index.html");
  writeFileSync(path, html);
  return pathToFileURL(path).href;
}

/** Opens a page. The test fails if it throws, breaks its security policy or asks another origin for anything. */
export async function open(t, { url = site.url, script, context, ...options } = {}) {
  const profile = context ?? (await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options }));
  profile.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 60_000));
  const [page, faults] = [await profile.newPage(), []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on(
    "request",
    (request) => /^(blob:|data:|file:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()),
  );
  t.after(async () => {
    await profile.close();
    assert.deepEqual(faults, []);
  });
  if (script) await page.addInitScript(script);
  await page.goto(url);
  await page.locator("main").waitFor();
  return page;
}

export const END_OF_TEXT = process.platform === "darwin" ? "Meta+ArrowDown" : "Control+End";

export const field = (page, name) => page.getByRole("textbox", { name, exact: true });
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const visit = (page, name) => page.getByRole("link", { name, exact: true }).click();
export const choose = (page, name, label) => page.getByRole("combobox", { name, exact: true }).selectOption({ label });
export const sees = (scope, text) => scope.getByText(text).first().waitFor();
export const unfold = (scope, title) => scope.locator("summary", { hasText: title }).first().click();
export const unfoldMore = async (panel, title) => (await press(panel, "More"), unfold(panel, title));
export const alerted = (page, text) => page.getByRole("alert").filter({ hasText: text }).waitFor();

/** Waits until a result panel has these values, and returns it. */
export async function result(page, which, values) {
  const wanted = Object.entries(values).map(([name, value]) => `[data-${name}="${value}"]`);
  await page.locator(`[data-result="${which}"]${wanted.join("")}`).waitFor();
  return page.locator(`[data-result="${which}"]`);
}

export async function fill(page, matrix, x = "", y = "") {
  await field(page, "Generator matrix").fill(matrix);
  await field(page, "x").fill(x);
  await field(page, "y").fill(y);
}

/** Goes to Check, and pastes a list there if one is given. */
export async function inCheck(page, text) {
  await visit(page, "Check");
  await field(page, "Codes and claims").waitFor();
  if (text) await field(page, "Codes and claims").fill(text);
  return page;
}

export async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([file, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], file));
      return transfer;
    },
    [name, Buffer.from(content).toString("base64")],
  );
  await page.locator("textarea").first().dispatchEvent("drop", { dataTransfer });
}

export async function downloaded(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFileSync(await file.path(), "utf8");
}

export async function exported(page, button, format) {
  await page.getByRole("button", { name: button, exact: true }).first().click();
  await choose(page, "Format", format);
  const text = await downloaded(page, "Download");
  await press(page, "Close");
  return text;
}

export const SCREENS = { "1280 × 720": { width: 1280, height: 720 }, "375 × 700": { width: 375, height: 700 } };

/** Asserts that each element is wholly within the window, and that its middle is not covered. Nothing is scrolled. */
export async function inView(page, ...locators) {
  const { width, height } = page.viewportSize();
  for (const locator of locators) {
    await locator.first().waitFor();
    const boxes = await locator.evaluateAll((elements) =>
      elements.map((element) => {
        const box = element.getBoundingClientRect();
        const above = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
        return { ...box.toJSON(), isCovered: !element.contains(above) && !above?.contains(element) };
      }),
    );
    for (const box of boxes) {
      const isInside = box.left > -1 && box.top > -1 && box.right < width + 1 && box.bottom < height + 1;
      assert.ok(isInside && !box.isCovered, `${locator} is not in view: ${JSON.stringify(box)}`);
    }
  }
}

/** The link that Share gives, once the address is that link too. */
export async function shared(page) {
  await press(page, "Share");
  const url = await field(page, "Link").inputValue();
  await press(page, "Close");
  await page.waitForURL(url);
  return url;
}

/** Opens that link in a new profile. */
export const reopened = async (t, page) => open(t, { url: await shared(page), viewport: page.viewportSize() });

export const glance = (page, which) => page.locator(which ? `[data-glance="${which}"]` : "[data-glance]");
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const valuesOf = (page, ...names) => Promise.all(names.map((name) => field(page, name).inputValue()));

/** Waits until a text field holds a value. */
export async function holds(page, name, value) {
  const element = await field(page, name).elementHandle();
  await page.waitForFunction(([input, wanted]) => input.value === wanted, [element, value]);
}
