// What the stores of saved work share: access to IndexedDB, word of other tabs' changes, and the report of a failure.
import { computed, signal } from "@preact/signals";
import type { DBSchema, IDBPDatabase, IDBPTransaction, StoreNames } from "idb";
import { atomically, connect } from "../engine/database.ts";
import { notify } from "./notices.ts";

/** A matrix with its entries row by row. */
export interface SavedMatrix {
  q: number;
  columns: number;
  entries: Uint8Array;
}

export function isMatrix(value: SavedMatrix | undefined): boolean {
  return value?.entries instanceof Uint8Array && value.columns > 0 && value.entries.length % value.columns === 0;
}

export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** Rises whenever another tab has changed saved work. */
export const savedElsewhere = signal(0);

const tabs = new BroadcastChannel("hullcalc");
tabs.addEventListener("message", () => (savedElsewhere.value += 1));

export function storageFailed(error: unknown): void {
  const name = error instanceof Error ? error.name : "";
  const cause =
    { QuotaExceededError: "is full", VersionError: "holds work from a newer release of hullcalc" }[name] ??
    "is blocked";
  notify(
    `This browser's storage ${cause}, so new work is not saved. Everything else works; export what you want to keep.`,
  );
}

/** Whether the browser has promised not to clear the storage when the disk runs low. */
const isPersistent = signal(false);
let hasAskedToPersist = false;

/** Asks with `persist`, or only looks with `persisted`. Both are missing over plain HTTP. */
async function checkPersistence(method: "persist" | "persisted"): Promise<void> {
  try {
    if (await navigator.storage[method]()) isPersistent.value = true;
  } catch {
    // Then there is no promise.
  }
}

void checkPersistence("persisted");

/** To be called after each change of saved work, so that other tabs read it again. */
export function announce(): void {
  tabs.postMessage("saved");
  // Firefox puts the question to the user, so it waits until there is work to lose.
  if (!hasAskedToPersist) void checkPersistence("persist");
  hasAskedToPersist = true;
}

/** How safe saved work is, in words for the user. */
export const storageNote = computed(
  () =>
    `Saved in this browser only${isPersistent.value ? "" : ", which may clear it when space runs low"}. ` +
    "Safari may clear it after a week without a visit. Export what you want to keep.",
);

export const FAILED = Symbol("the storage failed");

/**
 * Runs `action` as one transaction over all stores: all of it takes effect, or none, and no other tab writes in
 * between. It must be safe to repeat. A failure is told to the user, and gives `FAILED`.
 */
type Transact<Schema extends DBSchema> = <Mode extends "readonly" | "readwrite", Result>(
  mode: Mode,
  action: (transaction: IDBPTransaction<Schema, StoreNames<Schema>[], Mode>) => Promise<Result>,
) => Promise<Result | typeof FAILED>;

/** `keys` has the key path of each store. */
export function openDatabase<Schema extends DBSchema>(
  name: string,
  keys: Record<StoreNames<Schema> & string, string | string[]>,
): Transact<Schema> {
  const stores = Object.keys(keys) as (keyof typeof keys)[];
  const create = (database: IDBPDatabase<Schema>): void =>
    stores.forEach((store) => database.createObjectStore(store, { keyPath: keys[store] }));
  const connection = connect<Schema>(name, create);
  return (mode, action) =>
    connection((database) => atomically(database.transaction(stores as StoreNames<Schema>[], mode), action)).catch(
      (error: unknown) => (storageFailed(error), FAILED),
    );
}

/** Runs `work` one call at a time. Calls that come while it runs share one further run. */
export function coalesced(work: () => Promise<void>): () => Promise<void> {
  let last = Promise.resolve();
  let next: Promise<void> | undefined;
  return () => (next ??= last = last.then(() => ((next = undefined), work())).catch(notify));
}
