// When the page is drawn. An edit is drawn at once. The answers to it come from several workers at about the same time,
// and drawing takes longer than many a job, so they are drawn together.
import { options } from "preact";

/** A job's first report waits at most so long for that of another job. */
const TOGETHER_MS = 30;

/** How many jobs have yet to give their first report. */
let awaited = 0;
/** Set while drawing is held back. */
let held: { draws: (() => void)[]; timer?: ReturnType<typeof setTimeout> } | undefined;
// Unlike a timer, a message is not slowed in a tab that is not shown.
const { port1, port2 } = new MessageChannel();

/** Ends any holding back. What changes before the present script returns is drawn too. */
export function drawSoon(): void {
  const { draws = [], timer } = held ?? {};
  held = undefined;
  clearTimeout(timer);
  draws.forEach((draw) => queueMicrotask(draw));
}

options.debounceRendering = (draw) => (held ? void held.draws.push(draw) : queueMicrotask(draw));
port1.addEventListener("message", drawSoon);
port1.start();

/** Notes that a job has started. Returns the function to call just before its first report is taken in. */
export function awaitReport(): () => void {
  awaited += 1;
  return () => {
    if (--awaited === 0) drawSoon();
    else held ??= { draws: [], timer: setTimeout(drawSoon, TOGETHER_MS) };
  };
}

/** To be called before a query's answer is taken in. Drawing it starts the next step, so it waits for no further message. */
export function noteAnswer(): void {
  if (awaited === 0) return;
  held ??= { draws: [] };
  port2.postMessage(null);
}

/** Settles once the answers so far are drawn. */
export const whenDrawn = (): Promise<void> => new Promise((resolve) => (held ? held.draws.push(resolve) : resolve()));
