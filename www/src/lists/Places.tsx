// Where the codes of a table stand among the best known.
import type { JSX } from "preact";
import type { CodeRow, Placement } from "../engine/types.ts";
import { grouped } from "../state/text.ts";

const LINKS_SHOWN = 12;

export function PlaceCell({ place }: { place: Placement | null }): JSX.Element {
  if (!place) return <td />;
  const { linear_lower: lower, linear_upper: upper, atlas_d, beats_atlas, text } = place;
  const atlas = atlas_d === null ? "" : `, LCD ${atlas_d}`;
  const words = `linear ${lower}${upper > lower ? ` (≤ ${upper})` : ""}${atlas}`;
  return (
    <td class="quiet" title={text}>
      {beats_atlas ? <mark>{words}, beaten</mark> : words}
    </td>
  );
}

interface Props {
  rows: CodeRow[];
  /** The place in the list and the number of each code that beats the atlas. */
  better: [number, number][];
  onOpen(index: number): void;
}

/** The source of the column, and the codes that beat the atlas. */
export function PlacesNote({ rows, better, onOpen }: Props): JSX.Element | null {
  const date = rows.find(({ placement }) => placement)?.placement?.tables_date;
  if (!date && better.length === 0) return null;
  return (
    <p class="quiet small">
      {date &&
        `Best known: the d of the best linear code, with the upper bound if that is higher (tables of ${date}), and the d of the atlas's LCD code.`}
      {better.length > 0 && (
        <>
          {" "}
          <mark>Above the atlas; open one to keep it:</mark>
          {better.slice(0, LINKS_SHOWN).map(([index, number]) => (
            <button key={index} type="button" class="link spaced" onClick={() => onOpen(index)}>
              code {number}
            </button>
          ))}
          {better.length > LINKS_SHOWN && ` and ${grouped(better.length - LINKS_SHOWN)} more`}
        </>
      )}
    </p>
  );
}
