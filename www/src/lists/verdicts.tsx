// Verdicts, and what was tested for them.
import type { JSX } from "preact";
import type { List } from "../engine/list.ts";
import type { JudgedClaim, Report, RowStatus, Totals, Verdict } from "../engine/types.ts";
import "./lists.css";

export const VERDICTS: Record<RowStatus, { sign: string; words: string }> = {
  true: { sign: "✓", words: "true" },
  false: { sign: "✗", words: "false" },
  open: { sign: "?", words: "open" },
  none: { sign: "", words: "nothing stated" },
  unread: { sign: "!", words: "unread" },
  dismissed: { sign: "", words: "not a code" },
};

/** The number of rows with each standing, problems first. */
export const countsOf = ({ summary }: List, totals: Totals | undefined): [RowStatus, number][] => [
  ["false", totals?.false ?? 0],
  ["unread", summary.unread],
  ["open", totals?.open ?? 0],
  ["true", totals?.true ?? 0],
  ["none", totals?.none ?? 0],
  ["dismissed", summary.dismissed],
];

/** The attributes by which other programs follow a check. */
export const totalsAsData = (totals: Totals | undefined): Record<string, number> =>
  Object.fromEntries(
    (["checked", "true", "false", "open", "none"] as const).map((name) => [`data-${name}`, totals?.[name] ?? 0]),
  );

export function Marked({ verdict, count }: { verdict: RowStatus; count?: string }): JSX.Element {
  const { sign, words } = VERDICTS[verdict];
  return (
    <span class="marked-verdict" data-is={verdict}>
      {sign && <span aria-hidden="true">{sign} </span>}
      {count && `${count} `}
      {words}
    </span>
  );
}

const listed = (claims: JudgedClaim[], verdict: Verdict): string =>
  [...new Set(claims.filter((claim) => claim.verdict === verdict).map(({ brief }) => brief))].join(", ");

/** What decides a code's verdict: the false claims, or else the open ones, or else all that was tested. */
function deciding({ verdict, claims = [], false_claims }: Report): string {
  if (verdict === "false") return false_claims.join("; ");
  const proven = listed(claims, "true");
  return verdict === "open" ? `${listed(claims, "open")}${proven && ` (true: ${proven})`}` : proven;
}

/** That, and the words that were not tested. */
export const grounds = (report: Report): string =>
  deciding(report) + (report.untested?.length ? ` (not tested: ${report.untested.join(", ")})` : "");

interface TableProps {
  claims: JudgedClaim[];
  /** With this, a claim of the text can be taken off its code. */
  onDrop?(words: string): void;
}

/** Each claim with its words, its verdict and the evidence. */
export function ClaimTable({ claims, onDrop }: TableProps): JSX.Element {
  return (
    <ul class="claim-list">
      {claims.map(({ words, line, tested, brief, verdict, found, witnesses }, index) => (
        <li key={index} data-claim-verdict={verdict}>
          <Marked verdict={verdict} />
          <span>
            <strong>{brief}</strong>
            {found !== tested && `, ${verdict === "false" ? "but " : "as "}${found}`}
            <small>
              “{words}”{line > 0 ? `, line ${line}` : ", asserted"}
              {onDrop && line > 0 && (
                <button
                  type="button"
                  class="link spaced"
                  aria-label={`Not about this code: ${brief}`}
                  onClick={() => onDrop(words)}
                >
                  Not about this code
                </button>
              )}
            </small>
            {witnesses.map((word) => (
              <small key={word} class="mono">
                {word}
              </small>
            ))}
          </span>
        </li>
      ))}
    </ul>
  );
}
