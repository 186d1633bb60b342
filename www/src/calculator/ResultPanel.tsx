// All that is known of one code.
import type { JSX } from "preact";
import { reports } from "../engine/folders.ts";
import { useJob, type Watched } from "../engine/hooks.ts";
import type { Entry, Matrix, Product, Report, Weights as WhenToCount } from "../engine/types.ts";
import { Fold } from "../ui/controls.tsx";
import { Export } from "../ui/Export.tsx";
import { MatrixView } from "../ui/MatrixView.tsx";
import { Group, Profile } from "../ui/Symmetry.tsx";
import { height, kinds, parameters } from "../ui/text.ts";
import { Distance } from "./Distance.tsx";
import { Structure } from "./Structure.tsx";
import { Weights } from "./Weights.tsx";

export type Check = Watched<(Report | undefined)[]>;

export function useCheck(
  entry: Entry | undefined,
  product: Product,
  weights: WhenToCount = "if_cheap",
): Check | undefined {
  return useJob(() => entry && { check: { entries: [entry], options: { product, weights } } }, reports, [
    entry,
    product,
  ]);
}

interface Props {
  which: "input" | "constructed";
  title: string;
  entry: Entry | undefined;
  job: Check | undefined;
  product: Product;
  matrix: Matrix | undefined;
  free: number[] | undefined;
  /** The code that this one was constructed from. */
  original?: { matrix: Matrix; report: Report | undefined };
  /** The hypotheses that fail. */
  outside?: string[];
  opensStructure: boolean;
  /** What to say in place of a code that is not on its way. */
  absent: string | undefined;
  onFlip?(row: number, column: number): void;
  onAdopt?(): void;
}

function compared(value: number | null | undefined, earlier: number | null | undefined): string {
  if (typeof value !== "number" || typeof earlier !== "number") return "";
  return value === earlier ? "as in C" : `${value > earlier ? "▲ up" : "▼ down"} from ${earlier}`;
}

function announcement(title: string, report: Report | undefined): string {
  if (!report || (report.d === null && report.k > 0)) return "";
  const d = report.d === null ? "no minimum weight" : `minimum weight ${report.d}`;
  return `${title}: length ${report.n}, dimension ${report.k}, ${d}, hull dimension ${report.kind.hull}.`;
}

export function ResultPanel(props: Props): JSX.Element {
  const { which, title, entry, job, product, matrix, original, outside = [], absent } = props;
  const report = job?.state[0];
  const code = entry?.code;
  return (
    <section
      class={`card stack result ${absent ? "absent" : ""}`}
      aria-label={which === "input" ? "The input code" : "The constructed code"}
      data-result={which}
      data-n={report?.n}
      data-k={report?.k}
      data-hull={report?.kind.hull}
      data-d={report?.d ?? undefined}
    >
      <div class="row between">
        <h2 class="symbol">{title}</h2>
        <div class="row tools" hidden={absent !== undefined}>
          {props.onAdopt && (
            <button type="button" disabled={!code} onClick={props.onAdopt}>
              Use as input
            </button>
          )}
          <Export file="code" entries={entry && (() => [entry])} />
        </div>
      </div>
      <p class="hidden" role="status">
        {announcement(title, report)}
      </p>
      {absent ? (
        <p class="quiet">{absent}</p>
      ) : (
        <>
          <div class="row headline">
            <span class="parameters">{code ? parameters(code.columns, height(code), report?.d) : "\u00a0"}</span>
            {code && code.q > 2 && <span class="chip">GF({code.q})</span>}
            {report?.product === "hermitian" && <span class="chip">Hermitian</span>}
            {report &&
              kinds(report.kind, report.extremal).map((kind) => (
                <span key={kind} class="chip strong">
                  {kind}
                </span>
              ))}
          </div>
          {outside.length > 0 && (
            <p class="warning">Outside the theorem: {outside.join(" and ")}, so the hull may change.</p>
          )}
          {report?.false_claims.map((claim) => (
            <p key={claim} class="alert">
              ✗ False claim: {claim}.
            </p>
          ))}
          <div class="figures">
            <div class="figure">
              <h3>Hull dimension</h3>
              <p class="value">{report?.kind.hull ?? "\u00a0"}</p>
              <p class="quiet">{compared(report?.kind.hull, original?.report?.kind.hull)}</p>
            </div>
            <Distance job={job} change={compared(report?.d, original?.report?.d)} />
          </div>
          <div>
            <MatrixView
              label={`Rows of ${title}`}
              matrix={matrix}
              before={original?.matrix}
              marked={props.free}
              onFlip={props.onFlip}
            />
            <p class="quiet caption">
              {which === "input"
                ? "Echelon form. The bar marks A, the columns that x and y index. Click an entry to change it."
                : "A(x,y) in the place of A. The outlined entries have changed."}
            </p>
          </div>
          <Weights code={code} job={job} />
          <div class="folds">
            <Fold title="Hull, dual and Gram matrix" open={props.opensStructure}>
              {code && <Structure code={code} product={product} />}
            </Fold>
            <Fold title="Automorphism group">{code && <Group code={code} />}</Fold>
            <Fold title="The sequence Nₜ">{code && <Profile code={code} />}</Fold>
          </div>
        </>
      )}
    </section>
  );
}
