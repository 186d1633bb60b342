// The pair (x, y): its two vectors, the ways to pick them, and the theorem's hypotheses.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ask } from "../engine/ask.ts";
import type { Hypothesis } from "../engine/types.ts";
import { type Calculation, haveSameCode } from "../state/calculation.ts";
import { type Notation, typeVector } from "../state/notation.ts";
import { messageOf } from "../state/notices.ts";
import { Alert, Menu, type MenuItem } from "../ui/controls.tsx";
import { Dimmed } from "../ui/Dimmed.tsx";
import { useLast } from "../ui/last.ts";
import { paperY, paperYWeights } from "../ui/presets.ts";
import { useFittingPair } from "./fitting.ts";
import { Raise } from "./Raise.tsx";
import type { Results } from "./results.ts";
import { VectorInput } from "./VectorInput.tsx";

function Hypotheses({
  keeps,
  list,
  names,
}: {
  keeps: string;
  list: Hypothesis[];
  names?: Notation["shown"];
}): JSX.Element {
  return (
    <p class="hypotheses">
      <span class="quiet">{keeps}</span>
      {list.map(({ name, value }) => (
        <span key={name} class={value === 0 ? "holds" : "fails"}>
          {` ${value === 0 ? "✓" : "✗"} ${name} = ${names?.[value] ?? value}`}
        </span>
      ))}
    </p>
  );
}

const TOOLS = ["random", "presets", "doubly even", "raise", "next steps"] as const;

/** A lesson has only some of the `tools`. */
export function PairInput({
  results,
  tools = TOOLS,
}: {
  results: Results;
  tools?: readonly (typeof TOOLS)[number][];
}): JSX.Element {
  const { editor, calculation, entry, free, notation, pair, constructed } = results;
  const [{ change }, { product }, code] = [editor, calculation, entry?.code];
  const [fault, setFault] = useState<{ of: Calculation; message: string }>();
  // The menu keeps its items while a text is read, as making them anew at each key is slow.
  const lastSize = useLast(free?.length);
  useFittingPair(results);

  const setPair = (x: number[], y: number[]): void =>
    change({ x: typeVector(x, notation), y: typeVector(y, notation) });
  const pickRandom = (y: string | null): void => {
    if (!code) return;
    ask("random_pair", { code, product, y, seed: Math.floor(Math.random() * 2 ** 32) }).then(
      (picked) => haveSameCode(editor.calculation, calculation) && setPair(...picked),
      (error: unknown) => setFault({ of: calculation, message: messageOf(error) }),
    );
  };
  const presets = (size: number): MenuItem[] => {
    const preset = (name: string, vector: "x" | "y", weight: number): MenuItem => [
      name,
      () => change({ [vector]: typeVector(paperY(size, weight), notation) }),
    ];
    return [
      preset("y = all ones", "y", size),
      preset("x = all ones", "x", size),
      ...paperYWeights(size).map((weight) =>
        preset(`y = the paper's y${weight}: ${weight} ones at the end`, "y", weight),
      ),
      ["A random x for this y", () => pickRandom(calculation.y)],
      ["Clear both", () => setPair([], [])],
    ];
  };

  const result = pair?.result ?? constructed.shown?.origin?.result;
  return (
    <section class="card stack pair-input" aria-label="The pair">
      <div class="row between">
        <h2 class="title">Vectors</h2>
        <div class="row tools">
          {tools.includes("random") && (
            <button type="button" disabled={!code} onClick={() => pickRandom(null)}>
              Random pair
            </button>
          )}
          {tools.includes("presets") && <Menu title="Presets" items={presets(lastSize ?? 0)} disabled={!free} />}
        </div>
      </div>
      {(["x", "y"] as const).map((name) => (
        <VectorInput
          key={name}
          name={name}
          text={calculation[name]}
          notation={notation}
          free={free}
          typed={pair?.[name]}
          onText={(typed, isTyped) => change({ [name]: typed }, isTyped ? name : undefined)}
        />
      ))}
      <div class="conditions" aria-live="polite">
        {result ? (
          <Dimmed when={!pair?.result} class="lines">
            <Hypotheses keeps="To keep the hull" list={result.hypotheses} names={notation.shown} />
            {result.doubly_even_hypotheses[0] && tools.includes("doubly even") && (
              <Hypotheses keeps="To stay doubly even" list={result.doubly_even_hypotheses} />
            )}
          </Dimmed>
        ) : (
          <p class="quiet">
            {results.input.shown
              ? "Pick x and y for a new code: each row r of A becomes r + (r,y)x − (r,x)y."
              : "These controls need a code. Paste one, or choose an example."}
          </p>
        )}
      </div>
      {fault?.of === calculation && <Alert>{fault.message}</Alert>}
      {tools.includes("raise") && <Raise results={results} offersSteps={tools.includes("next steps")} />}
    </section>
  );
}
