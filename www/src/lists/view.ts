// How the tables of codes are filtered, and what the user asserts. All of it goes into the link.
import { type Linked, linked, type View } from "../state/linked.ts";
import { isOneOf, isRecordOf, isText } from "../state/valid.ts";

export interface RowFilter {
  verdict: "all" | "true" | "false" | "open" | "none";
  /** Each of these words must occur in a row. */
  words: string;
}

export const NO_FILTER: RowFilter = { verdict: "all", words: "" };

const isFilter = isRecordOf<RowFilter>({ verdict: isOneOf("all", "true", "false", "open", "none"), words: isText });

export const linkedFilter = (view: View, name: string): Linked<RowFilter> => linked(view, name, NO_FILTER, isFilter);

export const listFilter = linkedFilter("calculator", "listFilter");
export const asserted: Linked<string> = linked("calculator", "asserted", "", isText);
export const pairsFilter = linkedFilter("calculator", "pairsFilter");
export const pairsText: Linked<string> = linked("calculator", "pairs", "", isText);

/** For when another text takes the place of the list. */
export function forgetListView(): void {
  listFilter.set(NO_FILTER);
  asserted.set("");
}
