// Changes one entry of the open code in the user's text.
import { ask } from "../engine/ask.ts";
import type { Entry, Matrix } from "../engine/types.ts";
import { AS_WRITTEN, type Calculation } from "../state/calculation.ts";
import { areEqual, withNextEntry } from "../state/matrices.ts";
import { type Notation, typeRows } from "../state/notation.ts";

import { spellMatrix } from "../state/session.ts";
import type { Results } from "./results.ts";

/** The text with the lines of one code replaced by these rows. They keep the brackets of a print-out. */
function withRows(text: string, first: number, last: number, matrix: Matrix, notation: Notation): string {
  const lines = text.split("\n");
  const hasBrackets = /^\s*\[[^[\],]*\]\s*$/.test(lines[first - 1] ?? "");
  const rows = typeRows(matrix, notation).map((row) =>
    hasBrackets ? `[${row.includes(" ") ? row : [...row].join(" ")}]` : row,
  );
  return [...lines.slice(0, first - 1), ...rows, ...lines.slice(last)].join("\n");
}

/** In a list, only the lines of that code change, if the text then reads as it should. Otherwise all is written anew. */
async function inList(
  { calculation, reading, row, notation }: Results,
  entries: Entry[],
  matrix: Matrix,
): Promise<Partial<Calculation>> {
  const [alone] = (await ask("read", { text: await ask("spell", matrix), options: {} })).entries;
  const wanted = entries.map((entry, at) => (at === row && alone ? { code: alone.code, name: entry.name } : entry));
  const first = entries[row]?.line ?? 1;
  const text = withRows(
    calculation.text,
    first,
    reading.answer?.account.origins[row]?.last_line ?? first,
    matrix,
    notation,
  );
  const read = await ask("read_list", { text, options: reading.options }).catch(() => undefined);
  const isRight =
    read?.entries.length === wanted.length &&
    read.entries.every(({ code }, at) => areEqual(code, wanted[at]?.code ?? matrix));
  if (isRight) return { text };
  // Writing the list anew would drop the codes that could not be read.
  if (reading.answer?.errors[0])
    throw new Error("The entry was not changed, as the list has unread codes. Edit its text instead.");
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
