// Writes codes for another system, to the clipboard or a file.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ask } from "../engine/ask.ts";
import type { Entry, Format, ProvenCode, Report } from "../engine/types.ts";
import { messageOf } from "../state/notices.ts";
import { Alert, Scroller, Select, Toggle } from "./controls.tsx";
import { Dialog } from "./Dialog.tsx";
import { copy, download } from "./files.ts";

const FORMATS: Record<Format, [name: string, ending: string]> = {
  plain: ["Plain rows", "txt"],
  magma: ["Magma", "m"],
  gap: ["GAP", "g"],
  sage: ["Sage", "sage"],
  latex: ["LaTeX", "tex"],
  latex_systematic: ["LaTeX, as (I | A)", "tex"],
  latex_a: ["LaTeX, A alone", "tex"],
  latex_table: ["LaTeX table", "tex"],
  csv: ["CSV", "csv"],
  json: ["JSON", "jsonl"],
};
const PREVIEW_CHARACTERS = 6000;

type Proof = Pick<Report, "product" | "d_lower" | "d_upper">;

interface Props {
  button?: string;
  /** The name of the file, without its ending. */
  file: string;
  entries: (() => Entry[] | Promise<Entry[]>) | undefined;
  /** The check of a sole entry, or those of all. With it, the export states what is proven. */
  report?: Proof | (Proof | undefined)[];
  /** The x and y that made a sole entry, or a function that gives those of each. */
  pair?: number[][] | ((index: number) => number[][] | undefined);
}

function provenCodes(entries: Entry[], { report, pair }: Props): ProvenCode[] {
  return entries.map(({ code, name }, index) => {
    const { product, d_lower, d_upper } = (Array.isArray(report) ? report[index] : report) ?? {};
    const [x, y] = (typeof pair === "function" ? pair(index) : pair) ?? [];
    return { code, name, product: product ?? "euclidean", d_lower, d_upper, pair: x && y ? [x, y] : null };
  });
}

interface DialogProps extends Pick<Props, "button" | "file"> {
  /** Given if the export can state what is proven. The text is written again when this changes. */
  proof: string | undefined;
  write: ((format: Format, isProven: boolean, signal: AbortSignal) => Promise<string>) | undefined;
}

function Form({ file, proof, write }: DialogProps): JSX.Element {
  const [format, setFormat] = useState<Format>("plain");
  const [states, setStates] = useState(true);
  const isProven = states && proof !== undefined;
  const [written, setWritten] = useState<{ format: Format; isProven: boolean; text: string }>();
  const [remark, setRemark] = useState<{ text: string; failed?: boolean }>();
  const fail = (error: unknown): void => setRemark({ text: messageOf(error), failed: true });
  useEffect(() => {
    const controller = new AbortController();
    setRemark(undefined);
    write?.(format, isProven, controller.signal)
      .then((text) => controller.signal.aborted || setWritten({ format, isProven, text }))
      .catch((error: unknown) => controller.signal.aborted || fail(error));
    return () => controller.abort();
  }, [format, isProven, proof]);
  const text = written?.format === format && written.isProven === isProven ? written.text : undefined;
  const options = Object.entries(FORMATS).map(([key, [name]]) => [key as Format, name] as const);
  return (
    <>
      <div class="row">
        <Select label="Format" value={format} options={options} onChange={setFormat} />
        {proof && <Toggle label="State what is proven" checked={states} onChange={setStates} />}
        <button
          type="button"
          disabled={!text}
          onClick={() => copy(text ?? "").then(() => setRemark({ text: "Copied." }), fail)}
        >
          Copy
        </button>
        <button
          type="button"
          class="primary"
          disabled={!text}
          onClick={() => download(`${file}.${FORMATS[format][1]}`, text ?? "")}
        >
          Download
        </button>
        <span role="status">{remark?.failed ? "" : remark?.text}</span>
      </div>
      {remark?.failed && <Alert>{remark.text}</Alert>}
      <Scroller label="Preview">
        <pre class="preview">
          {text?.slice(0, PREVIEW_CHARACTERS)}
          {text && text.length > PREVIEW_CHARACTERS && "\n… (the preview ends here)"}
        </pre>
      </Scroller>
    </>
  );
}

export function ExportDialog(props: DialogProps): JSX.Element {
  return (
    <Dialog button={props.button ?? "Export"} title="Export" disabled={!props.write}>
      {() => <Form {...props} />}
    </Dialog>
  );
}

/** For codes that the page has at hand. */
export function Export(props: Props): JSX.Element {
  const { button, file, entries, report } = props;
  const write: DialogProps["write"] =
    entries &&
    (async (format, isProven, signal) =>
      isProven
        ? ask("write_proven", { codes: provenCodes(await entries(), props), format }, signal)
        : ask("write", { entries: await entries(), format }, signal));
  const proof = report && (Array.isArray(report) ? "each" : `${report.d_lower} ${report.d_upper}`);
  return <ExportDialog button={button} file={file} proof={proof} write={write} />;
}
