// A search that this tab has open. It goes on while other views are shown, and follows what other tabs do with it.
import { batch, effect, signal } from "@preact/signals";
import type { Stoppable } from "../engine/activity.ts";
import { Refusal } from "../engine/remote.ts";
import { Run, type Status } from "../engine/run.ts";
import type { JobEvent, SearchStatus } from "../engine/types.ts";
import type { SavedHit, SavedSearch, SearchRequest } from "../state/databases.ts";
import { coalesced, FAILED, newId, savedElsewhere } from "../state/storage.ts";
import { reconcile, type Snapshot } from "./saved.ts";

/** A search pauses after so many more hits, as an easy target gives them by the million. */
export const HITS_PER_RUN = 10_000;

const keyOf = ({ x, y }: { x: number[]; y: number[] }): string => `${x}|${y}`;

export class OpenSearch implements Stoppable {
  readonly id: string;
  /** These two change only after an attempt to save them, so that a reload loses nothing that was seen. */
  readonly record;
  readonly hits;
  readonly saving = signal<"not yet" | "saved" | "failed" | "deleted">("not yet");
  /** Another tab has worked on it since this one did. */
  readonly hasMovedElsewhere = signal(false);
  readonly run = signal<Run | undefined>(undefined);
  /** The counts of the present run. */
  readonly counts = signal<SearchStatus | undefined>(undefined);
  /** Resume has been pressed, and waits for the stored search. */
  readonly #isResuming = signal(false);
  #latest: SavedSearch;
  /** By their keys, in the order of finding. */
  #found = new Map<string, SavedHit>();
  #seen: Snapshot | undefined;
  #pauseAt = Infinity;
  readonly #sync = coalesced(() => this.#reconcile());
  readonly #unfollow: () => void;

  private constructor(record: SavedSearch, stored?: Snapshot) {
    this.id = record.id;
    this.record = signal((this.#latest = record));
    this.hits = signal(stored?.hits ?? []);
    if (stored) this.#adopt(stored);
    this.#unfollow = effect(() => void (savedElsewhere.value, this.#sync()));
  }

  static start(request: SearchRequest): OpenSearch {
    const beginning = { cursor: "0:0", coverage: null, complete: false };
    const search = new OpenSearch({ version: 1, id: newId(), created: Date.now(), ...request, ...beginning });
    search.#work();
    return search;
  }

  static of(stored: Snapshot): OpenSearch {
    return new OpenSearch(stored.record, stored);
  }

  get refusal(): Refusal | undefined {
    const run = this.run.value;
    return run?.status.value === "failed" && run.error instanceof Refusal ? run.error : undefined;
  }

  get status(): Status {
    if (this.record.value.complete || this.refusal || this.saving.value === "deleted") return "done";
    const status = this.run.value?.status.value ?? "stopped";
    // A finished run counts as running until its last hits are saved.
    return status === "done" || this.#isResuming.value ? "running" : status;
  }

  get error(): unknown {
    return this.run.value?.error;
  }

  stop(): void {
    this.#isResuming.value = false;
    this.run.peek()?.stop();
  }

  /** Goes on from the stored place, and takes the search over from any tab that is running it. */
  resume(): void {
    this.#latest = { ...this.#latest, writer: newId() };
    this.#isResuming.value = true;
    void this.#sync();
  }

  /** Ends the search, once all that it found is saved. */
  close(): Promise<void> {
    this.#isResuming.value = false;
    this.#unfollow();
    this.run.peek()?.cancel();
    return this.#sync();
  }

  #work(): void {
    this.hasMovedElsewhere.value = false;
    this.#pauseAt = this.#found.size + HITS_PER_RUN;
    const earlier = this.run.peek();
    if (earlier?.canResume) return earlier.resume();
    earlier?.cancel();
    const { code, ys, product, minWeight, doublyEven, seed, cursor } = this.#latest;
    const options = { min_weight: minWeight, product, doubly_even: doublyEven, seed, resume: cursor };
    this.run.value = new Run({ search: { codes: [code], ys, options } }, (events) => this.#take(events));
  }

  #take(events: JobEvent[]): void {
    for (const event of events) {
      if (event.event === "hit" && !this.#found.has(keyOf(event))) {
        this.#found.set(keyOf(event), { version: 1, search: this.id, order: this.#found.size, x: event.x, y: event.y });
      } else if (event.event === "status") {
        this.#latest = { ...this.#latest, cursor: event.cursor, coverage: event.coverage, complete: event.complete };
        this.counts.value = event;
      }
    }
    if (this.#found.size >= this.#pauseAt) this.stop();
    void this.#sync();
  }

  async #reconcile(): Promise<void> {
    const hits = this.#found.size > this.hits.peek().length ? [...this.#found.values()] : this.hits.peek();
    const [own, takesOver] = [{ record: this.#latest, hits }, this.#isResuming.peek()];
    // A search that the engine has not accepted is not worth saving.
    const outcome = this.#seen || this.counts.peek() ? await reconcile(own, this.#seen, takesOver) : undefined;
    batch(() => {
      if (outcome === "deleted") {
        this.run.peek()?.cancel();
        this.saving.value = "deleted";
      } else if (outcome === FAILED) {
        this.#show(own, "failed");
      } else if (outcome === own) {
        this.#show((this.#seen = own), "saved");
      } else if (outcome) {
        this.#adopt(outcome);
        this.hasMovedElsewhere.value = true;
      }
      if (!takesOver || !this.#isResuming.peek()) return;
      this.#isResuming.value = false;
      if (outcome !== "deleted" && !this.#latest.complete) this.#work();
    });
  }

  /** Drops this tab's copy for the stored one. A hit past the stored place is found again by whoever goes on. */
  #adopt(stored: Snapshot): void {
    this.run.peek()?.cancel();
    this.run.value = this.counts.value = undefined;
    // A Resume that is under way keeps its name.
    this.#latest = this.#isResuming.peek() ? { ...stored.record, writer: this.#latest.writer } : stored.record;
    this.#found = new Map(stored.hits.map((hit) => [keyOf(hit), hit]));
    this.#show((this.#seen = stored), "saved");
  }

  #show({ record, hits }: Snapshot, saving: "saved" | "failed"): void {
    this.record.value = record;
    this.hits.value = hits;
    this.saving.value = saving;
  }
}
