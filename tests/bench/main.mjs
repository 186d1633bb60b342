// Runs the benchmarks named on the command line, or all. RUNS, BROWSERS and ONLY narrow them; see docs/performance.md.
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { atlas } from "./atlas.mjs";
import { equivalence } from "./equivalence.mjs";
import { kernels } from "./kernels.mjs";
import { limits } from "./limits.mjs";
import { claims } from "./lists.mjs";
import { openBrowser } from "./page.mjs";
import { million, reproduction } from "./paper.mjs";
import { peers } from "./peers.mjs";
import { growth, lists, response, workers } from "./scaling.mjs";
import { start } from "./start.mjs";
import { sweep } from "./sweep.mjs";
import { textbook } from "./textbook.mjs";
import { RUNS } from "./table.mjs";

const BENCHMARKS = {
  peers,
  equivalence,
  start,
  reproduction,
  atlas,
  workers,
  response,
  kernels,
  lists,
  claims,
  limits,
  growth,
};
/** These take many minutes, and run only when named. */
const LONG = { textbook, sweep, million };
const ALL = { ...BENCHMARKS, ...LONG };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
if (!chosen.every((name) => name in ALL)) {
  console.error(`choose from: ${Object.keys(ALL).join(", ")}`);
  process.exit(2);
}

/** The processor time that this machine has used, and that which a host has given to other machines instead. */
function ticks() {
  const [, user, nice, system, , , , , stolen] = readFileSync("/proc/stat", "utf8").split(/\s+/).map(Number);
  return [user + nice + system, stolen];
}

const browsers = await Promise.all((process.env.BROWSERS ?? "chromium,firefox").split(",").map(openBrowser));
console.log(
  `${cpus().length} cores of ${cpus()[0].model}; ${browsers.map(({ name, version }) => `${name} ${version}`).join(", ")}; medians of ${RUNS}`,
);
try {
  for (const name of chosen) {
    const before = ticks();
    await ALL[name](browsers);
    const [busy, stolen] = ticks().map((count, i) => count - before[i]);
    console.log(`\nThe host withheld ${Math.round((100 * stolen) / (busy + stolen))}% of the processor time wanted.`);
  }
} finally {
  await Promise.all(browsers.map((browser) => browser.close()));
}
