// The chosen cell: its code, where it stands, and where each figure comes from.
import type { ComponentChildren, JSX } from "preact";
import { useQuery } from "../engine/hooks.ts";
import type { Announced, Cell, ProvenBound, PublishedBound, Report } from "../engine/types.ts";
import { enumerateCodes } from "../enumerate/question.ts";
import { openInCalculator } from "../state/session.ts";
import { duration } from "../state/text.ts";
import { Export } from "../ui/Export.tsx";
import { keyOf, oneCell } from "./chosen.ts";
import { finds, lcdName, productOver } from "./finds.ts";
import { span } from "./Grid.tsx";
import { HuntStatus } from "./Hunt.tsx";
import { hunting, startHunt } from "./hunting.ts";

const ANNOUNCEMENTS: Record<Announced, string> = {
  constructed: "made by its construction",
  optimal: "as good as the best linear code known",
  "one-below": "one below the best linear code known",
  "two-below": "two below the best linear code known",
};

/** What an export states of an LCD code over GF(q). It reads no other field of a report. */
export const stating = (q: number, d: number): Report =>
  ({ product: productOver(q), d_lower: d, d_upper: d }) as Report;

const cited = (bound: PublishedBound | null): string | null =>
  bound && `${bound.d}: ${bound.source.replace(/\*$/, " (read second-hand)")}`;

function printedFact({ lower, upper, announced }: Cell): string | null {
  if (lower === null || upper === null) return null;
  const news = announced ? `; it announces a code with d = ${lower}, ${ANNOUNCEMENTS[announced]}` : "";
  return `${span(lower, upper)}${news}`;
}

const provenFact = ({ d, argument, runs, uses_linear_tables }: ProvenBound): JSX.Element => (
  <>
    d ≤ {d}: {argument}
    {uses_linear_tables && ", using the tables of linear codes"}.
    {runs.map(({ command, seconds }) => (
      <div key={command} class="quiet">
        <code>{command}</code> ({duration(seconds)})
      </div>
    ))}
  </>
);

interface Props {
  q: number;
  cell: Cell;
  /** The check of the cell's code, if there has been one. */
  report: Report | undefined;
  /** A remark above all else. */
  children?: ComponentChildren;
}

export function Details({ q, cell, report, children }: Props): JSX.Element {
  const { n, k, d, bounds } = cell;
  const own = finds.value;
  const held =
    useQuery("atlas", () => ({ ...oneCell(q, cell), own, codes: true }), [q, n, k, own]).answer?.[0]?.cell.held ??
    undefined;
  const faults = report?.false_claims.join("; ");
  const facts: [string, ComponentChildren][] = [
    ["Check", faults || (report?.finished && "rank, hull and d recomputed: all as stated")],
    ["Standing", faults ? "none: the code failed its check" : (held?.standing ?? "…")],
    ["Proven here", cell.proven_upper && provenFact(cell.proven_upper)],
    [
      "Any linear code",
      `${span(bounds.linear_lower, bounds.linear_upper)}: Brouwer and Grassl, codetables.de, ${bounds.tables_date}`,
    ],
    ["LCD, at least", cited(bounds.lcd_lower)],
    ["LCD, at most", cited(bounds.lcd_upper)],
    ["In the paper", printedFact(cell)],
    ["Obtained from", held?.route],
    ["Stored as", held?.steps],
  ];
  const goal = hunting.value?.goal;
  const huntHigher = (): void => startHunt({ q, n, k, d: d + 1, seed: Math.floor(Math.random() * 1e6) });
  return (
    <section class="atlas-details stack" aria-label="The chosen cell">
      {children}
      <h2>
        {lcdName(q, n, k, d)} <span class="quiet small">over GF({q})</span>
      </h2>
      <div class="row tools">
        <button
          type="button"
          class="primary"
          disabled={!held}
          onClick={() => held && openInCalculator(held.code, [], [], productOver(q))}
        >
          Open in the calculator
        </button>
        <Export file={`lcd-gf${q}-${n}-${k}`} entries={held && (() => [held])} report={stating(q, d)} />
        {d < bounds.linear_upper && (
          <button type="button" onClick={huntHigher}>
            Hunt for d ≥ {d + 1}
          </button>
        )}
        <button type="button" onClick={() => enumerateCodes({ q, n, k, hull: 0, d, isOneEnough: false })}>
          {d >= cell.least_upper ? "Count the optimal codes" : `Count the codes with d ≥ ${d}`}
        </button>
        {d < bounds.linear_upper && (
          <button type="button" onClick={() => enumerateCodes({ q, n, k, hull: 0, d: d + 1, isOneEnough: true })}>
            Is d = {d + 1} possible?
          </button>
        )}
      </div>
      {goal?.q === q && keyOf(goal) === keyOf(cell) && <HuntStatus />}
      <dl>
        {facts.flatMap(([name, fact]) =>
          fact ? [<dt key={name}>{name}</dt>, <dd key={`${name} is`}>{fact}</dd>] : [],
        )}
      </dl>
    </section>
  );
}
