// All that follows from a calculation: the reading, the pair, and the checks of the two codes.
import { useMemo } from "preact/hooks";
import { type Check, useCheck } from "../engine/checks.ts";
import { useQuery } from "../engine/hooks.ts";
import { useListQuery } from "../engine/list-hooks.ts";
import type { AnswerTo, Code, Constructed, Entry, Matrix, Report } from "../engine/types.ts";
import { type Reading, useReading } from "../reading/useReading.ts";
import type { Calculation } from "../state/calculation.ts";
import type { Editor } from "../state/editor.ts";
import { type Notation, notationFor } from "../state/notation.ts";
import { useLast } from "../ui/last.ts";

/** One code as a panel shows it. */
export interface Shown {
  entry: Entry;
  report: Report | undefined;
  matrix: Matrix;
  /** The columns of A, from 0. */
  free: number[];
  /** For the constructed code: where it came from. */
  origin?: { code: Code; pair: number[][]; result: Constructed };
}

export interface Side {
  which: "input" | "constructed";
  title: string;
  /** Its number in a list, from 1. */
  number?: number;
  /** These two belong to the present input, and are missing until they are known. */
  job: Check | undefined;
  report: Report | undefined;
  /** The present result, or else the last one. Missing where there is nothing to work on. */
  shown: Shown | undefined;
  isStale: boolean;
}

export interface Results {
  editor: Editor;
  calculation: Calculation;
  reading: Reading;
  /** The open code of the text, and the columns of its A. */
  entry: Entry | undefined;
  row: number;
  /** Its number there, which counts the matrices that gave no code. */
  number: number;
  /** The last line of its matrix in the text. */
  lastLine: number | undefined;
  free: number[] | undefined;
  notation: Notation;
  pair: AnswerTo<"construct"> | undefined;
  input: Side;
  constructed: Side;
}

/** The report on a code of a longer text takes a while. */
const LARGE_TEXT = 50_000;

/** The engine need not be asked about blank vectors. */
const NO_PAIR = { x: { entries: null, refusal: null }, y: { entries: null, refusal: null }, result: null };

const isBlank = (text: string): boolean => !/\S/.test(text);

/** `fresh` is what is known of the present input. A large code is shown before its report, which takes a while. */
function useSide(
  side: Pick<Side, "which" | "title" | "number" | "job">,
  fresh: Omit<Shown, "report"> | undefined,
  isEmpty: boolean,
  isLarge: boolean,
): Side {
  const report = side.job?.state[0];
  const present = fresh && (report || isLarge) ? { ...fresh, report } : undefined;
  const shown = useLast(present, isEmpty);
  return { ...side, report, shown, isStale: shown !== present };
}

/** The code that a calculation has open, and the notation of its text. */
export function useOpenCode(
  calculation: Calculation,
): Pick<Results, "reading" | "row" | "number" | "entry" | "lastLine" | "free" | "notation"> {
  const { text, x, y } = calculation;
  const reading = useReading(text, calculation);
  const row = Math.min(calculation.row, (reading.list?.summary.count ?? Infinity) - 1);
  const { entry, free, origin, notation: ofRows } = useListQuery(reading.list, "code", () => row, [row]) ?? {};
  // Rows of zeros and ones show no notation, but x and y may.
  const q = ofRows ? undefined : entry?.code.q;
  const ofPair = useQuery("notation", () => (q ? { q, vectors: `${x} ${y}` } : undefined), [q, x, y]).answer;
  const last = useLast(ofRows ?? ofPair);
  const notation = last && (!entry || last.q === entry.code.q) ? last : notationFor(entry?.code.q ?? 2);
  return {
    reading,
    row,
    number: origin?.[1].number ?? row + 1,
    entry,
    lastLine: origin?.[1].last_line,
    free,
    notation,
  };
}

export function useResults(editor: Editor): Results {
  const { calculation } = editor;
  const { text, product, x, y } = calculation;
  const open = useOpenCode(calculation);
  const { reading, number, entry, free } = open;
  const code = entry?.code;
  const check = useCheck(entry, { product, weights: "if_cheap" });
  const hasNoPair = isBlank(x + y) && free?.length !== 0;
  const asked = useQuery("construct", () => (code && !hasNoPair ? { code, x, y, product } : undefined), [
    code,
    x,
    y,
    product,
  ]);
  const pair = useMemo(() => (code && hasNoPair ? { ...NO_PAIR } : asked.answer), [code, hasNoPair, asked.answer]);
  const result = pair?.result ?? undefined;
  const made = useMemo(() => result && { code: result.code, name: null }, [result]);

  const [isList, isLarge] = [
    useLast(reading.list && reading.list.summary.count > 1, isBlank(text)),
    text.length > LARGE_TEXT,
  ];
  const input = useSide(
    {
      which: "input",
      title: isList ? `C, code ${number} of the list` : "C",
      number: isList ? number : undefined,
      job: check,
    },
    entry && free && { entry, matrix: entry.code, free },
    isBlank(text),
    isLarge,
  );
  const constructed = useSide(
    { which: "constructed", title: "C(A(x,y))", job: useCheck(made, { product, weights: "if_cheap" }) },
    code &&
      free &&
      result &&
      made && {
        entry: made,
        matrix: result.matrix,
        free,
        origin: { code, pair: [pair?.x.entries ?? [], pair?.y.entries ?? []], result },
      },
    isBlank(text) || isBlank(x + y),
    isLarge,
  );
  return { editor, calculation, ...open, pair, input, constructed };
}
