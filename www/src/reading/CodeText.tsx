// A field for matrices: typed, pasted, dropped or opened, with what the engine read in it.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Marks } from "./Marks.tsx";
import { Status } from "./Status.tsx";
import type { Reading } from "./useReading.ts";
import type { Options } from "../state/calculation.ts";
import { messageOf } from "../state/notices.ts";
import { Alert } from "../ui/controls.tsx";
import { fileOf, readFiles } from "../ui/files.ts";
import { OpenFile } from "./OpenFile.tsx";
import "./reading.css";

/** A text field freezes the page on more than this, so longer text is held without being shown. */
export const SHOWN_CHARACTERS = 300_000;
/** After this pause, an unfinished last row is an error. */
const IDLE_MS = 2500;

interface Props {
  label: string;
  text: string;
  reading: Reading;
  /** Takes files that are dropped anywhere on the page. */
  takesAllDrops?: boolean;
  /** The first and the last line to bring into view and pick out. */
  lines?: [number, number];
  /** Further buttons, beside the label. */
  children?: ComponentChildren;
  /** `isTyped` is false if a paste or a file has replaced the whole text. */
  onText(text: string, isTyped: boolean, fileName?: string): void;
  /** With this, files are not made into one text. */
  onFiles?(files: File[]): Promise<void>;
  /** With this, other readings are offered. */
  onOptions?(options: Options): void;
}

/** A few lines above it show too, as they often hold what is stated of a code. */
function scrollToLine(area: HTMLTextAreaElement, line: number): void {
  area.scrollTop = ((line - 4) / area.value.split("\n").length) * area.scrollHeight;
}

function selectLine(area: HTMLTextAreaElement, line: number): void {
  const lines = area.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((offset, text) => offset + text.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  scrollToLine(area, line);
}

const isAllSelected = (area: HTMLTextAreaElement): boolean =>
  area.selectionStart === 0 && area.selectionEnd === area.value.length;

/** The reading to show: the present one once it is answered, and until then the last that was. */
function useAnswered(reading: Reading, isEdited: boolean): Reading | undefined {
  const last = useRef<Reading>(undefined);
  if (reading.listing ?? reading.refusal) last.current = reading;
  else if (!/\S/.test(reading.text) || (!isEdited && last.current?.text !== reading.text)) last.current = undefined;
  return last.current;
}

export function CodeText(props: Props): JSX.Element {
  const { label, text, reading, takesAllDrops, lines, children, onText, onFiles, onOptions } = props;
  const id = useId();
  const area = useRef<HTMLTextAreaElement>(null);
  const edits = useRef(false);
  const [fileFault, setFileFault] = useState<{ message: string; at: string }>();
  const [input, setInput] = useState<{ text: string; isTyped: boolean; isRecent: boolean }>();
  useEffect(() => {
    const timer = setTimeout(() => setInput((last) => last && { ...last, isRecent: false }), IDLE_MS);
    return () => clearTimeout(timer);
  }, [input?.text]);
  const present = input?.text === text ? input : undefined;
  const shown = useAnswered(reading, present?.isTyped ?? false);
  // Only time ends the wait. An error that appeared on losing the focus would move the target of that very click.
  const isWaiting = (present?.isRecent && shown?.isUnfinished) ?? false;
  const isHeld = text.length > SHOWN_CHARACTERS;

  useLayoutEffect(() => {
    if (lines && area.current && area.current !== document.activeElement) scrollToLine(area.current, lines[0]);
  }, [lines?.[0]]);

  const open = (files: File[]): void =>
    void (onFiles?.(files) ?? readFiles(files).then((read) => onText(read, false, files[0]?.name))).then(
      () => setFileFault(undefined),
      (error: unknown) => setFileFault({ message: messageOf(error), at: text }),
    );
  useLayoutEffect(() => {
    const drop = (event: DragEvent): void => {
      if (event.dataTransfer?.files.length) open([...event.dataTransfer.files]);
    };
    const target = takesAllDrops ? document.documentElement : area.current;
    target?.addEventListener("drop", drop);
    return () => target?.removeEventListener("drop", drop);
  });

  return (
    <div class="stack code-text">
      <div class="row between">
        <label for={id} class="title">
          {label}
        </label>
        <div class="row tools">
          {children}
          <OpenFile onFiles={open} />
        </div>
      </div>
      <div
        class={isWaiting ? "marked waiting" : "marked"}
        style={{
          "--digits": `${shown?.listing ? shown.listing.numbered_before + shown.listing.starts.length : 0}`.length,
        }}
      >
        {shown?.listing && !isHeld && <Marks area={area} text={text} listing={shown.listing} chosen={lines} />}
        <textarea
          id={id}
          ref={area}
          value={isHeld ? "" : text}
          wrap="off"
          spellcheck={false}
          autocomplete="off"
          autocapitalize="off"
          aria-invalid={shown?.refusal !== undefined && !isWaiting}
          aria-describedby={`${id}-reading`}
          placeholder={
            isHeld
              ? `${(text.length / 1e6).toFixed(1)} MB of text is held, but is too long to show.\nType, paste or drop to replace it.`
              : "Paste rows such as 1 0 1, or drop a file:\nMagma, GAP, Sage, LaTeX, CSV, JSON, alist…"
          }
          onBeforeInput={({ currentTarget, inputType, data }) => {
            const isBulk = inputType.startsWith("insertFrom") || (data?.length ?? 0) > 1;
            edits.current = !(isBulk && isAllSelected(currentTarget));
          }}
          onInput={({ currentTarget: { value } }) => {
            const isTyped = edits.current;
            edits.current = false;
            setInput({ text: value, isTyped, isRecent: true });
            onText(value, isTyped);
          }}
          onPaste={(event) => {
            const pasted = event.clipboardData?.getData("text") ?? "";
            if (pasted.length <= SHOWN_CHARACTERS) return;
            event.preventDefault();
            const { value, selectionStart, selectionEnd } = event.currentTarget;
            onText(
              value.slice(0, selectionStart) + pasted + value.slice(selectionEnd),
              !isAllSelected(event.currentTarget),
            );
          }}
        />
      </div>
      <div id={`${id}-reading`} class="reading">
        {fileFault?.at === text && <Alert>{fileFault.message}</Alert>}
        <Status
          reading={shown}
          isStale={shown !== reading}
          isTyping={(present?.isTyped && present.isRecent) ?? false}
          isWaiting={isWaiting}
          fileName={fileOf(text)?.name}
          onLine={isHeld ? undefined : (line) => area.current && selectLine(area.current, line)}
          onOptions={onOptions}
        />
      </div>
    </div>
  );
}
