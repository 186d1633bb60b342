// Medians, and tables in Markdown.
import assert from "node:assert/strict";

export const RUNS = Number(process.env.RUNS ?? 3);

/** Whether a job's name fits the pattern in ONLY, if there is one. */
export const isChosen = (job) => new RegExp(process.env.ONLY ?? "").test(job);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Takes each measurement in turn, RUNS times over, so that all see the same machine. All answers must agree. */
export async function sideBySide(measurements) {
  const results = measurements.map(() => []);
  for (let run = 1; run <= RUNS; run++) {
    for (const [index, measure] of measurements.entries()) results[index].push(await measure(run));
  }
  const answers = new Set(results.flat().map(({ answer }) => `${answer}`));
  assert.equal(answers.size, 1, `the answers differ: ${[...answers].join(" | ")}`);
  return results.map((runs) => ({
    ...runs[0],
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  }));
}

export const time = (seconds) => (seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toPrecision(3)} s`);
export const cost = ({ seconds, megabytes }) => `${time(seconds)}, ${Math.round(megabytes)} MB`;
export const ratio = (value) => `${value.toFixed(value < 10 ? 1 : 0)}×`;

export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function heading(title, ...columns) {
  console.log(`\n### ${title}\n`);
  row(...columns);
  row(...columns.map(() => "---"));
}
