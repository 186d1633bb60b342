// A matrix as two paths under two blocks of text. An element for each entry would take longer to lay out than the
// engine takes to prove d.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Matrix } from "../engine/types.ts";
import { Scroller } from "./controls.tsx";
import { useNotation } from "./notation.ts";
import { height } from "../state/text.ts";

const MOST_COLUMNS = 160;
const MOST_ROWS = 80;
/** Of a larger matrix, a corner of this many rows and columns is drawn. */
const CORNER = { rows: 32, columns: 48 };
/** A wider matrix is a picture of its nonzero entries. */
const MOST_DIGITS = 80;
const CELL = 10;
const RULER = 11;

interface Props {
  label: string;
  matrix: Matrix;
  /** Entries that differ from this one are marked. */
  before?: Matrix;
  /** The columns of A, from 0. They are marked, and a matrix that is too wide shows these, not its identity. */
  marked?: readonly number[];
  /** The numbers to print above the columns. */
  numbers?: readonly number[];
  onFlip?(row: number, column: number): void;
}

const ARROWS: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};
const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const clamp = (value: number, count: number): number => Math.max(0, Math.min(count - 1, value));

/** The rows and columns that are drawn. */
interface Window {
  rows: number;
  columns: readonly number[];
}

function windowOf(matrix: Matrix, marked: readonly number[] | undefined): Window {
  const rows = height(matrix);
  if (matrix.columns <= MOST_COLUMNS && rows <= MOST_ROWS) return { rows, columns: upTo(matrix.columns) };
  const columns = marked?.length ? marked : upTo(matrix.columns);
  return { rows: Math.min(rows, CORNER.rows), columns: columns.slice(0, CORNER.columns) };
}

/** The characters that an entry takes, with a space after it unless all have one. */
function slotOf(names: readonly string[]): number {
  const longest = Math.max(...names.map((name) => name.length));
  return longest === 1 ? 1 : longest + 1;
}

/** Then the letter is centred, and its exponent takes the space after it. */
const hasExponents = (names: readonly string[]): boolean => names.some((name) => name.includes("²"));

const cellWidth = (slot: number): number => (slot === 1 ? CELL : 5 * slot);

/** The cells that are nonzero and those that have changed as paths, and the zeros and the other entries as text. */
function drawing(matrix: Matrix, { rows, columns }: Window, names: readonly string[], before?: Matrix) {
  const slot = slotOf(names);
  const width = cellWidth(slot);
  const room = hasExponents(names) ? slot + 1 : slot;
  const centred = (text: string): string => text.padStart(Math.floor((room + text.length) / 2)).padEnd(slot);
  const [blank, spellings] = [centred(" "), names.map(centred)];
  const parts = { nonzero: "", changed: "", zeros: "", others: "" };
  const hasDigits = columns.length * width <= MOST_DIGITS * CELL || columns.length <= CORNER.columns;
  for (let i = 0; i < rows; i++) {
    const rowOf = (of: Matrix): number[] => columns.map((column) => of.entries[i * of.columns + column] ?? 0);
    const [row, earlier] = [rowOf(matrix), before && rowOf(before)];
    // Whole numbers are printed far sooner than fractions.
    const box = (j: number, cells: number): string =>
      `M${j * width} ${i * CELL}m.6 .6h${cells * width - 2}h.8v8.8H${j * width}.6z`;
    for (const [j, entry] of row.entries()) {
      if (entry !== 0 && !row[j - 1]) parts.nonzero += box(j, runLength(row, j));
      if (earlier && earlier[j] !== entry) parts.changed += box(j, 1);
      if (!hasDigits) continue;
      const end = j === row.length - 1 ? "\n" : "";
      parts.zeros += (entry === 0 ? spellings[0] : blank) + end;
      parts.others += (entry === 0 ? blank : spellings[entry]) + end;
    }
  }
  return { ...parts, hasDigits };
}

function runLength(row: number[], start: number): number {
  const end = row.indexOf(0, start);
  return (end < 0 ? row.length : end) - start;
}

export function MatrixView({ label, matrix, before, marked, numbers, onFlip }: Props): JSX.Element {
  const [cursor, setCursor] = useState<[number, number]>([0, 0]);
  const names = useNotation(matrix.q).shown;
  const drawn = useMemo(() => windowOf(matrix, marked), [matrix, marked]);
  const entries = useMemo(() => drawing(matrix, drawn, names, before), [matrix, drawn, names, before]);
  const [rows, columns] = [drawn.rows, drawn.columns.length];
  if (rows === 0) return <p class="quiet">No rows: this is the zero space.</p>;

  const slot = slotOf(names);
  const width = cellWidth(slot);
  const inMatrix = (j: number): number => drawn.columns[j] ?? 0;
  const [row, column] = [clamp(cursor[0], rows), clamp(cursor[1], columns)];
  const click = (event: MouseEvent & { currentTarget: SVGSVGElement }): void => {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      event.currentTarget.getScreenCTM()?.inverse(),
    );
    if (point.y < 0) return;
    const cell: [number, number] = [
      clamp(Math.floor(point.y / CELL), rows),
      clamp(Math.floor(point.x / width), columns),
    ];
    setCursor(cell);
    onFlip?.(cell[0], inMatrix(cell[1]));
  };
  const press = (event: KeyboardEvent): void => {
    const step = ARROWS[event.key];
    if (step) setCursor([clamp(row + step[0], rows), clamp(column + step[1], columns)]);
    else if (event.key !== "Enter" && event.key !== " ") return;
    else onFlip?.(row, inMatrix(column));
    event.preventDefault();
  };
  const size = (scale: number): string => `${(columns * width * scale) / CELL}rem`;
  const step = (columns <= 16 && matrix.columns < 100) || numbers ? 1 : columns <= MOST_DIGITS ? 5 : 10;
  const scale = {
    "--unit": `${100 / (columns * width)}cqw`,
    "--advance": width / slot,
    "--indent": slot === 1 || hasExponents(names) ? 0 : width / slot / 2,
    "--aspect": (columns * width) / (rows * CELL + RULER),
    "--least": size(entries.hasDigits === false ? 0.13 : 0.55),
    "--most": size(columns <= 16 ? 2 : 1.6),
  };
  const isMarked = new Set(marked);
  const picture = (
    <div
      class={entries.hasDigits ? "matrix" : "matrix solid"}
      style={scale}
      role="img"
      aria-label={`${label}, ${height(matrix)} by ${matrix.columns}`}
    >
      <svg
        viewBox={`0 ${-RULER} ${columns * width} ${rows * CELL + RULER}`}
        aria-hidden="true"
        onClick={onFlip && click}
      >
        <path
          class="marked"
          d={drawn.columns
            .map((at, j) => (isMarked.has(at) ? `M${j * width} -2.5h${width}v1.6h${-width}z` : ""))
            .join("")}
        />
        {upTo(columns)
          .filter((j) => j === 0 || (j + 1) % step === 0)
          .map((j) => (
            <text key={j} x={(j + 0.5) * width} y={-4.2}>
              {numbers?.[inMatrix(j)] ?? inMatrix(j) + 1}
            </text>
          ))}
        <path class="nonzero" d={entries.nonzero} />
        <path class="changed" d={entries.changed} />
        {onFlip && <rect class="cursor" x={column * width} y={row * CELL} width={width} height={CELL} />}
      </svg>
      <pre class="zeros" aria-hidden="true" data-text={entries.zeros} />
      <pre aria-hidden="true" data-text={entries.others} />
    </div>
  );
  return (
    <>
      {onFlip ? (
        <div
          class="scroller editable"
          role="application"
          aria-label={`${label}. Arrow keys move, and Enter changes the entry.`}
          tabIndex={0}
          onKeyDown={press}
        >
          {picture}
          <span class="hidden spoken-on-focus" aria-live="polite">
            {`Row ${row + 1}, column ${inMatrix(column) + 1}: ${names[matrix.entries[row * matrix.columns + inMatrix(column)] ?? 0]}`}
          </span>
        </div>
      ) : (
        <Scroller label={label}>{picture}</Scroller>
      )}
      {(rows < height(matrix) || columns < matrix.columns) && (
        <p class="quiet caption">
          The first {rows} rows and {columns} columns {isMarked.size > 0 && "of A "}are shown.
        </p>
      )}
    </>
  );
}
