// Groups of famous codes, comparisons of long ones, and long lists: on one thread, beside GUAVA's time for qr-104.
import assert from "node:assert/strict";
import { hullcalc, named, randomCode, shuffled } from "./inputs.mjs";
import { command, guava } from "./native.mjs";
import { cost, heading, isChosen, row, sideBySide } from "./table.mjs";

const range = (length) => Array.from({ length }, (_, i) => i);
const line = (generator, q) => `${JSON.stringify({ q, generator })}\n`;
const made = (...args) => JSON.parse(hullcalc(["make", ...args, "--json"])).generator;

/** Pless's symmetry code of length 2p + 2: the identity beside the Paley conference matrix, for p ≡ 5 modulo 12. */
function pless(p) {
  const squares = new Set(range(p).map((x) => (x * x) % p));
  const entry = (i, j) => (i === j ? 0 : i === p || j === p || squares.has((p + j - i) % p) ? 1 : 2);
  return range(p + 1).map((i) => [
    ...range(p + 1).map((j) => Number(i === j)),
    ...range(p + 1).map((j) => entry(i, j)),
  ]);
}

/** The incidence matrix of the projective plane of prime order p. */
function plane(p) {
  const points = range(p ** 3)
    .map((number) => [number % p, Math.floor(number / p) % p, Math.floor(number / p ** 2)])
    .filter((vector) => vector.find(Boolean) === 1);
  return points.map((a) => points.map((b) => Number((a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) % p === 0)));
}

/** The Reed–Solomon code of dimension k on all of GF(p). */
const reedSolomon = (p, k) => range(k).map((i) => range(p).map((x) => Number(BigInt(x) ** BigInt(i) % BigInt(p))));

/** The first seeded random binary code with this hull dimension. */
function withHull(n, k, hull) {
  for (let seed = 1; ; seed++) {
    const rows = randomCode(n, k, seed);
    const report = JSON.parse(hullcalc(["check", "-", "--json", "--time-limit", "1"], line(rows, 2)));
    if (report.hull === hull) return rows;
  }
}

const GROUPS = [
  ["extended QR [104,52]", 2, () => named("qr-104"), "546312"],
  ["Pless [60,30]", 3, () => pless(29), "97440"],
  ["BCH [127,99]", 2, () => made("bch", "127", "9"), "889"],
  ["BCH [255,223]", 2, () => made("bch", "255", "9"), "2040"],
  ["Reed–Muller [256,93]", 2, () => made("reed-muller", "3", "8"), "1369104324918194995200"],
  ["plane of order 7 [57,29]", 7, () => plane(7), "33784128"],
  ["Reed–Solomon [251,200]", 251, () => reedSolomon(251, 200), `${250 * 251 * 250}`],
];
const PAIRS = [
  ["LCD [200,100]", () => withHull(200, 100, 0)],
  ["hull 1 [200,100]", () => withHull(200, 100, 1)],
  ["LCD [1000,500]", () => withHull(1000, 500, 0)],
  ["hull 2 [1000,500]", () => withHull(1000, 500, 2)],
];
const COPIES = 2000;

export async function equivalence() {
  const [unit] = await sideBySide([() => guava(named("qr-104"), 2, 4)]);
  heading(`Equivalence (G = ${cost(unit)})`, "job", "code", "command", "in G");
  async function measure(job, name, expected, run) {
    if (!isChosen(`${job} ${name}`)) return;
    const [result] = await sideBySide([run]);
    assert.equal(result.answer, expected, `${job} ${name}`);
    row(job, name, cost(result), (result.seconds / unit.seconds).toPrecision(2));
  }
  const answering = (args, input, answer) => {
    const { records, ...rest } = command(args, input);
    return { ...rest, answer: answer(records) };
  };
  for (const [name, q, rows, order] of GROUPS) {
    await measure("group and form", name, order, (run) =>
      answering(["classify", "-"], line(shuffled(rows(), run), q), ([found]) => found.group_order),
    );
  }
  for (const [name, make] of PAIRS) {
    let rows;
    await measure("compare", name, true, (run) => {
      rows ??= make();
      return answering(["compare", "-"], line(rows, 2) + line(shuffled(rows, run), 2), ([found]) => found.equivalent);
    });
  }
  const rigid = named("extremal-56-rigid");
  await measure("classify", `${COPIES} shuffled copies of an extremal [56,28] code`, COPIES, (run) => {
    const copies = range(COPIES).map((copy) => line(shuffled(rigid, run * COPIES + copy), 2));
    return answering(["classify", "-", "--compact"], copies.join(""), ([found]) => found.count);
  });
}
