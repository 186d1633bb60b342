// Puts the engine together from its streams.
import { FIRST, FLOATS, HEAD, LOCALS, OPCODES, SECOND, SIZES, STREAMS, TAIL, TARGETS } from "./streams.ts";

/**
 * Copies instructions to `module`, from `at` up to `end` or to one whose operands are a list or a float. Gives where it
 * has come to. Nearly all the time is spent here, and a browser optimises a function this plain within milliseconds.
 */
function copyInstructions(packed: Uint8Array, next: Int32Array, module: Uint8Array, at: number, end: number): number {
  let opcodeAt = next[OPCODES] ?? 0;
  while (at < end) {
    const opcode = packed[opcodeAt] ?? 0;
    let stream = FIRST[opcode] ?? 0;
    if (stream === TARGETS || stream === FLOATS) break;
    module[at++] = opcode;
    opcodeAt += 1;
    for (let second = SECOND[opcode] ?? 0; stream !== 0; stream = second, second = 0) {
      let from = next[stream] ?? 0;
      while ((module[at++] = packed[from++] ?? 0) > 127);
      next[stream] = from;
    }
  }
  next[OPCODES] = opcodeAt;
  return at;
}

export function joinStreams(packed: Uint8Array): Uint8Array<ArrayBuffer> {
  const lengths = new DataView(packed.buffer, packed.byteOffset);
  /** Where each stream goes on. */
  const next = new Int32Array(STREAMS + 1).fill(4 * STREAMS);
  for (let stream = 0; stream < STREAMS; stream++)
    next[stream + 1] = (next[stream] ?? 0) + lengths.getUint32(4 * stream);
  const module = new Uint8Array(packed.length - 4 * STREAMS);
  const [head, tail] = [packed.subarray(next[HEAD], next[TAIL]), packed.subarray(next[TAIL], next[SIZES])];
  module.set(head);
  module.set(tail, module.length - tail.length);

  let at = head.length;
  function byte(stream: number): number {
    const from = next[stream] ?? 0;
    next[stream] = from + 1;
    return (module[at++] = packed[from] ?? 0);
  }
  function number(stream: number): number {
    for (let value = 0, shift = 0; ; shift += 7) {
      const part = byte(stream);
      value |= (part & 127) << shift;
      if (part < 128) return value;
    }
  }
  for (let functions = number(SIZES); functions > 0; functions--) {
    const end = number(SIZES) + at;
    for (let left = 2 * number(LOCALS); left > 0; left--) number(LOCALS);
    while ((at = copyInstructions(packed, next, module, at, end)) < end) {
      if (FIRST[byte(OPCODES)] === FLOATS) for (let left = 8; left > 0; left--) byte(FLOATS);
      else for (let left = number(TARGETS) + 1; left > 0; left--) number(TARGETS);
    }
  }
  return module;
}
