// The reader's decisions and options in words.
import type { Basis, BlankLines, Decision, FirstRows, Meaning, Radix, TextSummary } from "../engine/types.ts";
import { parameters } from "../state/text.ts";

/** What became of a line, by the number that the engine gives it. */
export const ROLES = [
  { name: "blank", words: "blank", sign: "" },
  { name: "skipped", words: "skipped", sign: "–" },
  { name: "statement", words: "statement", sign: "§" },
  { name: "doubtful", words: "skipped, though it looks like entries", sign: "?" },
  { name: "rows", words: "rows", sign: "" },
  { name: "damaged", words: "could not be read", sign: "✗" },
] as const;

export const MEANINGS: Record<Meaning, string> = {
  generator: "generating rows",
  parity_check: "parity checks",
  redundancy: "the A of (I | A)",
};

export const PRODUCTS = [
  ["euclidean", "Euclidean"],
  ["hermitian", "Hermitian"],
] as const;

export const FIRST_ROWS: Record<FirstRows, string> = {
  circulant: "first rows of double circulant codes",
  bordered: "first rows of bordered double circulant codes",
  four_circulant: "first rows of four-circulant codes",
  quasi_cyclic: "first rows of quasi-cyclic codes",
  cyclic: "generator polynomials",
  negacirculant: "first rows of double negacirculant codes",
  four_negacirculant: "first rows of four-negacirculant codes",
};

export const RADIXES: Record<Radix, string> = {
  octal: "octal rows",
  decimal: "decimal rows",
  hexadecimal: "hexadecimal rows",
};

export const BLANK_LINES: Record<BlankLines, string> = {
  split: "blank lines part matrices",
  join: "blank lines part nothing",
};

/** The options of a select, after that of no choice. */
export const named = <Key extends string>(unset: string, names: Record<Key, string>): [Key | null, string][] => [
  [null, unset],
  ...(Object.entries(names) as [Key, string][]),
];

export function basisText(basis: Basis): string {
  if (typeof basis === "object") return `from line ${basis.line}`;
  return { assumed: "assumed", chosen: "as chosen", corrected: "as corrected", notation: "from the notation" }[basis];
}

export const source = ({ basis, has_more_lines }: Decision<unknown>): string =>
  `${basisText(basis)}${has_more_lines ? " and later ones" : ""}`;

/** "Read 1 code, plain rows: [7,4] over GF(2), assumed." Generating rows are the usual meaning, and go unsaid. */
export function summary({ description, sole, fields, meanings }: TextSummary): string {
  const over = fields.map((field) => `GF(${field.value}), ${source(field)}`).join("; ");
  const unusual = meanings.filter(({ value }) => value !== "generator");
  const as = unusual.map((meaning) => `; ${MEANINGS[meaning.value]}, ${source(meaning)}`).join("");
  return `Read ${description}:${sole ? ` ${parameters(...sole)}` : ""} over ${over}${as}.`;
}

/** The number, from 1, of the last matrix of the text that starts at or before a line; or 0. */
export function codeAt({ starts }: TextSummary, line: number): number {
  let [low, high] = [0, starts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((starts[middle] ?? 0) <= line) low = middle + 1;
    else high = middle;
  }
  return low;
}
