// An earlier result that keeps its place, dimmed, until the input gives a new one.
import type { ComponentChildren, JSX } from "preact";
import { useLasting } from "./lasting.ts";

export function Dimmed(props: { when: boolean; class?: string; children: ComponentChildren }): JSX.Element {
  const { when, children } = props;
  return (
    <div
      class={`${props.class ?? "stack"}${useLasting(when) ? " dimmed" : ""}`}
      role={when ? "group" : undefined}
      aria-label={when ? "Out of date" : undefined}
      aria-disabled={when || undefined}
    >
      {children}
    </div>
  );
}
