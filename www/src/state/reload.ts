// Hands all that the page shows to the page that replaces it in a reload.
//
// The history's state is not enough for that. Once a reload has begun, WebKit ignores any change of the state, and
// Chromium drops all of it if the address changes. A reload straight after an edit meets both.
import { sizeOf } from "./fields.ts";
import type { Fields, Place } from "./link.ts";
import { VIEWS } from "./linked.ts";
import { keptInput } from "./storage-inputs.ts";
import { isListOf, isObject, isOneOf, isRecordOf, isText, isWhole } from "./valid.ts";

const KEY = "hullcalc reload";
/** Browsers give a tab about 5 MB, at two bytes for a character. */
const MOST_CHARACTERS = 2_000_000;
/** The two pages' clocks are rounded, and need not quite agree. */
const CLOCK_SLACK_MS = 100;

/** Values that `keepInput` has stored, and their id. */
export interface Kept {
  id: string;
  fields: Fields;
}

interface Handover extends Required<Place> {
  leftAt: number;
  /** The id of a stored input, and the names of the values that are to be taken from it. */
  kept: string;
  unchanged: string[];
}

const isHandover = isRecordOf<Handover>({
  view: isOneOf(...VIEWS),
  fields: isObject,
  leftAt: isWhole(),
  kept: isText,
  unchanged: isListOf(isText),
});

/** For the last moment of a page, in which nothing can be awaited. Of a large input, it notes only the changes. */
export function handOver({ view, fields }: Required<Place>, kept?: Kept): void {
  const unchanged = Object.keys(fields).filter((name) => fields[name] === kept?.fields[name]);
  const changed = Object.fromEntries(Object.entries(fields).filter(([name]) => !unchanged.includes(name)));
  if (sizeOf(changed) > MOST_CHARACTERS) return;
  const handover: Handover = { view, fields: changed, leftAt: Date.now(), kept: kept?.id ?? "", unchanged };
  try {
    sessionStorage.setItem(KEY, JSON.stringify(handover));
  } catch {
    // The storage is full or blocked, so the history's state has to serve.
  }
}

function takeStored(): unknown {
  try {
    const json = sessionStorage.getItem(KEY);
    sessionStorage.removeItem(KEY);
    return JSON.parse(json ?? "null");
  } catch {
    return undefined;
  }
}

/** Whether this page is a reload of the one that ended then. A page that ended earlier may have shown another link. */
function isReloadOf(leftAt: number): boolean {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const beganAt = Date.now() - performance.now();
  return navigation?.type === "reload" && leftAt >= beganAt - CLOCK_SLACK_MS;
}

/** What the page showed before it was reloaded, if it could hand that over. */
export async function takeOver(): Promise<Required<Place> | undefined> {
  const handover = takeStored();
  if (!isHandover(handover) || !isReloadOf(handover.leftAt)) return undefined;
  const { view, fields, kept, unchanged } = handover;
  const stored = unchanged.length > 0 ? await keptInput(kept) : {};
  if (!isObject(stored)) return undefined;
  return { view, fields: { ...Object.fromEntries(unchanged.map((name) => [name, stored[name]])), ...fields } };
}
