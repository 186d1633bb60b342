// The user's own codes, saved in the browser. Where they are better, they take the place of the atlas's.
import { effect, signal } from "@preact/signals";
import { readAll } from "../engine/database.ts";
import type { Code, Find, Product } from "../engine/types.ts";
import { fieldFinds, isMatrix, load, save, savedElsewhere, type SavedFind } from "../state/storage.ts";
import { height, parameters } from "../state/text.ts";

/** The user's best find for each field, length and dimension. */
export const finds = signal<SavedFind[]>([]);

/** The product under which the atlas's codes over GF(q) are LCD. */
export const productOver = (q: number): Product => (q === 4 ? "hermitian" : "euclidean");

export const lcdName = (q: number, n: number, k: number, d: number): string =>
  `${q === 4 ? "Hermitian " : ""}LCD ${parameters(n, k, d)}`;

const inSameCell = (find: SavedFind, code: Code): boolean =>
  find.code.q === code.q && find.n === code.columns && find.k === height(code);

/** Whether the user has a code for this one's cell with at least this d. */
export const hasAsGood = (code: Code, d: number): boolean =>
  finds.value.some((find) => inSameCell(find, code) && find.d >= d);

function withFind(list: SavedFind[], find: SavedFind): SavedFind[] {
  if (list.some((other) => inSameCell(other, find.code) && other.d >= find.d)) return list;
  const others = list.filter((other) => !inSameCell(other, find.code));
  return [...others, find].toSorted((a, b) => a.code.q - b.code.q || a.n - b.n || a.k - b.k);
}

/** Saves an LCD code whose d is proven, unless the user has as good a one. */
export async function keep({ code, d, route }: Find): Promise<void> {
  if (hasAsGood(code, d)) return;
  const find: SavedFind = { version: 1, n: code.columns, k: height(code), d, code, route };
  if (code.q === 2) await save((database) => database.put("finds", find));
  else await fieldFinds.save((database) => database.put("fieldFinds", find));
  finds.value = withFind(finds.peek(), find);
}

export async function forget(find: SavedFind): Promise<void> {
  const cell = find.code.q === 2 ? [find.n, find.k] : [find.code.q, find.n, find.k];
  const range = IDBKeyRange.bound(cell, [...cell, Infinity]);
  if (find.code.q === 2) await save((database) => database.delete("finds", range));
  else await fieldFinds.save((database) => database.delete("fieldFinds", range));
  finds.value = finds.peek().filter((other) => other !== find);
}

async function loadFinds(): Promise<void> {
  const saved = await Promise.all([
    load((database) => readAll(database, "finds")),
    fieldFinds.load((database) => readAll(database, "fieldFinds")),
  ]);
  // Those held already stay, as the storage may have refused them.
  finds.value = saved
    .flat()
    .filter((find) => isMatrix(find.code))
    .reduce(withFind, finds.peek());
}

/** Loads the finds, and follows other tabs' until the result is called. */
export const watchFinds = (): (() => void) => effect(() => void (savedElsewhere.value, loadFinds()));
