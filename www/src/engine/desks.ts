// The workers that answer queries and plan jobs. Each is lent to one user at a time, so a slow one holds up nobody.
import { Remote } from "./remote.ts";
import type { AnswerTo, Query, QueryName, QueryOf } from "./types.ts";

const SPARE = 3;
const MOST = 8;
/** A worker's memory never shrinks, so one that has grown past this is not kept. */
const MOST_MEGABYTES = 16;

const idle: Remote[] = [];

/** Starts workers ahead of need, as starting one takes longer than most questions. */
export function warmDesks(): void {
  while (idle.length < SPARE) idle.unshift(new Remote());
}

export function borrowDesk(): Remote {
  const desk = idle.pop() ?? new Remote();
  return desk.alive ? desk : borrowDesk();
}

export function returnDesk(desk: Remote): void {
  if (desk.alive && desk.megabytes <= MOST_MEGABYTES && idle.length < MOST) return void idle.push(desk);
  const failed = !desk.alive;
  desk.end();
  if (!failed) warmDesks();
}

export async function ask<Name extends QueryName>(
  name: Name,
  query: QueryOf<Name>,
  signal?: AbortSignal,
): Promise<AnswerTo<Name>> {
  const desk = borrowDesk();
  const interrupt = (): void => desk.interrupt();
  signal?.addEventListener("abort", interrupt);
  try {
    const reply = await desk.call({ ask: { [name]: query } as unknown as Query });
    return (reply as unknown as { answer: Record<Name, AnswerTo<Name>> }).answer[name];
  } finally {
    signal?.removeEventListener("abort", interrupt);
    returnDesk(desk);
  }
}
