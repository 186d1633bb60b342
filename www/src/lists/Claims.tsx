// What the text states about the open code: one line, which unfolds to the evidence.
import type { JSX } from "preact";
import type { Product, Report } from "../engine/types.ts";
import type { Reading } from "../reading/useReading.ts";
import { DownloadReport } from "./DownloadReport.tsx";
import { ClaimTable, grounds, VERDICTS } from "./verdicts.tsx";

const OPENINGS = { true: "As stated", false: "False claim", open: "Open" };

interface Props {
  report: Report | undefined;
  reading: Reading;
  product: Product;
}

export function Claims({ report, reading, product }: Props): JSX.Element | null {
  if (!report?.verdict || report.verdict === "none") return null;
  // A list has its report in Check.
  const isAlone = reading.list?.summary.count === 1;
  return (
    <details class="code-claims" data-is={report.verdict}>
      <summary>
        {VERDICTS[report.verdict].sign} {OPENINGS[report.verdict]}: {grounds(report)}.
      </summary>
      <div class="stack">
        <ClaimTable claims={report.claims ?? []} />
        {isAlone && <DownloadReport reading={reading} results={{ sole: { report, product } }} />}
      </div>
    </details>
  );
}
