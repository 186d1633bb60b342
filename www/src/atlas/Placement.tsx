// The one quiet line that places a code among the best known.
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { ask } from "../engine/ask.ts";
import type { Code, Placement, PlacementQuery, Report } from "../engine/types.ts";
import { areEqual } from "../state/matrices.ts";
import { show } from "../state/session.ts";
import "./atlas.css";
import { chosenCell, keyOf, type Table, table } from "./chosen.ts";
import { findAsGood, isSaved, keep, watchFinds } from "./finds.ts";

/** The results come first, and bounds that are still moving are not asked about. */
const WAIT_MS = 120;

const known = new Map<string, Placement | null>();

const questionOf = ({ q, n, k, product, d_lower, kind }: Report): PlacementQuery => ({
  q,
  n,
  k,
  product,
  d_lower,
  lcd: kind.lcd,
});

/** The place of each code: null outside the tables, and undefined until it is known. */
export function usePlacements(reports: (Report | undefined)[]): (Placement | null | undefined)[] {
  const [, setAnswers] = useState(0);
  const keys = reports.map((report) => report && JSON.stringify(questionOf(report)));
  const missing = [...new Set(keys.filter((key) => key !== undefined))].filter((key) => !known.has(key));
  useEffect(() => {
    if (missing.length === 0) return undefined;
    const fetch = async (): Promise<void> => {
      const questions = missing.map((key) => JSON.parse(key) as PlacementQuery);
      // The line is a courtesy, and a failure of the engine is told by the results beside it.
      const answers = await ask("placement", questions).catch(() => []);
      answers.forEach((answer, i) => known.set(missing[i] ?? "", answer));
      setAnswers((count) => count + 1);
    };
    const timer = setTimeout(() => void fetch(), WAIT_MS);
    return () => clearTimeout(timer);
  }, [missing.join()]);
  return keys.map((key) => (key === undefined ? undefined : known.get(key)));
}

function Save({ code, d, name }: { code: Code; d: number; name: string | null | undefined }): JSX.Element {
  useLayoutEffect(watchFinds, []);
  const find = findAsGood(code, d);
  if (find && isSaved(find)) {
    return areEqual(find.code, code) ? <> Saved among your finds.</> : <> You have saved one with d = {find.d}.</>;
  }
  return (
    <>
      {find ? " It could not be saved, and will be lost with this tab. " : " "}
      <button type="button" class="link" onClick={() => void keep({ code, d, route: name ?? "given by the user" })}>
        {find ? "Try again" : "Keep it in my atlas"}
      </button>
    </>
  );
}

interface Props {
  code: Code | undefined;
  report: Report | undefined;
  name?: string | null;
}

export function PlacementLine({ code, report, name }: Props): JSX.Element | null {
  const [answer] = usePlacements([report]);
  // While the answer is awaited, the last one keeps its room, unseen, so that nothing below it moves.
  const last = useRef(answer);
  if (answer !== undefined) last.current = answer;
  const placement = last.current;
  if (!placement || !report) return null;
  const { linear_lower, linear_upper, tables_date, atlas_d, beats_atlas } = placement;
  const openCell = (): void =>
    show("atlas", () => {
      table.set(report.q as Table);
      chosenCell.set(keyOf(report));
    });
  return (
    <p class="quiet small" data-placement={answer ? "known" : "awaited"}>
      <span title="The tables of A. E. Brouwer and M. Grassl, codetables.de">
        Best known linear code: {linear_lower}, upper bound {linear_upper} (tables of {tables_date}).
      </span>
      {atlas_d !== null && (
        <>
          {" "}
          <button type="button" class="link" onClick={openCell}>
            The atlas has an LCD code with d = {atlas_d}
          </button>
          .
        </>
      )}
      {beats_atlas && (
        <>
          {" "}
          <mark>This code beats the atlas.</mark>
          {code && report.d !== null && <Save code={code} d={report.d} name={name} />}
        </>
      )}
    </p>
  );
}
