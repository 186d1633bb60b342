// Takes x and y away when the code changes to one that they do not fit.
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Code } from "../engine/types.ts";
import { haveSameCode } from "../state/calculation.ts";
import { areEqual } from "../state/matrices.ts";
import type { Results } from "./results.ts";

type Name = "x" | "y";

interface Pair extends Record<Name, string> {
  size: string;
  code?: Code;
}

/**
 * A vector that was typed for the present code stays, and is refused. One that was taken away comes back with its
 * code, or if typing alone leads back to its size, since a matrix passes through other sizes while it is edited.
 */
export function useFittingPair({ editor, calculation, entry, free, pair }: Results): void {
  const seen = useRef<Pair>(undefined);
  const aside = useRef<Pair & { isOnlyTyped: boolean }>(undefined);
  const { current: first } = useRef(calculation);
  const pairIsTouched = calculation.x !== "" || calculation.y !== "";
  useLayoutEffect(() => {
    if (!pair || editor.calculation !== calculation) return;
    // The first code may be replaced before it has been read, and its size is then never known.
    const unread: Pair | undefined = haveSameCode(first, calculation)
      ? undefined
      : { size: "", x: first.x, y: first.y };
    const [before, size, { x, y }] = [seen.current ?? unread, `${entry?.code.q} ${free?.length}`, calculation];
    seen.current = { size, x, y, code: entry?.code };
    if (aside.current && !editor.wasTyped) aside.current.isOnlyTyped = false;
    if (!before) return;
    if (before.size === size && pairIsTouched) return void (aside.current = undefined);
    const isLeftOver = (name: Name): boolean => pair[name].refusal !== null && calculation[name] === before[name];
    if (isLeftOver("x") || isLeftOver("y")) {
      aside.current = { ...before, isOnlyTyped: editor.wasTyped };
      editor.amend({ x: x === before.x ? "" : x, y: y === before.y ? "" : y });
    } else if (!pairIsTouched && aside.current?.size === size) {
      const { code, isOnlyTyped, ...vectors } = aside.current;
      if (isOnlyTyped || (code && entry && areEqual(code, entry.code))) editor.amend({ x: vectors.x, y: vectors.y });
    }
  }, [pair]);
}
