// The open search: how far it is, its hits, and what can be done with them.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ask } from "../engine/ask.ts";
import { useList } from "../engine/list-hooks.ts";
import type { Code, Product } from "../engine/types.ts";
import { showVector, typeVector } from "../state/notation.ts";
import { notify } from "../state/notices.ts";
import { openInCalculator } from "../state/session.ts";
import { duration, grouped, plural } from "../state/text.ts";
import { isWhole } from "../state/valid.ts";
import { Classes } from "../lists/Classes.tsx";
import { Alert, Meter } from "../ui/controls.tsx";
import { PagedTable } from "../ui/paging.tsx";
import { Export } from "../ui/Export.tsx";
import { downloadTable } from "../ui/files.ts";
import { WeightGroups } from "../ui/LightWords.tsx";
import { useNotation } from "../ui/notation.ts";
import { useShown } from "../ui/shown.ts";
import { TimeLeft } from "../ui/TimeLeft.tsx";
import type { OpenSearch } from "./open-search.ts";
import { coverage, describe, startOf } from "./words.ts";

/** A CSV cell that a spreadsheet takes as text, never as a formula. */
const asCell = (text: string): string => `"${text.replace(/^[=+\-@\s]/, "'$&").replaceAll('"', '""')}"`;

/** The codes of the hits that there were when the function was called. From a link, it waits until so many are found. */
function useFirstHits(
  name: string,
  found: number,
  codes: (count: number) => Promise<Code[]>,
): [Code[] | undefined, () => void] {
  const [wanted, setWanted] = useShown(name, 0, isWhole());
  const [made, setMade] = useState<Code[]>();
  const count = wanted <= found ? wanted : 0;
  useEffect(() => {
    let isWanted = true;
    if (count > 0) codes(count).then((all) => isWanted && setMade(all), notify);
    return () => void (isWanted = false);
  }, [count]);
  return [count > 0 ? made : undefined, () => setWanted(found)];
}

function HitClasses(props: { codes: Code[]; product: Product; nameOf(index: number): string }): JSX.Element | null {
  const { codes, product, nameOf } = props;
  const list = useList(() => ({ entries: codes.map((code, index) => ({ code, name: nameOf(index) })) }), [codes]);
  return list ? <Classes list={list} product={product} /> : null;
}

export function Hits({ search }: { search: OpenSearch }): JSX.Element {
  const [record, hits, run, counts] = [search.record.value, search.hits.value, search.run.value, search.counts.value];
  const { code, product } = record;
  const isRunning = search.status === "running";
  const notation = useNotation(code.q);
  const codes = (count: number): Promise<Code[]> =>
    ask("apply", { code, product, pairs: hits.slice(0, count).map(({ x, y }): [number[], number[]] => [x, y]) });
  const [classified, classify] = useFirstHits("Hits classified", hits.length, codes);
  const [counted, count] = useFirstHits("Hits grouped", hits.length, codes);
  if (search.refusal) return <Alert>{search.refusal.message}</Alert>;

  const start = startOf(record);
  const nameOfHit = (index: number): string => {
    const { x = [], y = [] } = hits[index] ?? {};
    return `hit ${index + 1} from ${start}: x = ${typeVector(x, notation)}, y = ${typeVector(y, notation)}`;
  };
  const openHit = (index: number): void =>
    openInCalculator(code, hits[index]?.x, hits[index]?.y, product, notation.style);
  const entries = async () => (await codes(hits.length)).map((made, index) => ({ code: made, name: nameOfHit(index) }));
  const rate = (done: number): string =>
    `${grouped(done)} (${grouped(Math.round(done / Math.max(run?.seconds ?? 0, 0.001)))} a second)`;
  const savePairs = (): void =>
    downloadTable(
      "hits.csv",
      ["x", "y", "start"],
      hits.map(({ x, y }) => [x.join(" "), y.join(" "), asCell(start)]),
    );
  return (
    <section
      class="card stack"
      aria-label="The search"
      data-hits={hits.length}
      data-complete={record.complete ? "" : undefined}
    >
      <div class="row between">
        <h2 class="title">
          {plural(hits.length, "hit")} with {describe(record)}
        </h2>
        <div class="row tools">
          <button type="button" disabled={hits.length === 0} onClick={classify}>
            Classify the hits
          </button>
          <button type="button" disabled={hits.length === 0} onClick={count}>
            Group by light words
          </button>
          <button type="button" disabled={hits.length === 0} onClick={savePairs}>
            Download the pairs
          </button>
          <Export
            button="Export the codes"
            file="hits"
            report={{ product, d_lower: null, d_upper: null }}
            pair={(index) => hits.slice(index, index + 1).flatMap(({ x, y }) => [x, y])}
            entries={hits.length > 0 ? entries : undefined}
          />
        </div>
      </div>
      <p role="status">{coverage(record, isRunning)}</p>
      {search.saving.value === "failed" && <p class="warning">The latest work of this search is not saved.</p>}
      {search.hasMovedElsewhere.value && !record.complete && (
        <p class="quiet">Another tab has gone on with this search. Resume takes it over.</p>
      )}
      {counts?.notice && <p class="warning">{counts.notice}</p>}
      {run && isRunning && <Meter label="The search" progress={run.progress.value} />}
      {run && counts && (
        <p class="quiet">
          {duration(run.seconds)} · y taken up: {rate(counts.ys)} · x tested: {rate(counts.tested)}
          {isRunning && <TimeLeft job={run} progress={run.progress.value} />}
        </p>
      )}
      {counted && <WeightGroups codes={counted} start={code} usual={record.minWeight + 2} onOpen={openHit} />}
      {classified && <HitClasses codes={classified} product={product} nameOf={nameOfHit} />}
      {hits.length > 0 && (
        <div class="hits">
          <PagedTable
            label="Hits"
            items={hits}
            headings={["Hit", "x", "y"]}
            row={({ x, y }, index) => (
              <tr key={index}>
                <th scope="row">
                  <button type="button" class="link" onClick={() => openHit(index)}>
                    Open {index + 1}
                  </button>
                </th>
                <td class="mono">{showVector(x, notation)}</td>
                <td class="mono">{showVector(y, notation)}</td>
              </tr>
            )}
          />
        </div>
      )}
    </section>
  );
}
