// The open search in the link. The link holds what was asked for; the hits are taken from storage, or found again.
import { fromBase64, toBase64Url } from "../engine/bytes.ts";
import { readAll } from "../engine/database.ts";
import { isProduct } from "../state/calculation.ts";
import { isSame, linked, navigate } from "../state/linked.ts";
import { isMatrix, load, type SavedSearch } from "../state/storage.ts";
import { isFlag, isListOf, isNullOr, isRecordOf, isText, isWhole } from "../state/valid.ts";
import { forgetShown } from "../ui/shown.ts";
import { current, open, start } from "./store.ts";

type Wish = Pick<SavedSearch, "code" | "product" | "minWeight" | "ys" | "doublyEven" | "seed" | "name">;

interface LinkedSearch extends Omit<Wish, "code" | "name"> {
  name: string | null;
  q: number;
  columns: number;
  /** A byte for each entry, row by row, in URL-safe base 64. */
  entries: string;
}

const hasItsFields = isRecordOf<LinkedSearch>({
  name: isNullOr(isText),
  q: isWhole(2, 256),
  columns: isWhole(1),
  entries: (value): value is string => isText(value) && /^[\w-]*$/.test(value) && value.length % 4 !== 1,
  product: isProduct,
  minWeight: isWhole(),
  ys: isListOf(isText),
  doublyEven: isFlag,
  seed: isWhole(),
});

const isSearch = (value: unknown): value is LinkedSearch => hasItsFields(value) && isMatrix(wishOf(value).code);

export const linkedSearch = linked("search", "open", null, isNullOr(isSearch));

export function linkOf({ code, name, product, minWeight, ys, doublyEven, seed }: Wish): LinkedSearch {
  const { q, columns } = code;
  return {
    name: name ?? null,
    q,
    columns,
    entries: toBase64Url(code.entries),
    product,
    minWeight,
    ys,
    doublyEven,
    seed,
  };
}

function wishOf({ name, q, columns, entries, product, minWeight, ys, doublyEven, seed }: LinkedSearch): Wish {
  const code = { q, columns, entries: fromBase64(entries) };
  return { code, name: name ?? undefined, product, minWeight, ys, doublyEven, seed };
}

/** Opens the search of the link: the saved one, if this browser has it, and else a new one. */
export async function openLinked(): Promise<void> {
  const wanted = linkedSearch.value;
  if (!wanted) return;
  const wish = wishOf(wanted);
  const isIt = (record: SavedSearch | undefined): boolean =>
    record !== undefined && isMatrix(record.code) && isSame(linkOf({ ...record, name: wish.name }), linkOf(wish));
  if (isIt(current.peek()?.record.peek())) return;
  const records = (await load((database) => readAll(database, "searches"))).filter(isIt);
  const [newest] = records.toSorted((a, b) => b.created - a.created);
  if (linkedSearch.value === wanted) await (newest ? open(newest) : start(wish));
}

/** Names the search that has just been opened in the link, as a step of the history. */
export const goToSearch = (wish: Wish): void => navigate(() => (linkedSearch.set(linkOf(wish)), forgetShown("search")));

export function startLinked(wish: Wish): Promise<void> {
  const starting = start(wish);
  goToSearch(wish);
  return starting;
}
