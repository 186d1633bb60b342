// A paste while the page loads, straight after its first example is done, and two seconds later.
import { asText, named, shuffled } from "./inputs.mjs";
import { act, INPUT } from "./page.mjs";
import { heading, isChosen, ratio, row, sideBySide, time } from "./table.mjs";

const TARGET = 1.5;
/** A new profile has a new window, and Chromium spends a core on that window's own interface for about a second. */
const OPEN_WINDOW_MS = 2000;

/** The code, its field, and the value that is waited for. */
const JOBS = [
  ["qr-104", 2, "d"],
  ["random-128-64", 2, "d"],
  ["random-150-50", 2, "d"],
  ["ternary-pless-48", 3, "d"],
  ["random-60-30", 2, "weights"],
];

/** Runs in the page: pastes in the instant that the field is there, which may be before the engine is. */
async function pasteAtOnce(paste, action) {
  await new Promise((resolve) => {
    const look = () => document.querySelector("textarea") && (observer.disconnect(), resolve());
    const observer = new MutationObserver(look);
    observer.observe(document.body, { childList: true, subtree: true });
    look();
  });
  return paste(action);
}

export async function cold(browsers) {
  const moments = ["while loading", "straight after", "the same, in a window already open", "2 s later"];
  const ratios = ["first over last", "second over last", "third over last"];
  heading("A paste after the first load", "where", "job", "code", ...moments, ...ratios, "target");
  const workers = Number(process.env.WORKERS ?? 2);
  for (const browser of browsers) {
    for (const [name, q, value] of JOBS) {
      if (!isChosen(name)) continue;
      // The length tells the answer from that for the first example.
      const panel = `${INPUT}[data-n="${named(name)[0].length}"]`;
      const until = value === "d" ? `${panel}[data-d]` : `${panel} [data-weights]`;
      const action = (run) => ({ fill: asText(shuffled(named(name), run), q), until });
      const measured = ({ seconds, data }) => ({ seconds, answer: data[value] });
      const loading = (run) =>
        browser.load(workers, (page) => page.evaluate(`(${pasteAtOnce})(${act}, ${JSON.stringify(action(run))})`));
      const after = (rest, windowAge) => (run) =>
        browser.visit(workers, (paste) => paste(action(run)), rest, windowAge);
      const pastes = [loading, after(0), after(0, OPEN_WINDOW_MS), after(2000)];
      const results = await sideBySide(pastes.map((one) => (run) => one(run).then(measured)));
      const times = results.map(({ seconds }) => seconds);
      const slowdowns = times.slice(0, -1).map((seconds) => ratio(seconds / times.at(-1)));
      row(browser.name, value, name, ...times.map(time), ...slowdowns, `${TARGET}×`);
    }
  }
}
