// Changes one entry of the open code in the user's text.
import { ask } from "../engine/ask.ts";
import type { Entry, Matrix } from "../engine/types.ts";
import { AS_WRITTEN, type Calculation } from "../state/calculation.ts";
import { areEqual, rowsOf, withNextEntry } from "../state/matrices.ts";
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
  { calculation, reading, row, notation }: Results,
  entries: Entry[],
  matrix: Matrix,
): Promise<Partial<Calculation>> {
  const [alone] = (await ask("read", { text: await ask("spell", matrix), options: {} })).entries;
  const wanted = entries.map((entry, at) => (at === row && alone ? { ...entry, code: alone.code } : entry));
  const isWanted = ({ code, name, claims = [] }: Entry, at: number): boolean =>
    name === wanted[at]?.name && claims.length === (wanted[at].claims?.length ?? 0) && areEqual(code, wanted[at].code);
  const lines = calculation.text.split("\n");
  const first = entries[row]?.line ?? 1;
  const last = reading.answer?.account.origins[row]?.last_line ?? first;
  for (const own of new Set(rewritings(lines.slice(first - 1, last).join("\n"), matrix, notation))) {
    const text = [...lines.slice(0, first - 1), own, ...lines.slice(last)].join("\n");
    const read = await ask("read_list", { text, options: reading.options }).catch(() => undefined);
    if (read?.entries.length === wanted.length && read.entries.every(isWanted)) return { text };
  }
  if (reading.answer?.errors[0] || entries.some(({ claims }) => claims?.length))
    throw new Error(
      "The entry was not changed, as rewriting this list would lose its claims or unread codes. Edit its text instead.",
    );
  return { text: await ask("write", { entries: wanted, format: "plain" }), ...AS_WRITTEN };
}

export async function stepEntry(results: Results, row: number, column: number): Promise<void> {
  const { editor, calculation, reading, entry, notation } = results;
  const entries = reading.answer?.entries;
  if (!entry || !entries) return;
  const matrix = withNextEntry(entry.code, row, column);
  const change =
    entries.length > 1
      ? await inList(results, entries, matrix)
      : { text: await spellMatrix(matrix, notation), ...AS_WRITTEN };
  if (editor.calculation.text === calculation.text) editor.change(change);
}
