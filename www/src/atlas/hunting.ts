// The hunt of this tab. It goes on when the view is left, saves each better code as it comes, and outlasts a reload.
import { effect, signal } from "@preact/signals";
import type { Stoppable } from "../engine/activity.ts";
import { ask } from "../engine/ask.ts";
import { Refusal } from "../engine/remote.ts";
import { Run, type Status } from "../engine/run.ts";
import type { Entry, Find, JobEvent } from "../engine/types.ts";
import { fromJsonMatrix, isJsonMatrix, toJsonMatrix } from "../state/json-matrix.ts";
import { notify, withdraw } from "../state/notices.ts";
import { isMatrix } from "../state/storage.ts";
import { finds, keep, lcdName, productOver } from "./finds.ts";

export interface Goal {
  q: number;
  n: number;
  k: number;
  d: number;
  seed: number;
  /** Leave the atlas's codes out. */
  fromNothing?: boolean;
  /** The user's code, to work on too. */
  start?: Pick<Entry, "code" | "name">;
}

/** How far a hunt had come when its page ended. */
interface Remembered {
  goal: Goal;
  status: Status;
  best?: Find;
  rounds: number;
  seconds: number;
}

/** In sessionStorage, which is this tab's alone. */
const KEY = "hullcalc hunt";

class Hunting implements Stoppable {
  readonly goal: Goal;
  readonly best = signal<Find | undefined>(undefined);
  /** Unknown until the best code has been placed. */
  readonly beatsAtlas = signal<boolean | undefined>(undefined);
  readonly run = signal<Run | undefined>(undefined);
  /** The effort of earlier runs, and how the last of them ended. */
  #earlier: Pick<Remembered, "status" | "rounds" | "seconds">;

  constructor({ goal, best, ...earlier }: Remembered) {
    this.goal = goal;
    this.best.value = best;
    this.#earlier = earlier;
  }

  /** A refused goal is shown beside the form, and is nothing to try again. */
  get status(): Status {
    const status = this.run.value?.status.value ?? this.#earlier.status;
    return this.error instanceof Refusal ? "done" : status;
  }

  get error(): unknown {
    return this.run.value?.error;
  }

  get rounds(): number {
    return this.#earlier.rounds + (this.run.value?.progress.value.done ?? 0);
  }

  get seconds(): number {
    return this.#earlier.seconds + (this.run.value?.seconds ?? 0);
  }

  stop(): void {
    this.run.peek()?.stop();
  }

  /** A new run starts from the best code so far, and with a new seed, so that it repeats no round. */
  resume(): void {
    withdraw(KEY);
    if (this.run.peek()?.canResume) return this.run.peek()?.resume();
    const [{ q, n, k, d, seed, fromNothing = false, start }, best] = [this.goal, this.best.peek()];
    const { rounds, seconds } = this;
    const options = { cell: [n, k] as [number, number], min_weight: d, seed: seed + rounds, from_nothing: fromNothing };
    const starts = [...(start ? [start] : []), ...(best ? [{ code: best.code, name: best.route }] : [])];
    this.run.peek()?.cancel();
    this.#earlier = { status: "stopped", rounds, seconds };
    const request = { options, q, own: finds.peek(), starts };
    this.run.value = new Run({ hunt: request }, (events) => void this.#take(events).catch(notify));
  }

  async #take(events: JobEvent[]): Promise<void> {
    const find = events.findLast((event) => event.event === "find");
    if (!find || find.d < (this.best.peek()?.d ?? 0)) return;
    this.best.value = find;
    this.beatsAtlas.value = undefined;
    const { q, n, k } = this.goal;
    const [placement] = await ask("placement", [{ q, n, k, product: productOver(q), d_lower: find.d, lcd: true }]);
    if (this.best.peek() === find) this.beatsAtlas.value = placement?.beats_atlas ?? false;
    if (placement?.beats_atlas) await keep(find);
  }
}

export const hunting = signal<Hunting | undefined>(undefined);

export function startHunt(goal: Goal): void {
  hunting.peek()?.run.peek()?.cancel();
  const hunt = new Hunting({ goal, status: "stopped", rounds: 0, seconds: 0 });
  hunt.resume();
  hunting.value = hunt;
}

function remember(): void {
  const hunt = hunting.value;
  if (!hunt) return;
  const { goal, status, rounds, seconds } = hunt;
  const state: Remembered = { goal, status, best: hunt.best.value, rounds, seconds };
  const json = JSON.stringify(state, (_, value) => (isMatrix(value) ? toJsonMatrix(value) : value));
  try {
    if (hunt.error instanceof Refusal) sessionStorage.removeItem(KEY);
    else sessionStorage.setItem(KEY, json);
  } catch {
    // The storage is full or blocked, which the page reports when it saves a find.
  }
}

function recall(): Remembered | null {
  try {
    const json = sessionStorage.getItem(KEY) ?? "null";
    return JSON.parse(json, (_, value) => (isJsonMatrix(value) ? fromJsonMatrix(value) : value));
  } catch {
    return null;
  }
}

/** Brings back this tab's hunt after a reload, stopped, and from then on keeps it for the next. */
export function restoreHunt(): void {
  const earlier = recall();
  if (earlier) {
    const { goal, status } = earlier;
    hunting.value = new Hunting({ ...earlier, status: status === "done" ? "done" : "stopped" });
    const name = lcdName(goal.q, goal.n, goal.k, goal.d);
    if (status === "running") notify(`The reload stopped the hunt for ${name}. Resume it in the LCD atlas.`, KEY);
  }
  effect(remember);
}
