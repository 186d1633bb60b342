// The inputs of the calculator, Check and Compare. Undo in one view never changes another.
import { signal } from "@preact/signals";
import { BLANK, BLANK_CHECKING, BLANK_COMPARISON, changed } from "./calculation.ts";
import { Editor } from "./editor.ts";

export const calculation = signal(BLANK);

export const editor = new Editor(
  () => calculation.value,
  (next) => (calculation.value = next),
  changed,
);

const checking = signal(BLANK_CHECKING);

export const checkEditor = new Editor(
  () => checking.value,
  (next) => (checking.value = next),
);

const comparison = signal(BLANK_COMPARISON);

export const comparisonEditor = new Editor(
  () => comparison.value,
  (next) => (comparison.value = next),
);
