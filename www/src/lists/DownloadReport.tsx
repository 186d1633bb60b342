// The report on a text's claims, as the command writes it.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Audited, AuditFormat } from "../engine/types.ts";
import type { Reading } from "../reading/useReading.ts";
import { notify } from "../state/notices.ts";
import { download, fileOf } from "../ui/files.ts";

const FILES: Record<AuditFormat, [ending: string, type: string]> = {
  html: ["html", "text/html"],
  json: ["json", "application/json"],
  csv: ["csv", "text/csv"],
  gap: ["g", "text/plain"],
  magma: ["m", "text/plain"],
};

interface Props {
  reading: Reading;
  /** The place of its text among those of the list. */
  place?: number;
  /** Missing while the check is running and has not reached every code. */
  results: Audited | undefined;
}

export function DownloadReport({ reading: { text, list }, place = 0, results }: Props): JSX.Element {
  const [isBusy, setBusy] = useState(false);
  const save = async (format: AuditFormat): Promise<void> => {
    if (!list || !results) return;
    const opened = fileOf(text);
    const report = await list.ask("audit", {
      results,
      text: place,
      file: (await opened?.fingerprint()) ?? null,
      format,
    });
    const [ending, type] = FILES[format];
    download(`${opened ? `${opened.name.replace(/\.\w+$/, "")}-` : ""}report.${ending}`, report, type);
  };
  const button = (format: AuditFormat, words: string, label?: string): JSX.Element => (
    <button
      type="button"
      class={label ? "link" : undefined}
      aria-label={label}
      disabled={!results}
      title={results ? undefined : "Some codes have not been reached yet. Wait, or press Stop."}
      aria-disabled={isBusy}
      onClick={() => {
        if (isBusy) return;
        setBusy(true);
        void save(format)
          .catch(notify)
          .finally(() => setBusy(false));
      }}
    >
      {words}
    </button>
  );
  return (
    <span class="row tools download-report">
      {button("html", "Download report")}
      {button("json", "JSON", "Report as JSON")}
      {button("csv", "CSV", "Report as CSV")}
      {button("gap", "GAP", "Script for GAP")}
      {button("magma", "Magma", "Script for Magma")}
    </span>
  );
}
