// The little that the page does with a matrix by itself.
import type { Matrix } from "../engine/types.ts";
import { height } from "./text.ts";

export const rowsOf = (matrix: Matrix): Uint8Array[] =>
  Array.from({ length: height(matrix) }, (_, i) =>
    matrix.entries.subarray(i * matrix.columns, (i + 1) * matrix.columns),
  );

export const areEqual = (a: Matrix, b: Matrix): boolean =>
  a.q === b.q &&
  a.columns === b.columns &&
  a.entries.length === b.entries.length &&
  a.entries.every((entry, at) => entry === b.entries[at]);

/** The matrix with one entry replaced by the next element of the field. */
export function withNextEntry(matrix: Matrix, row: number, column: number): Matrix {
  const at = row * matrix.columns + column;
  return { ...matrix, entries: matrix.entries.with(at, ((matrix.entries[at] ?? 0) + 1) % matrix.q) };
}
