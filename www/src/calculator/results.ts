// All that follows from a calculation: the reading, the pair, and the checks of the two codes.
import { useMemo } from "preact/hooks";
import { type Check, useCheck, useTextCheck } from "../engine/checks.ts";
import { useQuery } from "../engine/hooks.ts";
import type { AnswerTo, Code, Constructed, Entry, Matrix, Report } from "../engine/types.ts";
import { type Reading, useReading } from "../reading/useReading.ts";
import type { Calculation } from "../state/calculation.ts";
import type { Editor } from "../state/editor.ts";
import { freeColumns } from "../state/matrices.ts";
import { type Notation, notationFor, styleOf } from "../state/notation.ts";
import { height } from "../state/text.ts";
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

/** The lines in which a code's rows start. */
function linesOf(text: string, { line = 1, code }: Entry): string {
  const after = (from: number, lines: number): number => {
    let at = from;
    for (let i = 0; i < lines && at < text.length; i++) at = text.indexOf("\n", at) + 1 || text.length;
    return at;
  };
  const start = after(0, line - 1);
  return text.slice(start, after(start, height(code)));
}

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
export function useOpenCode(calculation: Calculation): Pick<Results, "reading" | "row" | "entry" | "notation"> {
  const { text, x, y } = calculation;
  const reading = useReading(text, calculation);
  const entries = reading.answer?.entries;
  const row = Math.min(calculation.row, (entries?.length ?? Infinity) - 1);
  const entry = entries?.[row];
  const q = entry?.code.q;
  const style = useMemo(() => entry && q && styleOf(q > 2 ? linesOf(text, entry) : "", q), [entry]);
  const notation = useLast(q ? notationFor(q, style || styleOf(`${x} ${y}`, q)) : undefined) ?? notationFor(2);
  return { reading, row, entry, notation };
}

export function useResults(editor: Editor): Results {
  const { calculation } = editor;
  const { text, product, x, y } = calculation;
  const { reading, row, entry, notation } = useOpenCode(calculation);
  const entries = reading.answer?.entries;
  const code = entry?.code;
  const free = useMemo(() => code && freeColumns(code), [code]);
  const check = useTextCheck({ text, reading: reading.options, row: calculation.row }, entry, {
    product,
    weights: "if_cheap",
  });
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

  const [isList, isLarge] = [useLast(entries && entries.length > 1, isBlank(text)), text.length > LARGE_TEXT];
  const input = useSide(
    {
      which: "input",
      title: isList ? `C, code ${row + 1} of the list` : "C",
      number: isList ? row + 1 : undefined,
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
  return { editor, calculation, reading, entry, row, free, notation, pair, input, constructed };
}
