// The search that is open, and those that are saved. A search goes on while other views are shown.
import { batch, effect, signal } from "@preact/signals";
import type { Stoppable } from "../engine/activity.ts";
import { readAll } from "../engine/database.ts";
import { Refusal } from "../engine/remote.ts";
import { Run, type Status } from "../engine/run.ts";
import type { JobEvent, SearchStatus } from "../engine/types.ts";
import {
  type Database,
  hitsOf,
  isMatrix,
  load,
  save,
  savedElsewhere,
  type SavedHit,
  type SavedSearch,
} from "../state/storage.ts";

/** A search pauses after so many more hits, as an easy target gives them by the million. */
export const HITS_PER_RUN = 10_000;

const keyOf = ({ x, y }: { x: number[]; y: number[] }): string => `${x}|${y}`;

export class OpenSearch implements Stoppable {
  /** These two show only what has been through the storage, so that a reload loses nothing that was seen. */
  readonly record;
  readonly hits;
  readonly run = signal<Run | undefined>(undefined);
  /** The counts of the present run. */
  readonly counts = signal<SearchStatus | undefined>(undefined);
  #latest: SavedSearch;
  readonly #found: SavedHit[];
  readonly #keys: Set<string>;
  #stored: number;
  #saving: Promise<void> = Promise.resolve();
  #pauseAt = Infinity;

  constructor(record: SavedSearch, hits: SavedHit[]) {
    this.record = signal((this.#latest = record));
    this.hits = signal<readonly SavedHit[]>([...(this.#found = hits)]);
    this.#keys = new Set(hits.map(keyOf));
    this.#stored = hits.length;
  }

  get refusal(): Refusal | undefined {
    const run = this.run.value;
    return run?.status.value === "failed" && run.error instanceof Refusal ? run.error : undefined;
  }

  get status(): Status {
    const status = this.run.value?.status.value ?? "stopped";
    // A finished run counts as running until its last hits are saved.
    return this.record.value.complete || this.refusal ? "done" : status === "done" ? "running" : status;
  }

  get error(): unknown {
    return this.run.value?.error;
  }

  stop(): void {
    this.run.peek()?.stop();
  }

  resume(): void {
    this.#pauseAt = this.#found.length + HITS_PER_RUN;
    const earlier = this.run.peek();
    if (earlier?.canResume) return earlier.resume();
    earlier?.cancel();
    const { code, ys, product, minWeight, doublyEven, seed, cursor } = this.#latest;
    const options = { min_weight: minWeight, product, doubly_even: doublyEven, seed, resume: cursor };
    this.run.value = new Run({ search: { codes: [code], ys, options } }, (events) => this.#take(events));
  }

  /** Ends the search, once all that it found is saved. */
  close(): Promise<void> {
    this.run.peek()?.cancel();
    return this.#saving;
  }

  #take(events: JobEvent[]): void {
    for (const event of events) {
      if (event.event === "hit" && !this.#keys.has(keyOf(event))) {
        this.#keys.add(keyOf(event));
        this.#found.push({ version: 1, search: this.#latest.id, order: this.#found.length, x: event.x, y: event.y });
      } else if (event.event === "status") {
        this.#latest = { ...this.#latest, cursor: event.cursor, coverage: event.coverage, complete: event.complete };
        this.counts.value = event;
      }
    }
    if (this.#found.length >= this.#pauseAt) this.stop();
    const [record, count] = [this.#latest, this.#found.length];
    this.#saving = this.#saving.then(() => this.#keep(record, count));
  }

  async #keep(record: SavedSearch, count: number): Promise<void> {
    await save((database) => this.#write(database, record, count));
    batch(() => {
      this.record.value = record;
      if (count > this.hits.peek().length) this.hits.value = this.#found.slice(0, count);
    });
  }

  /** The cursor and the hits before it are written in one transaction. */
  async #write(database: Database, record: SavedSearch, count: number): Promise<void> {
    const transaction = database.transaction(["searches", "hits"], "readwrite");
    const [searches, hits] = [transaction.objectStore("searches"), transaction.objectStore("hits")];
    const write = async (): Promise<unknown> => {
      // Another tab may have deleted the search, with its hits.
      const from = (await searches.getKey(record.id)) === undefined ? 0 : this.#stored;
      return Promise.all([searches.put(record), ...this.#found.slice(from, count).map((hit) => hits.put(hit))]);
    };
    await Promise.all([write(), transaction.done]);
    this.#stored = count;
  }
}

export const current = signal<OpenSearch | undefined>(undefined);
export const saved = signal<SavedSearch[]>([]);

async function list(): Promise<void> {
  const records = await load((database) => readAll(database, "searches"));
  saved.value = records
    .filter((record) => isMatrix(record.code) && Array.isArray(record.ys))
    .toSorted((a, b) => b.created - a.created);
}

async function replace(next: OpenSearch | undefined): Promise<void> {
  const closing = current.peek()?.close();
  current.value = next;
  await closing;
}

export async function start(
  wish: Pick<SavedSearch, "code" | "name" | "product" | "minWeight" | "ys" | "doublyEven" | "seed">,
): Promise<void> {
  const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
  const search = new OpenSearch(
    { version: 1, id, created: Date.now(), ...wish, cursor: "0:0", coverage: null, complete: false },
    [],
  );
  search.resume();
  await replace(search);
  await list();
}

export async function open(record: SavedSearch): Promise<void> {
  const before = current.peek();
  const hits = await load((database) => readAll(database, "hits", hitsOf(record.id)));
  if (current.peek() !== before) return;
  await replace(
    new OpenSearch(
      record,
      hits.toSorted((a, b) => a.order - b.order),
    ),
  );
  await list();
}

export async function remove(id: string): Promise<void> {
  if (current.peek()?.record.peek().id === id) await replace(undefined);
  await save(async (database) => {
    const transaction = database.transaction(["searches", "hits"], "readwrite");
    await Promise.all([
      transaction.objectStore("searches").delete(id),
      transaction.objectStore("hits").delete(hitsOf(id)),
      transaction.done,
    ]);
  });
  await list();
}

/** Opens the newest saved search unless one is open, and keeps the list up to date until the result is called. */
export function watchSaved(): () => void {
  void list().then(() => (current.peek() ? undefined : saved.peek().slice(0, 1).map(open)));
  return effect(() => void (savedElsewhere.value > 0 && list()));
}
