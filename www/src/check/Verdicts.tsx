// The codes of a list with the verdict on each, filling in as they are checked.
import type { JSX } from "preact";
import { type ListJob, useListJob, useListQuery } from "../engine/list-hooks.ts";
import type { List } from "../engine/list.ts";
import type { CodeRow, Product, RowStatus } from "../engine/types.ts";
import { Classes } from "../lists/Classes.tsx";
import { type CheckedTable, CodeTable, Filter, useCodeTable } from "../lists/CodeTable.tsx";
import { DownloadReport } from "../lists/DownloadReport.tsx";
import { ListExport } from "../lists/ListExport.tsx";
import { countsOf, Marked, totalsAsData } from "../lists/verdicts.tsx";
import { errorText, type Reading } from "../reading/useReading.ts";
import { checkEditor } from "../state/editors.ts";
import { notify } from "../state/notices.ts";
import { grouped, plural } from "../state/text.ts";
import { Alert, Fold, Meter } from "../ui/controls.tsx";
import { Timing } from "../ui/TimeLeft.tsx";
import { AssertForm, type Assertion, useAssertion } from "./Assert.tsx";
import { chosen, filter, openRow, shownSource } from "./state.ts";

/** The report has the others. */
const EVIDENCE_SHOWN = 3;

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

interface CheckedList {
  product: Product;
  assertion: Assertion;
  job: ListJob | undefined;
  table: CheckedTable;
}

export function useCheckedList(list: List | undefined, product: Product): CheckedList {
  const assertion = useAssertion(list);
  const asserted = assertion.words;
  const job = useListJob(list, asserted === undefined ? undefined : { check: { product, asserted } });
  const table = useCodeTable("Codes of the list", list, job, filter, { order: "Verdict", chosen: chosen.value });
  return { product, assertion, job, table };
}

/** Opens the code in this place of the list in the calculator, under the product of its claims. */
async function open(list: List, index: number, check: ListJob | undefined): Promise<void> {
  const { origin } = await list.ask("code", index);
  if (!origin) return;
  const [[place, { number }], { texts }] = [origin, list.summary];
  const page = { by: "number", descending: false, from: 0, count: 0 } as const;
  const wanted = number + (texts[place]?.numbered_before ?? 0);
  const row = await list.ask("rows", { check: check?.id ?? null, verdict: null, words: "", page, chosen: wanted });
  const before = texts.slice(0, place).flatMap(({ fields }) => fields);
  const { sources, checkProduct } = checkEditor.calculation;
  const [source, first] = [sources[place], before.reduce((sum, { codes }) => sum + codes, 0)];
  if (source) openRow(source, index - first, row.chosen?.report?.product ?? checkProduct);
}

function Counts({ counts }: { counts: [RowStatus, number][] }): JSX.Element {
  const only = (verdict: RowStatus | "all", words: JSX.Element | string, isZero = false): JSX.Element => (
    <button
      key={verdict}
      type="button"
      class={isZero ? "zero" : undefined}
      aria-pressed={filter.value.verdict === verdict}
      onClick={() => filter.set({ ...filter.value, verdict })}
    >
      {words}
    </button>
  );
  const isUsual = (standing: RowStatus): boolean => ["false", "open", "true", filter.value.verdict].includes(standing);
  return (
    <div class="row verdict-counts" role="group" aria-label="Show by verdict">
      {only("all", "All")}
      {counts
        .filter(([standing, count]) => count > 0 || isUsual(standing))
        .map(([standing, count]) => only(standing, <Marked verdict={standing} count={grouped(count)} />, count === 0))}
    </div>
  );
}

interface Props {
  checked: CheckedList;
  /** That of the text which is shown, and its place. The report is about it. */
  reading: Reading;
  place: number;
}

export function Verdicts({ checked: { product, assertion, job, table }, reading, place }: Props): JSX.Element | null {
  const [{ list }, { words: asserted, refusal, repeats }] = [table, assertion];
  if (!list) return null;
  const [{ count, texts }, totals, { sources }] = [list.summary, table.answer?.totals, checkEditor.calculation];
  const check = totals?.reported === count || job?.status === "stopped" ? job?.id : undefined;
  const choosing = {
    number: chosen.value,
    isCorrected: ({ text, number }: CodeRow): boolean =>
      sources[text]?.options.corrections.some(({ code }) => code + (texts[text]?.numbered_before ?? 0) === number) ??
      false,
    onChoose: ({ text, number }: CodeRow): void => (shownSource.set(text), chosen.set(number)),
  };
  return (
    <section class="card stack code-list" aria-label="The list" {...totalsAsData(totals)}>
      <div class="row between">
        <div class="row">
          <h2 class="title">{plural(count, "code")}</h2>
          <p role="status" class="quiet" aria-busy={job?.status === "running"}>
            {grouped(totals?.checked ?? 0)} checked, {grouped(totals?.lcd ?? 0)} LCD
            {totals?.false ? <span class="hidden">, {plural(totals.false, "code")} with a false claim</span> : null}
            {job && <Timing job={job} />}
          </p>
        </div>
        <div class="row tools">
          <ListExport button="Export all" file="codes" list={list} check={job} />
          <DownloadReport
            reading={{ ...reading, list }}
            place={place}
            results={check === undefined ? undefined : { jobs: { check, repeats: repeats?.id ?? null } }}
          />
        </div>
      </div>
      {job?.status === "running" && <Meter label="Codes checked" progress={job.progress} />}
      <div class="row between">
        <Counts counts={countsOf(list, totals)} />
        <div class="row tools">
          <Filter filter={filter} />
          <AssertForm />
        </div>
      </div>
      {refusal && <Alert>{refusal}</Alert>}
      {table.answer?.warning && <p class="warning">{table.answer.warning}</p>}
      {asserted && <p class="only-in-print">Asserted of the list: {asserted}</p>}
      {repeats && <Inequivalence list={list} job={repeats} />}
      {texts.map(({ starts, errors: [error] }, at) =>
        // Such a file has no row that would show its fault.
        texts.length > 1 && starts.length === 0 && error ? (
          <p key={at} class="warning">
            {sources[at]?.name ?? "The pasted text"} gave no code: {errorText(error)}
          </p>
        ) : null,
      )}
      <CodeTable table={table} choosing={choosing} onOpen={(index) => void open(list, index, job).catch(notify)} />
      {texts.length > 1 && (
        <p class="quiet small">A report covers the file that is shown, and numbers its codes from 1.</p>
      )}
      <div class="folds">
        <Fold title="Sort into equivalence classes">
          <Classes list={list} product={product} check={job} />
        </Fold>
      </div>
    </section>
  );
}
