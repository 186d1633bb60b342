// All that the page shows, as the named values that links and the browser's history hold.
import {
  BLANK,
  BLANK_CHECKING,
  BLANK_COMPARISON,
  isCalculation,
  isChecking,
  isComparison,
  optionsOf,
} from "./calculation.ts";
import type { Editor } from "./editor.ts";
import { checkEditor, comparisonEditor, editor } from "./editors.ts";
import { DAMAGED, type Fields, type Place } from "./link.ts";
import { declared, isSame, type View } from "./linked.ts";
import { isObject, type Test } from "./valid.ts";

/** An input with undo. Its values are restored together: a text does not take over the x and y of another. */
interface Input {
  views: View[];
  blank: object;
  isValid: Test<object>;
  editor: Pick<Editor<object>, "calculation" | "change">;
}

const INPUTS: Input[] = [
  // A search starts from the calculator's code.
  { views: ["calculator", "search"], blank: BLANK, isValid: isCalculation, editor },
  { views: ["check"], blank: BLANK_CHECKING, isValid: isChecking, editor: checkEditor },
  { views: ["compare"], blank: BLANK_COMPARISON, isValid: isComparison, editor: comparisonEditor },
];

const only = (fields: Fields, keeps: (name: string) => boolean): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([name]) => keeps(name)));

const belongs = (name: string, view: View): boolean =>
  declared.get(name)?.view === view || INPUTS.some(({ views, blank }) => views.includes(view) && name in blank);

export const fieldsOfView = (fields: Fields, view: View): Fields => only(fields, (name) => belongs(name, view));

export const fieldsOfLink = (fields: Fields, view: View): Fields =>
  only(fields, (name) => belongs(name, view) && !declared.get(name)?.isLocal);

/** Those that are not at their defaults. Reading them subscribes to them. */
export function presentFields(): Fields {
  const all = [
    ...INPUTS.flatMap(({ blank, editor: { calculation } }) =>
      Object.entries(blank).map(([name, initial]) => [name, Reflect.get(calculation, name), initial] as const),
    ),
    ...[...declared].map(([name, { state, initial }]) => [name, state.value, initial] as const),
  ];
  return Object.fromEntries(all.flatMap(([name, value, initial]) => (isSame(value, initial) ? [] : [[name, value]])));
}

/** The first release showed a list in the calculator. A link that says how to show it opens in Check. */
function listOfFirstRelease(fields: Fields): Fields | undefined {
  const { "calculator.listFilter": filter, "calculator.asserted": asserted, "calculator.shown": given } = fields;
  const isOfList = (name: string): boolean => /^(Codes of the list|Sort into equivalence classes)/.test(name);
  const shown = isObject(given) ? given : {};
  if (!filter && !asserted && !Object.keys(shown).some(isOfList)) return undefined;
  return {
    sources: [{ name: null, text: fields.text ?? "", options: optionsOf(fields) }],
    checkProduct: fields.product ?? BLANK.product,
    "check.shown": { "Codes of the list: order": { by: "Code", descending: false }, ...shown },
    ...(filter !== undefined && { "check.filter": filter }),
    ...(asserted !== undefined && { "check.asserted": asserted }),
  };
}

/** What a link of the first release means now. It has one field for the calculator and for Compare. */
export function migrated(fields: Fields, view: View): Required<Place> {
  const compares = view === "compare" || "first" in fields || "second" in fields;
  const list = view === "calculator" ? listOfFirstRelease(fields) : undefined;
  return {
    view: list ? "check" : view,
    fields: { ...(compares && "field" in fields && { compareField: fields.field }), ...fields, ...list },
  };
}

/** Restores all that `view` shows, and whatever else `fields` names. Throws, before any change, if a value is not valid. */
export function restore(fields: Fields, view: View): void {
  const isValid =
    [...declared].every(([name, known]) => !(name in fields) || known.isValid(fields[name])) &&
    INPUTS.every((input) => input.isValid({ ...input.blank, ...fields }));
  if (!isValid) throw new Error(DAMAGED);
  for (const [name, { state, initial }] of declared) {
    const value = name in fields ? fields[name] : initial;
    if ((name in fields || belongs(name, view)) && !isSame(value, state.peek())) state.value = value;
  }
  for (const { views, blank, editor: own } of INPUTS) {
    const named = only(fields, (name) => Object.hasOwn(blank, name));
    const whole = { ...blank, ...named };
    const differs = Object.entries(whole).some(([name, value]) => !isSame(value, Reflect.get(own.calculation, name)));
    if (differs && (views.includes(view) || Object.keys(named).length > 0)) own.change(whole);
  }
}

/** About how long the fields are as JSON. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return 1;
  return Object.values(value).reduce((sum: number, part) => sum + sizeOf(part), 0);
}
