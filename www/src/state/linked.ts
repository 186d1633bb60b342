// What a view shows beside the calculation, such as the chosen cell of the atlas. It goes into the view's link, and
// comes back with a reload, Back and Forward.
import { type Signal, signal } from "@preact/signals";
import type { Test } from "./valid.ts";

export const VIEWS = ["calculator", "check", "search", "compare", "atlas", "reproduce", "lessons"] as const;
export type View = (typeof VIEWS)[number];

export interface Linked<Value> {
  /** Reading it in a component subscribes to it. */
  readonly value: Value;
  /** Changes it within the present entry of the browser's history: for typing, sorting, paging. */
  set(value: Value): void;
  /** Changes it as a new entry of the history, which Back undoes: for going to another cell or lesson. */
  go(value: Value): void;
}

interface Declared {
  view: View;
  initial: unknown;
  state: Signal<unknown>;
  isValid: Test<unknown>;
  isLocal: boolean;
}

/** By their names in the link. */
export const declared = new Map<string, Declared>();

let navigator = (change: () => void): void => change();

/** Makes a change as a new entry of the browser's history. */
export const navigate = (change: () => void): void => navigator(change);

/** The session says here how that is done, once it follows the address. */
export const navigateWith = (given: typeof navigator): void => void (navigator = given);

export const isSame = (a: unknown, b: unknown): boolean =>
  a === b || (typeof a === "object" && typeof b === "object" && JSON.stringify(a) === JSON.stringify(b));

/**
 * Declares a value of a view, at the top of a module. It must be plain JSON. The link calls it `view.name`, and leaves
 * it out while it is `initial`. A link in which it fails `isValid` is refused as damaged. A value that `isLocal` means
 * something only in this browser: it comes back with a reload, Back and Forward, but no link holds it. A visit
 * starts with the value `first`, so that the start can change while old links keep their meaning.
 */
export function linked<Value>(
  view: View,
  name: string,
  initial: NoInfer<Value>,
  isValid: Test<Value>,
  { isLocal = false, first = initial }: { isLocal?: boolean; first?: NoInfer<Value> } = {},
): Linked<Value> {
  const state = signal(first);
  declared.set(`${view}.${name}`, { view, initial, state, isValid, isLocal });
  return {
    get value() {
      return state.value;
    },
    set: (value) => void (state.value = value),
    go: (value) => (isSame(value, state.peek()) ? undefined : navigate(() => (state.value = value))),
  };
}
