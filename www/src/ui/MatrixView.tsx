// A matrix as one SVG: a path for each kind of cell, and a text element for each row.
import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { Matrix } from "../engine/types.ts";
import { Scroller } from "./controls.tsx";
import { height } from "./text.ts";

const MOST_COLUMNS = 160;
const MOST_ROWS = 72;
const CELL = 10;
const RULER = 11;

interface Props {
  label: string;
  /** While it is missing, an empty frame of the last size keeps the layout and the focus. */
  matrix: Matrix | undefined;
  /** Entries that differ from this one are marked. */
  before?: Matrix;
  /** Columns to mark, from 0, and the numbers to print above the columns. */
  marked?: readonly number[];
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
const cellWidth = (q: number): number => (q <= 10 ? CELL : q <= 100 ? 13 : 17);

function drawing(matrix: Matrix, rows: number, columns: number, before?: Matrix): JSX.Element {
  const width = cellWidth(matrix.q);
  const paths = { nonzero: "", changed: "" };
  const texts = upTo(rows).flatMap((i) => {
    const entries = [...matrix.entries.subarray(i * matrix.columns, i * matrix.columns + columns)];
    entries.forEach((entry, j) => {
      const box = `M${j * width + 0.6} ${i * CELL + 0.6}h${width - 1.2}v${CELL - 1.2}h${1.2 - width}z`;
      if (entry !== 0) paths.nonzero += box;
      if (before && before.entries[i * matrix.columns + j] !== entry) paths.changed += box;
    });
    return [false, true].map((isZero) => {
      const shown = entries.flatMap((entry, j) => ((entry === 0) === isZero ? [[`${entry}`, j] as const] : []));
      const places = shown.flatMap(([digits, j]) =>
        [...digits].map((_, at) => (j + 0.5) * width + (at - (digits.length - 1) / 2) * 4.4),
      );
      return (
        <text key={`${i} ${isZero}`} class={isZero ? "zero" : undefined} x={places.join(" ")} y={i * CELL + 7.7}>
          {shown.map(([digits]) => digits).join("")}
        </text>
      );
    });
  });
  return (
    <g>
      <path class="nonzero" d={paths.nonzero} />
      <path class="changed" d={paths.changed} />
      {texts}
    </g>
  );
}

export function MatrixView({ label, matrix, before, marked, numbers, onFlip }: Props): JSX.Element | null {
  const last = useRef(matrix);
  const frame = (last.current = matrix ?? last.current);
  const [cursor, setCursor] = useState<[number, number]>([0, 0]);
  const [rows, columns] = frame ? [Math.min(height(frame), MOST_ROWS), Math.min(frame.columns, MOST_COLUMNS)] : [0, 0];
  const entries = useMemo(() => matrix && drawing(matrix, rows, columns, before), [matrix, before]);
  if (!frame) return null;
  if (rows === 0) return matrix ? <p class="quiet">No rows: this is the zero space.</p> : null;

  const width = cellWidth(frame.q);
  const [row, column] = [clamp(cursor[0], rows), clamp(cursor[1], columns)];
  const click = (event: MouseEvent & { currentTarget: SVGSVGElement }): void => {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      event.currentTarget.getScreenCTM()?.inverse(),
    );
    if (point.y < 0 || !matrix) return;
    const cell: [number, number] = [
      clamp(Math.floor(point.y / CELL), rows),
      clamp(Math.floor(point.x / width), columns),
    ];
    setCursor(cell);
    onFlip?.(...cell);
  };
  const press = (event: KeyboardEvent): void => {
    const step = ARROWS[event.key];
    if (step) setCursor([clamp(row + step[0], rows), clamp(column + step[1], columns)]);
    else if (event.key !== "Enter" && event.key !== " ") return;
    else if (matrix) onFlip?.(row, column);
    event.preventDefault();
  };
  const size = (scale: number): string => `${(columns * width * scale) / CELL}rem`;
  const isNumbered = (j: number): boolean => numbers !== undefined || columns <= 16 || j === 0 || j % 5 === 4;
  const picture = (
    <svg
      class="matrix"
      viewBox={`0 ${-RULER} ${columns * width} ${rows * CELL + RULER}`}
      style={{ minWidth: size(0.55), maxWidth: size(1.6) }}
      role="img"
      aria-label={`${label}, ${height(frame)} by ${frame.columns}`}
      onClick={onFlip && click}
    >
      <path
        class="marked"
        d={marked
          ?.filter((j) => j < columns)
          .map((j) => `M${j * width} -2.5h${width}v1.6h${-width}z`)
          .join("")}
      />
      {upTo(columns)
        .filter(isNumbered)
        .map((j) => (
          <text key={j} class="ruler" x={(j + 0.5) * width} y={-4.2}>
            {numbers?.[j] ?? j + 1}
          </text>
        ))}
      {entries}
      {onFlip && <rect class="cursor" x={column * width} y={row * CELL} width={width} height={CELL} />}
    </svg>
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
            {matrix && `Row ${row + 1}, column ${column + 1}: ${matrix.entries[row * matrix.columns + column]}`}
          </span>
        </div>
      ) : (
        <Scroller label={label}>{picture}</Scroller>
      )}
      {(rows < height(frame) || columns < frame.columns) && (
        <p class="quiet">
          The first {rows} rows and {columns} columns are shown.
        </p>
      )}
    </>
  );
}
