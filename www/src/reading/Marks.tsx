// Shows behind a text field what became of each line. Only the lines in view are drawn, so any length is quick.
import type { JSX, RefObject } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { TextSummary } from "../engine/types.ts";
import { codeAt, ROLES } from "./words.ts";

interface Window {
  /** Where the first line of the text lies, which may be far above the field. */
  top: number;
  lineHeight: number;
  height: number;
}

function measure(area: HTMLTextAreaElement, lines: number): Window {
  const style = getComputedStyle(area);
  const [above, below] = [Number.parseFloat(style.paddingTop), Number.parseFloat(style.paddingBottom)];
  // Browsers round the height of a line, and the error adds up over a long text.
  const lineHeight = lines > 200 ? (area.scrollHeight - above - below) / lines : Number.parseFloat(style.lineHeight);
  return { top: above - area.scrollTop, lineHeight, height: area.clientHeight };
}

interface Props {
  area: RefObject<HTMLTextAreaElement | null>;
  text: string;
  listing: TextSummary;
  /** The first and the last line to pick out. */
  chosen: [number, number] | undefined;
}

export function Marks({ area, text, listing, chosen }: Props): JSX.Element | null {
  const lines = useMemo(() => text.split(/\r\n?|\n/).length, [text]);
  const [shown, setShown] = useState<Window>();
  useEffect(() => {
    const field = area.current;
    if (!field) return undefined;
    const update = (): void => setShown(measure(field, lines));
    // An observer reports once at the start too, when the layout is done anyway.
    const observer = new ResizeObserver(update);
    observer.observe(field);
    field.addEventListener("scroll", update, { passive: true });
    return () => (observer.disconnect(), field.removeEventListener("scroll", update));
  }, [lines]);
  if (!shown || !(shown.lineHeight > 1)) return null;
  const { top, lineHeight, height } = shown;
  const first = Math.max(0, Math.floor(-top / lineHeight));
  const roles = [...listing.roles.subarray(first, Math.min(lines, first + Math.ceil(height / lineHeight) + 1))];
  return (
    <div class="marks" aria-hidden="true">
      {roles.map((number, offset) => {
        const [role, line] = [ROLES[number] ?? ROLES[1], first + offset + 1];
        const code = role.name === "rows" ? codeAt(listing, line) : 0;
        const starts = code > 0 && (offset === 0 || listing.starts[code - 1] === line);
        return (
          <div
            key={line}
            data-line={line}
            data-role={role.name}
            data-code={code || undefined}
            data-sign={starts ? listing.numbered_before + code : role.sign}
            data-chosen={(chosen && line >= chosen[0] && line <= chosen[1]) || undefined}
            class={code % 2 === 0 ? "even" : undefined}
            style={{ top: `${top + (line - 1) * lineHeight}px`, height: `${lineHeight}px` }}
          />
        );
      })}
    </div>
  );
}
