// Sorts a table by a press on a column's heading.
import type { JSX } from "preact";
import { isFlag, isNullOr, isRecordOf, isText } from "../state/valid.ts";
import { useShown } from "./shown.ts";

export interface Order {
  by: string;
  descending: boolean;
}

const isOrder = isNullOr(isRecordOf<Order>({ by: isText, descending: isFlag }));

/** The chosen order of a table, and the header cell for a column that it can be sorted by. */
export function useOrder(table: string, initial: Order): [Order, (column: string) => JSX.Element] {
  const [chosen, setOrder] = useShown(`${table}: order`, null, isOrder);
  const order = chosen ?? initial;
  const heading = (by: string): JSX.Element => (
    <th key={by} scope="col" aria-sort={order.by !== by ? undefined : order.descending ? "descending" : "ascending"}>
      <button
        type="button"
        class="sorts"
        onClick={() => setOrder({ by, descending: order.by === by ? !order.descending : by !== initial.by })}
      >
        {by}
      </button>
    </th>
  );
  return [order, heading];
}
