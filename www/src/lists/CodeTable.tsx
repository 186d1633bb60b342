// A table of checked codes that sorts and filters. It draws a page of rows at a time, and more for printing.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type ListJob, useListQuery } from "../engine/list-hooks.ts";
import type { List } from "../engine/list.ts";
import type { CodeColumn, CodeRow, CodeRows, Report, RowsQuery } from "../engine/types.ts";
import type { Linked } from "../state/linked.ts";
import { grouped, parameters } from "../state/text.ts";
import { TablePage } from "../ui/paging.tsx";
import { PlaceCell, PlacesNote } from "./Places.tsx";
import { type Table, useTable } from "./table.ts";
import { grounds, Marked } from "./verdicts.tsx";
import { NO_FILTER, type RowFilter } from "./view.ts";

/** A browser cannot wait for rows once it has begun to print, so this many are fetched ahead. */
const MOST_PRINTED = 1000;

const COLUMNS: Record<string, CodeColumn> = {
  Code: "number",
  Verdict: "verdict",
  Name: "name",
  Field: "field",
  "[n,k]": "size",
  d: "distance",
  Hull: "hull",
  Kind: "kind",
};

export interface CheckedTable extends Table<"rows"> {
  label: string;
  list: List | undefined;
  filter: Linked<RowFilter>;
  /** The rows for paper, while the check is not running. */
  printed: CodeRows | undefined;
}

export function useCodeTable(
  label: string,
  list: List | undefined,
  check: ListJob | undefined,
  filter: Linked<RowFilter>,
  { order, chosen = null }: { order?: string; chosen?: number | null } = {},
): CheckedTable {
  const { verdict, words } = filter.value;
  const query = (page: RowsQuery["page"]): RowsQuery => ({
    check: check?.id ?? null,
    verdict: verdict === "all" ? null : verdict,
    words,
    page,
  });
  const variant = `${verdict} ${words}`;
  const table = useTable(list, "rows", {
    names: [label, label],
    columns: COLUMNS,
    order,
    jobs: [check],
    variant,
    query: (page) => ({ ...query(page), chosen }),
  });
  const all = check && check.status !== "running" ? query({ ...table.page, from: 0, count: MOST_PRINTED }) : undefined;
  const printed = useListQuery(list, "rows", () => all, [JSON.stringify(all), check?.progress]);
  return { ...table, label, list, filter, printed };
}

function usePrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    const [controller, medium] = [new AbortController(), matchMedia("print")];
    const until = { signal: controller.signal };
    addEventListener("beforeprint", () => setPrinting(true), until);
    addEventListener("afterprint", () => setPrinting(false), until);
    medium.addEventListener("change", () => setPrinting(medium.matches), until);
    return () => controller.abort();
  }, []);
  return isPrinting;
}

function distance(report: Report | null): string {
  if (!report) return "";
  return report.k === 0 ? "none" : `${report.d ?? `${report.d_lower} to ${report.d_upper}, not proven`}`;
}

export function Filter({ filter }: { filter: Linked<RowFilter> }): JSX.Element {
  return (
    <span class="field list-filter">
      <input
        type="search"
        aria-label="Filter"
        placeholder="Filter: n=30 LCD"
        value={filter.value.words}
        onInput={(event) => filter.set({ ...filter.value, words: event.currentTarget.value })}
      />
    </span>
  );
}

interface Props {
  table: CheckedTable;
  /** The place in the list of the open code. */
  current?: number;
  /** With this, the table shows verdicts, and a row can be chosen without being opened. */
  choosing?: { number: number | null; isCorrected(row: CodeRow): boolean; onChoose(row: CodeRow): void };
  onOpen(index: number): void;
}

export function CodeTable({ table, current, choosing, onOpen }: Props): JSX.Element | null {
  const { label, list, filter, answer, paging, heading } = table;
  const printed = usePrinting() ? table.printed : undefined;
  if (!list) return null;
  const { has_names: hasNames, has_square_field: hasProducts, unread, dismissed } = list.summary;
  const count = list.summary.count + unread + dismissed;
  const rows = (printed ?? answer)?.rows ?? [];
  const headings = Object.keys(COLUMNS).filter(
    (name) => (name !== "Verdict" || choosing) && (name !== "Name" || hasNames),
  );
  const row = (shown: CodeRow): JSX.Element => {
    const { number, index, lines, standing, fault, name, size, report, placement } = shown;
    const isCurrent = choosing ? number === choosing.number : index === current;
    const why = report ? grounds(report) : fault;
    return (
      <tr
        key={number}
        class={`${standing === "false" ? "false" : ""} ${isCurrent ? "current" : ""}`}
        data-verdict={choosing && report?.verdict}
        onClick={() => choosing?.onChoose(shown)}
      >
        <th scope="row">
          {choosing && (
            <button type="button" class="link number" aria-label={`Code ${number}`} aria-pressed={isCurrent}>
              {number}
            </button>
          )}
          {index !== null && (
            <button
              type="button"
              class="link"
              aria-label={`Open ${number}`}
              aria-pressed={current === undefined ? undefined : isCurrent}
              onClick={() => onOpen(index)}
            >
              Open{!choosing && ` ${number}`}
            </button>
          )}
        </th>
        {choosing && (
          <td class="grounds" title={why ?? undefined}>
            <div>
              {standing && <Marked verdict={standing} />} {choosing.isCorrected(shown) && <em>(corrected) </em>}
              {why}
            </div>
          </td>
        )}
        {hasNames && <td class="name">{name}</td>}
        <td>{size && `GF(${size[0]})`}</td>
        <td>{size && parameters(size[1], size[2])}</td>
        <td>{distance(report)}</td>
        <td>
          {report?.kind.hull}
          {hasProducts && report && (report.product === "hermitian" ? " Hermitian" : " Euclidean")}
        </td>
        <td>{report?.kinds?.join(", ")}</td>
        <PlaceCell place={placement} />
        {!choosing && <td>{lines[0]}</td>}
      </tr>
    );
  };
  return (
    <>
      <TablePage
        label={label}
        headings={[...headings.map(heading), "Best known", ...(choosing ? [] : ["Line"])]}
        paging={printed ? undefined : paging}
      >
        {rows.map(row)}
      </TablePage>
      {printed && printed.matching > rows.length && (
        <p class="quiet">
          These are the first {grouped(rows.length)} of {grouped(printed.matching)} rows. The report has them all.
        </p>
      )}
      <PlacesNote rows={rows} better={answer?.beating_atlas ?? []} onOpen={onOpen} />
      {answer && answer.matching < count && (
        <p class="quiet" role="status">
          {grouped(answer.matching)} of {grouped(count)} codes match.{" "}
          <button type="button" class="link" onClick={() => filter.set(NO_FILTER)}>
            Show all
          </button>
        </p>
      )}
    </>
  );
}
