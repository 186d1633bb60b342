// Corrections to the reading of single codes, which name them by their numbers in the text.
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Correction } from "../engine/types.ts";
import { isSame } from "../state/linked.ts";
import type { Reading } from "./useReading.ts";
import { FIRST_ROWS, MEANINGS } from "./words.ts";

/** Without the parts that leave the reading as it is. */
export const stated = (correction: Correction): Correction => ({
  ...Object.fromEntries(Object.entries(correction).filter(([, part]) => part && !isSame(part, []))),
  code: correction.code,
});

/** The corrections with a change to that of one code. */
export function corrected(corrections: Correction[], change: Correction): Correction[] {
  const own = stated({ ...corrections.find(({ code }) => code === change.code), ...change });
  const others = corrections.filter(({ code }) => code !== change.code);
  return Object.keys(own).length > 1 ? [...others, own].toSorted((a, b) => a.code - b.code) : others;
}

/** How a correction has a matrix read: "over GF(3), as parity checks". */
export const readingText = ({ field, meaning, first_rows }: Correction): string =>
  [field && `over GF(${field})`, meaning && `as ${MEANINGS[meaning]}`, first_rows && `as ${FIRST_ROWS[first_rows]}`]
    .filter(Boolean)
    .join(", ");

/** The corrections for an edited text that has more or fewer matrices. That of a matrix whose first line went is dropped. */
function renumbered({ text, listing, options }: Reading, edited: Reading, added: number): Correction[] {
  const [before, after] = [text.split(/\r\n?|\n/), edited.text.split(/\r\n?|\n/)];
  const most = Math.min(before.length, after.length);
  let [above, below] = [0, 0];
  while (above < most && before[above] === after[above]) above++;
  while (above + below < most && before.at(-1 - below) === after.at(-1 - below)) below++;
  return options.corrections.flatMap((correction) => {
    const start = listing?.starts[correction.code - 1] ?? 0;
    if (start <= above) return [correction];
    const code = correction.code + added;
    return start > before.length - below && code > 0 ? [{ ...correction, code }] : [];
  });
}

/** Keeps each correction with its matrix while others are typed in or deleted above it. `amend` adds no step of undo. */
export function useRenumbering(reading: Reading, amend: (corrections: Correction[]) => void): void {
  const last = useRef(reading);
  useLayoutEffect(() => {
    const [before, { corrections }] = [last.current, reading.options];
    if (!reading.listing) return;
    last.current = reading;
    const added = before.listing ? reading.listing.starts.length - before.listing.starts.length : 0;
    const isEdit = before.text !== reading.text && isSame(before.options, reading.options);
    const moved = isEdit && added !== 0 && corrections.length > 0 ? renumbered(before, reading, added) : corrections;
    if (!isSame(moved, corrections)) amend(moved);
  }, [reading]);
}
