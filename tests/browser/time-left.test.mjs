// The time left of a proof, which depends on a witness that may still improve.
import { test } from "node:test";
import { asText, randomCode } from "../bench/inputs.mjs";
import { fill, open, result, sees } from "../support/page.mjs";

test("the time left is not yet known while the witness is likely to improve", async (t) => {
  const page = await open(t);
  await fill(page, asText(randomCode(240, 120, 1)));
  await sees(await result(page, "input", { k: 120 }), "not proven · time left not yet known");
});
