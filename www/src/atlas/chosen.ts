// What the atlas shows. All of it goes into the link.
import type { CellRange, Cell } from "../engine/types.ts";
import { linked } from "../state/linked.ts";
import { isFlag, isOneOf, isText, isWhole } from "../state/valid.ts";
import { finds } from "./finds.ts";

/** The atlas over a field, or the paper's part of the binary one. */
export type Table = 2 | 3 | 4 | "paper";

export const table = linked<Table>("atlas", "table", 2, isOneOf<Table>(2, 3, 4, "paper"));
export const chosenCell = linked("atlas", "cell", "37,22", isText);
export const colouring = linked<"linear" | "upper">("atlas", "colour", "linear", isOneOf("linear", "upper"));
export const isZoomed = linked("atlas", "zoom", false, isFlag, { first: true });
export const ownText = linked("atlas", "code", "", isText);
/** Which of its codes is open, from 0. */
export const ownRow = linked("atlas", "row", 0, isWhole());

export interface Size {
  n: number;
  k: number;
}

export const keyOf = ({ n, k }: Size): string => `${n},${k}`;

export function sizeOf(key: string): Size {
  const [n = 0, k = 0] = key.split(",").map((part) => Number(part) || 0);
  return { n, k };
}

export const orderOf = (of: Table): number => (of === "paper" ? 2 : of);

export const rangeOf = (of: Table): CellRange => ({ q: orderOf(of), paper: of === "paper" });

export const oneCell = (q: number, { n, k }: Size): CellRange => ({ q, n: [n, n], k: [k, k] });

export const findsLeftOut = (): string | undefined =>
  finds.value.some(({ code }) => code.q === orderOf(table.value))
    ? "Your own finds are not in this link: others see the atlas's codes in those cells. To share a find, open it in the calculator."
    : undefined;

/** The cell that a key names, or else the nearest one: a link may name anything, and a table may lack the cell. */
export function nearest(cells: Cell[], key: string): Cell | undefined {
  const { n, k } = sizeOf(key);
  const distance = (cell: Size): number => 100 * Math.abs(cell.n - n) + Math.abs(cell.k - k);
  return cells.reduce((best, cell) => (best && distance(best) <= distance(cell) ? best : cell), cells[0]);
}
