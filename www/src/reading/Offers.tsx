// Other readings that the text suggests. Each is offered, never assumed, and one click accepts it.
import type { JSX } from "preact";
import type { Correction, TextSummary } from "../engine/types.ts";
import { AS_WRITTEN, type Options } from "../state/calculation.ts";
import { plural } from "../state/text.ts";
import { corrected, readingText, stated } from "./corrections.ts";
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
function rareOptions({ first_rows, radix, length, blank_lines, header, corrections }: Options): string[] {
  return [
    corrections.length > 0 && `${plural(corrections.length, "code")} corrected`,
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
  const isList = listing.starts.length > 1;
  const forOne = (change: Correction): Choice => [
    `Read code ${listing.numbered_before + change.code} ${readingText(change)}`,
    { corrections: corrected(options.corrections, stated(change)) },
  ];
  const lacking = listing.errors.find(({ kind }) => kind === "needs_field");
  const offers = listing.offers.filter((offer) => !lacking || offer.options.field === options.field);
  // In a list, what one line suggests is offered for its own code first.
  const suggestions = isList ? listing.suggestions.filter(({ code }) => code === listing.suggestions[0]?.code) : [];
  const forAll = ({ label, options: all }: (typeof offers)[number]): Choice => [
    `Read ${isList ? "all " : ""}${label}`,
    all,
  ];
  if (suggestions.length > 0) rows.push(["The text suggests another reading.", suggestions.map(forOne)]);
  for (const line of new Set(offers.map((offer) => offer.line))) {
    rows.push([`Line ${line} suggests another reading.`, offers.filter((offer) => offer.line === line).map(forAll)]);
  }
  if (lacking) {
    const fields = [...new Set([...listing.offers.flatMap((offer) => offer.options.field ?? []), ...SMALL_FIELDS])];
    const code = isList ? lacking.code?.[0] : undefined;
    const change = (field: number): Choice[1] => (code ? forOne({ code, field })[1] : { field });
    const reason = code ? `Read code ${listing.numbered_before + code} over` : "Read it over";
    rows.push([reason, fields.map((q) => [`GF(${q})`, change(q)])]);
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
