// The input of one view, with its own history of undo and redo.
import { batch, computed, signal } from "@preact/signals";
import type { Calculation, Change } from "./calculation.ts";

const TYPING_PAUSE_MS = 1000;
const MOST_STEPS = 200;
const MOST_CHARACTERS = 100_000_000;

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** The newest steps, as many as hold a bounded amount of distinct text. */
export function newest<Step>(steps: Step[], valuesOf: (step: Step) => unknown[]): Step[] {
  const texts = steps.map((step) => textsIn(valuesOf(step)));
  let size = 0;
  const tooOld = texts.findLastIndex((own, i) => {
    for (const text of own) if (!texts[i + 1]?.includes(text)) size += text.length;
    return size > MOST_CHARACTERS && i < texts.length - 1;
  });
  return steps.slice(tooOld + 1).slice(-MOST_STEPS);
}

export class Editor<State extends object = Calculation> {
  readonly #past = signal<readonly State[]>([]);
  readonly #future = signal<readonly State[]>([]);
  readonly #canUndo = computed(() => this.#past.value.length > 0);
  readonly #canRedo = computed(() => this.#future.value.length > 0);
  readonly #read: () => State;
  readonly #write: (state: State) => void;
  readonly #merge: (present: State, change: Partial<State>) => State;
  #lastTyping: { tag?: string; time: number } = { time: 0 };

  constructor(
    read: () => State,
    write: (state: State) => void,
    merge = (present: State, change: Partial<State>): State => ({ ...present, ...change }),
  ) {
    this.#read = read;
    this.#write = write;
    this.#merge = merge;
  }

  get calculation(): State {
    return this.#read();
  }

  /** Whether the last change was typed, and not pasted, chosen or undone. */
  get wasTyped(): boolean {
    return this.#lastTyping.tag !== undefined;
  }

  get canUndo(): boolean {
    return this.#canUndo.value;
  }

  get canRedo(): boolean {
    return this.#canRedo.value;
  }

  readonly change: Change<State> = (change, tag) => {
    const last = this.#lastTyping;
    const continues = tag !== undefined && tag === last.tag && Date.now() - last.time < TYPING_PAUSE_MS;
    this.#lastTyping = { tag, time: Date.now() };
    batch(() => {
      if (!continues) this.#past.value = newest([...this.#past.peek(), this.#read()], Object.values);
      this.#future.value = [];
      this.amend(change);
    });
  };

  /** Adds what follows from the last change to it, so that one Undo takes back both. */
  amend(change: Partial<State>): void {
    this.#write(this.#merge(this.#read(), change));
  }

  undo(): void {
    this.#travel("back");
  }

  redo(): void {
    this.#travel("forth");
  }

  forget(): void {
    this.#lastTyping = { time: 0 };
    this.#past.value = this.#future.value = [];
  }

  #travel(way: "back" | "forth"): void {
    const [from, to] = way === "back" ? [this.#past, this.#future] : [this.#future, this.#past];
    const target = from.peek().at(-1);
    if (!target) return;
    this.#lastTyping = { time: 0 };
    batch(() => {
      to.value = [...to.peek(), this.#read()];
      from.value = from.peek().slice(0, -1);
      this.#write(target);
    });
  }
}
