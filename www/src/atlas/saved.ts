// The store of the user's finds. A find is never changed, only added or deleted, so there is no stale copy to write.
import { inFinds, inSearches, type SavedFind } from "../state/databases.ts";
import { announce, FAILED, isMatrix } from "../state/storage.ts";

/** A record of another version is left alone. */
const isKnown = ({ version, code }: SavedFind): boolean => version === 1 && isMatrix(code);

/** Adds those that the storage has no equal of. Returns whether the storage took them. */
export async function addFinds(finds: SavedFind[]): Promise<boolean> {
  const outcome = await inFinds("readwrite", async (transaction) => {
    const store = transaction.objectStore("fieldFinds");
    for (const find of finds) if (!(await store.getKey([find.code.q, find.n, find.k, find.d]))) await store.put(find);
  });
  if (outcome !== FAILED) announce();
  return outcome !== FAILED;
}

/** Deletes a find and the worse ones of its cell. A better one, which another tab may just have saved, stays. */
export async function deleteFind({ code: { q }, n, k, d }: SavedFind): Promise<void> {
  if (q === 2) {
    const earlier = IDBKeyRange.bound([n, k], [n, k, d]);
    await inSearches("readwrite", (transaction) => transaction.objectStore("finds").delete(earlier));
  }
  const range = IDBKeyRange.bound([q, n, k], [q, n, k, d]);
  await inFinds("readwrite", (transaction) => transaction.objectStore("fieldFinds").delete(range));
  announce();
}

/**
 * Moves binary finds from where release 0.1.0 saves them, and returns those that could not be moved. Each is deleted
 * only after its copy is committed, so an interruption loses nothing. It runs at each reading, since a tab of that
 * release may still be open.
 */
async function migrate(): Promise<SavedFind[]> {
  const read = await inSearches("readonly", (transaction) => transaction.objectStore("finds").getAll());
  const earlier = read === FAILED ? [] : read.filter(isKnown);
  if (earlier.length === 0 || !(await addFinds(earlier))) return earlier;
  await inSearches("readwrite", async (transaction) => {
    for (const { n, k, d } of earlier) await transaction.objectStore("finds").delete([n, k, d]);
  });
  return [];
}

/** All saved finds, or nothing if the storage cannot be read. */
export async function readFinds(): Promise<SavedFind[] | undefined> {
  const unmoved = await migrate();
  const read = await inFinds("readonly", (transaction) => transaction.objectStore("fieldFinds").getAll());
  return read === FAILED ? undefined : [...read.filter(isKnown), ...unmoved];
}
