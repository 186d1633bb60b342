// What the Check view shows beside its texts, and the ways to it from the calculator and back.
import { batch } from "@preact/signals";
import type { Product } from "../engine/types.ts";
import { linkedFilter, NO_FILTER } from "../lists/view.ts";
import { BLANK_SOURCE, type Checking, opening, type Source } from "../state/calculation.ts";
import { checkEditor, editor } from "../state/editors.ts";
import { type Linked, linked } from "../state/linked.ts";
import { show } from "../state/session.ts";
import { isNullOr, isText, isWhole } from "../state/valid.ts";

export const filter = linkedFilter("check", "filter");
export const asserted: Linked<string> = linked("check", "asserted", "", isText);
/** The place of the text that is shown, and the number of the chosen row. */
export const shownSource: Linked<number> = linked("check", "source", 0, isWhole());
export const chosen: Linked<number | null> = linked("check", "chosen", null, isNullOr(isWhole(1, 2 ** 32 - 1)));

/** Puts other texts in the place of the list, and shows one of them. */
export function replaceList(checking: Partial<Checking>, place = 0): void {
  batch(() => {
    checkEditor.change(checking);
    filter.set(NO_FILTER);
    asserted.set("");
    shownSource.set(place);
    chosen.set(null);
  });
}

export function changeSource(place: number, change: Partial<Source>): Pick<Checking, "sources"> {
  const { sources } = checkEditor.calculation;
  return { sources: sources.map((source, at) => (at === place ? { ...source, ...change } : source)) };
}

const holds = ({ sources: [given] }: Checking): boolean =>
  checkEditor.calculation.sources.some(({ text }) => text === given?.text);

/** The list in the calculator, if it has one; and the last that was taken from there. */
let [offered, taken]: (Checking | undefined)[] = [];

export const offerToCheck = (list: Checking | undefined): void => void (offered = list);

/** Takes the calculator's list, unless that would replace the user's work here. */
export function takeOffer(): void {
  const { sources } = checkEditor.calculation;
  const isFree = sources === taken?.sources || sources.every(({ text }) => !/\S/.test(text));
  if (offered && isFree && !holds(offered)) replaceList((taken = offered));
  offered = undefined;
}

/** A text that came from here keeps the other files beside it. */
export function openInCheck(list: Checking): void {
  const [{ text, options } = BLANK_SOURCE] = list.sources;
  const place = checkEditor.calculation.sources.findIndex((source) => source.text === text);
  show("check", () => {
    if (place < 0) replaceList((taken = list));
    else checkEditor.change(changeSource(place, { options }));
  });
}

/** Opens a code, by its place among those of its text. It keeps its name, its claims and its corrections. */
export function openRow({ text, options }: Source, row: number, product: Product): void {
  show("calculator", () => editor.change({ ...opening(text), ...options, row, product }));
}
