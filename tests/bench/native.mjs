// The native programs. Each gives { answer, seconds, megabytes }.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { HULLCALC } from "./inputs.mjs";

export const folder = mkdtempSync(join(tmpdir(), "hullcalc-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** This version's command, and the earlier one that RELEASED may name. */
export const COMMANDS = [
  { name: "command", program: HULLCALC },
  ...(process.env.RELEASED ? [{ name: "command, released", program: process.env.RELEASED }] : []),
];

export function timed(program, args, input) {
  const memory = join(folder, "memory");
  const start = performance.now();
  const ended = spawnSync("/usr/bin/time", ["-f", "%M", "-o", memory, program, ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (ended.status !== 0) throw new Error(`${program} failed: ${ended.stderr}`);
  return { output: ended.stdout, seconds, megabytes: Number(readFileSync(memory, "utf8")) / 1024 };
}

/** The command's time is that of the whole process. */
export function command(args, input, threads = 1, program = HULLCALC) {
  const { output, ...cost } = timed(program, [...args, "--json", "--threads", `${threads}`], input);
  return {
    records: output
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
    ...cost,
  };
}

/** GUAVA's C program. Its `--mod` is 4 for doubly even codes, and 5 for ternary self-orthogonal ones. */
export function guava(rows, q, mod) {
  const files = execFileSync("dpkg", ["-L", "gap-guava-bin"], { encoding: "utf8" }).split("\n");
  const [matrix, result] = [join(folder, "matrix"), join(folder, "result")];
  writeFileSync(matrix, `${rows.length} ${rows[0].length} ${q}\n${rows.map((row) => row.join(" ")).join("\n")}\n`);
  const program = files.find((file) => file.endsWith("/minimum-weight") && existsSync(file));
  const { seconds, megabytes } = timed(program, ["--out", result, ...(mod ? ["--mod", `${mod}`] : []), matrix]);
  return { answer: /(\d+)\s*;/.exec(readFileSync(result, "utf8"))[1], seconds, megabytes };
}

/** GAP's own time for WeightDistribution, without its start. */
export function gap(rows) {
  const script = `LoadPackage("guava");; SetPrintFormattingStatus("*stdout*", false);;
    C := GeneratorMatCode(${JSON.stringify(rows)} * Z(2), GF(2));;
    t := Runtime();; w := WeightDistribution(C);; Print([Runtime() - t, w], "\\n"); QUIT;`;
  const { output, megabytes } = timed("gap", ["-q"], script);
  const [milliseconds, counts] = JSON.parse(output);
  return { answer: counts.join(), seconds: milliseconds / 1000, megabytes };
}

/** Traces' own time on the incidence graph of coordinates and given words. */
export function traces(n, words, canonical) {
  const edges = words.map((word, i) => `${n + i}: ${word.join(" ")}`).join(";\n");
  const script = `At -a -m ${canonical ? "+c" : ""} n=${n + words.length} g\n${edges}.\nf=[0:${n - 1}] x q\n`;
  const { output, megabytes } = timed("dreadnaut", [], script);
  return { answer: /grpsize=(\d+)/.exec(output)[1], seconds: Number(/cpu time = ([\d.]+)/.exec(output)[1]), megabytes };
}
