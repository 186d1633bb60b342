// hullcalc beside GUAVA, GAP and Traces, on the same shuffled input.
import { asText, named, rowsOf, shuffled, wordsOfWeight } from "./inputs.mjs";
import { command, COMMANDS, gap, guava, traces } from "./native.mjs";
import { INPUT, showTable } from "./page.mjs";
import { cost, heading, isChosen, ratio, row, sideBySide } from "./table.mjs";

export const distanceInPage = (browser, text, workers = 1) =>
  browser.visit(workers, async (act) => {
    const { seconds, data } = await act({ fill: text, until: `${INPUT}[data-d]` });
    return { seconds, answer: data.d };
  });

function inCommand(text, program, flags, answer, threads) {
  const { records, ...rest } = command(["check", "-", ...flags], text, threads, program);
  return { ...rest, answer: answer(records[0]) };
}

export const distanceInCommand = (text, program, threads) => inCommand(text, program, [], ({ d }) => d, threads);

const COPIES = 20;
const copies = (text) =>
  Array.from({ length: COPIES }, (_, seed) => asText(shuffled(rowsOf(text), seed + 100))).join("\n");

const KINDS = {
  distance: { page: distanceInPage, native: distanceInCommand },
  weights: {
    page: (browser, text) =>
      browser.visit(1, async (act) => {
        const { seconds, data } = await act({ fill: text, until: `${INPUT} [data-weights]` });
        return { seconds, answer: data.weights };
      }),
    native: (text, program) => inCommand(text, program, ["--weights"], ({ weights }) => weights),
  },
  // The group's job starts from the matrix alone: it finds d, lists the words, and ends with the canonical form.
  group: {
    page: (browser, text) =>
      browser.visit(1, async (act) => {
        await act({ fill: text, until: `${INPUT} [data-weights]` });
        await new Promise((resolve) => setTimeout(resolve, 300));
        const { seconds, data } = await act({ click: "Automorphism group", until: "[data-group-order]" });
        return { seconds, answer: data.groupOrder };
      }),
    native: (text, program) => inCommand(text, program, ["--group"], (report) => report.group_order),
  },
  // The time for each code when a list of shuffled copies is classified. Each form is computed from its matrix alone.
  "canonical form": {
    page: (browser, text) =>
      browser.visit(1, async (act, page) => {
        await act({ fill: copies(text), until: `[data-checked="${COPIES}"]` });
        await showTable(act, page, COPIES);
        const { seconds } = await act({ click: "Sort into equivalence classes", until: '[data-classes="1"]' });
        return {
          seconds: seconds / COPIES,
          answer: await page.$eval("[data-classes] td.wraps", (cell) => cell.textContent),
        };
      }),
    native(text, program) {
      const { records, seconds, megabytes } = command(["classify", "-"], copies(text), 1, program);
      return { seconds: seconds / COPIES, megabytes, answer: records.map((found) => found.group_order) };
    },
  },
};

const byTraces = (canonical) => (rows) => traces(rows[0].length, wordsOfWeight(rows, 12), canonical);

/** The kind, the code and its field, the peer, and how many times faster than it the page is to be. */
const JOBS = [
  ["distance", "qr-104", 2, "GUAVA", (rows) => guava(rows, 2, 4), 15],
  ["distance", "random-128-64", 2, "GUAVA", (rows) => guava(rows, 2), 90],
  [
    "distance",
    "random-150-50",
    2,
    "GUAVA on qr-104",
    (_, run) => ({ ...guava(shuffled(named("qr-104"), run), 2, 4), answer: 28 }),
    2,
  ],
  ["distance", "ternary-pless-48", 3, "GUAVA", (rows) => guava(rows, 3, 5), 1],
  ["weights", "random-60-30", 2, "GAP", gap, 20],
  ["weights", "c56-1", 2, "GAP", gap, 100],
  ["group", "c56-1", 2, "Traces", byTraces(false), 1],
  ["group", "qr-48", 2, "Traces", byTraces(false), 1],
  ["group", "extremal-56-rigid", 2, "Traces", byTraces(false), 1],
  ["canonical form", "extremal-56-rigid", 2, "Traces", byTraces(true), 50],
];

export async function peers(all) {
  const browsers = all.flatMap(({ versions }) => versions);
  const pages = browsers.flatMap(({ name }) => [name, "ahead by"]);
  heading(
    "Beside the native peers",
    "job",
    "code",
    "peer",
    "its cost",
    "target",
    ...pages,
    ...COMMANDS.map(({ name }) => name),
  );
  for (const [kind, name, q, peerName, peer, target] of JOBS) {
    if (!isChosen(`${kind} ${name}`)) continue;
    const rows = (run) => shuffled(named(name), run);
    const [theirs, ...ours] = await sideBySide([
      (run) => peer(rows(run), run),
      ...COMMANDS.map(
        ({ program }) =>
          (run) =>
            KINDS[kind].native(asText(rows(run), q), program),
      ),
      ...browsers.map((browser) => (run) => KINDS[kind].page(browser, asText(rows(run), q))),
    ]);
    const natives = ours.splice(0, COMMANDS.length);
    const cells = ours.flatMap((page) => [cost(page), ratio(theirs.seconds / page.seconds)]);
    row(kind, name, peerName, cost(theirs), `${target}×`, ...cells, ...natives.map(cost));
  }
}
