// The calculation that a first visit opens. It comes straight from the paper's data, so that the page can be drawn
// while the engine is still being compiled.
import data from "../../../src/paper/data/examples.tsv?raw";
import { type Calculation, opening } from "../state/calculation.ts";

export function firstExample(): Partial<Calculation> {
  const line = data.split(/\r?\n/).find((one) => !one.startsWith("#")) ?? "";
  const [x, y, redundancy = ""] = line.split("\t").slice(-3);
  const rows = redundancy.split(" ").map((row, i, all) => `${"0".repeat(i)}1`.padEnd(all.length, "0") + row);
  return opening(rows.join("\n"), x, y);
}
