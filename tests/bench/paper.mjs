// The paper's jobs, against G: the time that GUAVA takes for qr-104 in the same run.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { HULLCALC, hullcalc, named, shuffled } from "./inputs.mjs";
import { command, folder, guava } from "./native.mjs";
import { heading, row, sideBySide, time } from "./table.mjs";

const STARTS = ["d11", "c56-1", "c56-2", "c56-3", "c56-4", "c56-5"];
const EXTREMAL = ["--doubly-even", "--min-weight", "12"];
const BOUND = "Lower bound on the number of extremal doubly even [56,28,12] codes";

const peer = (answer) => (run) => ({ ...guava(shuffled(named("qr-104"), run), 2, 4), answer });
const against = (seconds, g) => `${(seconds / g.seconds).toFixed(2)} G`;

/** Opens the Reproduce view, and waits for one of its results. */
const reproduced = (browser, claim) => () =>
  browser.visit(2, async (act) => {
    await act({ click: "Reproduce", until: "main .card > button.primary" });
    const { seconds, data } = await act({ click: "Start", until: `[data-claim="${claim}"]` });
    return { seconds, answer: data.computed };
  });

export async function reproduction(browsers) {
  heading("The paper's jobs", "job", "where", "time", "G", "ratio", "target");
  const compare = async (job, target, answer, places) => {
    const [g, ...results] = await sideBySide([peer(answer), ...places.map(([, measure]) => measure)]);
    for (const [index, { seconds }] of results.entries())
      row(job, places[index][0], time(seconds), time(g.seconds), against(seconds, g), target);
  };
  const inPage = (claim) => browsers.map((browser) => [browser.name, reproduced(browser, claim)]);
  const allOnes = () => {
    const d11 = hullcalc(["make", "example", "d11"]);
    const { records, seconds } = command(["search", "-", ...EXTREMAL, "-y", "1".repeat(28)], d11);
    return { seconds, answer: records.length };
  };
  const inCommand = () => {
    const { records, seconds } = command(["reproduce"], "", 2);
    return { seconds, answer: records.find(({ claim }) => claim === BOUND).computed };
  };
  await compare("D11 with y = all ones, one thread", "0.5 G", 2952, [["command", allOnes]]);
  await compare("the table, two workers", "0.4 G", 647, inPage("Classes in all"));
  await compare("all of it, two workers", "3 G", 9761, [...inPage(BOUND), ["command", inCommand]]);
}

/** Runs the command with its output in a file, and gives its processor time, peak memory and messages. */
function into(file, ...args) {
  const script = `/usr/bin/time -f '%U %S %M' -o usage "$@" > ${file} 2> messages`;
  execFileSync("sh", ["-c", script, "sh", HULLCALC, ...args], { cwd: folder });
  const [usage, messages] = ["usage", "messages"].map((name) => readFileSync(join(folder, name), "utf8").trim());
  const [user, system, kilobytes] = usage.split(" ").map(Number);
  return { seconds: user + system, megabytes: kilobytes / 1024, messages };
}

/** The run of docs/paper.md, once. CODES sets a smaller number, whose figures are not those of the million. */
export async function million() {
  const count = Number(process.env.CODES ?? 1_000_000);
  heading(`${count} new codes, found and classified`, "step", "processor time", "ratio (target 600 G)", "peak memory");
  const [g] = await sideBySide([peer(0)]);
  writeFileSync(join(folder, "starts.txt"), hullcalc(["make", "example", ...STARTS]));
  const shards = [1, 2, 3, 4, 5, 6, 7, 8];
  const sample = [...EXTREMAL, "--seed", "1", "--limit", `${Math.ceil((count * 132) / 1000)}`, "--compact"];
  const steps = {
    "Harada's family": [into("harada.jsonl", "reproduce", "--harada", "--json")],
    search: shards.map((i) => into(`hits-${i}.jsonl`, "search", "starts.txt", ...sample, "--shard", `${i}/8`)),
    classify: shards.map((i) => into(`classes-${i}.jsonl`, "classify", `hits-${i}.jsonl`, "--compact")),
  };
  const filters = ["--trivial-group", "--exclude", "harada.jsonl", "--limit", `${count}`, "--compact"];
  steps.merge = [into("million.jsonl", "classify", ...shards.map((i) => `classes-${i}.jsonl`), ...filters)];
  const lines = execFileSync("wc", ["-l", "million.jsonl"], { cwd: folder, encoding: "utf8" });
  assert.equal(Number.parseInt(lines), count);
  for (const [step, runs] of [...Object.entries(steps), ["all", Object.values(steps).flat()]]) {
    const seconds = runs.reduce((sum, run) => sum + run.seconds, 0);
    row(step, time(seconds), against(seconds, g), `${Math.round(Math.max(...runs.map((run) => run.megabytes)))} MB`);
  }
  console.log(`\nG = ${time(g.seconds)}. ${steps.merge[0].messages}`);
}
