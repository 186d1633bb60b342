// The serialisable states behind the calculator, Check and Compare, their links and undo.
import type { Correction, Product, ReadOptions } from "../engine/types.ts";
import { isFlag, isListOf, isNullOr, isOneOf, isOptional, isRecordOf, isText, isWhole, type Tests } from "./valid.ts";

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

/** How to read a text: the choices for all its codes, and the corrections to single ones. */
export interface Options extends Required<ReadOptions> {
  corrections: Correction[];
}

export interface Calculation extends Options {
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
export const AS_WRITTEN: Options = {
  field: null,
  meaning: null,
  first_rows: null,
  radix: null,
  length: null,
  blank_lines: null,
  header: null,
  corrections: [],
};

/** The options among other values, such as those of a whole calculation. */
export const optionsOf = (given: Partial<Options>): Options => {
  const { field, meaning, first_rows, radix, length, blank_lines, header, corrections } = { ...AS_WRITTEN, ...given };
  return { field, meaning, first_rows, radix, length, blank_lines, header, corrections };
};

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

const isMeaning = isOneOf(null, "generator", "parity_check", "redundancy");
const isFirstRows = isOneOf(
  null,
  "circulant",
  "bordered",
  "four_circulant",
  "negacirculant",
  "four_negacirculant",
  "quasi_cyclic",
  "cyclic",
);

const OPTION_TESTS: Tests<Options> = {
  field: isField,
  meaning: isMeaning,
  first_rows: isFirstRows,
  radix: isOneOf(null, "octal", "decimal", "hexadecimal"),
  length: isNullOr(isWhole()),
  blank_lines: isOneOf(null, "split", "join"),
  header: isNullOr(isFlag),
  corrections: isListOf(
    isRecordOf<Correction>({
      code: isWhole(1, 2 ** 32 - 1),
      field: isOptional(isField),
      meaning: isOptional(isMeaning),
      first_rows: isOptional(isFirstRows),
      product: isOptional(isNullOr(isProduct)),
      not_a_code: isOptional(isFlag),
      dropped_claims: isOptional(isListOf(isText)),
    }),
  ),
};

const isOptions = isRecordOf<Options>(OPTION_TESTS);

export const isCalculation = isRecordOf<Calculation>({
  text: isText,
  ...OPTION_TESTS,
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

/** The two texts of the Compare view, how to read each, and the field of those that have none. */
export interface Comparison {
  first: string;
  second: string;
  firstOptions: Options;
  secondOptions: Options;
  compareField: number | null;
}

export const BLANK_COMPARISON: Comparison = {
  first: "",
  second: "",
  firstOptions: AS_WRITTEN,
  secondOptions: AS_WRITTEN,
  compareField: null,
};

export const isComparison = isRecordOf<Comparison>({
  first: isText,
  second: isText,
  firstOptions: isOptions,
  secondOptions: isOptions,
  compareField: isField,
});

/** A text of the Check view. One that was pasted has no name. */
export interface Source {
  name: string | null;
  text: string;
  options: Options;
}

export interface Checking {
  /** There is at least one. Each is read by itself. */
  sources: Source[];
  /** That of the codes whose claims name none. */
  checkProduct: Product;
}

export const BLANK_SOURCE: Source = { name: null, text: "", options: AS_WRITTEN };
export const BLANK_CHECKING: Checking = { sources: [BLANK_SOURCE], checkProduct: "euclidean" };

const areSources = isListOf(isRecordOf<Source>({ name: isNullOr(isText), text: isText, options: isOptions }));

export const isChecking = isRecordOf<Checking>({
  sources: (value): value is Source[] => areSources(value) && value.length > 0,
  checkProduct: isProduct,
});
