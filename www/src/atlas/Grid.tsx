// The table of cells. Every colour has a mark that says the same.
import type { JSX } from "preact";
import type { Cell, Report } from "../engine/types.ts";
import { keyOf, type Shown } from "./store.ts";

export const printed = ({ lower, upper }: Cell): string => (lower === upper ? `${lower}` : `${lower}–${upper}`);

/** Whether a report confirms or refutes what is stated of a code; nothing while it is unfinished. */
export const holds = (report: Report | undefined): boolean | undefined =>
  report?.false_claims[0] ? false : report?.finished || undefined;

const STEPS: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

interface Props {
  cells: Shown[];
  selected: string;
  reports: Map<string, Report>;
  onSelect(key: string): void;
}

export function Grid({ cells, selected, reports, onSelect }: Props): JSX.Element {
  const [lengths, dimensions] = [new Set(cells.map(({ cell }) => cell.n)), new Set(cells.map(({ cell }) => cell.k))];
  const byKey = new Map(cells.map((shown) => [keyOf(shown.cell), shown]));
  const move = (event: KeyboardEvent & { currentTarget: HTMLElement }): void => {
    const [step, from] = [STEPS[event.key], byKey.get(selected)?.cell];
    const to = step && from && keyOf({ n: from.n + step[0], k: from.k + step[1] });
    if (!to || !byKey.has(to)) return;
    event.preventDefault();
    onSelect(to);
    event.currentTarget.querySelector<HTMLElement>(`[data-cell="${to}"]`)?.focus();
  };
  const button = ({ cell, standing, isOwn }: Shown): JSX.Element => {
    const key = keyOf(cell);
    const verified = holds(reports.get(key));
    const classes = [
      standing.closed ? "closed" : "open",
      standing.passed && "passed",
      (standing.below || verified === false) && "failed",
      standing.conflict && "conflict",
    ];
    const later = cell.later ? `; later bound ${cell.later[0]} from ${cell.later[1]}` : "";
    const check = verified === undefined ? "" : verified ? "; verified" : "; FAILED verification";
    return (
      <button
        type="button"
        class={classes.filter(Boolean).join(" ")}
        data-cell={key}
        data-verified={verified === undefined ? undefined : `${verified}`}
        tabIndex={key === selected ? 0 : -1}
        aria-pressed={key === selected}
        title={`n = ${cell.n}, k = ${cell.k}: ${standing.text}${later}${check}`}
        onClick={() => onSelect(key)}
      >
        <span class="held">
          <span class={cell.announced ? "announced" : undefined}>{cell.held?.d ?? "–"}</span>
          <small>
            {standing.conflict ? "!" : standing.passed ? "▲" : standing.below ? "▼" : ""}
            {isOwn && "★"}
          </small>
        </span>
        <small>
          {printed(cell)}
          {cell.later && "†"}
        </small>
        {verified !== undefined && <span class="check">{verified ? "✓" : "✗"}</span>}
      </button>
    );
  };
  return (
    <div class="scroller">
      <table class="atlas" onKeyDown={move}>
        <caption class="hidden">
          The minimum weight held for each length n and dimension k, above the printed bounds
        </caption>
        <thead>
          <tr>
            <th scope="col">n \ k</th>
            {[...dimensions].map((k) => (
              <th key={k} scope="col">
                {k}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...lengths].map((n) => (
            <tr key={n}>
              <th scope="row">{n}</th>
              {[...dimensions].map((k) => {
                const shown = byKey.get(keyOf({ n, k }));
                return <td key={k}>{shown && button(shown)}</td>;
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Legend(): JSX.Element {
  return (
    <ul class="row legend">
      <li>
        <b>Large:</b> d of the code held. <b>Small:</b> the printed bounds.
      </li>
      <li>
        <span class="swatch closed" /> closed
      </li>
      <li>
        <span class="swatch open" /> open
      </li>
      <li>
        <span class="swatch passed">▲</span> above the printed lower bound
      </li>
      <li>
        <span class="swatch conflict">!</span> above the printed upper bound
      </li>
      <li>
        <span class="announced">7</span> announced in the paper
      </li>
      <li>† a later bound is published</li>
      <li>★ your own code</li>
    </ul>
  );
}
