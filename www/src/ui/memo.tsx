// Spares the drawing of what an edit has not changed.
import type { FunctionComponent, JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";

/** A component that is drawn again only if its props have changed. Preact's own comes with all of its React layer. */
export const memo =
  <Props extends object>(Inner: FunctionComponent<Props>) =>
  (props: Props): JSX.Element =>
    useMemo(() => <Inner {...props} />, Object.values(props));

/** One function for the component's life, which calls the latest that was given. It thus counts as an unchanged prop. */
export function useStable<Given extends unknown[]>(handler: (...given: Given) => void): (...given: Given) => void {
  const latest = useRef(handler);
  latest.current = handler;
  return useState(
    () =>
      (...given: Given): void =>
        latest.current(...given),
  )[0];
}
