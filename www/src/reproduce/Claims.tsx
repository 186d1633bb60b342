// A group of the paper's results, each printed value beside the computed one.
import type { ComponentChildren, JSX } from "preact";
import type { PaperResult } from "../engine/types.ts";
import { grouped, plural } from "../state/text.ts";
import { Scroller } from "../ui/controls.tsx";

interface Props {
  title: string;
  claims: PaperResult[];
  /** What to say while there are none. */
  waiting?: string;
  children?: ComponentChildren;
}

const spell = (value: number | string): string => (typeof value === "number" ? grouped(value) : value);

export function Claims({ title, claims, waiting = "Not computed yet.", children }: Props): JSX.Element {
  return (
    <section class="card stack" aria-label={title}>
      <h2 class="title">{title}</h2>
      {claims.length === 0 ? (
        <p class="quiet">{waiting}</p>
      ) : (
        <Scroller label={`${title}: printed and computed`}>
          <table class="data claims">
            <thead>
              <tr>
                <th scope="col">Result</th>
                <th scope="col">Printed</th>
                <th scope="col">Computed</th>
              </tr>
            </thead>
            <tbody>
              {claims.map(({ claim, published, computed, agrees, hits, note }) => (
                <tr
                  key={claim}
                  class={agrees ? undefined : "differs"}
                  data-claim={claim}
                  data-computed={computed}
                  data-hits={hits ?? undefined}
                >
                  <th scope="row">
                    {claim}
                    {note && <small>{note}</small>}
                  </th>
                  <td>{spell(published)}</td>
                  <td>
                    {spell(computed)} {agrees ? "✓" : <b>differs</b>}
                    {hits !== null && <small>from {plural(hits, "hit")}</small>}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </Scroller>
      )}
      {children}
    </section>
  );
}
