// How the elements of a field are written. The engine numbers them; the page shows them as the user typed them.
import { signal } from "@preact/signals";
import { ask } from "../engine/ask.ts";
import type { Matrix } from "../engine/types.ts";
import { rowsOf } from "./matrices.ts";
import { notify } from "./notices.ts";

/** As the engine's numbers; as −1, 0, 1 and so on; as powers of the root; or as polynomials in it. */
export type Style = { as: "numbers" } | { as: "signed" } | { as: "powers" | "sums"; root: string };

export const NUMBERS: Style = { as: "numbers" };

export interface Notation {
  q: number;
  style: Style;
  /** By the engine's number: for the eye, such as w², and for a field that the engine reads again, such as w^2. */
  shown: readonly string[];
  typed: readonly string[];
}

/** The names of the root that the engine reads without a declaration. */
const KNOWN_ROOTS = ["w", "a", "z", "ω", "α"];
/** The notation shows in the first rows, and a text may have millions. */
const MOST_LOOKED_AT = 20_000;

export function characteristic(q: number): number {
  let prime = 2;
  while (q % prime !== 0) prime++;
  return prime;
}

/** Powers of w where the field needs them. */
export const usualStyle = (q: number): Style => (characteristic(q) < q ? { as: "powers", root: "w" } : NUMBERS);

/** The style of a text that holds only rows or vectors over GF(q); nothing if it has only elements that all write alike. */
export function styleOf(rows: string, q: number): Style | undefined {
  const [p, text] = [characteristic(q), rows.slice(0, MOST_LOOKED_AT)];
  if (q === 2) return NUMBERS;
  if (p === q) return /[-−]\s?[1-9]/.test(text) ? { as: "signed" } : /[2-9]/.test(text) ? NUMBERS : undefined;
  const bare = text
    .replace(/\\omega/g, "ω")
    .replace(/\\alpha/g, "α")
    .replace(/Z\([\d^]+\)|[$A-Z]\w*\.1/g, "w")
    // Comments, calls, labels and words.
    .replace(/(#|%|\/\/).*|GF\([^)]*\)|\p{L}\w*"?\s*[:=(<]|\p{L}{2,}/gu, " ");
  const letters: string[] = bare.match(/\p{Ll}/gu) ?? [];
  const root = letters.find((letter, at) => KNOWN_ROOTS.includes(letter) || letters.includes(letter, at + 1));
  if (root) return { as: new RegExp(`${root}\\s?\\+|\\+\\s?\\d*\\*?${root}`).test(bare) ? "sums" : "powers", root };
  return bare.match(/\d+/g)?.some((digits) => (q < 10 ? [...digits] : [digits]).some((one) => Number(one) >= p))
    ? NUMBERS
    : undefined;
}

/** For each field, the numbers of 1, w, w², …, once the engine has given them. */
const powers = signal<Record<number, Uint8Array>>({});
const asked = new Map<number, Promise<unknown>>();

function loadPowers(q: number): Promise<unknown> {
  const row = Array.from({ length: q - 1 }, (_, i) => (i === 0 ? "1" : `w^${i}`)).join(" ");
  const loading =
    asked.get(q) ??
    ask("read", { text: `over GF(${q})\n${row}`, options: {} }).then(
      ({ entries: [entry] }) => entry && (powers.value = { ...powers.peek(), [q]: entry.code.entries }),
      (error: unknown) => (asked.delete(q), notify(error)),
    );
  asked.set(q, loading);
  return loading;
}

const power = (root: string, exponent: number): string => (exponent === 1 ? root : `${root}^${exponent}`);

/** An element's number has its coefficients as digits to the base p. */
function polynomial(element: number, p: number, root: string): string {
  const terms: string[] = [];
  for (let [rest, degree] = [element, 0]; rest > 0; rest = Math.floor(rest / p), degree++) {
    const factor = rest % p;
    if (factor > 0)
      terms.unshift(degree === 0 ? `${factor}` : `${factor > 1 ? `${factor}*` : ""}${power(root, degree)}`);
  }
  return terms.join("+");
}

const forTheEye = (name: string): string =>
  name
    .replace(/\^(\d+)/g, (_, digits: string) => [...digits].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join(""))
    .replace("-", "−")
    .replaceAll("*", "");

const made = new Map<string, Notation>();

/** Powers need the engine's table. Until that has come the notation is in numbers, and a component is drawn again. */
export function notationFor(q: number, style = usualStyle(q)): Notation {
  const [p, table] = [characteristic(q), style.as === "powers" ? powers.value[q] : undefined];
  if (style.as === "powers" && !table) return (void loadPowers(q), notationFor(q, NUMBERS));
  const names = (root: string): string[] =>
    Array.from({ length: q }, (_, element) => {
      if (style.as === "signed" && element > q / 2) return `${element - q}`;
      if (style.as === "numbers" || element < p) return `${element}`;
      return table ? power(root, table.indexOf(element)) : polynomial(element, p, root);
    });
  const [key, root] = [JSON.stringify([q, style]), "root" in style ? style.root : ""];
  const notation = made.get(key) ?? {
    q,
    style,
    shown: names(root).map(forTheEye),
    typed: names(KNOWN_ROOTS.includes(root) ? root : "w"),
  };
  made.set(key, notation);
  return notation;
}

export async function loadNotation(q: number, style = usualStyle(q)): Promise<Notation> {
  if (style.as === "powers") await loadPowers(q);
  return notationFor(q, style);
}

/** What goes between two entries: nothing if each is one digit. */
export const gapOf = ({ q, style }: Notation): string => (style.as === "numbers" && q < 10 ? "" : " ");

export const showVector = (entries: readonly number[], notation: Notation): string =>
  entries.map((entry) => notation.shown[entry]).join(gapOf(notation));

export const typeVector = (entries: ArrayLike<number>, notation: Notation): string =>
  Array.from(entries, (entry) => notation.typed[entry]).join(gapOf(notation));

export const typeRows = (matrix: Matrix, notation: Notation): string[] =>
  (matrix.entries.length > 0 ? rowsOf(matrix) : [new Uint8Array(matrix.columns)]).map((row) =>
    typeVector(row, notation),
  );

/** A text that reads back to the matrix. */
export const typeMatrix = (matrix: Matrix, notation: Notation): string =>
  [...(matrix.q > 2 ? [`over GF(${matrix.q})`] : []), ...typeRows(matrix, notation)].join("\n");
