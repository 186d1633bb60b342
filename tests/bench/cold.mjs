// A paste while the page loads, as its first example is done, just after that, and two seconds later.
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

/**
 * Runs in a page with no engine and next to nothing to draw. For each paste, its workers go through a fixed loop that they
 * have run before. So whatever slows it down comes from the browser.
 */
async function fixedLoop(count) {
  const source =
    "onmessage = ({ data: x }) => { for (let i = 0; i < 2e6; i++) x = Math.imul(x, 48271) ^ (x >>> 7); postMessage(x); }";
  const workers = Array.from({ length: count }, () => new Worker(URL.createObjectURL(new Blob([source]))));
  async function run(rounds) {
    const call = (worker) =>
      new Promise((resolve) => {
        worker.addEventListener("message", resolve, { once: true });
        worker.postMessage(1, []);
      });
    await Promise.all(
      workers.map(async (worker) => {
        while (rounds-- > 0) await call(worker);
      }),
    );
  }
  const show = (html) => document.body.insertAdjacentHTML("beforeend", html);
  await run(20);
  show('<textarea></textarea><p data-result="constructed"><b data-weights>ready</b></p>');
  document.querySelector("textarea").addEventListener("input", async ({ target }) => {
    if (!target.value) return;
    await run(60);
    show('<p data-loop="done">done</p>');
  });
}

/** Times one paste at each moment, and prints its row. `value` names the answer, which must be the same at them all. */
async function atEachMoment(browser, workers, labels, value, action) {
  const measured = ({ seconds, data }) => ({ seconds, answer: data[value] });
  const loading = (run) =>
    browser.load(workers, (page) => page.evaluate(`(${pasteAtOnce})(${act}, ${JSON.stringify(action(run))})`));
  const after = (rest, options) => (run) => browser.visit(workers, (paste) => paste(action(run)), rest, options);
  const pastes = [
    loading,
    after(0, { fromInside: true }),
    after(0),
    after(0, { windowAge: OPEN_WINDOW_MS }),
    after(2000),
  ];
  const times = (await sideBySide(pastes.map((one) => (run) => one(run).then(measured)))).map(({ seconds }) => seconds);
  const early = times.slice(0, -1).map((seconds) => `${time(seconds)} (${ratio(seconds / times.at(-1))})`);
  row(browser.name, ...labels, ...early, time(times.at(-1)), `${TARGET}×`);
}

export async function cold(browsers) {
  const moments = ["while loading", "as the first example is done", "just after", "just after, in an open window"];
  heading("A paste after the first load", "where", "job", "code", ...moments, "2 s later", "target");
  const workers = Number(process.env.WORKERS ?? 2);
  for (const browser of browsers) {
    for (const [name, q, value] of JOBS) {
      if (!isChosen(name)) continue;
      // The length tells the answer from that for the first example.
      const panel = `${INPUT}[data-n="${named(name)[0].length}"]`;
      const until = value === "d" ? `${panel}[data-d]` : `${panel} [data-weights]`;
      const action = (run) => ({ fill: asText(shuffled(named(name), run), q), until });
      await atEachMoment(browser, workers, [value, name], value, action);
    }
    if (!isChosen("control")) continue;
    const { files } = browser.site;
    const page = files["index.html"];
    files["index.html"] = `<!doctype html><body><script>(${fixedLoop})(${workers})</script>`;
    await atEachMoment(browser, workers, ["a fixed loop", "control"], "loop", () => ({
      fill: "1",
      until: "[data-loop]",
    }));
    files["index.html"] = page;
  }
}
