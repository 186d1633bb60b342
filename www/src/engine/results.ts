// The results and checkpoints of earlier jobs: the latest few in memory, and more on disk. All of it can be computed
// again, so a storage that fails is passed over in silence.
import { Cache, sizeOf } from "./cache.ts";
import type { JobEvent, Progress } from "./types.ts";

export interface KeptResult {
  /** The `details` of the key of the job that the events belong to. */
  details: string;
  seconds: number;
  progress: Progress;
  checkpoint: Uint8Array | undefined;
  /** Only a finished job has them. An unfinished one reports again when it goes on from its checkpoint. */
  events: JobEvent[] | undefined;
}

const MEMORY_BYTES = 8 << 20;
/** Safari has been known never to answer. */
const DISK_WAIT_MS = 3000;

const disk = new Cache("hullcalc results", { bytes: 64 << 20, items: 400 });
/** In the order in which they were kept. */
const memory = new Map<string, { result: KeptResult; bytes: number }>();
/** A reading is overdue, so no further job waits for one. */
let isDiskSilent = false;

export function keepResult(key: string, result: KeptResult): void {
  memory.delete(key);
  memory.set(key, { result, bytes: sizeOf(result) });
  let total = [...memory.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  for (const [oldest, { bytes }] of memory) {
    if (total <= MEMORY_BYTES || oldest === key) break;
    memory.delete(oldest);
    total -= bytes;
  }
  // By its worth, a day's proof outlasts the many small results of a day's editing.
  disk.put(key, [result], { worth: result.seconds, isDraft: !result.events }).catch(() => undefined);
}

function fromDisk(key: string): Promise<KeptResult | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => ((isDiskSilent = true), resolve(undefined)), DISK_WAIT_MS);
    const answer = ([result]: unknown[] = []): void => {
      clearTimeout(timer);
      isDiskSilent = false;
      resolve(result as KeptResult | undefined);
    };
    disk.get(key).then(answer, () => answer());
  });
}

export async function keptResult(key: string): Promise<KeptResult | undefined> {
  const stored = memory.get(key)?.result.events || isDiskSilent ? undefined : await fromDisk(key);
  const recent = memory.get(key)?.result;
  // Another tab may have come further.
  return stored && (stored.events || stored.seconds > (recent?.seconds ?? 0)) ? stored : recent;
}
