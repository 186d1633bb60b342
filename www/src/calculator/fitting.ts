// Takes x and y away when the code changes to one that they do not fit.
import { useLayoutEffect, useRef } from "preact/hooks";
import { haveSameCode } from "../state/calculation.ts";
import type { Results } from "./results.ts";

type Name = "x" | "y";

/**
 * A vector that was typed for the present code stays, and is refused. One that was taken away comes back if its size
 * does, since a matrix passes through other sizes while it is edited.
 */
export function useFittingPair({ editor, calculation, entry, free, pair }: Results): void {
  const seen = useRef<{ size: string; x: string; y: string }>(undefined);
  const aside = useRef<{ size: string; x: string; y: string }>(undefined);
  const { current: first } = useRef(calculation);
  const pairIsTouched = calculation.x !== "" || calculation.y !== "";
  useLayoutEffect(() => {
    if (!pair || editor.calculation !== calculation) return;
    // The first code may be replaced before it has been read, and its size is then never known.
    const unread = haveSameCode(first, calculation) ? undefined : { size: "", x: first.x, y: first.y };
    const [before, size, { x, y }] = [seen.current ?? unread, `${entry?.code.q} ${free?.length}`, calculation];
    seen.current = { size, x, y };
    if (!before) return;
    if (before.size === size) return void (pairIsTouched && (aside.current = undefined));
    const isLeftOver = (name: Name): boolean => pair[name].refusal !== null && calculation[name] === before[name];
    if (isLeftOver("x") || isLeftOver("y")) {
      aside.current = before;
      editor.amend({ x: x === before.x ? "" : x, y: y === before.y ? "" : y });
    } else if (!pairIsTouched && aside.current?.size === size) {
      editor.amend({ x: aside.current.x, y: aside.current.y });
    }
  }, [pair]);
}
