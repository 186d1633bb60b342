// The work of one view, which its Stop button acts on.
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
}

export class Activity {
  readonly #members = signal<readonly Stoppable[]>([]);

  /** Returns the function that takes the member out again. */
  add(member: Stoppable): () => void {
    this.#members.value = [...this.#members.peek(), member];
    return () => void (this.#members.value = this.#members.peek().filter((other) => other !== member));
  }

  having(status: Status): Stoppable[] {
    return this.#members.value.filter((member) => member.status === status);
  }
}

export const ActivityContext = createContext(new Activity());
