// What the engine reads in a text.
import { useMemo } from "preact/hooks";
import { useList } from "../engine/list-hooks.ts";
import type { List } from "../engine/list.ts";
import { Refusal } from "../engine/remote.ts";
import type { ListText, ReadError, TextSummary } from "../engine/types.ts";
import { type Options, optionsOf } from "../state/calculation.ts";

export interface Reading {
  text: string;
  options: Options;
  /** How it was read, with or without a code. It is missing until the engine answers. */
  listing?: TextSummary;
  /** Its codes, if it has any. */
  list?: List;
  /** Why it has none. */
  refusal?: Refusal;
  /** The only fault is that the text stops in the middle of its last row. */
  isUnfinished: boolean;
}

export function errorText({ place, cause }: ReadError): string {
  if (!place) return cause;
  return `line ${place[0]}${place[1] === 1 ? "" : `, column ${place[1]}`}: ${cause}`;
}

export const listText = (text: string, { corrections, ...options }: Options): ListText => ({
  text,
  options,
  corrections,
});

/** The reading of the text in this place of a list's source. */
export function readingOf(text: string, options: Options, read: List | undefined, place = 0): Reading {
  const listing = read?.summary.texts[place];
  const list = listing?.fields.length ? read : undefined;
  const error = listing?.errors[0];
  const refusal =
    error && !list ? new Refusal(errorText(error), error.place?.[0] ?? null, error.kind === "needs_field") : undefined;
  return { text, options, listing, list, refusal, isUnfinished: error?.unfinished === true && !listing?.errors[1] };
}

/** `given` may hold more than options, as a whole calculation does. */
export function useReading(text: string, given: Partial<Options> = {}): Reading {
  const options = useMemo(() => optionsOf(given), [JSON.stringify(optionsOf(given))]);
  const read = useList(() => (/\S/.test(text) ? { texts: [listText(text, options)] } : undefined), [text, options]);
  return useMemo(() => readingOf(text, options, read), [text, options, read]);
}
