// The rows of a table that a list's worker sorts, filters and counts. The page has only those that it shows.
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { type ListJob, useListQuery } from "../engine/list-hooks.ts";
import type { List, ListAnswerTo, ListQueryOf } from "../engine/list.ts";
import type { ClassColumn, CodeColumn, TablePage } from "../engine/types.ts";
import { useLast } from "../ui/last.ts";
import { type Paging, usePaging } from "../ui/paging.tsx";
import { useOrder } from "../ui/sorting.tsx";

type TableName = "rows" | "classes";
type ColumnOf<Name extends TableName> = { rows: CodeColumn; classes: ClassColumn }[Name];

interface Options<Name extends TableName> {
  /** The names of the table's order and of its page in a link. */
  names: [order: string, page: string];
  /** The headings that sort the table, each with its column. */
  columns: Record<string, ColumnOf<Name>>;
  /** The heading of the usual order, if not the first. */
  order?: string;
  /** The jobs whose results the table shows. The rows of another first job are never shown. */
  jobs: (ListJob | undefined)[];
  /** What the user has chosen beside the order, such as a filter. */
  variant?: string;
  query(page: TablePage<ColumnOf<Name>>): ListQueryOf<Name> | undefined;
}

export interface Table<Name extends TableName> {
  /** It stays while the next page, or the next state of the jobs, is asked for. */
  answer: ListAnswerTo<Name> | undefined;
  paging: Paging;
  page: TablePage<ColumnOf<Name>>;
  heading(name: string): JSX.Element;
}

export function useTable<Name extends TableName>(
  list: List | undefined,
  name: Name,
  { names, columns, order, jobs, variant = "", query }: Options<Name>,
): Table<Name> {
  const usual = order ?? Object.keys(columns)[0] ?? "";
  const [{ by, descending }, heading] = useOrder(names[0], { by: usual, descending: false });
  const [length, setLength] = useState(0);
  const paging = usePaging(`${names[1]} by ${by}${descending ? ", descending" : ""}`, length, undefined, variant);
  const column = columns[Object.hasOwn(columns, by) ? by : usual] as ColumnOf<Name>;
  const page = { by: column, descending, from: paging.from, count: paging.count };
  const asked = query(page);
  const fresh = useListQuery(list, name, () => asked, [JSON.stringify(asked), ...jobs.map((job) => job?.progress)]);
  const last = useLast(fresh && { list, job: jobs[0], answer: fresh });
  const answer = last && last.list === list && last.job === jobs[0] ? last.answer : undefined;
  const matching = (answer as { matching: number } | undefined)?.matching ?? length;
  useLayoutEffect(() => setLength(matching), [matching]);
  return { answer, paging, page, heading };
}
