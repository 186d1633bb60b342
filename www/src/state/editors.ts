// The inputs of the calculator and of Compare. Undo in one view never changes the other.
import { signal } from "@preact/signals";
import { BLANK, BLANK_COMPARISON, changed } from "./calculation.ts";
import { Editor } from "./editor.ts";

export const calculation = signal(BLANK);

export const editor = new Editor(
  () => calculation.value,
  (next) => (calculation.value = next),
  changed,
);

const comparison = signal(BLANK_COMPARISON);

export const comparisonEditor = new Editor(
  () => comparison.value,
  (next) => (comparison.value = next),
);
