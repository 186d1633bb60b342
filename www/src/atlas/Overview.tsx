// How the table stands as a whole, and a range of it for a paper or another program.
import type { JSX } from "preact";
import { ask } from "../engine/ask.ts";
import type { CellRange, Cell, TableFormat } from "../engine/types.ts";
import { notify } from "../state/notices.ts";
import { grouped, plural } from "../state/text.ts";
import { isListOf, isRecordOf, isText } from "../state/valid.ts";
import { TextField } from "../ui/controls.tsx";
import { Export } from "../ui/Export.tsx";
import { download } from "../ui/files.ts";
import { useShown } from "../ui/shown.ts";
import { codesOf } from "./codes.ts";
import { stating } from "./Details.tsx";

interface Props {
  range: CellRange;
  cells: Cell[];
}

export function Counts({ range, cells }: Props): JSX.Element {
  const count = (holds: (cell: Cell) => unknown): string => grouped(cells.filter(holds).length);
  const listed = ({ bounds }: Cell): number => bounds.lcd_lower?.d ?? Infinity;
  const facts = [
    range.paper &&
      `${count((cell) => cell.d >= (cell.lower ?? 0))} meet the printed lower bound, and ${count((cell) => cell.d > (cell.lower ?? 0))} pass it.`,
    `${count((cell) => cell.d >= cell.bounds.linear_lower)} are as good as the best linear code known, and ${count((cell) => cell.d + 1 >= cell.bounds.linear_lower)} are within 1 of it.`,
    `${count((cell) => cell.d >= listed(cell))} of the ${count((cell) => cell.bounds.lcd_lower)} lower bounds listed for LCD codes are met.`,
    range.q === 2 &&
      `${count((cell) => cell.above_tables)} are above the LCD tables listed here. That list is incomplete, so such a code may well be known.`,
    `${count((cell) => cell.d >= cell.least_upper)} are optimal: ${count((cell) => cell.d === cell.proven_upper?.d)} by enumeration here, and the others by a quoted bound.`,
    `${count((cell) => cell.d < cell.least_upper)} are open: below the least upper bound, proven or quoted.`,
    `${count((cell) => cell.owes_d_to_step)} owe their d to the paper's (x,y) step.`,
  ];
  return (
    <section class="card stack" aria-label="This table in numbers">
      <h2 class="title">
        {plural(cells.length, "cell")}, each with {range.q === 4 ? "a Hermitian" : "an"} LCD code
      </h2>
      <ul class="atlas-counts">{facts.map((fact, i) => fact && <li key={i}>{fact}</li>)}</ul>
    </section>
  );
}

const isEnds = (value: unknown): value is string[] => isListOf(isText)(value) && value.length === 2;
const isTyped = isRecordOf<Record<"n" | "k", string[]>>({ n: isEnds, k: isEnds });

const ENDINGS = { latex: "tex", csv: "csv" };

export function RangeExport({ range, cells }: Props): JSX.Element {
  const [first, last] = [cells[0], cells.at(-1)];
  const whole = { n: [`${first?.n}`, `${last?.n}`], k: [`${first?.k}`, `${last?.k}`] };
  const [typed, setTyped] = useShown(`range ${range.paper ? "paper" : range.q}`, whole, isTyped);
  const [n, k] = [typed.n, typed.k].map(
    (ends) => ends.map((end) => Math.min(64, Math.max(0, Math.floor(Number(end)) || 0))) as [number, number],
  );
  const within = (value: number, [least, most] = [0, 0]): boolean => least <= value && value <= most;
  const chosen = cells.filter((cell) => within(cell.n, n) && within(cell.k, k));
  const [part, file] = [{ ...range, n, k }, `lcd-atlas-gf${range.q}`];
  const field = (name: "n" | "k", end: 0 | 1, label: string): JSX.Element => (
    <TextField
      label={label}
      value={typed[name][end] ?? ""}
      range={[1, 64]}
      onInput={(value) => setTyped({ ...typed, [name]: typed[name].with(end, value) })}
    />
  );
  const tableButton = (format: TableFormat, label: string): JSX.Element => {
    const save = (text: string): void => download(`${file}.${ENDINGS[format]}`, text);
    return (
      <button
        type="button"
        disabled={chosen.length === 0}
        onClick={() => void ask("atlas_export", { cells: part, format }).then(save, notify)}
      >
        {label}
      </button>
    );
  };
  return (
    <section class="card stack" aria-label="Export a range">
      <h2 class="title">Export {plural(chosen.length, "cell")}</h2>
      <div class="row">
        {field("n", 0, "Least n")}
        {field("n", 1, "Most n")}
      </div>
      <div class="row">
        {field("k", 0, "Least k")}
        {field("k", 1, "Most k")}
      </div>
      <div class="row tools">
        {tableButton("latex", "LaTeX table")}
        {tableButton("csv", "CSV table")}
        <Export
          button="Export the codes"
          file={file}
          entries={chosen.length > 0 ? () => codesOf(part) : undefined}
          report={chosen.map(({ d }) => stating(range.q, d))}
        />
      </div>
    </section>
  );
}
