// A cause and its effect are on one screen, in a lecture room and on a phone.
import assert from "node:assert/strict";
import { test } from "node:test";
import { asText, randomCode } from "../bench/inputs.mjs";
import { LCD_EXAMPLES } from "../support/codes.mjs";
import {
  END_OF_TEXT,
  button,
  drop,
  field,
  fill,
  glance,
  inView,
  open,
  press,
  result,
  SCREENS,
  sees,
  unfold,
} from "../support/page.mjs";

const bits = (page) => page.getByRole("toolbar", { name: "Bits of the second vector" });

for (const [screen, viewport] of Object.entries(SCREENS)) {
  test(`both codes stay in view while x, y or the matrix is edited: ${screen}`, async (t) => {
    const page = await open(t, { viewport });
    await result(page, "constructed", { d: 6 });
    assert.ok((await page.locator("header").boundingBox()).height < 80);
    await inView(page, field(page, "Generator matrix"), field(page, "x"), field(page, "y"), glance(page));
    await bits(page).getByRole("button").first().click();
    await sees(glance(page, "constructed"), "outside the theorem");
    await inView(page, bits(page), glance(page), page.getByText("✗ (y,y) = 1"));

    const picture = page.getByRole("application").locator("svg");
    await picture.click({ position: { x: 200, y: (await picture.boundingBox()).height - 3 } });
    await inView(page, glance(page));

    await fill(page, asText(randomCode(160, 80, 1)), "1".repeat(80), "11".padEnd(80, "0"));
    await result(page, "constructed", { n: 160 });
    await press(page, "Stop");
    await bits(page).getByRole("button").last().click();
    await sees(glance(page, "constructed"), /\[160,80,\d+–\d+\]/);
    for (const top of [0, 150, 300, 450, 900]) {
      await page.evaluate((y) => scrollTo(0, y), top);
      await inView(page, glance(page));
    }
    const spills = await glance(page).evaluateAll((all) => all.some((one) => one.scrollWidth > one.clientWidth));
    assert.equal(spills, false);
  });
}

test("Present fits the two matrices, x, y and the results into 1280 × 720, in large type", async (t) => {
  const page = await open(t, { viewport: SCREENS["1280 × 720"] });
  await press(page, "Present");
  const fits = async (n) => {
    await result(page, "constructed", { n });
    await page.evaluate(() => scrollTo(0, 0));
    const controls = [field(page, "x"), field(page, "y"), button(page, "Random pair"), button(page, "Climb")];
    await inView(page, page.locator(".picture .matrix"), glance(page), bits(page), ...controls);
    for (const control of [...controls, button(page, "Undo")]) {
      assert.ok((await control.evaluate((element) => parseFloat(getComputedStyle(element).fontSize))) >= 17);
    }
  };
  await fits(37);
});

test("a half-typed row or vector dims the last result, raises no alarm, and moves nothing", async (t) => {
  const page = await open(t, { viewport: SCREENS["1280 × 720"] });
  await fill(page, "100110010\n010011001", "1100000", "0011000");
  await result(page, "constructed", { n: 9, k: 2 });
  // The weights and the place in the tables come last, in any order.
  for (const panel of await page.locator("[data-result]").all()) {
    await panel.locator("[data-weights]").waitFor();
    await sees(panel, "Best known linear code:");
    await panel.locator("[data-rank]").waitFor();
  }
  const boxes = () =>
    page
      .locator("[data-result], [data-glance], .vector, .matrix")
      .evaluateAll((all) => all.map((element) => element.getBoundingClientRect().toJSON()));
  const before = await boxes();
  const staysStill = async (count) => {
    await page
      .locator(".out-of-date")
      .nth(count - 1)
      .waitFor();
    await page.locator('[data-result="constructed"] .dimmed').waitFor();
    await page.locator(".reading").getByText(/./).first().waitFor();
    assert.deepEqual(await boxes(), before);
    assert.equal(await page.locator("[data-n]").count(), 2 - count);
    assert.equal(await page.getByRole("alert").count(), 0);
    await sees(glance(page, "constructed"), /\[9,2,\d\]/);
  };
  await field(page, "x").press("End");
  await page.keyboard.press("Backspace");
  await sees(page, "x has 6 entries");
  await staysStill(1);
  await page.keyboard.press("0");

  await field(page, "Generator matrix").press(END_OF_TEXT);
  await page.keyboard.press("Enter");
  for (const digit of "00110110") {
    await page.keyboard.press(digit);
    await sees(page.locator(".status:not(.stale)"), "The last row is not finished yet");
    await staysStill(2);
  }
  await page.keyboard.press("0");
  await result(page, "input", { k: 3 });
});

test("the picture of a large code shows A, and a click changes the entry under it", async (t) => {
  const page = await open(t);
  await drop(page, "large.txt", asText(randomCode(1000, 500, 1)));
  const input = await result(page, "input", { n: 1000 });
  await press(page, "Stop");
  await sees(input, "columns of A are shown");
  await input.locator('.matrix pre[data-text*="1"]').waitFor();
  const ones = (await input.locator(".matrix pre").last().getAttribute("data-text")).match(/1/g).length;
  assert.ok(ones > 500, "about half of the entries, not a diagonal");
  const column = Number(await input.locator(".matrix text").first().textContent());
  assert.ok(column > 490);
  await input.getByRole("application").press("Enter");
  await sees(input, new RegExp(`Row 1, column ${column}: [01]`));
});

test("the steps start at the first row, with x and y above, and play by themselves", async (t) => {
  const page = await open(t, { viewport: SCREENS["1280 × 720"] });
  const { x, y } = LCD_EXAMPLES[0];
  await result(page, "constructed", { d: 6 });
  await unfold(page, "Step through");
  const [steps, row] = [page.locator(".row-steps"), page.locator("tr.current th")];
  assert.equal(await row.textContent(), "1");
  await steps.scrollIntoViewIfNeeded();
  await press(page, "Play");
  await row.getByText("3").waitFor();
  await press(page, "Pause");
  await press(page, "All rows");
  await inView(page, row.getByText("22"), steps.locator("thead").getByText(x), steps.locator("thead").getByText(y));
  await press(page, "Random pair");
  await row.getByText("1", { exact: true }).waitFor();
});
