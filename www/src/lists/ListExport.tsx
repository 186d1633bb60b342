// Writes the codes of a list for another system.
import type { JSX } from "preact";
import type { ListJob } from "../engine/list-hooks.ts";
import type { List } from "../engine/list.ts";
import { ExportDialog } from "../ui/Export.tsx";

interface Props {
  button: string;
  file: string;
  list: List;
  /** With it, the export can state what is proven. */
  check?: ListJob;
  /** With it, only the first code of each class is written. */
  classify?: ListJob;
}

export function ListExport({ button, file, list, check, classify }: Props): JSX.Element {
  return (
    <ExportDialog
      button={button}
      file={file}
      proof={check?.status}
      write={async (format, isProven) => {
        const only = classify && (classify.id === undefined ? [] : await list.ask("firsts", classify.id));
        return list.ask("write", { format, only, check: isProven ? check?.id : undefined });
      }}
    />
  );
}
