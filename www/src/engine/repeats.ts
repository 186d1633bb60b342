// The reports on the codes of a list are mostly alike. Each shares with the one before it what they have in common, which
// halves the memory that a long list takes, and is stored as its difference from that one.
import type { JobEvent } from "./types.ts";

/** A shortened report is known by having no `event`. */
export type ShortEvent = Partial<JobEvent>;

type Parts = Record<string, unknown>;

/** `before` if it equals a value from JSON; or else that value, in which each part that is equal is that of `before`. */
function sharing(value: unknown, before: unknown): unknown {
  // Equal strings from JSON are separate copies, so it matters which of the two is kept.
  if (typeof value !== "object" || typeof before !== "object" || !value || !before)
    return value === before ? before : value;
  if (Array.isArray(value) !== Array.isArray(before)) return value;
  let isSame = true;
  if (Array.isArray(value) && Array.isArray(before)) {
    isSame = value.length === before.length;
    for (let i = 0; i < value.length; i++) isSame = (value[i] = sharing(value[i], before[i])) === before[i] && isSame;
  } else {
    const [parts, earlier] = [value as Parts, before as Parts];
    for (const name in parts) isSame = (parts[name] = sharing(parts[name], earlier[name])) === earlier[name] && isSame;
    isSame &&= Object.keys(parts).length === Object.keys(earlier).length;
  }
  return isSame ? before : value;
}

/** The events for a JSON array of reports, which follow the event `before`. Each has only the fields that are new. */
export function parseReports(json: Uint8Array, before: JobEvent | undefined): JobEvent[] {
  let last: Parts = before?.event === "report" ? { ...before } : { event: "report" };
  return (JSON.parse(new TextDecoder().decode(json)) as Parts[]).map((changes) => {
    last = { ...last };
    for (const name in changes) last[name] = sharing(changes[name], last[name]);
    return last as unknown as JobEvent;
  });
}

export const withoutRepeats = (events: readonly JobEvent[]): ShortEvent[] =>
  events.map((event, i) => {
    const before = events[i - 1];
    if (before?.event !== "report" || event.event !== "report") return event;
    const changes: Parts = {};
    for (const name in event) {
      const value: unknown = Reflect.get(event, name);
      if (value !== Reflect.get(before, name)) changes[name] = value;
    }
    return changes;
  });

export function withRepeats(events: readonly ShortEvent[]): JobEvent[] {
  let last: ShortEvent = {};
  return events.map((event) => (last = event.event ? event : Object.assign({ ...last }, event)) as JobEvent);
}
