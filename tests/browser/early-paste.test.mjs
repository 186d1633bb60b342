// A code that is pasted while the page still loads.
import { test } from "node:test";
import { HAMMING } from "../support/codes.mjs";
import { holds, open, result } from "../support/page.mjs";

/** Runs in the page: pastes in the instant that the field is there, before the first example has been read. */
function pasteAtOnce(text) {
  const observer = new MutationObserver(() => {
    const area = document.querySelector("textarea");
    if (!area) return;
    observer.disconnect();
    area.value = text;
    area.dispatchEvent(new Event("input"));
  });
  observer.observe(document, { childList: true, subtree: true });
}

test("the first example's vectors go, even if its code is replaced before it has been read", async (t) => {
  const page = await open(t, { script: `(${pasteAtOnce})(${JSON.stringify(HAMMING)})` });
  await result(page, "input", { n: 7, d: 3 });
  await holds(page, "x", "");
  await holds(page, "y", "");
});
