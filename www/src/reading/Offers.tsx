// Other readings that the text suggests. Each is offered, never assumed, and one click accepts it.
import type { JSX } from "preact";
import type { TextSummary } from "../engine/types.ts";
import { AS_WRITTEN } from "../state/calculation.ts";
import type { Options } from "./useReading.ts";
import { BLANK_LINES, FIRST_ROWS, RADIXES } from "./words.ts";

export const SMALL_FIELDS = [3, 4, 5, 7];

export interface Choosing {
  options: Options;
  onOptions(options: Options): void;
}

export type Choice = [label: string, change: Partial<Options>];

export function Choices({ choices, options, onOptions }: Choosing & { choices: Choice[] }): JSX.Element {
  return (
    <>
      {choices.map(([label, change]) => (
        <button key={label} type="button" onClick={() => onOptions({ ...options, ...change })}>
          {label}
        </button>
      ))}
    </>
  );
}

/** The options that have no control beside the text, and so would act unseen. */
function rareOptions({ first_rows, radix, length, blank_lines, header }: Options): string[] {
  return [
    first_rows && FIRST_ROWS[first_rows],
    radix && RADIXES[radix],
    length !== null && `length ${length}`,
    blank_lines && BLANK_LINES[blank_lines],
    header !== null && (header ? "the first row is a header" : "no header row"),
  ].filter((words) => typeof words === "string");
}

export function Offers({
  listing,
  fileName,
  ...choosing
}: Choosing & { listing: TextSummary; fileName?: string }): JSX.Element {
  const { options } = choosing;
  const rows: [reason: string, Choice[]][] = [];
  const needsField = listing.errors.some(({ kind }) => kind === "needs_field");
  const offers = listing.offers.filter((offer) => !needsField || offer.options.field === options.field);
  for (const line of new Set(offers.map((offer) => offer.line))) {
    const here = offers.filter((offer) => offer.line === line);
    rows.push([`Line ${line} suggests another reading.`, here.map((offer) => [`Read ${offer.label}`, offer.options])]);
  }
  if (needsField) {
    const suggested = listing.offers.flatMap((offer) => offer.options.field ?? []);
    rows.push(["Read it over", [...new Set([...suggested, ...SMALL_FIELDS])].map((q) => [`GF(${q})`, { field: q }])]);
  }
  if (/parity/i.test(fileName ?? "") && listing.meanings[0]?.basis === "assumed") {
    rows.push(["The file's name suggests a parity-check matrix.", [["Read it as one", { meaning: "parity_check" }]]]);
  }
  const rare = rareOptions(options);
  return (
    <>
      {rows.map(([reason, choices]) => (
        <p key={reason} class="row warning offer">
          {reason}
          <Choices choices={choices} {...choosing} />
        </p>
      ))}
      {rare.length > 0 && (
        <p class="row offer">
          <span class="quiet">As chosen: {rare.join("; ")}.</span>
          <Choices
            choices={[["Read as written", { ...AS_WRITTEN, field: options.field, meaning: options.meaning }]]}
            {...choosing}
          />
        </p>
      )}
    </>
  );
}
