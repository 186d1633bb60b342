// Packs the engine for the page, in the form that `src/loader/streams.ts` describes.
import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { joinStreams } from "../src/loader/join.ts";
import { FIRST, FLOATS, HEAD, LOCALS, OPCODES, SECOND, SIZES, STREAMS, TAIL, TARGETS } from "../src/loader/streams.ts";

const PREAMBLE_BYTES = 8;
const CODE_SECTION = 10;

function splitIntoStreams(module: Uint8Array): Buffer {
  const streams = Array.from({ length: STREAMS }, (): number[] => []);
  let at = 0;
  function byte(stream: number): number {
    const value = module[at++];
    if (value === undefined) throw new Error("the engine ends in the middle of an instruction");
    streams[stream]?.push(value);
    return value;
  }
  function bytes(stream: number, count: number): void {
    for (let left = count; left > 0; left--) byte(stream);
  }
  function number(stream: number): number {
    const part = byte(stream);
    return part > 127 ? (part & 127) + 128 * number(stream) : part;
  }
  function instruction(): void {
    const opcode = byte(OPCODES);
    const [first, second] = [FIRST[opcode], SECOND[opcode]];
    if (first === FLOATS) bytes(FLOATS, 8);
    else if (first === TARGETS) for (let left = number(TARGETS) + 1; left > 0; left--) number(TARGETS);
    else if (first) number(first);
    if (second) number(second);
  }

  bytes(HEAD, PREAMBLE_BYTES);
  while (byte(HEAD) !== CODE_SECTION) bytes(HEAD, number(HEAD));
  number(HEAD);
  for (let functions = number(SIZES); functions > 0; functions--) {
    const end = number(SIZES) + at;
    for (let left = 2 * number(LOCALS); left > 0; left--) number(LOCALS);
    // oxlint-disable-next-line no-unmodified-loop-condition -- each byte that is taken moves `at` on.
    while (at < end) instruction();
  }
  bytes(TAIL, module.length - at);

  const lengths = Buffer.alloc(4 * STREAMS);
  streams.forEach(({ length }, stream) => lengths.writeUInt32BE(length, 4 * stream));
  return Buffer.concat([lengths, ...streams.map((stream) => Buffer.from(stream))]);
}

export function packEngine(module: Buffer): Buffer {
  const streams = splitIntoStreams(module);
  if (!module.equals(joinStreams(streams))) throw new Error("the engine's streams do not join up to the engine");
  const best = spawnSync("libdeflate-gzip", ["-12"], { input: streams, maxBuffer: Infinity });
  if (best.status === 0) return best.stdout;
  console.warn("libdeflate-gzip is missing, so the page is some 4% larger than it could be.");
  return gzipSync(streams, { level: 9 });
}
