// The store of searches and their hits.
//
// No tab writes a stale copy: a write first reads the stored search in the same transaction, and goes ahead only if that
// is still the one that the tab last saw.
import { inSearches, type SavedHit, type SavedSearch } from "../state/databases.ts";
import { announce, FAILED, isMatrix } from "../state/storage.ts";

export interface Snapshot {
  record: SavedSearch;
  hits: readonly SavedHit[];
}

export interface Listed {
  record: SavedSearch;
  hitCount: number;
}

const hitsOf = (search: string): IDBKeyRange => IDBKeyRange.bound([search], [search, [Infinity]]);

const inOrder = (hits: SavedHit[]): SavedHit[] =>
  hits.filter(({ version }) => version === 1).toSorted((a, b) => a.order - b.order);

/** A record of another version is left alone. */
const isKnown = ({ version, code, ys }: SavedSearch): boolean => version === 1 && isMatrix(code) && Array.isArray(ys);

const isSameState = (a: SavedSearch, b: SavedSearch | undefined): boolean =>
  a.cursor === b?.cursor && a.complete === b.complete && a.writer === b.writer;

/** The newest first. */
export async function listSearches(): Promise<Listed[]> {
  const listed = await inSearches("readonly", async (transaction) => {
    const records = (await transaction.objectStore("searches").getAll()).filter(isKnown);
    const hits = transaction.objectStore("hits");
    return Promise.all(records.map(async (record) => ({ record, hitCount: await hits.count(hitsOf(record.id)) })));
  });
  return listed === FAILED ? [] : listed.toSorted((a, b) => b.record.created - a.record.created);
}

export async function readSearch(id: string): Promise<Snapshot | undefined> {
  const read = await inSearches("readonly", async (transaction) => {
    const record = await transaction.objectStore("searches").get(id);
    if (!record || !isKnown(record)) return undefined;
    return { record, hits: inOrder(await transaction.objectStore("hits").getAll(hitsOf(id))) };
  });
  return read === FAILED ? undefined : read;
}

export async function deleteSearch(id: string): Promise<boolean> {
  const outcome = await inSearches("readwrite", async (transaction) => {
    await transaction.objectStore("searches").delete(id);
    await transaction.objectStore("hits").delete(hitsOf(id));
  });
  announce();
  return outcome !== FAILED;
}

/**
 * Brings a tab's copy of a search, `own`, and the stored one into line, and returns what is stored then. `seen` is what
 * was stored when the tab last looked; its hits are the first of `own`.
 *
 * If another tab has changed the search since, that change stands, except that an end is never given up. A tab that
 * `takesOver` then only puts its name on it.
 */
export async function reconcile(
  own: Snapshot,
  seen: Snapshot | undefined,
  takesOver: boolean,
): Promise<Snapshot | "deleted" | typeof FAILED> {
  const { id, writer, complete } = own.record;
  let hasWritten = false;
  const outcome = await inSearches("readwrite", async (transaction) => {
    const [searches, hits] = [transaction.objectStore("searches"), transaction.objectStore("hits")];
    const stored = await searches.get(id);
    if (seen && !stored) return "deleted";
    if (stored && !isSameState(stored, seen?.record) && (stored.complete || !complete)) {
      const record = takesOver ? { ...stored, writer } : stored;
      if ((hasWritten = takesOver)) await searches.put(record);
      const hasNoMore = (await hits.count(hitsOf(id))) === seen?.hits.length;
      return { record, hits: hasNoMore ? seen.hits : inOrder(await hits.getAll(hitsOf(id))) };
    }
    const added = own.hits.slice(seen?.hits.length);
    hasWritten = added.length > 0 || !isSameState(own.record, stored);
    if (hasWritten) await Promise.all([searches.put(own.record), ...added.map((hit) => hits.put(hit))]);
    return own;
  });
  if (hasWritten && outcome !== FAILED) announce();
  return outcome;
}
