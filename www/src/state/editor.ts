// A calculation with undo and redo.
import { batch, computed, signal } from "@preact/signals";
import { type Calculation, type Change, changed } from "./calculation.ts";

const TYPING_PAUSE_MS = 1000;
const MOST_STEPS = 200;
const MOST_CHARACTERS = 100_000_000;

/** The newest steps, as many as hold a bounded amount of distinct text. */
export function newest<Step>(steps: Step[], textOf: (step: Step) => string): Step[] {
  const texts = steps.map(textOf);
  let size = 0;
  const tooOld = texts.findLastIndex((text, i) => {
    if (text !== texts[i + 1]) size += text.length;
    return size > MOST_CHARACTERS && i < texts.length - 1;
  });
  return steps.slice(tooOld + 1).slice(-MOST_STEPS);
}

export class Editor {
  readonly #past = signal<readonly Calculation[]>([]);
  readonly #future = signal<readonly Calculation[]>([]);
  readonly #canUndo = computed(() => this.#past.value.length > 0);
  readonly #canRedo = computed(() => this.#future.value.length > 0);
  readonly #read: () => Calculation;
  readonly #write: (calculation: Calculation) => void;
  #lastTyping: { tag?: string; time: number } = { time: 0 };

  constructor(read: () => Calculation, write: (calculation: Calculation) => void) {
    this.#read = read;
    this.#write = write;
  }

  get calculation(): Calculation {
    return this.#read();
  }

  get canUndo(): boolean {
    return this.#canUndo.value;
  }

  get canRedo(): boolean {
    return this.#canRedo.value;
  }

  readonly change: Change = (change, tag) => {
    const last = this.#lastTyping;
    const continues = tag !== undefined && tag === last.tag && Date.now() - last.time < TYPING_PAUSE_MS;
    this.#lastTyping = { tag, time: Date.now() };
    batch(() => {
      if (!continues) this.#past.value = newest([...this.#past.peek(), this.#read()], ({ text }) => text);
      this.#future.value = [];
      this.amend(change);
    });
  };

  /** Adds what follows from the last change to it, so that one Undo takes back both. */
  amend(change: Partial<Calculation>): void {
    this.#write(changed(this.#read(), change));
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
