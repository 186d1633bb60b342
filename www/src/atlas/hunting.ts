// The hunt in progress. It goes on when the view is left, and saves each better code as it comes.
import { signal } from "@preact/signals";
import type { Stoppable } from "../engine/activity.ts";
import { ask } from "../engine/ask.ts";
import { Refusal } from "../engine/remote.ts";
import { Run, type Status } from "../engine/run.ts";
import type { Entry, Find, JobEvent } from "../engine/types.ts";
import { notify } from "../state/notices.ts";
import { finds, keep, productOver } from "./finds.ts";

export interface Goal {
  q: number;
  n: number;
  k: number;
  d: number;
  seed: number;
  /** Leave the atlas's codes out. */
  fromNothing?: boolean;
  /** The user's code, to work on too. */
  start?: Entry;
}

class Hunting implements Stoppable {
  readonly goal: Goal;
  readonly best = signal<Find | undefined>(undefined);
  readonly run = signal<Run | undefined>(undefined);

  constructor(goal: Goal) {
    this.goal = goal;
    this.resume();
  }

  /** A refused goal is shown beside the form, and is nothing to try again. */
  get status(): Status {
    const status = this.run.value?.status.value ?? "stopped";
    return this.error instanceof Refusal ? "done" : status;
  }

  get error(): unknown {
    return this.run.value?.error;
  }

  stop(): void {
    this.run.peek()?.stop();
  }

  resume(): void {
    if (this.run.peek()?.canResume) return this.run.peek()?.resume();
    const { q, n, k, d, seed, fromNothing = false, start } = this.goal;
    const options = { cell: [n, k] as [number, number], min_weight: d, seed, from_nothing: fromNothing };
    const request = { options, q, own: finds.peek(), starts: start ? [start] : [] };
    this.run.peek()?.cancel();
    this.run.value = new Run({ hunt: request }, (events) => void this.#take(events).catch(notify));
  }

  async #take(events: JobEvent[]): Promise<void> {
    const find = events.findLast((event) => event.event === "find");
    if (!find) return;
    this.best.value = find;
    const { q, n, k } = this.goal;
    const [placement] = await ask("placement", [{ q, n, k, product: productOver(q), d_lower: find.d, lcd: true }]);
    if (placement?.beats_atlas) await keep(find);
  }
}

export const hunting = signal<Hunting | undefined>(undefined);

export function startHunt(goal: Goal): void {
  hunting.peek()?.run.peek()?.cancel();
  hunting.value = new Hunting(goal);
}
