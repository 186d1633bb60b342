// The work of the present view, and the work that other views have left running. The Stop button acts on both.
import { signal } from "@preact/signals";
import { createContext } from "preact";
import type { Status } from "./run.ts";

export interface Stoppable {
  /** Reading it subscribes to it. */
  readonly status: Status;
  readonly error: unknown;
  stop(): void;
  /** Goes on after a stop, or starts again after a failure. */
  resume(): void;
  /** Called on work that a view left running, if the view has come back and does not show it. */
  abandon?(): void;
}

/** The time that a view gets, on its return, to read its input and ask for its jobs again. */
const RETURN_MS = 3000;

const left = signal<readonly { view: string; work: Stoppable }[]>([]);

/** What views have left behind that is still running. */
export const backgroundWork = (): { view: string; work: Stoppable }[] =>
  left.value.filter(({ work }) => work.status === "running");

/** The work of one visit to a view. */
export class Activity {
  /** The view has been left. */
  isClosed = false;
  readonly #view: string;
  readonly #members = signal<readonly Stoppable[]>([]);

  constructor(view = "") {
    this.#view = view;
  }

  /** Begins the visit. Returns the function that ends it. */
  open(): () => void {
    const unclaimed = (): Stoppable[] =>
      backgroundWork().flatMap(({ view, work }) => (view === this.#view ? [work] : []));
    const timer = setTimeout(() => unclaimed().forEach((work) => work.abandon?.()), RETURN_MS);
    return () => {
      clearTimeout(timer);
      this.isClosed = true;
    };
  }

  /** Returns the function that takes the member out again. If it runs on after its view is left, it stays stoppable. */
  add(member: Stoppable): () => void {
    this.#members.value = [...this.#members.peek(), member];
    if (left.peek().length > 0) left.value = backgroundWork().filter(({ work }) => work !== member);
    return () => {
      this.#members.value = this.#members.peek().filter((other) => other !== member);
      // By then it is known whether the whole view is going.
      queueMicrotask(() => {
        if (this.isClosed && member.status === "running")
          left.value = [...backgroundWork(), { view: this.#view, work: member }];
      });
    };
  }

  having(status: Status): Stoppable[] {
    return this.#members.value.filter((member) => member.status === status);
  }
}

export const ActivityContext = createContext(new Activity());
