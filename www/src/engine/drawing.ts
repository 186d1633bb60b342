// When the page is drawn. An edit is drawn at once. Answers mostly come from several workers together, and drawing
// takes longer than many a job, so those that are waiting are all taken in first.
import { options } from "preact";

let isAnswered = false;
const waiting: (() => void)[] = [];
const { port1, port2 } = new MessageChannel();

port1.addEventListener("message", () => {
  isAnswered = false;
  waiting.splice(0).forEach((draw) => draw());
});
port1.start();

options.debounceRendering = (draw) => (isAnswered ? void waiting.push(draw) : queueMicrotask(draw));

/** Holds back the drawing until the messages that have come by now are handled. */
export function noteAnswer(): void {
  if (!isAnswered) port2.postMessage(null);
  isAnswered = true;
}
