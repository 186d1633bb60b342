// A cache of bounded size in IndexedDB. A value is a sequence of parts, so that a large one is never copied whole.
import type { DBSchema, IDBPTransaction } from "idb";
import { atomically, type Connection, connect, readAll } from "./database.ts";

interface Item {
  key: string;
  bytes: number;
  /** When it was last written or read, in milliseconds since 1970. */
  used: number;
  /** An item of twice the worth may lie unused for twice as long. */
  worth: number;
  /** A draft never replaces an item that is not one. */
  isDraft: boolean;
}

interface Schema extends DBSchema {
  items: { key: string; value: Item };
  parts: { key: [string, number]; value: unknown };
}

type Transaction = IDBPTransaction<Schema, ["items", "parts"], "readwrite">;

const partsOf = (key: string): IDBKeyRange => IDBKeyRange.bound([key, 0], [key, Infinity]);

/** Roughly the bytes that a value of plain data takes. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string") return value.length + 4;
  if (typeof value !== "object" || value === null) return 4;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (Array.isArray(value)) return value.reduce((size: number, item) => size + sizeOf(item), 16);
  let size = 16;
  for (const name in value) size += name.length + sizeOf(value[name as keyof typeof value]);
  return size;
}

async function remove(transaction: Transaction, key: string): Promise<void> {
  await transaction.objectStore("items").delete(key);
  await transaction.objectStore("parts").delete(partsOf(key));
}

async function touch(transaction: Transaction, key: string): Promise<boolean> {
  const item = await transaction.objectStore("items").get(key);
  if (item) await transaction.objectStore("items").put({ ...item, used: Date.now() });
  return item !== undefined;
}

/** All methods reject if the storage fails. */
export class Cache {
  readonly #connection: Connection<Schema>;
  readonly #limits: { bytes: number; items: number };

  constructor(name: string, limits: { bytes: number; items: number }) {
    this.#limits = limits;
    this.#connection = connect<Schema>(name, (database) => {
      database.createObjectStore("items", { keyPath: "key" });
      database.createObjectStore("parts");
    });
  }

  /** Whether the key has a value. That counts as a use. */
  has(key: string): Promise<boolean> {
    return this.#change((transaction) => touch(transaction, key));
  }

  /** The parts of a value; none if the key has no value. */
  async get(key: string): Promise<unknown[]> {
    const parts = await this.#connection((database) => readAll(database, "parts", partsOf(key)));
    // A full storage can still be read.
    if (parts.length > 0) this.has(key).catch(() => undefined);
    return parts;
  }

  /** Makes room by dropping other items. A value that would fill more than the whole cache is refused. */
  async put(key: string, parts: readonly unknown[], { worth = 1, isDraft = false } = {}): Promise<void> {
    const bytes = sizeOf(parts);
    if (bytes > this.#limits.bytes) throw new DOMException("too large to keep", "QuotaExceededError");
    await this.#change(async (transaction) => {
      const items = await transaction.objectStore("items").getAll();
      if (isDraft && items.some((item) => item.key === key && !item.isDraft)) return;
      const others = items.filter((item) => item.key !== key);
      for (const dropped of [key, ...this.#surplus(others, bytes)]) await remove(transaction, dropped);
      for (const [index, part] of parts.entries()) await transaction.objectStore("parts").put(part, [key, index]);
      await transaction.objectStore("items").put({ key, bytes, used: Date.now(), worth, isDraft });
    });
  }

  /** The keys that must go so that a new item of so many bytes fits. */
  #surplus(items: Item[], bytes: number): string[] {
    const now = Date.now();
    const staleness = ({ used, worth }: Item): number => (now - used) / worth;
    const freshestFirst = items.toSorted((a, b) => staleness(a) - staleness(b));
    let total = bytes;
    return freshestFirst
      .filter((item, index) => (total += item.bytes) > this.#limits.bytes || index + 2 > this.#limits.items)
      .map(({ key }) => key);
  }

  #change<Result>(action: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return this.#connection((database) => atomically(database.transaction(["items", "parts"], "readwrite"), action));
  }
}
