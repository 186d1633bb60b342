// What the engine reads in a text.
import { useMemo } from "preact/hooks";
import { useList } from "../engine/list-hooks.ts";
import type { List } from "../engine/list.ts";
import { Refusal } from "../engine/remote.ts";
import type { ReadError, ReadOptions, TextSummary } from "../engine/types.ts";
import { AS_WRITTEN } from "../state/calculation.ts";

export type Options = Required<ReadOptions>;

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

/** `given` may hold more than options, as a whole calculation does. */
export function useReading(text: string, given: ReadOptions = {}): Reading {
  const chosen = Object.keys(AS_WRITTEN).map((key) => [key, given[key as keyof Options] ?? null] as const);
  const options = useMemo(
    () => Object.fromEntries(chosen) as Options,
    chosen.map(([, value]) => value),
  );
  const read = useList(() => (/\S/.test(text) ? { texts: [{ text, options }] } : undefined), [text, options]);
  return useMemo(() => {
    const [listing, list] = [read?.summary.texts[0], read?.summary.count ? read : undefined];
    const error = listing?.errors[0];
    const refusal =
      error && !list
        ? new Refusal(errorText(error), error.place?.[0] ?? null, error.kind === "needs_field")
        : undefined;
    return { text, options, listing, list, refusal, isUnfinished: error?.unfinished === true && !listing?.errors[1] };
  }, [text, options, read]);
}
