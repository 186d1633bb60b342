// The codes of a list with the verdict on each, filling in as they are checked.
import type { JSX } from "preact";
import { type ListJob, useListJob, useListQuery } from "../engine/list-hooks.ts";
import type { List } from "../engine/list.ts";
import type { Product } from "../engine/types.ts";
import { errorText, type Reading } from "../reading/useReading.ts";
import { grouped, plural } from "../state/text.ts";
import { Alert, Fold, Meter } from "../ui/controls.tsx";
import { Timing } from "../ui/TimeLeft.tsx";
import { AssertForm, useAssertion } from "./Assert.tsx";
import { Classes } from "./Classes.tsx";
import { CodeTable, Filter, useCodeTable } from "./CodeTable.tsx";
import { DownloadReport } from "./DownloadReport.tsx";
import { ListExport } from "./ListExport.tsx";
import { Marked } from "./verdicts.tsx";
import { listFilter } from "./view.ts";

/** The report has the others. */
const EVIDENCE_SHOWN = 3;
const NO_TOTALS = { reported: 0, checked: 0, lcd: 0, true: 0, false: 0, open: 0, none: 0 };

function Inequivalence({ list, job }: { list: List; job: ListJob }): JSX.Element {
  const ended = job.status === "running" ? undefined : job.id;
  const judged = useListQuery(list, "inequivalence", () => ended, [ended, job.progress]);
  const more = (judged?.witnesses.length ?? 0) - EVIDENCE_SHOWN;
  return (
    <div role="status" aria-busy={!judged} data-inequivalent={judged?.verdict}>
      Pairwise inequivalent:{" "}
      {judged ? <Marked verdict={judged.verdict} /> : `${plural(job.progress.done, "code")} classified so far`}
      {judged && `, as ${judged.found}.`}
      {judged?.witnesses.slice(0, EVIDENCE_SHOWN).map((words) => (
        <p key={words} class="quiet small wraps">
          {words}
        </p>
      ))}
      {more > 0 && <p class="quiet small">The report names the other {grouped(more)}.</p>}
    </div>
  );
}

interface Props {
  reading: Reading;
  list: List;
  product: Product;
  row: number;
  onOpen(row: number): void;
}

export function CodeList({ reading, list, product, row, onOpen }: Props): JSX.Element {
  const [{ count }, unread, filter] = [list.summary, reading.listing?.errors ?? [], listFilter.value];
  const { words: asserted, refusal, repeats } = useAssertion(list);
  const job = useListJob(list, asserted === undefined ? undefined : { check: { product, asserted } });
  const table = useCodeTable("Codes of the list", list, job, listFilter);
  const { reported, checked, lcd, ...counts } = table.answer?.totals ?? NO_TOTALS;
  const check = reported === count || job?.status === "stopped" ? job?.id : undefined;
  const only = (verdict: typeof filter.verdict, words: JSX.Element | string): JSX.Element => (
    <button
      key={verdict}
      type="button"
      class={verdict !== "all" && counts[verdict] === 0 ? "zero" : undefined}
      aria-pressed={filter.verdict === verdict}
      onClick={() => listFilter.set({ ...filter, verdict })}
    >
      {words}
    </button>
  );
  return (
    <section
      class="card stack code-list"
      aria-label="The list"
      data-checked={checked}
      data-true={counts.true}
      data-false={counts.false}
      data-open={counts.open}
      data-none={counts.none}
    >
      <div class="row between">
        <div class="row">
          <h2 class="title">{plural(count, "code")}</h2>
          <p role="status" class="quiet" aria-busy={job?.status === "running"}>
            {grouped(checked)} checked, {grouped(lcd)} LCD
            {counts.false > 0 && <span class="hidden">, {plural(counts.false, "code")} with a false claim</span>}
            {job && <Timing job={job} />}
          </p>
        </div>
        <div class="row tools">
          <ListExport button="Export all" file="codes" list={list} check={job} />
          <DownloadReport
            reading={reading}
            results={check === undefined ? undefined : { jobs: { check, repeats: repeats?.id ?? null } }}
          />
        </div>
      </div>
      {job?.status === "running" && <Meter label="Codes checked" progress={job.progress} />}
      <div class="row between">
        <div class="row verdict-counts" role="group" aria-label="Show by verdict">
          {only("all", "All")}
          {(["true", "false", "open", "none"] as const).map((verdict) =>
            only(verdict, <Marked verdict={verdict} count={grouped(counts[verdict])} />),
          )}
        </div>
        <div class="row tools">
          <Filter filter={listFilter} />
          <AssertForm />
        </div>
      </div>
      {refusal && <Alert>{refusal}</Alert>}
      {table.answer?.warning && <p class="warning">{table.answer.warning}</p>}
      {asserted && <p class="only-in-print">Asserted of the list: {asserted}</p>}
      {repeats && <Inequivalence list={list} job={repeats} />}
      {unread.length > 0 && (
        <p class="warning">
          {plural(unread.length, "more code")} could not be read, and so not checked:{" "}
          {unread.slice(0, EVIDENCE_SHOWN).map(errorText).join("; ")}
          {unread.length > EVIDENCE_SHOWN && "; the report names them all"}.
        </p>
      )}
      <CodeTable table={table} current={row} hasVerdicts onOpen={onOpen} />
      <div class="folds">
        <Fold title="Sort into equivalence classes">
          <Classes list={list} product={product} check={job} />
        </Fold>
      </div>
    </section>
  );
}
