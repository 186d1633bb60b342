// How the elements of a field are written. The engine numbers them; the page shows them as the user typed them.
import { signal } from "@preact/signals";
import { ask } from "../engine/ask.ts";
import type { Matrix, Notation, Style } from "../engine/types.ts";
import { rowsOf } from "./matrices.ts";
import { notify } from "./notices.ts";

export type { Notation, Style };

/** The notations that the engine has given, and those that it has been asked for. */
const known = signal<Record<string, Notation>>({});
const asked = new Map<string, Promise<Notation>>();

const keyOf = (q: number, style?: Style): string => JSON.stringify([q, style]);

/** Without a style, the usual one: powers of w where the field needs them. */
export function loadNotation(q: number, style?: Style): Promise<Notation> {
  const key = keyOf(q, style);
  const loading =
    asked.get(key) ??
    ask("notation", { q, style }).then(
      (notation) => ((known.value = { ...known.peek(), [key]: notation }), notation),
      (error: unknown) => (asked.delete(key), Promise.reject(error)),
    );
  asked.set(key, loading);
  return loading;
}

const BINARY: Notation = { q: 2, characteristic: 2, style: { as: "numbers" }, shown: ["0", "1"], typed: ["0", "1"] };

/** The usual notation. Until the engine has given it, it is in numbers, and a component is then drawn again. */
export function notationFor(q: number): Notation {
  const notation = q === 2 ? BINARY : known.value[keyOf(q)];
  if (notation) return notation;
  loadNotation(q).catch(notify);
  const numbers = Array.from({ length: q }, (_, element) => `${element}`);
  return { ...BINARY, q, characteristic: q, shown: numbers, typed: numbers };
}

/** What goes between two entries: nothing if each is one digit. */
export const gapOf = ({ q, style }: Notation): string => (style.as === "numbers" && q < 10 ? "" : " ");

export const showVector = (entries: readonly number[], notation: Notation): string =>
  entries.map((entry) => notation.shown[entry]).join(gapOf(notation));

export const typeVector = (entries: ArrayLike<number>, notation: Notation): string =>
  Array.from(entries, (entry) => notation.typed[entry]).join(gapOf(notation));

export const typeRows = (matrix: Matrix, notation: Notation): string[] =>
  (matrix.entries.length > 0 ? rowsOf(matrix) : [new Uint8Array(matrix.columns)]).map((row) =>
    typeVector(row, notation),
  );

/** A text that reads back to the matrix. */
export const typeMatrix = (matrix: Matrix, notation: Notation): string =>
  [...(matrix.q > 2 ? [`over GF(${matrix.q})`] : []), ...typeRows(matrix, notation)].join("\n");
