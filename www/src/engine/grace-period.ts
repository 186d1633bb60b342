// Lets what can wait give new work a moment to finish, where it would take a core from the workers.
import { whenDrawn } from "./drawing.ts";
import { engineReady } from "./module.ts";

/** What waits is not on the screen, or hardly noticed there, as the address is. */
const GRACE_MS = 300;
/** An edit leads to so many steps in a row: reading, constructing and checking. */
const STEPS = 3;

/** The jobs and queries that are running, and the grace periods of those that are new. */
const [running, periods] = [new Set<Promise<void>>(), new Set<Promise<void>>()];

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

function track(pending: Set<Promise<void>>, promise: Promise<void>): void {
  pending.add(promise);
  void promise.then(() => pending.delete(promise));
}

/** Begins the grace period of a job or a query. Returns the function to call when the work has ended. */
export function beginGracePeriod(): () => void {
  let end!: () => void;
  const work = new Promise<void>((resolve) => (end = resolve));
  track(running, work);
  // Its time counts from when there is an engine to do it.
  track(periods, Promise.race([work, engineReady.then(() => pause(GRACE_MS))]));
  return end;
}

async function afterSteps(pending: Set<Promise<void>>, letsBrowserPaint = true): Promise<void> {
  await whenDrawn();
  for (let step = 0; step < STEPS && pending.size > 0; step++) {
    await Promise.all(pending);
    // The next step starts as this one's answer is drawn.
    await whenDrawn();
    if (letsBrowserPaint) await pause(0);
  }
}

/** Settles once the work that is new by now, and the work that follows from it, has ended or has had its time. */
export const afterGracePeriods = (): Promise<void> => afterSteps(periods);

/** The same, however long that work takes. */
export const afterPresentWork = (): Promise<void> => afterSteps(running);

/** Settles once the engine is there, and the work that waited for it has had its time. */
export const afterFirstResults = (): Promise<void> => engineReady.then(afterGracePeriods);

/** The same, but before the browser lays those results out and paints them, which leaves the other cores idle. */
export const beforeFirstResultsArePainted = (): Promise<void> => engineReady.then(() => afterSteps(periods, false));
