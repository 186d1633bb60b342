// Changes one entry of the open code in the user's text.
import type { List } from "../engine/list.ts";
import type { Matrix } from "../engine/types.ts";
import { AS_WRITTEN, type Calculation } from "../state/calculation.ts";
import { rowsOf, withNextEntry } from "../state/matrices.ts";
import { type Notation, typeRows } from "../state/notation.ts";
import { spellMatrix } from "../state/session.ts";
import type { Results } from "./results.ts";

/** Where a record of a table or of JSON may hold its matrix: in nested brackets, in quotes, or in a cell. */
const NESTED = /\[\s*["[][^:{}]*["\]]\s*\]/g;
const CELLS = [/(?<=")[^"]+(?=")/g, /[^\s,|&"<>][^\t\n,|&"<>]*(?<! )/g, /[^\s;"][^\n;"]*(?<!\s)/g];

/** The text with the match that has most digits replaced. */
function withFullest(text: string, pattern: RegExp, replacement: string): string[] {
  const digits = ([match]: RegExpExecArray): number => match.replace(/\D/g, "").length;
  const [fullest] = [...text.matchAll(pattern)].toSorted((a, b) => digits(b) - digits(a));
  return fullest ? [text.slice(0, fullest.index) + replacement + text.slice(fullest.index + fullest[0].length)] : [];
}

/** Ways to put a matrix into the lines of a code. They are guesses: the reader decides which of them is right. */
function rewritings(lines: string, matrix: Matrix, notation: Notation): string[] {
  const rows = typeRows(matrix, notation);
  const isPrintOut = /^\s*\[[^[\],\n]*\][^\S\n]*(\n|$)/.test(lines);
  return [
    rows.map((row) => (isPrintOut ? `[${row.includes(" ") ? row : [...row].join(" ")}]` : row)).join("\n"),
    ...withFullest(lines, NESTED, JSON.stringify(rowsOf(matrix).map((row) => [...row]))),
    ...CELLS.flatMap((cell) => [";", " "].flatMap((between) => withFullest(lines, cell, rows.join(between)))),
  ];
}

/** In a list, only the lines of that code change, and only if no code then loses its name or a claim. */
async function inList(
  { calculation, entry, lastLine, row, notation }: Results,
  list: List,
  matrix: Matrix,
): Promise<Partial<Calculation>> {
  const lines = calculation.text
    .split("\n")
    .slice((entry?.line ?? 1) - 1, lastLine)
    .join("\n");
  const guesses = [...new Set(rewritings(lines, matrix, notation))];
  const { text, is_plain } = await list.ask("edit", { index: row, matrix, rewritings: guesses });
  return { text, ...(is_plain && AS_WRITTEN) };
}

export async function stepEntry(results: Results, row: number, column: number): Promise<void> {
  const { editor, calculation, reading, entry, notation } = results;
  const { list } = reading;
  if (!entry || !list) return;
  const matrix = withNextEntry(entry.code, row, column);
  const change =
    list.summary.count > 1
      ? await inList(results, list, matrix)
      : { text: await spellMatrix(matrix, notation), ...AS_WRITTEN };
  if (editor.calculation.text === calculation.text) editor.change(change);
}
