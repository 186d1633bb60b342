// Which codes the user asks to have listed. All of it goes into the link of the Search view.
import type { JobRequest } from "../engine/types.ts";
import { linked } from "../state/linked.ts";
import { show } from "../state/session.ts";
import { isFlag, isNullOr, isOneOf, isRecordOf, isText, isWhole } from "../state/valid.ts";

/** The page holds so many classes, and only counts the others. */
export const MOST_LISTED = 20_000;
export const LONGEST = 127;

export interface Question {
  q: number;
  n: number;
  k: number;
  d: number;
  hull: number | null;
  /** Stop at the first class. */
  isOneEnough: boolean;
}

/** The form, as typed. */
export interface Typed {
  q: number;
  n: string;
  k: string;
  d: string;
  kind: "any" | "lcd" | "self-orthogonal" | "given";
  hull: string;
  isOneEnough: boolean;
}

const [isOrder, isSize] = [isWhole(2, 256), isWhole(0, LONGEST)];

/** What the Search view searches for. */
export const sought = linked<"pairs" | "codes">("search", "for", "pairs", isOneOf("pairs", "codes"));

export const typed = linked<Typed>(
  "search",
  "codes",
  { q: 2, n: "20", k: "10", d: "6", kind: "any", hull: "1", isOneEnough: false },
  isRecordOf<Typed>({
    q: isOrder,
    n: isText,
    k: isText,
    d: isText,
    kind: isOneOf("any", "lcd", "self-orthogonal", "given"),
    hull: isText,
    isOneEnough: isFlag,
  }),
);

export const asked = linked<Question | null>(
  "search",
  "enumeration",
  null,
  isNullOr(
    isRecordOf<Question>({ q: isOrder, n: isSize, k: isSize, d: isSize, hull: isNullOr(isSize), isOneEnough: isFlag }),
  ),
);

/** Over larger fields, equivalent codes may have hulls of different dimensions. */
export const hasInvariantHull = (q: number): boolean => q <= 4;

export const productOf = (q: number): "hermitian" | "euclidean" => (q === 4 ? "hermitian" : "euclidean");

export function questionOf({ q, n, k, d, kind, hull, isOneEnough }: Typed): Question {
  const hulls = { any: null, lcd: 0, "self-orthogonal": Number(k), given: Number(hull) };
  return { q, n: Number(n), k: Number(k), d: Number(d), hull: hasInvariantHull(q) ? hulls[kind] : null, isOneEnough };
}

export const requestOf = ({ q, n, k, d, hull, isOneEnough }: Question): JobRequest => ({
  enumerate: {
    q,
    n,
    k,
    min_weight: d,
    hull,
    product: productOf(q),
    max_listed: MOST_LISTED,
    limit: isOneEnough ? 1 : null,
  },
});

/** The command that does the same. */
export function commandOf({ q, n, k, d, hull, isOneEnough }: Question): string {
  const options = [
    q !== 2 && `--field ${q}`,
    q === 4 && "--hermitian",
    d > 1 && `--min-weight ${d}`,
    hull !== null && `--hull ${hull}`,
    isOneEnough && "--limit 1",
  ];
  return [`hullcalc enumerate ${n} ${k}`, ...options.filter(Boolean)].join(" ");
}

/** Goes to the enumeration of the codes with this hull dimension and at least this minimum weight, and starts it. */
export function enumerateCodes({ q, n, k, d, hull, isOneEnough }: Question & { hull: number }): void {
  show("search", () => {
    sought.set("codes");
    const kind = hull === 0 ? { kind: "lcd" as const } : { kind: "given" as const, hull: `${hull}` };
    typed.set({ ...typed.value, q, n: `${n}`, k: `${k}`, d: `${d}`, ...kind, isOneEnough });
    asked.set(questionOf(typed.value));
  });
}
