// The serialisable states behind the calculator and Compare, their links and undo.
import type { Product, ReadOptions } from "../engine/types.ts";
import { isFlag, isListOf, isNullOr, isOneOf, isRecordOf, isText, isWhole } from "./valid.ts";

/** The pairs that led from a first code to later ones. The codes and their d are always computed anew from these. */
export interface Chain {
  /** The first code, as text that states its field. */
  start: string;
  name: string | null;
  pairs: { x: string; y: string }[];
  /** How many of the pairs lie behind the code that is open. */
  at: number;
}

/** A longer chain starts afresh. */
export const MOST_PAIRS = 200;

export interface Calculation extends Required<ReadOptions> {
  /** The user's text, as it was typed or dropped. */
  text: string;

  product: Product;
  /** Which code of a list is open, from 0. */
  row: number;
  x: string;
  y: string;
  chain: Chain | null;
}

/** The choices of how to read a text, none of them made. They belong to one text, and go with it. */
export const AS_WRITTEN = {
  field: null,
  meaning: null,
  first_rows: null,
  radix: null,
  length: null,
  blank_lines: null,
  header: null,
} satisfies Required<ReadOptions>;

export const BLANK: Calculation = {
  text: "",
  ...AS_WRITTEN,
  product: "euclidean",
  row: 0,
  x: "",
  y: "",
  chain: null,
};

export const isProduct = isOneOf("euclidean", "hermitian");
const isField = isNullOr(isWhole(2, 256));

export const isCalculation = isRecordOf<Calculation>({
  text: isText,
  field: isField,
  meaning: isOneOf(null, "generator", "parity_check", "redundancy"),
  first_rows: isOneOf(
    null,
    "circulant",
    "bordered",
    "four_circulant",
    "negacirculant",
    "four_negacirculant",
    "quasi_cyclic",
    "cyclic",
  ),
  radix: isOneOf(null, "octal", "decimal", "hexadecimal"),
  length: isNullOr(isWhole()),
  blank_lines: isOneOf(null, "split", "join"),
  header: isNullOr(isFlag),
  product: isProduct,
  row: isWhole(),
  x: isText,
  y: isText,
  chain: isNullOr(
    isRecordOf<Chain>({
      start: isText,
      name: isNullOr(isText),
      pairs: isListOf(isRecordOf({ x: isText, y: isText }), MOST_PAIRS),
      at: isWhole(),
    }),
  ),
});

/** Applies a change. Changes with the same `typing` tag in quick succession are one step of undo. */
export type Change<State = Calculation> = (change: Partial<State>, typing?: string) => void;

/** The change that puts a generator matrix, as text that states its field, into the calculator. */
export const opening = (text: string, x = "", y = ""): Partial<Calculation> => ({
  text,
  ...AS_WRITTEN,
  row: 0,
  x,
  y,
  chain: null,
});

const CHOOSES_THE_CODE = ["text", "row", "product", ...Object.keys(AS_WRITTEN)] as (keyof Calculation)[];

export const haveSameCode = (a: Calculation, b: Calculation): boolean =>
  CHOOSES_THE_CODE.every((key) => a[key] === b[key]);

/** A chain's pairs give other codes under another product, so a change of product drops it. */
export function changed(present: Calculation, change: Partial<Calculation>): Calculation {
  const next = { ...present, ...change };
  return "chain" in change || present.product === next.product ? next : { ...next, chain: null };
}

/** The two texts of the Compare view, and their field. */
export interface Comparison {
  first: string;
  second: string;
  compareField: number | null;
}

export const BLANK_COMPARISON: Comparison = { first: "", second: "", compareField: null };

export const isComparison = isRecordOf<Comparison>({ first: isText, second: isText, compareField: isField });
