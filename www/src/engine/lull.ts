// One action of the user's is mostly followed by another, as a click is by a paste. Work that can wait therefore begins
// only in a lull, as it cannot be called back once it has the processor.
import { pause } from "./grace-period.ts";

let lastActionAt = -Infinity;

for (const type of ["pointerdown", "keydown", "input"])
  addEventListener(type, () => (lastActionAt = performance.now()), true);

/** Settles once the user has not acted for `lullMs`, or else after `mostMs`. */
export async function untilLull(lullMs: number, mostMs = Infinity): Promise<void> {
  for (let left = mostMs; ;) {
    const wait = Math.min(lastActionAt + lullMs - performance.now(), left);
    if (wait <= 0) return;
    await pause(wait);
    left -= wait;
  }
}
