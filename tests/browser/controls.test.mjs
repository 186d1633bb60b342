// Controls and lines that must stay usable by keyboard, in Present and on a phone.
import assert from "node:assert/strict";
import { test } from "node:test";
import { HAMMING } from "../support/codes.mjs";
import { choose, fill, glance, inView, open, press, result, SCREENS, sees } from "../support/page.mjs";

test("an arrow key opens a menu, and only Enter acts", async (t) => {
  const page = await open(t);
  await result(page, "constructed", { d: 6 });
  await page.evaluate(() => addEventListener("change", () => (globalThis.changes = (globalThis.changes ?? 0) + 1)));
  for (const name of ["Presets", "Examples"]) {
    await page.getByRole("combobox", { name }).press("ArrowDown");
    assert.equal(await page.evaluate(() => globalThis.changes), undefined);
    await page.locator("select:open").waitFor();
    if (name === "Presets") await page.keyboard.press("Escape");
  }
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await result(page, "input", { n: 10, k: 4 });
});

test("Present shows the choice of field", async (t) => {
  const page = await open(t, { viewport: SCREENS["1280 × 720"] });
  await fill(page, "1110");
  await press(page, "Present");
  await inView(page, page.getByRole("combobox", { name: "Field" }));
  await choose(page, "Field", "GF(3)");
  await result(page, "input", { n: 4, hull: 1 });
});

test("on a phone, the reading and the kinds are not cut off", async (t) => {
  const page = await open(t, { viewport: SCREENS["375 × 700"] });
  await choose(page, "Examples", "D11, self-dual [56,28,12]");
  await sees(glance(page, "input"), "extremal");
  const cutOff = await page
    .locator(".status > p, .traits, [data-glance]")
    .evaluateAll((all) =>
      all
        .filter((one) => one.scrollWidth > one.clientWidth || one.scrollHeight > one.clientHeight)
        .map((one) => one.textContent),
    );
  assert.deepEqual(cutOff, []);
});

test("a bound is stated with the right article", async (t) => {
  const page = await open(t);
  await fill(page, HAMMING);
  await result(page, "input", { n: 7, d: 3 });
  await press(page, "Find x, y that raise d");
  await sees(page, "No pair can give d ≥ 4: every [7,4] code over GF(2) has d ≤ 3");
});
