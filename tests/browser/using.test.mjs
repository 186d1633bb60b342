// Using a code in the calculator, how it is rated, and the ways on when Find ends without a pair.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  alerted,
  choose,
  field,
  fill,
  inView,
  open,
  press,
  reopened,
  result,
  SCREENS,
  sees,
  unfold,
} from "../support/page.mjs";

const HAMMING = "1000110\n0100101\n0010011\n0001111";
const word = (page, name, text) =>
  page.locator(`[data-word="${name}"]`, { hasText: new RegExp(`^${text}$`) }).waitFor();

test("a message is sent and decoded, and the link keeps it", async (t) => {
  const page = await open(t);
  await unfold(page, "Use the code");
  await press(page, "Coset leaders");
  await sees(page, "32,768 cosets; covering radius");
  await fill(page, HAMMING);
  await sees(page, "8 cosets; covering radius 1");
  await press(page, "Words");
  await sees(page, "The hull C ∩ C⊥: 8 words");
  assert.equal(await page.locator('[data-set="code"] mark').count(), 8);
  await press(page, "Standard array");
  await page.locator(".standard-array td").nth(127).waitFor();
  await press(page, "Encode and decode");
  await press(page, "Message, position 1: 0");
  await press(page, "Error, position 7: 0");
  await word(page, "Received", "1000111");
  await field(page, "Any received word").fill("111");
  await press(page, "Decode");
  await alerted(page, "the word");
  await field(page, "Any received word").fill("1110101");
  await press(page, "Decode");
  await sees(page, "1010101 (message 1010)");
  await word(await reopened(t, page), "Decoded", "1000");
});

test("a random code has the hull asked for, and a word splits only if that is zero", async (t) => {
  const page = await open(t);
  await press(page, "New code");
  await choose(page, "Family", "Random, with a given hull");
  await choose(page, "Over", "GF(4)");
  await choose(page, "Hull under", "Hermitian");
  await press(page, "Make it");
  await result(page, "input", { n: 10, k: 4, hull: 1 });
  await unfold(page, "Use the code");
  await press(page, "Projection");
  await press(page, "Show a word with no split");
  await sees(page, "This word has no split");
  await press(page, "Show a word with several");
  await sees(page, "splits in more than one way");
  await fill(page, "111");
  await press(page, "Word, position 1: 0");
  await word(page, "In C⊥", "011");
  await page.getByRole("img", { name: "The projector, 3 by 3" }).waitFor();
});

test("the rating is on the first screen, and specialist sections are behind More", async (t) => {
  const page = await open(t, { viewport: SCREENS["1280 × 720"] });
  await inView(page, page.getByText("Below the best known LCD code (d = 6). The LCD upper bound is"));
  await inView(page, page.getByText("Equal to the best known LCD code (d = 6)."));
  assert.equal(await page.getByText("The sequence").first().isVisible(), false);
  await fill(page, HAMMING);
  await inView(page, page.getByText("Optimal among linear codes."));
  await page.getByRole("img", { name: /on a linear scale/ }).waitFor();
});

test("Find says why it ends without a pair, and offers the next step", async (t) => {
  const page = await open(t);
  await fill(page, "1000\n0111");
  await sees(page, "too short for the construction");
  // Two equal rows of A stay equal under every pair.
  await fill(page, "100011001\n010011001\n001000111\n000100111");
  await result(page, "input", { k: 4, d: 2 });
  await press(page, "Find x, y that raise d");
  await sees(page, "An even code stays even, so d = 3 is out of reach.");
  await page.getByRole("button", { name: /^Search all \[9,4\] codes/ }).waitFor();
  await press(page, "Try another information set");
  await page.waitForFunction(() => document.querySelector("textarea").value.includes("columns in the order"));
  await result(page, "input", { n: 9, k: 4, d: 2 });

  await fill(page, "1000000\n0100000\n0010000\n0001000");
  await result(page, "input", { n: 7, d: 1 });
  await press(page, "Find x, y that raise d");
  await press(page, "Hunt for an LCD [7,4,2] code");
  await sees(page, "Found an LCD [7,4,2] code");
  await page.goBack();
  await press(page, "Find x, y that raise d");
  await press(page, "Search all [7,4] codes with this hull");
  await sees(page, "hullcalc enumerate 7 4 --min-weight 2 --hull 0");
});
