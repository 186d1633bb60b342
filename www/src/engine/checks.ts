// Checks of one code.
import { isShort } from "./ask.ts";
import { reports } from "./reducers.ts";
import { useJob, type Watched } from "./hooks.ts";
import type { CheckOptions, Entry, ReadOptions, Report } from "./types.ts";

export type Check = Watched<(Report | undefined)[]>;

export function useCheck(entry: Entry | undefined, options: CheckOptions): Check | undefined {
  return useJob(() => entry && { check: { entries: [entry], options } }, reports, [entry, JSON.stringify(options)]);
}

/** The check of a text's code number `row`, from 0, which is `entry` once the text has been read. */
export function useTextCheck(
  { text, reading, row }: { text: string; reading: ReadOptions; row: number },
  entry: Entry | undefined,
  options: CheckOptions,
): Check | undefined {
  // Reading a short text twice is quicker than waiting for the first reading to come back.
  const short = isShort(text) && /\S/.test(text) ? text : undefined;
  const direct = useJob(() => (short ? { check_text: { text: short, reading, row, options } } : undefined), reports, [
    short,
    JSON.stringify([reading, row, options]),
  ]);
  const afterReading = useCheck(short ? undefined : entry, options);
  return direct ?? afterReading;
}
