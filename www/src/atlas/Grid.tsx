// The table of cells, and its legend. The shades go from dark to light, so they can be told apart without colour.
import type { JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Cell } from "../engine/types.ts";
import { chosenCell, colouring, isZoomed, keyOf, type Size } from "./chosen.ts";

export const span = (lower: number, upper: number): string => (lower === upper ? `${lower}` : `${lower}–${upper}`);

const STEPS: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The most rows whose numbers can be read with the whole table in view. */
const ROOMY_ROWS = 32;

/** Each mark's class, sign and meaning. A cell shows the first that applies. */
const MARKS = {
  failed: ["✗", "failed its check"],
  own: ["★", "your code"],
  conflict: ["!", "beyond a listed bound"],
  above: ["▲", "above the LCD tables"],
  below: ["▼", "below a listed code"],
} as const;

/** What sets some cells apart, by their keys. */
export interface Flags {
  own: ReadonlySet<string>;
  failed: ReadonlySet<string>;
}

function markOf(cell: Cell, { own, failed }: Flags): keyof typeof MARKS | undefined {
  if (failed.has(keyOf(cell))) return "failed";
  if (own.has(keyOf(cell))) return "own";
  if (cell.d > cell.least_upper || cell.d > cell.bounds.linear_lower) return "conflict";
  if (cell.above_tables) return "above";
  return cell.d < (cell.bounds.lcd_lower?.d ?? 0) ? "below" : undefined;
}

interface RowProps {
  id: string;
  cells: Cell[];
  /** The chosen cell, if it is in this row. */
  chosen: Cell | undefined;
  flags: Flags;
  isPaper: boolean;
}

function Row({ id, cells, chosen, flags, isPaper }: RowProps): JSX.Element {
  const against = colouring.value;
  const entry = (cell: Cell): JSX.Element => {
    const { n, k, d, lower, upper, announced } = cell;
    const gap = Math.max(0, (against === "linear" ? cell.bounds.linear_lower : cell.least_upper) - d);
    const mark = markOf(cell, flags);
    const printed = isPaper && lower !== null && upper !== null && span(lower, upper);
    return (
      <td
        key={k}
        id={`${id}-${n}-${k}`}
        class={`gap-${Math.min(gap, 3)}${isPaper && announced ? " announced" : ""}`}
        data-cell={keyOf(cell)}
        data-mark={mark && MARKS[mark][0]}
        data-below={printed || (gap > 0 ? `−${gap}` : "")}
        aria-selected={cell === chosen}
        title={`[${n},${k},${d}], gap ${gap}${mark ? `, ${MARKS[mark][1]}` : ""}`}
      >
        {d}
      </td>
    );
  };
  // A move to another cell draws two rows, not thousands of cells.
  return useMemo(
    () => (
      <tr>
        <Head scope="row" value={cells[0]?.n ?? 0} />
        {cells.map(entry)}
      </tr>
    ),
    [cells, chosen, flags, isPaper, against],
  );
}

/** With the whole table in view, there is room for every fifth heading only. */
function Head({ scope, value }: { scope: "row" | "col"; value: number }): JSX.Element {
  return (
    <th scope={scope} class={value % 5 === 0 ? "fifth" : undefined}>
      <span>{value}</span>
    </th>
  );
}

interface Props {
  cells: Cell[];
  chosen: Cell;
  flags: Flags;
  isPaper: boolean;
}

export function Grid({ cells, chosen, flags, isPaper }: Props): JSX.Element {
  const id = useId();
  const frame = useRef<HTMLDivElement>(null);
  const rows = useMemo(
    () => [...new Set(cells.map(({ n }) => n))].map((n) => cells.filter((cell) => cell.n === n)),
    [cells],
  );
  const columns = rows.at(-1) ?? [];
  const zoomed = isZoomed.value;
  useLayoutEffect(() => {
    // Only the frame scrolls: scrollIntoView would move the page too.
    const box = frame.current?.getBoundingClientRect();
    const cell = frame.current?.querySelector('[aria-selected="true"]')?.getBoundingClientRect();
    if (!box || !cell) return;
    const shift = (start: number, size: number, room: number): number =>
      start < size || start + 1.5 * size > room ? start + size / 2 - room / 2 : 0;
    frame.current?.scrollBy(
      shift(cell.x - box.x, cell.width, box.width),
      shift(cell.y - box.y, cell.height, box.height),
    );
  }, [chosen, zoomed]);

  const move = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (!step || event.altKey) return;
    event.preventDefault();
    const to: Size = { n: chosen.n + step[0], k: chosen.k + step[1] };
    if (cells.some(({ n, k }) => n === to.n && k === to.k)) chosenCell.set(keyOf(to));
  };
  const choose = ({ target }: MouseEvent): void => {
    const key = target instanceof HTMLElement ? target.dataset.cell : undefined;
    if (key) chosenCell.go(key);
  };
  const classes = [
    "atlas-frame",
    zoomed ? "zoomed" : "whole",
    rows.length <= ROOMY_ROWS && "roomy",
    isPaper && "of-paper",
  ];
  return (
    <div ref={frame} class={classes.filter(Boolean).join(" ")}>
      <table
        role="grid"
        tabIndex={0}
        aria-label="The minimum weight held for each length n and dimension k"
        aria-activedescendant={`${id}-${chosen.n}-${chosen.k}`}
        style={{ "--columns": columns.length, "--rows": rows.length }}
        onKeyDown={move}
        onClick={choose}
      >
        <thead>
          <tr>
            <th scope="col" class="fifth">
              <span>n\k</span>
            </th>
            {columns.map(({ k }) => (
              <Head key={k} scope="col" value={k} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <Row
              key={row[0]?.n}
              id={id}
              cells={row}
              chosen={row[0]?.n === chosen.n ? chosen : undefined}
              flags={flags}
              isPaper={isPaper}
            />
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Legend({ isPaper }: { isPaper: boolean }): JSX.Element {
  return (
    <ul class="atlas-legend" aria-label="Legend">
      <li>
        {["0", "1", "2", "3+"].map((gap, i) => (
          <span key={gap} class={`gap-${i}`}>
            {gap}
          </span>
        ))}{" "}
        gap from d to the {colouring.value === "linear" ? "best known linear code" : "upper bound"}
      </li>
      {Object.values(MARKS).map(([sign, meaning]) => (
        <li key={sign}>
          <b>{sign}</b> {meaning}
        </li>
      ))}
      {isPaper && (
        <li>
          <u>d</u> announced in the paper
        </li>
      )}
      {(isZoomed.value || isPaper) && (
        <li class={isZoomed.value ? undefined : "if-roomy"}>small: the {isPaper ? "printed bounds" : "gap"}</li>
      )}
    </ul>
  );
}
