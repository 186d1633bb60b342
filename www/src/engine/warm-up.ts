// Browsers first run WebAssembly as slow code, and optimise a function only once it has been in use for some
// milliseconds. A moment of typical work after the first results spares the user's first real job that delay.
import { afterGracePeriods, beforeFirstResultsArePainted, pause } from "./grace-period.ts";
import { ask, callPlanner, warmPlanners } from "./planners.ts";
import { warmPool, whenIdle } from "./pool.ts";
import { openResults } from "./results.ts";
import type { CheckOptions } from "./types.ts";

/** A code (I | A) with a fixed, patternless A: one with structure would take the engine's short cuts. */
function randomCode(q: number, n: number, k: number): string {
  let state = 1;
  const random = (): number => (state = (state * 48_271) % 2_147_483_647) % q;
  const row = (i: number): string => Array.from({ length: n }, (_, j) => (j < k ? Number(i === j) : random())).join("");
  return `over GF(${q})\n${Array.from({ length: k }, (_, i) => row(i)).join("\n")}`;
}

/** A Reed–Solomon code over GF(256), which takes the routines for large fields from reading to proof. */
async function reedSolomonCode(): Promise<string> {
  return ask("spell", await ask("make", { family: { family: "reed_solomon", n: 200, k: 170 }, q: 256 }));
}

/** Plans a check and does its first unit, without the pool. */
async function exercise(text: string, options: CheckOptions): Promise<void> {
  const reply = await callPlanner({
    start: { request: { check_text: { text, reading: {}, row: 0, options } }, want: 1 },
  });
  for (const unit of "planned" in reply ? reply.planned.units : []) await callPlanner({ run: unit });
}

/** One of the paper's self-dual codes. */
async function selfDualCode(): Promise<string> {
  const example = (await ask("examples", null)).findLast(({ id }) => id.startsWith("c56"));
  return example ? ask("spell", example.code) : "";
}

const WEIGHTS: CheckOptions = { weights: "always", skip_distance: true };
const GROUP: CheckOptions = { group: true, skip_distance: true };

/**
 * A short step for each common kind of work comes first, as a paste must share the processor with the present step.
 * The later ones are just large enough for the kernels that serve long proofs.
 */
const STEPS: (() => Promise<void> | void)[] = [
  () => exercise(randomCode(2, 54, 27), WEIGHTS),
  () => exercise(randomCode(2, 104, 52), {}),
  () => exercise(randomCode(3, 56, 28), {}),
  () => exercise(randomCode(2, 112, 56), {}),
  () => exercise(randomCode(3, 72, 36), {}),
  () => exercise(randomCode(2, 120, 40), {}),
  () => exercise(randomCode(2, 128, 64), {}),
  openResults,
  warmPlanners,
  () => exercise(randomCode(2, 60, 30), WEIGHTS),
  async () => exercise(await selfDualCode(), { weights: "if_cheap" }),
  async () => exercise(await selfDualCode(), GROUP),
  // Its loops are short, and take a second round to count as hot.
  async () => exercise(await selfDualCode(), GROUP),
  async () => exercise(await reedSolomonCode(), {}),
];

/** One action of the user's is mostly followed by another, as a click is by a paste. */
const QUIET_MS = 300;
const ACTIONS = ["pointerdown", "keydown", "input"];

export async function warmUp(): Promise<void> {
  let quietAt = 0;
  const noteAction = (): void => void (quietAt = performance.now() + QUIET_MS);
  for (const type of ACTIONS) addEventListener(type, noteAction, true);
  await beforeFirstResultsArePainted();
  // A paste may come at any moment, and starting a worker takes longer than a short proof.
  warmPool();
  for (const next of STEPS) {
    while (performance.now() < quietAt) await pause(quietAt - performance.now());
    await afterGracePeriods();
    await whenIdle();
    // A fault here will come up again in real work, where it is reported.
    await next()?.catch(() => undefined);
  }
  for (const type of ACTIONS) removeEventListener(type, noteAction, true);
}
