// What each lesson is about, with only the controls that it uses.
import type { JSX } from "preact";
import { Equivalence } from "../calculator/Calculator.tsx";
import { ChainBar } from "../calculator/ChainBar.tsx";
import { stepEntry } from "../calculator/editing.ts";
import { headline } from "../calculator/Glance.tsx";
import { PairInput } from "../calculator/PairInput.tsx";
import { hooksOf } from "../calculator/ResultPanel.tsx";
import type { Results, Side } from "../calculator/results.ts";
import { GramMatrices, RowSteps, useSteps } from "../calculator/StepThrough.tsx";
import { Matrices, Transmit, useChannel } from "../decode/Channel.tsx";
import { Cosets } from "../decode/Cosets.tsx";
import { Masking } from "../decode/Masking.tsx";
import { DecodeByProjection } from "../decode/Projection.tsx";
import type { CodeProps } from "../decode/words.tsx";
import { WordSets } from "../decode/WordSets.tsx";
import { useQuery } from "../engine/hooks.ts";
import { notify } from "../state/notices.ts";
import { fingerprint, height } from "../state/text.ts";
import { Chart } from "../ui/Chart.tsx";
import { Dimmed } from "../ui/Dimmed.tsx";
import { useLast } from "../ui/last.ts";
import { MatrixView } from "../ui/MatrixView.tsx";
import type { Lesson } from "./lesson.ts";

interface Props {
  results: Results;
}
type Exhibit = (props: Props) => JSX.Element | null;

/** A code's parameters. `facts` says whether the lesson has come to the hull, and to doubly even codes. */
function Summary({ side, facts }: { side: Side; facts?: "hull" | "doubly even" }): JSX.Element {
  const kind = side.shown?.report?.kind;
  return (
    <h3 class="summary" {...hooksOf(side)}>
      <span class="symbol">{side.title}</span> <b>{headline(side)}</b>{" "}
      <span>
        {facts && kind && `hull ${kind.hull}`}
        {facts === "doubly even" && kind?.doubly_even && ", doubly even"}
      </span>
    </h3>
  );
}

/** An exhibit that needs only the lesson's code. */
const ofCode =
  (View: (props: CodeProps) => JSX.Element, facts?: "hull"): Exhibit =>
  ({ results: { input, calculation } }) => {
    const code = input.shown?.entry.code;
    return (
      <>
        <Summary side={input} facts={facts} />
        {code && <View key={fingerprint(code)} code={code} product={calculation.product} />}
      </>
    );
  };

const Words = (props: CodeProps): JSX.Element => (
  <div class="side-by-side">
    <Transmit channel={useChannel(props.code)} q={props.code.q} />
    <WordSets {...props} sets={["code"]} />
  </div>
);

function Syndromes(props: CodeProps): JSX.Element {
  const channel = useChannel(props.code);
  return (
    <>
      <div class="side-by-side">
        <Transmit channel={channel} q={props.code.q} syndrome />
        <Matrices code={props.code} sent={channel.sent} />
      </div>
      <WordSets {...props} sets={["code", "dual"]} />
    </>
  );
}

function StandardArray({ code }: CodeProps): JSX.Element {
  const channel = useChannel(code);
  return (
    <div class="side-by-side">
      <Transmit channel={channel} q={code.q} syndrome />
      <Cosets code={code} as="array" received={channel.sent?.received} />
    </div>
  );
}

function Gram({ results }: Props): JSX.Element | null {
  const [{ shown, isStale }, { product }] = [results.input, results.calculation];
  const code = shown?.entry.code;
  const structure = useLast(useQuery("structure", () => code && { code, product }, [code, product]).answer);
  if (!code || !structure) return null;
  const [k, hull] = [height(structure.gram), height(structure.hull)];
  return (
    <Dimmed when={isStale}>
      <Summary side={results.input} facts="hull" />
      <div class="pair effect">
        <div class="stack">
          <h3>The code</h3>
          <MatrixView label="The rows" matrix={code} onFlip={(i, j) => void stepEntry(results, i, j).catch(notify)} />
        </div>
        <div class="stack">
          <h3>Gram matrix, of rank {k - hull}</h3>
          <MatrixView label="Products of each row with each" matrix={structure.gram} />
          <p>
            Hull: {k} − {k - hull} = <b>{hull}</b>
          </p>
        </div>
      </div>
      <WordSets code={code} product={product} sets={["code", "dual", "hull"]} />
    </Dimmed>
  );
}

const Summaries = ({ results, facts }: Props & { facts: "hull" | "doubly even" }): JSX.Element => (
  <div class="pair summaries">
    <Summary side={results.input} facts={facts} />
    <Summary side={results.constructed} facts={facts} />
  </div>
);

function Steps({ results }: Props): JSX.Element {
  const steps = useSteps(results);
  return (
    <>
      <Summaries results={results} facts="hull" />
      {results.constructed.shown && typeof steps !== "string" && (
        <Dimmed when={results.constructed.isStale} class="steps">
          <div class="effect">
            <GramMatrices steps={steps} />
          </div>
          <RowSteps steps={steps} />
        </Dimmed>
      )}
      <PairInput results={results} tools={["random"]} />
    </>
  );
}

function Charts({ results }: Props): JSX.Element {
  const sides = [results.input, results.constructed].map((side) => ({ ...side, counts: side.shown?.report?.weights }));
  return (
    <>
      <Summaries results={results} facts="doubly even" />
      {results.constructed.shown && (
        <Dimmed when={results.constructed.isStale} class="stack effect">
          <Equivalence results={results} isBrief />
          <div class="pair charts">
            {sides.map(({ which, title, counts }) => (
              <div key={which}>
                <p class="quiet small">Weights of {title}</p>
                {counts && <Chart counts={counts} width={300} />}
              </div>
            ))}
          </div>
        </Dimmed>
      )}
      <PairInput results={results} tools={["doubly even"]} />
    </>
  );
}

function Raising({ results }: Props): JSX.Element {
  return (
    <>
      <Summaries results={results} facts="hull" />
      <PairInput results={results} tools={["random", "raise"]} />
      <ChainBar results={results} />
      <div class="pair pictures">
        {[results.input, results.constructed].map(
          ({ which, title, shown }) =>
            shown && (
              <div key={which}>
                <MatrixView
                  label={`Rows of ${title}`}
                  matrix={shown.matrix}
                  before={shown.origin?.code}
                  marked={shown.free}
                />
              </div>
            ),
        )}
      </div>
    </>
  );
}

export const EXHIBITS: Record<Lesson["exhibit"], Exhibit> = {
  words: ofCode(Words),
  syndromes: ofCode(Syndromes),
  cosets: ofCode(StandardArray),
  gram: Gram,
  projection: ofCode(DecodeByProjection, "hull"),
  masking: ofCode(Masking, "hull"),
  steps: Steps,
  equivalence: Charts,
  raising: Raising,
};
