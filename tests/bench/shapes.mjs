// The seeded grid of the sweep: random codes of many fields, lengths and rates, and what is asked about each.
import { generator } from "./inputs.mjs";

const FIELDS = [2, 3, 4, 7, 16, 256];
const LENGTHS = [20, 50, 125, 320, 800, 2000];
const RATES = [0.01, 0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97, 0.99];
const MODULI = { 4: 0b111, 16: 0b10011, 256: 0b100011101 };
/** A job is left out if the best known method takes more steps than this. */
const MOST_STEPS = 2e8;

const range = (length) => Array.from({ length }, (_, i) => i);
const binomial = (n, k) => range(k).reduce((product, i) => (product * (n - i)) / (i + 1), 1);

/** The tables of a field, with its elements numbered as hullcalc numbers them. */
export function field(q) {
  const modulus = MODULI[q];
  const double = (a) => (2 * a < q ? 2 * a : (2 * a) ^ modulus);
  const times = (a, b) => (b === 0 ? 0 : (b & 1 ? a : 0) ^ times(double(a), b >> 1));
  const table = (entry) => range(q).map((a) => range(q).map((b) => entry(a, b)));
  if (modulus) return { q, sums: table((a, b) => a ^ b), products: table(times) };
  return { q, sums: table((a, b) => (a + b) % q), products: table((a, b) => (a * b) % q) };
}

const combinations = (q, n, size) => binomial(n, size) * (q - 1) ** (size - 1);

/** The minimum weight that a random code is likely to have. */
function likelyDistance(q, n, k) {
  let [d, logWords] = [0, (k - n) * Math.log(q) - Math.log(q - 1)];
  while (logWords < 0 || d === 0) logWords += Math.log(((q - 1) * (n - d)) / ++d) + (d > n - k ? Infinity : 0);
  return d;
}

/** By all words, information sets, sums of check columns, dependent columns or hyperplanes, whichever is fewest. */
function stepsForDistance(q, n, k) {
  const d = likelyDistance(q, n, k);
  const sets = Math.floor(n / k);
  return Math.min(
    q ** (Math.min(k, n - k) - 1),
    sets * combinations(q, k, Math.min(k, Math.max(1, Math.ceil(d / sets) - 1))),
    combinations(q, n, Math.max(1, Math.floor(d / 2))),
    30 * binomial(n, Math.max(0, d - 2)),
    30 * binomial(n, k - 1),
  );
}

/** (I | A) for a random A, as { q, n, k, a, rows }. */
export function systematic(q, n, k, random) {
  const a = range(k).map(() => range(n - k).map(() => Math.floor(random() * q)));
  return { q, n, k, a, rows: a.map((row, i) => [...range(k).map((j) => Number(i === j)), ...row]) };
}

/** The image of a code's rows under a random monomial map. */
export function disguised({ q, n, rows }, random) {
  const { products } = field(q);
  const columns = range(n)
    .map((column) => ({ column, place: random(), factor: 1 + Math.floor(random() * (q - 1)) }))
    .toSorted((a, b) => a.place - b.place);
  return rows.map((row) => columns.map(({ column, factor }) => products[factor][row[column]]));
}

/** Each point of the grid, moved a little by the seed, with the jobs that are within reach. */
export function* shapes(seed) {
  const points = FIELDS.flatMap((q) => LENGTHS.flatMap((length) => RATES.map((rate) => [q, length, rate])));
  for (const [index, [q, length, rate]] of points.entries()) {
    const random = generator(seed * points.length + index);
    random();
    const n = Math.max(20, Math.round(length * (1 - 0.3 * random())));
    const smaller = Math.round(n * Math.min(rate, 1 - rate) * (0.8 + 0.4 * random()));
    const k = rate < 0.5 ? smaller : n - smaller;
    if (smaller < 2) continue;
    const [own, dual] = [k, n - k].map((dimension) => stepsForDistance(q, n, dimension) <= MOST_STEPS);
    const jobs = Object.entries({
      d: own,
      weights: q ** (Math.min(k, n - k) - 1) <= MOST_STEPS / 10,
      group: rate < 0.5 && own,
      classify: rate < 0.5 && (own || dual || q <= 4),
      compare: rate >= 0.5 && (own || dual || q <= 4),
    });
    const names = jobs.filter(([, isInReach]) => isInReach).map(([job]) => job);
    if (names.length > 0) yield { q, n, k, jobs: names, random };
  }
}
