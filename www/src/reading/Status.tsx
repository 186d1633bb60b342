// What was read, under a text field. Its first line keeps its height while the user types, so that nothing moves.
import type { JSX } from "preact";
import type { Options } from "../state/calculation.ts";
import { plural } from "../state/text.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { Explanation } from "./Explanation.tsx";
import { Offers } from "./Offers.tsx";
import { errorText, type Reading } from "./useReading.ts";
import { summary } from "./words.ts";

/** The others are in the explanation. */
const WARNINGS_SHOWN = 2;

interface Props {
  /** The last reading that has been answered. */
  reading: Reading | undefined;
  /** The text has changed since. */
  isStale: boolean;
  /** A key was pressed a moment ago. */
  isTyping: boolean;
  /** The last row is unfinished, and the user may be about to finish it. */
  isWaiting: boolean;
  fileName: string | undefined;
  onLine: ((line: number) => void) | undefined;
  onOptions: ((options: Options) => void) | undefined;
}

function faultOf({ listing, list, refusal }: Reading): string | undefined {
  const error = listing?.errors[0];
  if (!error || !list) return refusal?.message;
  const unread = listing.errors.length;
  return `${plural(unread, "code")} could not be read${unread > 1 ? ", the first" : ""} at ${errorText(error)}`;
}

export function Status({ reading, isStale, isTyping, isWaiting, fileName, onLine, onOptions }: Props): JSX.Element {
  const { listing, list } = reading ?? {};
  const read = list && listing && summary(listing);
  const fault = reading && !isWaiting ? faultOf(reading) : undefined;
  const line = listing?.errors[0]?.place?.[0];
  const choosing = reading && onOptions && { options: reading.options, onOptions };
  const warnings = listing?.warnings ?? [];
  return (
    <>
      <div class={`status ${isTyping ? "typing" : ""} ${isStale ? "stale" : ""}`}>
        {fault ? (
          <p class="alert" role="alert" key="fault">
            {fault}{" "}
            {line !== undefined && onLine && (
              <button type="button" class="link" onClick={() => onLine(line)}>
                Show the line
              </button>
            )}
          </p>
        ) : (
          <p class="quiet" title={read}>
            {isWaiting ? "The last row is not finished yet." : read}
          </p>
        )}
        {reading && listing && (
          <Dialog button="Explain" title="How the text was read">
            {() => <Explanation text={reading.text} listing={listing} choosing={choosing} />}
          </Dialog>
        )}
      </div>
      {warnings.slice(0, WARNINGS_SHOWN).map((warning, index) => (
        <p key={warning} class="warning">
          {warning}
          {index === WARNINGS_SHOWN - 1 && warnings.length > WARNINGS_SHOWN && (
            <> ({plural(warnings.length - WARNINGS_SHOWN, "more warning")} under “Explain”)</>
          )}
        </p>
      ))}
      {listing && choosing && <Offers listing={listing} fileName={fileName} {...choosing} />}
    </>
  );
}
