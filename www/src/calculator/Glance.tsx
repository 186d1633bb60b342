// The two codes' parameters and hulls, which stay in view wherever the page is scrolled to.
import type { JSX } from "preact";
import type { Report } from "../engine/types.ts";
import { height, parameters } from "../state/text.ts";
import { Dimmed } from "../ui/Dimmed.tsx";
import { useLasting } from "../ui/lasting.ts";
import { Term } from "../ui/Term.tsx";
import { RANKS, useRating } from "./Rating.tsx";
import type { Results, Side } from "./results.ts";

/** [n,k,d], with the bounds in the place of a d that is not proven. */
export function headline({ report, shown }: Side): string | undefined {
  const known = report ?? shown?.report;
  if (!known) return shown && parameters(shown.entry.code.columns, height(shown.entry.code));
  const { n, k, d, d_lower: lower, d_upper: upper } = known;
  return d === null && lower && upper ? `[${n},${k},${lower}–${upper}]` : parameters(n, k, d);
}

export function traits(report: Report): string[] {
  return [
    ...(report.kinds ?? []),
    ...(report.product === "hermitian" ? ["Hermitian"] : []),
    ...(report.q > 2 ? [`GF(${report.q})`] : []),
  ];
}

function Trend({
  value,
  from,
}: {
  value: number | null | undefined;
  from: number | null | undefined;
}): JSX.Element | null {
  if (typeof value !== "number" || typeof from !== "number" || value === from) return null;
  return (
    <span class="trend" role="img" aria-label={`${value > from ? "up" : "down"} from ${from}`}>
      {value > from ? "▲" : "▼"}
    </span>
  );
}

function Code({ side, earlier, empty }: { side: Side; earlier?: Report; empty: string }): JSX.Element {
  const report = side.report ?? side.shown?.report;
  const isStale = side.isStale && !side.report;
  const text = headline(side);
  const rating = useRating(report);
  const rank = rating && RANKS[rating.rank];
  const remarks = [
    ...(report?.d === null && report.k > 0 ? ["d not proven"] : []),
    ...(side.shown?.origin?.result.hypotheses.some(({ value }) => value !== 0) ? ["outside the theorem"] : []),
    ...(report ? traits(report) : []),
    ...(rank ? [rank] : []),
  ];
  return (
    <div data-glance={side.which} class={text ? undefined : "absent"}>
      <span class="symbol">
        {side.which === "input" ? (
          <>C{side.number && <sub>{side.number}</sub>}</>
        ) : (
          <Term of="A(x,y)">{side.title}</Term>
        )}
      </span>{" "}
      {text ? (
        <Dimmed when={isStale} class="facts">
          <span class="parameters" style={{ "--letters": text.length }}>
            {text}
            <Trend value={report?.d} from={earlier?.d} />
          </span>{" "}
          <span class="hull">
            <Term of="hull" /> <b>{report?.kind.hull ?? "…"}</b>
            <Trend value={report?.kind.hull} from={earlier?.kind.hull} />
          </span>{" "}
          <span class="traits">
            {remarks.map((remark, at) => [at > 0 && " · ", remark === "LCD" ? <Term key={remark} of="LCD" /> : remark])}
          </span>
        </Dimmed>
      ) : (
        <span class="quiet empty">{empty}</span>
      )}
      {useLasting(isStale) && <span class="out-of-date"> out of date</span>}
    </div>
  );
}

export function Glance({ results: { input, constructed } }: { results: Results }): JSX.Element {
  return (
    <section class="glance" aria-label="The two codes at a glance">
      <Code side={input} empty="no code yet" />
      <Code side={constructed} earlier={input.report ?? input.shown?.report} empty="pick x and y" />
    </section>
  );
}
