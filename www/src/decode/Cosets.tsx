// The coset leaders with their ties, and the standard array.
import type { JSX } from "preact";
import { useQuery } from "../engine/hooks.ts";
import type { Code, CosetTable } from "../engine/types.ts";
import { grouped, plural } from "../state/text.ts";
import { Scroller } from "../ui/controls.tsx";
import { PagedTable } from "../ui/paging.tsx";
import { Word } from "./words.tsx";

interface Props {
  table: CosetTable;
  q: number;
  /** A word to point out. */
  received?: number[];
}

function Leaders({ table, q }: Props): JSX.Element {
  return (
    <>
      <PagedTable
        label="Coset leaders"
        items={table.rows}
        headings={["Syndrome", "Weight", "Leaders"]}
        size={16}
        row={({ syndrome, weight, count, leaders }, index) => (
          <tr key={index}>
            <th scope="row">
              <Word of={syndrome} q={q} />
            </th>
            <td>{weight}</td>
            <td class="wraps">
              {count > 1 && <mark>{grouped(count)} tie:</mark>}
              {leaders.map((leader, i) => [i > 0 ? ", " : " ", <Word key={i} of={leader} q={q} />])}
              {count > leaders.length && ", …"}
            </td>
          </tr>
        )}
      />
      {table.total > table.rows.length && (
        <p class="quiet">The first {grouped(table.rows.length)} are listed. The command “hullcalc cosets” lists all.</p>
      )}
    </>
  );
}

function StandardArray({ table: { array, array_limit, rows }, q, received }: Props): JSX.Element {
  if (!array) return <p class="quiet">The standard array is shown for up to {grouped(array_limit)} words in all.</p>;
  return (
    <Scroller label="The standard array">
      <table class="data standard-array">
        <thead>
          <tr>
            <th scope="col">Syndrome</th>
            <th scope="colgroup" colSpan={array[0]?.length}>
              Coset, leader first
            </th>
          </tr>
        </thead>
        <tbody>
          {array.map((words, i) => (
            <tr key={i}>
              <th scope="row">
                <Word of={rows[i]?.syndrome} q={q} /> {rows[i]?.count !== 1 && <span class="quiet small">tie</span>}
              </th>
              {words.map((word, j) => (
                <td key={j} aria-current={word.join() === received?.join() || undefined}>
                  <Word of={word} q={q} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

export function Cosets(props: { code: Code; as: "leaders" | "array"; received?: number[] }): JSX.Element {
  const { code } = props;
  const { answer: table, refusal } = useQuery("cosets", () => code, [code]);
  if (!table) return <p class="quiet">{refusal ? `This code is too large: ${refusal.message}.` : "Computing…"}</p>;
  const View = props.as === "array" ? StandardArray : Leaders;
  return (
    <div class="stack">
      <h3>
        {plural(table.total, "coset")}; covering radius {table.covering_radius}
      </h3>
      {props.as === "leaders" && (
        <p class="quiet">
          Cosets of weight 0 to {table.covering_radius}: {table.leader_weights.map(grouped).join("; ")}.
        </p>
      )}
      <View table={table} q={code.q} received={props.received} />
    </div>
  );
}
