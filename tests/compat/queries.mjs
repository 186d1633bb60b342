// A use of every query and job of the released npm package. `record.mjs` writes down what the release answered to each.
const matrix = (q, ...rows) => ({ q, columns: rows[0].length, entries: Uint8Array.from(rows.join(""), Number) });

const hamming = matrix(2, "1000110", "0100101", "0010011", "0001111");
const extended = matrix(2, "10000111", "01001011", "00101101", "00011110");
const ternary = matrix(3, "101100", "010011");
const small = matrix(2, "100110010", "010011001", "001101100");
const product = "euclidean";
const FAMILIES = [
  { family: "double_circulant", first_row: "110", bordered: true },
  { family: "cyclic", n: 7, polynomial: "1101" },
  { family: "hamming", r: 3 },
  { family: "golay", extended: false },
  { family: "reed_muller", r: 1, m: 3 },
  { family: "bch", n: 15, delta: 5 },
  { family: "quadratic_residue", n: 7 },
];

const ask = (query, more) => ({ call: "ask", query, free: ["description"], ...more });
const run = (query, more) => ({
  call: "run",
  query,
  free: ["witness", "generators", "map", "done", "left", "tested", "cursor"],
  ...more,
});
/** Fields of the recorded answers that the manual did not show. */
export const UNDOCUMENTED = ["stated"];
const OF_THE_ATLAS = ["held", "standing", "later"];

export const QUERIES = [
  ask({ decode: Uint8Array.of(0xff, 0xfe, 49, 0, 48, 0) }, { free: ["decode"] }),
  ask({ read: { text: "# name: C\n[4,2,3] code\n1011\n0112", options: { field: 3, meaning: "generator" } } }),
  ask({ read: { text: "111", options: { meaning: "parity_check" } } }),
  ask({ read: { text: "11\n01", options: { meaning: "redundancy" } } }),
  ask({ read: { text: "101\n11", options: {} } }),
  ...["plain", "magma", "gap", "sage", "latex", "csv", "json"].map((format) =>
    ask({ write: { entries: [{ code: ternary, name: "C" }], format } }, { free: ["write"] }),
  ),
  ask({ spell: ternary }),
  ...["dual", "extend", { shorten: [1] }, { puncture: [2] }, { subcode: [3] }].map((step) =>
    ask({ derive: { code: hamming, step, product } }),
  ),
  ...FAMILIES.map((family) => ask({ make: { family, q: 2 } })),
  ask({ structure: { code: matrix(4, "0123", "0012"), product: "hermitian" } }),
  ask({ construct: { code: extended, x: "1111", y: "1100", product } }),
  ask({ construct: { code: ternary, x: "11", y: "", product } }, { free: ["refusal"] }),
  ask({ explain: { code: ternary, x: "1110", y: "0121", product } }),
  ask({
    apply: {
      code: ternary,
      pairs: [
        [
          [1, 1, 1, 0],
          [0, 1, 2, 1],
        ],
      ],
      product,
    },
  }),
  ask({ random_pair: { code: small, product, y: null, seed: 3 } }),
  ask({ random_pair: { code: small, product, y: "001111", seed: 3 } }),
  ask({ examples: null }),
  ask({ atlas: null }, { free: OF_THE_ATLAS, omit: OF_THE_ATLAS }),
  ask({ place: { n: 29, k: 15, d: 7 } }, { free: OF_THE_ATLAS }),
  ask({ place: { n: 100, k: 50, d: 7 } }),
  run(
    {
      check: {
        entries: [{ code: hamming, name: null, line: 2 }],
        options: { product, weights: "always", group: true, profile: true },
      },
    },
    { omit: ["false_claims"] },
  ),
  run({ check: { entries: [{ code: extended, name: null }], options: { weights: "if_cheap" } } }),
  run(
    { check: { entries: [{ code: ternary, name: null }], options: { skip_distance: true, weights: "never" } } },
    { free: ["witness", "done", "left", "d", "d_lower", "d_upper"] },
  ),
  run({ check_text: { text: "110\n011\n\n1111\n0011", reading: {}, row: 1, options: {} } }),
  run({ search: { codes: [small], ys: [], options: { min_weight: 4, product, seed: 5, limit: 6, resume: "0:0" } } }),
  run({
    search: {
      codes: [small],
      ys: ["001111"],
      options: { min_weight: 4, doubly_even: false, samples: null, shard: [1, 1] },
    },
  }),
  run({ classify: { codes: [matrix(2, "1100", "0011"), hamming, matrix(2, "1010", "0101")] } }),
  run(
    { hunt: { options: { cell: [12, 6], min_weight: 3, seed: 1, rounds: 50, from_nothing: true }, own: [] } },
    { free: ["events", "done", "left"] },
  ),
];
