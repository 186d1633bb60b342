// The reader's decisions and options in words.
import type { Basis, BlankLines, FirstRows, Listing, Meaning, Radix } from "../engine/types.ts";
import { parametersOf } from "../state/text.ts";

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

export function basisText(basis: Basis): string {
  if (typeof basis === "object") return `from line ${basis.line}`;
  return { assumed: "assumed", chosen: "as chosen", notation: "from the notation" }[basis];
}

/** One choice of the reader, and the codes that it holds for. */
export interface Decision<Value> {
  value: Value;
  /** That of the first of those codes. */
  basis: Basis;
  /** Later ones have it from other lines. */
  hasMoreLines: boolean;
  codes: number;
}

function gather<Value extends number | string>(count: number, of: (code: number) => [Value, Basis]): Decision<Value>[] {
  const found = new Map<string, Decision<Value>>();
  for (let code = 0; code < count; code++) {
    const [value, basis] = of(code);
    const key = `${value} ${typeof basis === "object" ? "line" : basis}`;
    const decision = found.get(key) ?? { value, basis, hasMoreLines: false, codes: 0 };
    decision.hasMoreLines ||= basisText(basis) !== basisText(decision.basis);
    decision.codes += 1;
    found.set(key, decision);
  }
  return [...found.values()];
}

export function decisions({ entries, account: { origins } }: Listing): {
  fields: Decision<number>[];
  meanings: Decision<Meaning>[];
} {
  return {
    fields: gather(origins.length, (i) => [entries[i]?.code.q ?? 2, origins[i]?.field_basis ?? "assumed"]),
    meanings: gather(origins.length, (i) => [
      origins[i]?.meaning ?? "generator",
      origins[i]?.meaning_basis ?? "assumed",
    ]),
  };
}

export const source = ({ basis, hasMoreLines }: Decision<unknown>): string =>
  `${basisText(basis)}${hasMoreLines ? " and later ones" : ""}`;

/** "Read 1 code, plain rows: [7,4] over GF(2), assumed." Generating rows are the usual meaning, and go unsaid. */
export function summary(listing: Listing): string {
  const { fields, meanings } = decisions(listing);
  const sole = listing.entries.length === 1 ? listing.entries[0]?.code : undefined;
  const over = fields.map((field) => `GF(${field.value}), ${source(field)}`).join("; ");
  const unusual = meanings.filter(({ value }) => value !== "generator");
  const as = unusual.map((meaning) => `; ${MEANINGS[meaning.value]}, ${source(meaning)}`).join("");
  return `Read ${listing.description}:${sole ? ` ${parametersOf(sole)}` : ""} over ${over}${as}.`;
}

/** The number, from 1, of the last code that starts at or before a line; or 0. */
export function codeAt({ entries }: Listing, line: number): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((entries[middle]?.line ?? 0) <= line) low = middle + 1;
    else high = middle;
  }
  return low;
}
