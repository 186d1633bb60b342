// Looks for stalls: times each job on a seeded grid of codes, and flags it if another way is over three times as fast.
// SEED moves the grid. LIMIT and NEGLIGIBLE are explained below.
// ONLY picks jobs by a pattern, such as "^d GF\(4\)". FRONTS may name "package" and "page".
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/browsers.mjs";
import { generator, HULLCALC } from "./inputs.mjs";
import { folder } from "./native.mjs";
import { INPUT } from "./page.mjs";
import { disguised, field, shapes, systematic } from "./shapes.mjs";
import { heading, isChosen, row, time } from "./table.mjs";

const SEED = Number(process.env.SEED ?? 1);
const FRONTS = (process.env.FRONTS ?? "package,page").split(",");
/** In seconds of processor time: when a run is given up, and below which a run is compared with no other. */
const [LIMIT, NEGLIGIBLE] = [Number(process.env.LIMIT ?? 3), Number(process.env.NEGLIGIBLE ?? 0.2)];
const FLAGGED = 3;
/** The status of a run that the limit has ended. */
const KILLED = 128 + 9;

/** Runs a program within the limit. `read` gives the answer in its output, which an unfinished run lacks. */
function limited(program, args, input, read, limit = LIMIT) {
  const usage = join(folder, "usage");
  const measured = ["-f", "%U %S", "-o", usage, "prlimit", `--cpu=${limit}`, program, ...args];
  const { status, stdout, stderr } = spawnSync("/usr/bin/time", measured, {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  const [user, system] = readFileSync(usage, "utf8").trim().split("\n").at(-1).split(" ").map(Number);
  assert.ok(status === 0 || status === KILLED, `${program} ${args.join(" ")} ended with ${status}: ${stderr}`);
  return status === 0 ? { seconds: user + system, answer: `${read(stdout)}` } : { seconds: Infinity };
}

const records = (output) =>
  output
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const line = (q, rows) => `${JSON.stringify({ q, generator: rows })}\n`;

const command = (args, input, read) => (limit) =>
  limited(HULLCALC, [...args, "--json", "--threads", "1"], input, (output) => read(records(output)), limit);

function plain(routine, q, rows, ...more) {
  const { sums, products } = field(q);
  const input = () => [q, sums, products, rows.length, rows[0].length, rows, more].flat(2).join(" ");
  return (limit) => limited(join(folder, "plain"), [routine], input(), JSON.parse, limit);
}

/** The engine as the npm package has it, in a process of its own. Its time leaves out the start of Node. */
function inPackage(request, read) {
  let seconds;
  const result = limited(process.execPath, [join(ROOT, "tests/bench/request.mjs")], JSON.stringify(request), (text) => {
    const output = JSON.parse(text);
    seconds = output.seconds;
    return read(output.events);
  });
  return { ...result, seconds: seconds ?? Infinity };
}

/** The page has only the time on the clock. */
function inPage(browser, actions, read) {
  const all = async (act) => {
    const results = [];
    for (const action of actions) results.push(await act(action));
    return { seconds: results.at(-1).seconds, answer: read?.(results.at(-1).data) };
  };
  const late = () => new Promise((resolve) => setTimeout(resolve, 4000 * LIMIT, { seconds: Infinity }).unref());
  return browser.visit(1, (act) => Promise.race([all(act).catch(late), late()]), 0);
}

/** For each job on a code: the way that users take, the other ways, and the same job in the package and the page. */
function jobsOn(code, random) {
  const { q, n, k, a, rows } = code;
  const text = line(q, rows);
  const matrix = (entries) => ({ q, columns: n, entries: entries.flat() });
  const check = (flags, key) => command(["check", "-", ...flags], text, ([report]) => report[key]);
  const request = (options, read) => [
    { check: { entries: [{ code: matrix(rows) }], options } },
    (events) => read(events.at(-1)),
  ];
  const columns = () => [...a, ...systematic(q, n, n - k, random).rows.map((entries) => entries.slice(0, n - k))];
  const classify = command(["classify", "-"], text, ([found]) => found.group_order);
  const pasted = { fill: text, until: `${INPUT}[data-k="${k}"]` };
  return {
    d: () => ({
      chosen: check([], "d"),
      others: {
        "the proof alone": check(["--shard", "1/1", "--checkpoint", join(folder, `${random()}`)], "d_upper"),
        "our count": check(["--weights"], "d"),
        plain: 2 * k <= n ? k < 60 && plain("words", q, rows) : plain("syndromes", q, columns()),
      },
      package: request({}, ({ d }) => d),
      page: [[{ fill: text, until: `${INPUT}[data-d]` }], ({ d }) => d],
    }),
    weights: () => ({
      chosen: check(["--weights"], "weights"),
      others: { plain: k < 60 && plain("weights", q, rows) },
      package: request({ weights: "always" }, ({ weights }) => weights),
      page: [[{ fill: text, until: `${INPUT} [data-weights]` }], ({ weights }) => weights],
    }),
    group: () => ({
      chosen: check(["--group"], "group_order"),
      others: { "our classification": classify },
      package: request({ group: true }, ({ group }) => group.order),
      page: [[pasted, { click: "Automorphism group", until: "[data-group-order]" }], (data) => data.groupOrder],
    }),
    classify: () => ({
      chosen: classify,
      others: { "our group": check(["--group"], "group_order") },
      package: [{ classify: { codes: [matrix(rows)] } }, ([found]) => found.class.group_order],
    }),
    compare() {
      const other = disguised(code, random);
      const both = text + line(q, other);
      const sort = { click: "Sort into equivalence classes", until: '[data-classes="1"]' };
      return {
        chosen: command(["compare", "-"], both, ([found]) => found.equivalent),
        others: { "our classification": command(["classify", "-"], both, (classes) => classes.length === 1) },
        package: [{ compare: { codes: [rows, other].map(matrix) } }, ([found]) => found.equivalent],
        page: [[{ fill: both, until: "[data-checked]" }, sort]],
      };
    },
  };
}

/** Every x for one y, in search of the codes with minimum weight d or more. */
function searchFor(q, n, k, d, random) {
  const { a, rows } = systematic(q, n, k, random);
  // Twelve ones are isotropic over GF(2), GF(3) and GF(4).
  const y = a[0].map((_, i) => Number(i < (n - k < 12 ? 6 : 12)));
  const [product, conjugates] = q === 4 ? ["hermitian", [0, 1, 3, 2]] : ["euclidean", [0, 1, 2].slice(0, q)];
  const args = ["search", "-", "--min-weight", `${d}`, "-y", y.join(""), ...(q === 4 ? ["--hermitian"] : [])];
  const codes = [{ q, columns: n, entries: rows.flat() }];
  return {
    chosen: command(args, line(q, rows), (hits) => hits.length),
    others: { plain: plain("search", q, a, d, conjugates, y) },
    package: [
      { search: { codes, ys: [y.join("")], options: { min_weight: d, product } } },
      (events) => events.filter(({ event }) => event === "hit").length,
    ],
  };
}

const SEARCHES = [
  [2, 44, 20, 9],
  [3, 24, 10, 8],
  [3, 30, 15, 8],
  [4, 18, 9, 7],
  [4, 20, 9, 7],
];

/** Short codes of low, middle and high rate. */
const ENUMERATIONS = [
  [2, 24, 4, 11],
  [2, 20, 10, 6],
  [2, 24, 18, 4],
  [3, 20, 3, 12],
  [3, 12, 6, 5],
  [4, 14, 11, 3],
];

function* cases() {
  for (const { q, n, k, jobs, random } of shapes(SEED)) {
    let ways;
    const prepared = (job) => () => (ways ??= jobsOn(systematic(q, n, k, random), random))[job]();
    for (const job of jobs) yield [`${job} GF(${q}) [${n},${k}]`, prepared(job)];
  }
  for (const [q, n, k, d] of ENUMERATIONS) {
    const args = ["enumerate", n, k, "--min-weight", d, "--field", q, "--count"].map(String);
    yield [
      `enumerate GF(${q}) [${n},${k},${d}]`,
      () => ({ chosen: command(args, "", ([{ classes }]) => classes), others: {} }),
    ];
  }
  for (const [q, n, k, d] of SEARCHES) {
    yield [`search GF(${q}) [${n},${k},${d}]`, () => searchFor(q, n, k, d, generator(SEED + n)), "always"];
  }
}

const shown = (result) => (!result ? "" : result.seconds === Infinity ? `over ${LIMIT} s` : time(result.seconds));

export async function sweep([browser]) {
  const flags = ["-O", "-Ctarget-cpu=native", "--edition=2024"];
  execFileSync("rustc", [...flags, join(ROOT, "tests/bench/plain.rs"), "-o", join(folder, "plain")]);
  heading(
    `The sweep, seed ${SEED}: jobs of over ${time(NEGLIGIBLE)}`,
    "job",
    "command",
    "the best other way",
    "package",
    "page",
    "flag",
  );
  const tally = { jobs: 0, quick: 0, unfinished: 0, flagged: 0 };
  for (const [name, prepare, isAlwaysCompared] of cases()) {
    if (!isChosen(name)) continue;
    const job = prepare();
    const chosen = job.chosen(LIMIT);
    const isQuick = chosen.seconds < NEGLIGIBLE;
    tally.jobs++;
    tally.quick += Number(isQuick);
    if (isQuick && !isAlwaysCompared) continue;
    const others = Object.entries(job.others)
      .filter(([, run]) => run)
      .map(([way, run]) => ({ way, ...run(isAlwaysCompared ? 10 * LIMIT : Math.ceil(LIMIT / FLAGGED)) }));
    const isFinished = chosen.seconds < Infinity;
    const fronts = [
      isFinished && FRONTS.includes("package") && job.package && inPackage(...job.package),
      isFinished && FRONTS.includes("page") && job.page && (await inPage(browser, ...job.page)),
    ];
    const answers = [chosen, ...others, ...fronts].map((result) => result?.answer).filter(Boolean);
    assert.ok(new Set(answers).size <= 1, `${name}: the answers differ: ${answers.join(" | ")}`);
    const best = others.filter(({ seconds }) => seconds < Infinity).toSorted((a, b) => a.seconds - b.seconds)[0];
    const isFlagged = !isQuick && best !== undefined && chosen.seconds > FLAGGED * best.seconds;
    tally.unfinished += Number(!isFinished);
    tally.flagged += Number(isFlagged);
    row(name, shown(chosen), best ? `${best.way}, ${shown(best)}` : "", ...fronts.map(shown), isFlagged ? "SLOW" : "");
  }
  console.log(
    `\n${Object.entries(tally)
      .map(([name, count]) => `${count} ${name}`)
      .join(", ")}`,
  );
}
