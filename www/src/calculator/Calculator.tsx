// The calculator: a code, a pair (x, y), and the two codes side by side.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { UseCode } from "../decode/UseCode.tsx";
import type { Code } from "../engine/types.ts";
import { PairList } from "../lists/PairList.tsx";
import { editor } from "../state/editors.ts";
import { typeVector } from "../state/notation.ts";
import { Fold } from "../ui/controls.tsx";
import { Dimmed } from "../ui/Dimmed.tsx";
import { TypedNotation } from "../ui/notation.ts";
import { Term } from "../ui/Term.tsx";
import { Verdict } from "../ui/Verdict.tsx";
import { ChainBar } from "./ChainBar.tsx";
import { CodeInput } from "./CodeInput.tsx";
import { Glance } from "./Glance.tsx";
import { ListBar } from "./ListBar.tsx";
import { PairInput } from "./PairInput.tsx";
import { ResultPanels } from "./ResultPanel.tsx";
import { type Results, useResults } from "./results.ts";
import { StepThrough } from "./StepThrough.tsx";

/** The fields, and what they have led to: a chain, or a list. */
function Inputs({ results }: { results: Results }): JSX.Element {
  return (
    <>
      <div class="columns inputs">
        <CodeInput results={results} />
        <PairInput results={results} />
      </div>
      <ChainBar results={results} />
      <ListBar results={results} />
    </>
  );
}

export function Equivalence({ results, isBrief }: { results: Results; isBrief?: boolean }): JSX.Element | null {
  const { shown } = results.constructed;
  const [before, after] = [shown?.origin?.code, shown?.entry.code];
  const both = useMemo((): [Code, Code] | undefined => before && after && [before, after], [before, after]);
  return both ? <Verdict codes={both} isStale={results.constructed.isStale} isBrief={isBrief} /> : null;
}

function Relation({ results }: { results: Results }): JSX.Element | null {
  const { input, constructed, calculation, notation } = results;
  if (!input.shown) return null;
  const openPair = (x: number[], y: number[]): void =>
    results.editor.change({ x: typeVector(x, notation), y: typeVector(y, notation) });
  return (
    <section class="card relation" aria-label="Working with the codes">
      <Dimmed when={input.isStale || constructed.isStale} class="folds">
        <Fold name="Use" title="Use the code C: encode, decode, cosets, projection">
          <UseCode code={input.shown.entry.code} product={calculation.product} />
        </Fold>
        {constructed.shown && (
          <>
            <Fold title="Step through the construction">
              <StepThrough results={results} />
            </Fold>
            <Fold title="Are the two codes equivalent?">
              <Equivalence results={results} />
            </Fold>
          </>
        )}
        <Fold title="Apply a list of pairs">
          <PairList code={input.shown.entry.code} product={calculation.product} onOpen={openPair} />
        </Fold>
      </Dimmed>
    </section>
  );
}

const Intro = (): JSX.Element => (
  <p class="intro">
    Find a linear code's exact <Term of="[n,k,d]" /> and <Term of="hull" />, and make new codes from it by{" "}
    <Term of="A(x,y)" />.
  </p>
);

export function Calculator(): JSX.Element {
  const results = useResults(editor);
  return (
    <TypedNotation.Provider value={results.notation}>
      <div class="calculator joined">
        <Intro />
        <Inputs results={results} />
        <Glance results={results} />
        <ResultPanels results={results} />
        <Relation results={results} />
      </div>
    </TypedNotation.Provider>
  );
}
