// How the tables of codes are filtered. That goes into the link.
import type { RowStatus } from "../engine/types.ts";
import { type Linked, linked, type View } from "../state/linked.ts";
import { isOneOf, isRecordOf, isText } from "../state/valid.ts";

export interface RowFilter {
  verdict: "all" | RowStatus;
  /** Each of these words must occur in a row. */
  words: string;
}

export const NO_FILTER: RowFilter = { verdict: "all", words: "" };

const isFilter = isRecordOf<RowFilter>({
  verdict: isOneOf("all", "true", "false", "open", "none", "unread", "dismissed"),
  words: isText,
});

export const linkedFilter = (view: View, name: string): Linked<RowFilter> => linked(view, name, NO_FILTER, isFilter);

export const pairsFilter = linkedFilter("calculator", "pairsFilter");
export const pairsText: Linked<string> = linked("calculator", "pairs", "", isText);
