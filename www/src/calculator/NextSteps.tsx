// What is left to try when no pair has raised d.
import type { JSX } from "preact";
import { chosenCell, keyOf, type Table, table } from "../atlas/chosen.ts";
import { startHunt } from "../atlas/hunting.ts";
import { ask } from "../engine/ask.ts";
import type { Code, Report } from "../engine/types.ts";
import { enumerateCodes, hasInvariantHull, productOf } from "../enumerate/question.ts";
import { type Calculation, haveSameCode, opening } from "../state/calculation.ts";
import { notify } from "../state/notices.ts";
import { show, spellMatrix } from "../state/session.ts";
import { parameters } from "../state/text.ts";
import { useRating } from "./Rating.tsx";
import type { Results } from "./results.ts";

/** Beyond this length an enumeration seldom ends. */
const LONGEST_ENUMERATED = 32;

interface Props {
  results: Results;
  code: Code;
  report: Report;
  /** The d that would be an improvement. */
  goal: number;
  /** Starts Find on a code that has just been opened. Missing where a theorem rules out all pairs, in any column order. */
  onReordered: ((opened: Calculation) => void) | undefined;
}

export function NextSteps({ results, code, report, goal: d, onReordered }: Props): JSX.Element | null {
  const { editor, calculation, notation } = results;
  const { q, n, k, product, kind } = report;
  const rating = useRating(report);
  if (!rating) return null;
  if (rating.upper < d) return onReordered ? <p>This code is already optimal.</p> : null;

  const reorder = async (): Promise<void> => {
    const [made, order] = await ask("shuffle", { code, seed: Math.floor(Math.random() * 2 ** 32) });
    const text = `# name: the earlier code with its columns in the order ${order.join("-")}\n${await spellMatrix(made, notation)}`;
    if (!haveSameCode(editor.calculation, calculation)) return;
    editor.change(opening(text));
    onReordered?.(editor.calculation);
  };
  const hunt = (): void => {
    show("atlas", () => (table.set(q as Table), chosenCell.set(keyOf(report))));
    startHunt({ q, n, k, d, seed: 0, start: { code, name: null } });
  };
  const question = { q, n, k, d, hull: kind.hull, isOneEnough: true };
  const isEnumerable = n <= LONGEST_ENUMERATED && hasInvariantHull(q) && (q < 4 || product === productOf(q));
  const steps = [
    onReordered && ["Try another information set", () => void reorder().catch(notify)],
    rating.among_lcd && [`Hunt for an LCD ${parameters(n, k, d)} code`, hunt],
    isEnumerable && [`Search all ${parameters(n, k)} codes with this hull`, () => enumerateCodes(question)],
  ] satisfies ([string, () => void] | false | undefined)[];
  return (
    <div class="row next-steps" role="group" aria-label="What to try next">
      {steps.map(
        (step) =>
          step && (
            <button key={step[0]} type="button" class="link" onClick={step[1]}>
              {step[0]}
            </button>
          ),
      )}
    </div>
  );
}
