// Tables that show a page of their rows at a time, and so stay quick at any length.
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { grouped } from "../state/text.ts";
import { isListOf, isWhole } from "../state/valid.ts";
import { Scroller } from "./controls.tsx";
import { useShown } from "./shown.ts";

export interface Paging {
  /** The number of rows in all, the place of the first that is shown, and the number on a page. */
  length: number;
  from: number;
  count: number;
  turnTo(page: number): void;
}

/** The page of a table, which a link holds under `name`. Another name or `variant` starts at the first page. */
export function usePaging(name: string, length: number, count = 12, variant = ""): Paging {
  // A link's page is meant for a table of the same length, not for the next one in this place.
  const [[linkedPage = 0, linkedLength], link] = useShown(`${name}: page`, [], isListOf(isWhole()));
  const [turned, setTurned] = useState<{ of: string; page: number }>();
  const wanted = turned?.of === name + variant ? turned.page : linkedLength === length ? linkedPage : 0;
  const turnTo = (page: number): void => (
    setTurned({ of: name + variant, page }),
    link(page > 0 ? [page, length] : [])
  );
  return { length, from: count * Math.max(0, Math.min(wanted, Math.ceil(length / count) - 1)), count, turnTo };
}

interface TableProps {
  label: string;
  /** Names, or whole header cells. */
  headings: (string | JSX.Element)[];
  /** Without it, there are no buttons to turn the page. */
  paging: Paging | undefined;
  children: ComponentChildren;
}

function Pager({ length, from, count, turnTo }: Paging): JSX.Element | null {
  const [page, last] = [from / count, Math.ceil(length / count) - 1];
  const turn = (words: string, to: number): JSX.Element => (
    <button type="button" aria-disabled={to === page || undefined} onClick={() => turnTo(to)}>
      {words}
    </button>
  );
  if (last < 1) return null;
  return (
    <div class="row pager">
      {turn("First", 0)}
      {turn("Previous", Math.max(0, page - 1))}
      <span class="quiet">
        {grouped(from + 1)}–{grouped(Math.min(length, from + count))} of {grouped(length)}
      </span>
      {turn("Next", Math.min(last, page + 1))}
      {turn("Last", last)}
    </div>
  );
}

/** A table whose children are the rows of its present page. */
export function TablePage({ label, headings, paging, children }: TableProps): JSX.Element {
  return (
    <div class="stack">
      <Scroller label={label}>
        <table class="data">
          <thead>
            <tr>
              {headings.map((heading) =>
                typeof heading === "string" ? (
                  <th key={heading} scope="col">
                    {heading}
                  </th>
                ) : (
                  heading
                ),
              )}
            </tr>
          </thead>
          <tbody>{children}</tbody>
        </table>
      </Scroller>
      {paging && <Pager {...paging} />}
    </div>
  );
}

interface PagedProps<Item> extends Pick<TableProps, "label" | "headings"> {
  items: readonly Item[];
  size?: number;
  row(item: Item, index: number): JSX.Element;
}

/** A table of items that are all at hand. */
export function PagedTable<Item>({ label, items, headings, size, row }: PagedProps<Item>): JSX.Element {
  const paging = usePaging(label, items.length, size);
  return (
    <TablePage label={label} headings={headings} paging={paging}>
      {items.slice(paging.from, paging.from + paging.count).map((item, i) => row(item, paging.from + i))}
    </TablePage>
  );
}
