// The minimum weights of codes with structure, on one thread, beside GUAVA's time for qr-104.
import assert from "node:assert/strict";
import { generator, hullcalc, named, shuffled } from "./inputs.mjs";
import { guava } from "./native.mjs";
import { distanceInCommand, distanceInPage } from "./peers.mjs";
import { cost, heading, isChosen, row, sideBySide } from "./table.mjs";

const made = (q, ...args) => JSON.parse(hullcalc(["make", ...args, "--field", `${q}`, "--json"])).generator;
const withParity = (rows) => rows.map((entries) => [...entries, entries.reduce((sum, entry) => sum ^ entry)]);

function random(q, n, k, seed) {
  const next = generator(seed);
  const entry = (i, j) => (j < k ? Number(i === j) : Math.floor(next() * q));
  return Array.from({ length: k }, (_, i) => Array.from({ length: n }, (__, j) => entry(i, j)));
}

/** The code, its field, its rows, its d where that is published, and the command's budget in G. */
const JOBS = [
  ["BCH [127,64]", 2, () => made(2, "bch", "127", "21"), 21, 0.1],
  ["BCH [127,85]", 2, () => made(2, "bch", "127", "13"), 13, 0.1],
  ["BCH [255,223]", 2, () => made(2, "bch", "255", "9"), 9, 0.1],
  ["BCH [255,45]", 2, () => made(2, "bch", "255", "87"), 87, 0.1],
  ["QR [103,52]", 2, () => made(2, "qr", "103"), 19, 0.1],
  ["QR [137,69]", 2, () => made(2, "qr", "137"), 21, 0.1],
  ["extended QR [168,84]", 2, () => withParity(made(2, "qr", "167")), 24, 1],
  ["ternary QR [71,36]", 3, () => made(3, "qr", "71"), 17, 0.1],
  ["Reed–Solomon [32,16], shuffled", 32, () => shuffled(made(32, "reed-solomon", "32", "16"), 1), 17, 0.1],
  ["Reed–Solomon [255,223], shuffled", 256, () => shuffled(made(256, "reed-solomon", "255", "223"), 1), 33, 0.1],
  ["random [24,16] over GF(251)", 251, () => random(251, 24, 16, 1), undefined, 0.1],
  ["QR [191,96]", 2, () => made(2, "qr", "191"), 27, 100],
];

export async function textbook(browsers) {
  const [unit] = await sideBySide([() => guava(named("qr-104"), 2, 4)]);
  const columns = ["code", "d", "command", "in G", "budget", ...browsers.map(({ name }) => name)];
  heading(`Codes with structure (G = ${cost(unit)})`, ...columns);
  for (const [name, q, rows, d, budget] of JOBS) {
    if (!isChosen(name)) continue;
    const lines = rows().map((entries) => entries.join(q < 10 ? "" : " "));
    const text = `over GF(${q})\n${lines.join("\n")}\n`;
    const [native, ...inPages] = await sideBySide([
      () => distanceInCommand(text),
      ...browsers.map((browser) => () => distanceInPage(browser, text)),
    ]);
    assert.equal(native.answer, d ?? native.answer, name);
    row(name, native.answer, cost(native), (native.seconds / unit.seconds).toFixed(3), budget, ...inPages.map(cost));
  }
}
