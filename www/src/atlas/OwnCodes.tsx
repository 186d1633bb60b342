// The user's codes: those to place against the tables, and those that are saved.
import type { JSX } from "preact";
import { useCheck } from "../engine/checks.ts";
import { useQuery } from "../engine/hooks.ts";
import { useListJob, useListQuery } from "../engine/list-hooks.ts";
import type { List } from "../engine/list.ts";
import type { Entry } from "../engine/types.ts";
import { CodeTable, useCodeTable } from "../lists/CodeTable.tsx";
import { linkedFilter } from "../lists/view.ts";
import { useReading } from "../reading/useReading.ts";
import type { SavedFind } from "../state/databases.ts";
import { openInCalculator } from "../state/session.ts";
import { storageNote } from "../state/storage.ts";
import { parameters } from "../state/text.ts";
import { CodeText } from "../reading/CodeText.tsx";
import { PagedTable } from "../ui/paging.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { Export } from "../ui/Export.tsx";
import { oneCell, ownRow, ownText } from "./chosen.ts";
import { stating } from "./Details.tsx";
import { finds, forget, isSaved, lcdName, productOver } from "./finds.ts";
import { span } from "./Grid.tsx";
import { startHunt } from "./hunting.ts";
import { PlacementLine } from "./Placement.tsx";

const ownFilter = linkedFilter("atlas", "filter");

/** All codes of a file, each beside its cell of the tables. */
function OwnList({ list, row }: { list: List; row: number }): JSX.Element {
  // Over GF(2) and GF(3) the Hermitian product is the Euclidean one.
  const job = useListJob(list, { check: { product: "hermitian", asserted: "" } });
  const table = useCodeTable("Your codes", list, job, ownFilter);
  return <CodeTable table={table} current={row} onOpen={ownRow.set} />;
}

export function Place({ q }: { q: number }): JSX.Element {
  const text = ownText.value;
  const reading = useReading(text, { field: q === 2 ? null : q });
  const { list } = reading;
  const count = list?.summary.count ?? 0;
  const row = ownRow.value < count ? ownRow.value : 0;
  const entry = useListQuery(list, "code", () => row, [row])?.entry;
  const report = useCheck(entry, { product: productOver(entry?.code.q ?? q) })?.state[0];
  const d = report?.q === 2 && report.kind.lcd ? report.d : null;
  const printed = useQuery("place", () => (report && d ? { n: report.n, k: report.k, d } : undefined), [
    entry,
    d,
  ]).answer;
  const cell = useQuery("atlas", () => report && { ...oneCell(report.q, report), own: finds.peek() }, [
    entry,
    report?.k,
    finds.value,
  ]).answer?.[0]?.cell;

  let remark = "";
  if (report) {
    const hermitian = report.q === 4 ? "Hermitian " : "";
    const size = parameters(report.n, report.k, report.d);
    remark = count > 1 ? `Code ${row + 1}, ${size}, is ` : `This ${size} code is `;
    if (report.kind.lcd) remark += `${hermitian}LCD.`;
    else remark += `not ${hermitian ? "a" : "an"} ${hermitian}LCD code: its hull has dimension ${report.kind.hull}.`;
    if (report.q > 4 || report.n > ([64, 40, 32][report.q - 2] ?? 0)) remark += " It lies outside the atlases.";
    if (printed?.standing)
      remark += ` The paper prints ${span(printed.cell.lower ?? 0, printed.cell.upper ?? 0)}: ${printed.standing.text}.`;
  }
  return (
    <section class="card stack short" aria-label="Your code against the tables">
      <CodeText
        label="Place your own code"
        text={text}
        reading={reading}
        onText={(typed) => (ownText.set(typed), ownRow.set(0))}
      />
      {list && count > 1 && <OwnList list={list} row={row} />}
      <p role="status">{remark}</p>
      <PlacementLine code={entry?.code} report={report} name={entry?.name} />
      {entry && cell && cell.d < cell.bounds.linear_upper && (
        <button
          type="button"
          onClick={() =>
            startHunt({
              q: entry.code.q,
              n: cell.n,
              k: cell.k,
              d: cell.d + 1,
              seed: 0,
              start: { code: entry.code, name: entry.name },
            })
          }
        >
          Hunt from this code for d ≥ {cell.d + 1}
        </button>
      )}
    </section>
  );
}

const entryOf = ({ code, n, k, d, route }: SavedFind): Entry => ({
  code,
  name: `${lcdName(code.q, n, k, d)} code, obtained from: ${route}`,
});

export function Finds(): JSX.Element | null {
  const all = finds.value;
  if (all.length === 0) return null;
  const row = (find: SavedFind): JSX.Element => {
    const { code, n, k, d } = find;
    const name = `${parameters(n, k, d)}${code.q === 2 ? "" : ` over GF(${code.q})`}`;
    return (
      <tr key={name}>
        <th scope="row">
          <button type="button" class="link" onClick={() => openInCalculator(code, [], [], productOver(code.q))}>
            Open {name}
          </button>
        </th>
        <td class="wraps">
          {find.route} {!isSaved(find) && <mark>Not saved</mark>}
        </td>
        <td>
          <Dialog button="Delete" title="Delete this find?">
            {() => (
              <button type="button" class="primary" onClick={() => void forget(find)}>
                Delete {name}
              </button>
            )}
          </Dialog>
        </td>
      </tr>
    );
  };
  return (
    <section class="card stack" aria-label="Your finds">
      <div class="row between">
        <h2 class="title">Your finds</h2>
        <Export
          button="Export the finds"
          file="finds"
          entries={() => all.map(entryOf)}
          report={all.map(({ code, d }) => stating(code.q, d))}
        />
      </div>
      <PagedTable label="The finds" items={all} headings={["Code", "How it was obtained", "Actions"]} row={row} />
      {all.some(isSaved) && <p class="quiet small">{storageNote.value}</p>}
    </section>
  );
}
