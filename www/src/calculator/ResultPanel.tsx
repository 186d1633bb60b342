// All that is known of one code.
import type { JSX } from "preact";
import { PlacementLine } from "../atlas/Placement.tsx";
import type { Code, Product, Report } from "../engine/types.ts";
import { Claims } from "../lists/Claims.tsx";
import type { Notation } from "../state/notation.ts";
import { notify } from "../state/notices.ts";
import { isFlag } from "../state/valid.ts";
import { Fold } from "../ui/controls.tsx";
import { Dimmed } from "../ui/Dimmed.tsx";
import { Export } from "../ui/Export.tsx";
import { useLasting } from "../ui/lasting.ts";
import { LightWords } from "../ui/LightWords.tsx";
import { MatrixView } from "../ui/MatrixView.tsx";
import { ShownScope, useShown } from "../ui/shown.ts";
import { Group, Profile } from "../ui/Symmetry.tsx";
import { Distance } from "./Distance.tsx";
import { stepEntry } from "./editing.ts";
import { headline, traits } from "./Glance.tsx";
import { RatingLine } from "./Rating.tsx";
import type { Results, Shown, Side } from "./results.ts";
import { Structure } from "./Structure.tsx";
import { Weights } from "./Weights.tsx";

interface Props {
  results: Results;
  side: Side;
}

/** What the numbers stand for, where the field is not a prime one. */
function legend({ q, characteristic: p, style }: Notation): string {
  return p < q && style.as === "numbers" ? ` In GF(${q}), ${p} stands for w, and ${p + 1} for w + 1.` : "";
}

function announcement(title: string, report: Report | undefined): string {
  if (!report || (report.d === null && report.k > 0)) return "";
  const d = report.d === null ? "no minimum weight" : `minimum weight ${report.d}`;
  return `${title}: length ${report.n}, dimension ${report.k}, ${d}, hull dimension ${report.kind.hull}.`;
}

function Picture({ results, side, shown }: Props & { shown: Shown }): JSX.Element {
  const failed = shown.origin?.result.hypotheses.filter(({ value }) => value !== 0) ?? [];
  const outside = failed.map(({ name, value }) => `${name} = ${results.notation.shown[value] ?? value}`);
  const flip = (i: number, j: number): void => void stepEntry(results, i, j).catch(notify);
  return (
    <div class="picture">
      <MatrixView
        label={`Rows of ${side.title}`}
        matrix={shown.matrix}
        before={shown.origin?.code}
        marked={shown.free}
        onFlip={shown.origin ? undefined : flip}
      />
      {outside.length > 0 ? (
        <p class="caption outside">Outside the theorem: {outside.join(" and ")}, so the hull may change.</p>
      ) : (
        <p class="quiet caption">
          {shown.origin
            ? "A(x,y) in the place of A. The outlined entries have changed."
            : `Echelon form, with A under the bar. Click an entry to change it.${legend(results.notation)}`}
        </p>
      )}
    </div>
  );
}

function Folds({ code, product, lightest }: { code: Code; product: Product; lightest?: number | null }): JSX.Element {
  const [showsMore, setMore] = useShown("More", false, isFlag);
  return (
    <div class="folds">
      <Fold title="Hull, dual and Gram matrix">
        <Structure code={code} product={product} />
      </Fold>
      <button type="button" class="link more" aria-expanded={showsMore} onClick={() => setMore(!showsMore)}>
        More
      </button>
      {lightest && (
        <Fold name="Count the light words" title="Count the low-weight codewords">
          <LightWords code={code} lightest={lightest} />
        </Fold>
      )}
      <Fold title="Automorphism group">
        <Group code={code} />
      </Fold>
      <Fold title="The sequence Nₜ">
        <Profile code={code} />
      </Fold>
    </div>
  );
}

function Details({ results, side, shown }: Props & { shown: Shown }): JSX.Element {
  const { entry, report } = shown;
  const { code } = entry;
  const { product } = results.calculation;
  const job = side.isStale ? undefined : side.job;
  return (
    <Dimmed when={side.isStale}>
      <RatingLine report={report} />
      <Distance job={job} report={report} earlier={shown.origin && results.input.shown?.report?.d}>
        <Export file="code" entries={() => [entry]} report={report} pair={shown.origin?.pair} />
      </Distance>
      {!shown.origin && <Claims report={report} reading={results.reading} product={product} />}
      <Picture results={results} side={side} shown={shown} />
      <PlacementLine code={code} report={report} name={entry.name} />
      <Weights code={code} job={job} report={report} />
      <Folds code={code} product={product} lightest={report?.d_upper} />
    </Dimmed>
  );
}

/** The attributes that other programs read. */
export const hooksOf = ({ which, report }: Side): Record<string, string | number | undefined> => ({
  "data-result": which,
  "data-n": report?.n,
  "data-k": report?.k,
  "data-hull": report?.kind.hull,
  "data-d": report?.d ?? undefined,
});

function ResultPanel({ results, side }: Props): JSX.Element {
  const { which, title, report, shown } = side;
  const facts = shown?.report ? [`hull ${shown.report.kind.hull}`, ...traits(shown.report)] : [];
  return (
    <section
      class={`card stack result ${shown ? "" : "absent"}`}
      aria-label={which === "input" ? "The input code" : "The constructed code"}
      {...hooksOf(side)}
    >
      <h2 class="naming">
        <span class="symbol">{title}</span> <b>{headline(side)}</b>{" "}
        <span class="quiet">{useLasting(side.isStale) ? "out of date" : facts.join(" · ")}</span>
      </h2>
      <p class="hidden" role="status">
        {announcement(title, report)}
      </p>
      <ShownScope.Provider value={`${which}: `}>
        {shown ? (
          <Details results={results} side={side} shown={shown} />
        ) : (
          <p class="quiet">
            {which === "input"
              ? "Paste or drop a matrix above, or choose an example."
              : "Pick x and y, and the constructed code appears here."}
          </p>
        )}
      </ShownScope.Provider>
    </section>
  );
}

export function ResultPanels({ results }: { results: Results }): JSX.Element {
  return (
    <div class="columns results">
      <ResultPanel results={results} side={results.input} />
      <ResultPanel results={results} side={results.constructed} />
    </div>
  );
}
