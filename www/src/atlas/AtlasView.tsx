// The atlases of LCD codes: a table, with the chosen cell beside it, and below them what can be done with it.
import type { JSX } from "preact";
import { useContext, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { ActivityContext } from "../engine/activity.ts";
import { useQuery } from "../engine/hooks.ts";
import type { Cell } from "../engine/types.ts";
import { Select, TextField } from "../ui/controls.tsx";
import "./atlas.css";
import {
  chosenCell,
  colouring,
  isZoomed,
  keyOf,
  nearest,
  orderOf,
  rangeOf,
  sizeOf,
  type Table,
  table,
} from "./chosen.ts";
import { Details } from "./Details.tsx";
import { finds, watchFinds } from "./finds.ts";
import { type Flags, Grid, Legend } from "./Grid.tsx";
import { Hunt } from "./Hunt.tsx";
import { hunting } from "./hunting.ts";
import { Counts, RangeExport } from "./Overview.tsx";
import { Finds, Place } from "./OwnCodes.tsx";
import { codeKey, useVerification, Verify } from "./Verify.tsx";

const TABLES: [Table, string][] = [
  [2, "GF(2)"],
  [3, "GF(3)"],
  [4, "GF(4)"],
  ["paper", "Paper only"],
];

/** Fields for n and k. They hold the cell that was asked for, even if the table lacks it. */
function Jump({ cells }: { cells: Cell[] }): JSX.Element {
  const [n = "", k = ""] = chosenCell.value.split(",");
  const typed = { n, k };
  const field = (name: "n" | "k", label: string): JSX.Element => (
    <TextField
      label={label}
      value={typed[name]}
      range={[1, cells.at(-1)?.[name] ?? 1]}
      onInput={(value) => chosenCell.set(Object.values({ ...typed, [name]: value }).join())}
    />
  );
  return (
    <div class="row atlas-jump" role="group" aria-label="Go to a cell">
      {field("n", "n")}
      {field("k", "k")}
    </div>
  );
}

/** Says so if the cell on show is not the one that was asked for. */
function Substitution({ cells, chosen }: { cells: Cell[]; chosen: Cell }): JSX.Element | null {
  const { n, k } = sizeOf(chosenCell.value);
  if (n === chosen.n && k === chosen.k) return null;
  return (
    <p class="warning small" role="status">
      This table has no cell with n = {n} and k = {k}; its lengths are {cells[0]?.n} to {cells.at(-1)?.n}. This is the
      nearest cell.
    </p>
  );
}

/** The cells of a table. They stay while they are asked for again with a new find of the user's. */
function useCells(shown: Table): Cell[] {
  const own = finds.value;
  const { answer } = useQuery("atlas", () => ({ ...rangeOf(shown), own }), [shown, own]);
  const last = useRef<{ shown: Table; cells: Cell[] } | undefined>(undefined);
  const cells = useMemo(() => answer?.map(({ cell }) => cell), [answer]);
  if (cells) last.current = { shown, cells };
  return last.current?.shown === shown ? last.current.cells : [];
}

export function AtlasView(): JSX.Element {
  useLayoutEffect(watchFinds, []);
  const [activity, hunt] = [useContext(ActivityContext), hunting.value];
  useLayoutEffect(() => hunt && activity.add(hunt), [hunt]);

  const shown = table.value;
  const [q, isPaper, cells] = [orderOf(shown), shown === "paper", useCells(shown)];
  const range = { ...rangeOf(shown), own: finds.value };
  const chosen = nearest(cells, chosenCell.value);
  // Another table opens on its nearest cell without remark, as the user has asked for none.
  const isSwitching = useRef(false);
  useLayoutEffect(() => {
    if (!chosen || !isSwitching.current) return;
    isSwitching.current = false;
    chosenCell.set(keyOf(chosen));
  }, [cells]);
  const switchTo = (one: Table): void => {
    isSwitching.current = one !== shown;
    table.go(one);
  };
  const verification = useVerification();
  const reportOn = ({ n, k, d }: Cell) => verification.byCode.get(codeKey(q, n, k, d));
  const flags = useMemo((): Flags => {
    const own = new Set(finds.value.map(({ code, n, k, d }) => codeKey(code.q, n, k, d)));
    return {
      own: new Set(cells.filter(({ n, k, d }) => own.has(codeKey(q, n, k, d))).map(keyOf)),
      failed: new Set(cells.filter((cell) => reportOn(cell)?.false_claims[0]).map(keyOf)),
    };
  }, [cells, verification.failures.length]);

  return (
    <>
      <section class="card atlas-screen" aria-label="The atlas">
        <div class="row atlas-tools">
          <div class="row tools tabs" role="group" aria-label="Table">
            {TABLES.map(([one, name]) => (
              <button key={one} type="button" aria-pressed={one === shown} onClick={() => switchTo(one)}>
                {name}
              </button>
            ))}
          </div>
          <button type="button" aria-pressed={isZoomed.value} onClick={() => isZoomed.set(!isZoomed.value)}>
            Zoom
          </button>
          {chosen && <Jump cells={cells} />}
          <Select
            label="Gap to"
            value={colouring.value}
            options={[
              ["linear", "best linear"],
              ["upper", "upper bound"],
            ]}
            onChange={(against) => colouring.set(against)}
          />
        </div>
        {!isZoomed.value && !isPaper && (
          <p class="atlas-intro quiet">
            An LCD code for each n and k. <span>Choose a cell to see its code, its bounds and their sources.</span>
          </p>
        )}
        {chosen && <Grid cells={cells} chosen={chosen} flags={flags} isPaper={isPaper} />}
        <Legend isPaper={isPaper} />
        <div class="atlas-side">
          <Verify {...verification} />
          {chosen && (
            <Details q={q} cell={chosen} report={reportOn(chosen)}>
              <Substitution cells={cells} chosen={chosen} />
            </Details>
          )}
        </div>
      </section>
      {chosen && (
        <div class="columns">
          <Counts range={range} cells={cells} />
          <RangeExport range={range} cells={cells} />
        </div>
      )}
      <div class="columns">
        <Hunt q={q} />
        <Place q={q} />
      </div>
      <Finds />
    </>
  );
}
