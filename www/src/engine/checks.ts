// Checks of one code.
import { reports } from "./reducers.ts";
import { useJob, type Watched } from "./hooks.ts";
import type { CheckOptions, Entry, Report } from "./types.ts";

export type Check = Watched<(Report | undefined)[]>;

export function useCheck(entry: Entry | undefined, options: CheckOptions): Check | undefined {
  return useJob(() => entry && { check: { entries: [entry], options } }, reports, [entry, JSON.stringify(options)]);
}
