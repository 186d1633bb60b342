// The present view, and the ways from one view to another.
import { batch, signal } from "@preact/signals";
import { ask } from "../engine/ask.ts";
import { engineReady } from "../engine/module.ts";
import type { Code, Example, Matrix, Product } from "../engine/types.ts";
import { firstPlace, followAddress, type MakeLink, refuseLink } from "./address.ts";
import { type Calculation, opening } from "./calculation.ts";
import { comparisonEditor, editor } from "./editors.ts";
import { presentFields, restore } from "./fields.ts";
import type { Place } from "./link.ts";
import { navigate, type View } from "./linked.ts";
import { loadNotation, type Notation, type Style, typeMatrix, typeVector } from "./notation.ts";
import { notify } from "./notices.ts";

export const view = signal<View>("calculator");
/** The paper's codes. */
export const examples = signal<Example[]>([]);

/** Goes to a view, as a step in the browser's history, together with any change that `prepare` makes. */
export function show(next: View, prepare?: () => void): void {
  if (next === view.peek() && !prepare) return;
  navigate(() => (prepare?.(), (view.value = next)));
  scrollTo(0, 0);
}

/** A text that reads back to the matrix. Large ones come in numbers, which the engine writes off the main thread. */
export const spellMatrix = async (matrix: Matrix, notation: Notation): Promise<string> =>
  notation.style.as === "numbers" ? ask("spell", matrix) : typeMatrix(matrix, notation);

export async function openingOf(
  code: Code,
  x: number[] = [],
  y: number[] = [],
  style?: Style,
): Promise<Partial<Calculation>> {
  const notation = await loadNotation(code.q, style);
  return opening(await spellMatrix(code, notation), typeVector(x, notation), typeVector(y, notation));
}

export function openInCalculator(
  code: Code,
  x?: number[],
  y?: number[],
  product: Product = "euclidean",
  style?: Style,
): void {
  openingOf(code, x, y, style)
    .then((opened) => show("calculator", () => editor.change({ ...opened, product })))
    .catch(notify);
}

/** The session sets it as it opens, which is before anything is drawn. */
let makeLink: MakeLink;

export const presentLink: MakeLink = () => makeLink();

function go(place: Place): void {
  batch(() => {
    if (place.fields) restore(place.fields, place.view);
    view.value = place.view;
  });
}

/** Opens the link, or else the first example, and from then on keeps the address up to date. */
export async function openSession(firstExample: Partial<Calculation>): Promise<void> {
  const place = await firstPlace()
    .then((first) => (first && go(first), first))
    .catch(refuseLink);
  const hasCode = place?.fields && ("text" in place.fields || place.view === "calculator" || place.view === "search");
  if (!hasCode) editor.change(firstExample);
  editor.forget();
  comparisonEditor.forget();
  engineReady.then(() => ask("examples", null)).then((all) => (examples.value = all), notify);
  makeLink = followAddress({ present: () => ({ view: view.value, fields: presentFields() }), go });
}
