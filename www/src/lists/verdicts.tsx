// Verdicts, and what was tested for them.
import type { JSX } from "preact";
import type { JudgedClaim, Report, Verdict } from "../engine/types.ts";
import "./lists.css";

export const VERDICTS: Record<Verdict, { sign: string; words: string }> = {
  true: { sign: "✓", words: "true" },
  false: { sign: "✗", words: "false" },
  open: { sign: "?", words: "open" },
  none: { sign: "", words: "nothing stated" },
};

export function Marked({ verdict, count }: { verdict: Verdict; count?: string }): JSX.Element {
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
export function grounds({ verdict, claims = [], false_claims }: Report): string {
  if (verdict === "false") return false_claims.join("; ");
  const proven = listed(claims, "true");
  return verdict === "open" ? `${listed(claims, "open")}${proven && ` (true: ${proven})`}` : proven;
}

/** Each claim with its words, its verdict and the evidence. */
export function ClaimTable({ claims }: { claims: JudgedClaim[] }): JSX.Element {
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
