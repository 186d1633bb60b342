// Long lists of codes with claims: time and memory should grow in proportion to their length.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { asText, HULLCALC, randomCode } from "./inputs.mjs";
import { COMMANDS, folder, timed } from "./native.mjs";
import { chooseFile } from "./page.mjs";
import { cost, heading, ratio, row, sideBySide } from "./table.mjs";

const COUNTS = [10_000, 30_000, 100_000];

/** Random [24,12] codes as Magma prints them, each under its true parameters. */
function listFile(count) {
  const codes = Array.from({ length: count }, (_, seed) => randomCode(24, 12, seed * 7919));
  const checked = timed(HULLCALC, ["check", "-", "--json"], codes.map((code) => asText(code)).join("\n"));
  const distances = checked.output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).d);
  assert.equal(distances.length, count);
  const printed = (code, i) =>
    `[24, 12, ${distances[i]}] Linear Code over GF(2)\n${code.map((entries) => `[${entries.join(" ")}]\n`).join("")}`;
  const file = join(folder, `claims-${count}.txt`);
  writeFileSync(file, codes.map(printed).join("\n"));
  return file;
}

/** A false claim would end the command with an error, so the answer is the number of codes. */
function inCommand(program, args, pattern) {
  const { output, ...spent } = timed(program, [...args, "--threads", "2"]);
  return { answer: output.match(pattern).length, ...spent };
}

export async function claims([{ versions }]) {
  const released = COMMANDS[1]?.program;
  const places = ["check", "report", ...versions.map(({ name }) => name), ...(released ? ["check, released"] : [])];
  heading("Lists of [24,12] codes with stated n, k and d, on two workers", "codes", ...places);
  const results = [];
  for (const count of COUNTS) {
    const file = listFile(count);
    const check = (program) => () => inCommand(program, ["check", file, "--json"], /\n/g);
    const inPage = (browser) => () =>
      browser.visit(2, async (act, page) => {
        const [{ seconds, data }] = await Promise.all([
          act({ until: `[data-checked="${count}"]` }),
          chooseFile(page, file),
        ]);
        // The first release counts the codes, but not their verdicts.
        return { seconds, answer: data.true ?? data.checked };
      });
    const report = () => inCommand(HULLCALC, ["report", file], /<tbody id/g);
    results.push(
      await sideBySide([check(HULLCALC), report, ...versions.map(inPage), ...(released ? [check(released)] : [])]),
    );
    row(count, ...results.at(-1).map(cost));
  }
  const growth = (first, i) =>
    ["seconds", "megabytes"].map((key) => ratio(results.at(-1)[i][key] / first[key])).join(", ");
  row(`growth, for ${ratio(COUNTS.at(-1) / COUNTS[0])} the codes`, ...results[0].map(growth));
}
