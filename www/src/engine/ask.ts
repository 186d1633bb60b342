// The workers that answer queries and plan jobs. Each is lent to one user at a time, so a slow one holds up nobody.
import { lendWorker, takeBack, whenIdle } from "./pool.ts";
import { MOST_LOSSES, Remote, takeWorker, WorkerLost } from "./remote.ts";
import type { AnswerTo, Listing, Query, QueryName, QueryOf, WorkerCall, WorkerReply } from "./types.ts";

const SPARE = 3;
const MOST = 8;
/** Those kept beside large work. A long list needs two as soon as it is read: for its check, and for its open code's. */
const FEWEST = 2;
/** A worker's memory never shrinks, so one that has grown past this is not kept. */
const MOST_MEGABYTES = 16;

/** A worker that has grown is a sign of large work, which needs the memory more than a spare worker does. */
const REPLACE_AFTER_MS = 3000;

const idle: Remote[] = [];
let isWorkLarge = false;

/** Starts workers ahead of need, as starting one takes longer than most questions. */
export function warmPlanners(count = SPARE): void {
  isWorkLarge = false;
  while (idle.length < count) idle.unshift(new Remote());
}

export const borrowPlanner = (): Remote => takeWorker(idle) ?? lendWorker(MOST_MEGABYTES) ?? new Remote();

function makeRoom(): void {
  isWorkLarge = true;
  idle.splice(0, idle.length - FEWEST).forEach((planner) => planner.end());
  setTimeout(() => void whenIdle().then(() => warmPlanners()), REPLACE_AFTER_MS);
}

export function returnPlanner(planner: Remote): void {
  const isSmall = planner.megabytes <= MOST_MEGABYTES && !planner.hasGrown;
  if (planner.isUsable && isSmall) {
    if (takeBack(planner)) return;
    if (idle.length < (isWorkLarge ? FEWEST : MOST)) return void idle.push(planner);
  }
  const failed = !planner.alive;
  planner.end();
  if (!failed && !isSmall) makeRoom();
}

/** Has any planner answer a call, and another if that one is lost. */
export async function callPlanner(call: WorkerCall, signal?: AbortSignal): Promise<WorkerReply> {
  for (let losses = 0; ; losses++) {
    const planner = borrowPlanner();
    const interrupt = (): void => planner.interrupt();
    signal?.addEventListener("abort", interrupt);
    try {
      return await planner.call(call, losses);
    } catch (error) {
      if (!(error instanceof WorkerLost) || signal?.aborted || losses + 1 === MOST_LOSSES) throw error;
    } finally {
      signal?.removeEventListener("abort", interrupt);
      returnPlanner(planner);
    }
  }
}

/** Such a text is read in an instant, and its reading takes little memory. */
export const isShort = (text: string): boolean => text.length <= 200_000;

let lastReading: (QueryOf<"read_list"> & { listing: Promise<Listing> }) | undefined;

export function ask<Name extends QueryName>(
  name: Name,
  query: QueryOf<Name>,
  signal?: AbortSignal,
): Promise<AnswerTo<Name>> {
  const answer = callPlanner({ ask: { [name]: query } as unknown as Query }, signal).then(
    (reply) => (reply as unknown as { answer: Record<Name, AnswerTo<Name>> }).answer[name],
  );
  const reading = name === "read_list" && (query as QueryOf<"read_list">);
  if (reading && isShort(reading.text)) lastReading = { ...reading, listing: answer as Promise<Listing> };
  return answer;
}

/** The reading of a text that has most likely just been read. */
export function readAgain(query: QueryOf<"read_list">): Promise<Listing> {
  const isSame = lastReading?.text === query.text && lastReading.options === query.options;
  return (isSame && lastReading ? lastReading.listing : Promise.reject()).catch(() => ask("read_list", query));
}
