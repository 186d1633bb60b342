// Saved work, in IndexedDB. Each hit and each find is a record under a key made of its content, so two tabs can only
// add to each other's work.
import { signal } from "@preact/signals";
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Coverage, Product } from "../engine/types.ts";
import { notify } from "./notices.ts";

/** A matrix with its entries row by row. */
export interface SavedMatrix {
  q: number;
  columns: number;
  entries: Uint8Array;
}

export interface SavedSearch {
  version: 1;
  id: string;
  /** Milliseconds since 1970. */
  created: number;
  code: SavedMatrix;
  product: Product;
  minWeight: number;
  ys: string[];
  doublyEven: boolean;
  seed: number;
  /** All hits up to this place are saved. */
  cursor: string;
  coverage: Coverage | null;
  complete: boolean;
}

export interface SavedHit {
  version: 1;
  search: string;
  order: number;
  x: number[];
  y: number[];
}

export interface SavedFind {
  version: 1;
  n: number;
  k: number;
  d: number;
  code: SavedMatrix;
  route: string;
}

interface Schema extends DBSchema {
  searches: { key: string; value: SavedSearch };
  hits: { key: [string, number[], number[]]; value: SavedHit };
  finds: { key: [number, number, number]; value: SavedFind };
}

export type Database = IDBPDatabase<Schema>;

/** Rises whenever another tab has saved something. */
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

let opened: Promise<Database> | undefined;

async function open(): Promise<Database> {
  return openDB<Schema>("hullcalc", 1, {
    upgrade(database) {
      database.createObjectStore("searches", { keyPath: "id" });
      database.createObjectStore("hits", { keyPath: ["search", "x", "y"] });
      database.createObjectStore("finds", { keyPath: ["n", "k", "d"] });
    },
    // A newer release in another tab wants to migrate the data.
    blocking: () => void opened?.then((database) => database.close()),
  });
}

/** The records that `read` gets, or none if the storage fails. Those of an unknown version are left alone. */
export async function load<Item extends { version: number }>(
  read: (database: Database) => Promise<Item[]>,
): Promise<Item[]> {
  try {
    return (await read(await (opened ??= open()))).filter((record) => record.version === 1);
  } catch (error) {
    storageFailed(error);
    return [];
  }
}

/** Makes a change to the saved work. A failure is told to the user, and stops nothing. */
export async function save(write: (database: Database) => Promise<unknown>): Promise<void> {
  try {
    await write(await (opened ??= open()));
    tabs.postMessage("saved");
  } catch (error) {
    storageFailed(error);
  }
}

export const hitsOf = (search: string): IDBKeyRange => IDBKeyRange.bound([search], [search, [Infinity]]);

export function isMatrix(value: SavedMatrix | undefined): boolean {
  return value?.entries instanceof Uint8Array && value.columns > 0 && value.entries.length % value.columns === 0;
}
