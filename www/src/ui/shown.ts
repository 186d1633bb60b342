// The small things on the screen that a link restores too: open sections, the page of a table, a chosen order.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { isSame, type Linked, linked, type View, VIEWS } from "../state/linked.ts";
import { view } from "../state/session.ts";
import { isObject, type Test } from "../state/valid.ts";

type Details = Linked<Record<string, unknown>>;

const details = Object.fromEntries(VIEWS.map((one) => [one, linked(one, "shown", {}, isObject)])) as Record<
  View,
  Details
>;

/** Put before the names of the details within, where one component stands in several places of a view. */
export const ShownScope = createContext("");

export const replaceShown = (of: View, values: Record<string, unknown>): void => details[of].set(values);
export const forgetShown = (of: View): void => replaceShown(of, {});

/** Like `useState`, but kept in the present view's link under `name`. A value that fails `isValid` counts as `initial`. */
export function useShown<Value>(
  name: string,
  initial: NoInfer<Value>,
  isValid: Test<Value>,
): [Value, (value: Value) => void] {
  const [all, key] = [details[view.peek()], useContext(ShownScope) + name];
  const stored = all.value[key];
  const set = (value: Value): void => {
    const { [key]: before = initial, ...others } = all.value;
    if (!isSame(value, before)) all.set(isSame(value, initial) ? others : { ...others, [key]: value });
  };
  return [isValid(stored) ? stored : initial, set];
}
