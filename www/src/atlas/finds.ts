// The user's own codes, saved in the browser. Where they are better, they take the place of the atlas's.
import { computed, effect, signal } from "@preact/signals";
import type { Code, Find, Product } from "../engine/types.ts";
import type { SavedFind } from "../state/databases.ts";
import { isSame } from "../state/linked.ts";
import { coalesced, savedElsewhere } from "../state/storage.ts";
import { height, parameters } from "../state/text.ts";
import { addFinds, deleteFind, readFinds } from "./saved.ts";

/** What the storage held when it was last read. Only a reading changes it, so it never has a find that is not saved. */
const stored = signal<SavedFind[]>([]);
/** Finds that the storage has refused. They last as long as this page. */
const unsaved = signal<SavedFind[]>([]);

/** The user's best find for each field, length and dimension. */
export const finds = computed(() => [...stored.value, ...unsaved.value].reduce(withFind, []));

export const isSaved = (find: SavedFind): boolean => stored.value.includes(find);

/** The product under which the atlas's codes over GF(q) are LCD. */
export const productOver = (q: number): Product => (q === 4 ? "hermitian" : "euclidean");

export const lcdName = (q: number, n: number, k: number, d: number): string =>
  `${q === 4 ? "Hermitian " : ""}LCD ${parameters(n, k, d)}`;

const inSameCell = (find: SavedFind, code: Code): boolean =>
  find.code.q === code.q && find.n === code.columns && find.k === height(code);

/** The user's code for this one's cell, if it has at least this d. */
export const findAsGood = (code: Code, d: number): SavedFind | undefined =>
  finds.value.find((find) => inSameCell(find, code) && find.d >= d);

function withFind(list: SavedFind[], find: SavedFind): SavedFind[] {
  if (list.some((other) => inSameCell(other, find.code) && other.d >= find.d)) return list;
  const others = list.filter((other) => !inSameCell(other, find.code));
  return [...others, find].toSorted((a, b) => a.code.q - b.code.q || a.n - b.n || a.k - b.k);
}

const summaryOf = (list: SavedFind[]): unknown => list.map(({ code, n, k, d, route }) => [code.q, n, k, d, route]);

/** Reads the finds again. Each change of them redraws the atlas, so an equal list does not replace the present one. */
const loadFinds = coalesced(async () => {
  const read = await readFinds();
  if (read && !isSame(summaryOf(read), summaryOf(stored.peek()))) stored.value = read;
});

const dropUnsaved = (code: Code, d: number): SavedFind[] =>
  unsaved.peek().filter((other) => !inSameCell(other, code) || other.d > d);

/** Saves an LCD code whose d is proven. */
export async function keep({ code, d, route }: Find): Promise<void> {
  const find: SavedFind = { version: 1, n: code.columns, k: height(code), d, code, route };
  const wasSaved = await addFinds([find]);
  await loadFinds();
  unsaved.value = [...dropUnsaved(code, d), ...(wasSaved ? [] : [find])];
}

export async function forget(find: SavedFind): Promise<void> {
  await deleteFind(find);
  await loadFinds();
  unsaved.value = dropUnsaved(find.code, find.d);
}

/** Loads the finds, and follows other tabs' changes until the result is called. */
export const watchFinds = (): (() => void) => effect(() => void (savedElsewhere.value, loadFinds()));
