// What a lesson is about, shown beside its text.
import type { JSX } from "preact";
import { Equivalence } from "../calculator/Calculator.tsx";
import { stepEntry } from "../calculator/editing.ts";
import type { Results } from "../calculator/results.ts";
import { GramMatrices, RowSteps, useSteps } from "../calculator/StepThrough.tsx";
import { useQuery } from "../engine/hooks.ts";
import { notify } from "../state/notices.ts";
import { height } from "../state/text.ts";
import { Chart } from "../ui/Chart.tsx";
import { Dimmed } from "../ui/Dimmed.tsx";
import { useLast } from "../ui/last.ts";
import { MatrixView } from "../ui/MatrixView.tsx";
import type { Lesson } from "./lessons.ts";

interface Props {
  results: Results;
}

function Gram({ results }: Props): JSX.Element | null {
  const [{ shown, isStale }, { product }] = [results.input, results.calculation];
  const code = shown?.entry.code;
  const structure = useLast(useQuery("structure", () => code && { code, product }, [code, product]).answer);
  if (!shown || !structure) return null;
  const [k, hull] = [height(structure.gram), height(structure.hull)];
  return (
    <Dimmed when={isStale} class="pair">
      <div class="stack">
        <h3>The code</h3>
        <MatrixView
          label="The rows"
          matrix={shown.entry.code}
          onFlip={(i, j) => void stepEntry(results, i, j).catch(notify)}
        />
      </div>
      <div class="stack">
        <h3>Gram matrix, of rank {k - hull}</h3>
        <MatrixView label="Products of each row with each" matrix={structure.gram} />
        <p>
          Hull: {k} − {k - hull} = <b>{hull}</b>
        </p>
      </div>
    </Dimmed>
  );
}

function Steps({ results }: Props): JSX.Element {
  const steps = useSteps(results);
  if (!results.constructed.shown) return <p class="quiet">Pick x and y, and the steps appear here.</p>;
  if (typeof steps === "string") return <p class="quiet">{steps}</p>;
  return (
    <Dimmed when={results.constructed.isStale} class="steps">
      <GramMatrices steps={steps} />
      <RowSteps steps={steps} />
    </Dimmed>
  );
}

function Charts({ results }: Props): JSX.Element {
  const sides = [results.input, results.constructed].map((side) => ({ ...side, counts: side.shown?.report?.weights }));
  if (!results.constructed.shown) return <p class="quiet">Pick x and y, and the verdict appears here.</p>;
  return (
    <Dimmed when={results.constructed.isStale}>
      <Equivalence results={results} />
      <div class="pair charts">
        {sides.map(({ which, title, counts }) => (
          <div key={which}>
            <p class="quiet small">Weights of {title}</p>
            {counts && <Chart counts={counts} width={300} />}
          </div>
        ))}
      </div>
    </Dimmed>
  );
}

export const EXHIBITS: Record<NonNullable<Lesson["exhibit"]>, (props: Props) => JSX.Element | null> = {
  gram: Gram,
  steps: Steps,
  equivalence: Charts,
};
