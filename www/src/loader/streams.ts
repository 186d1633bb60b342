// The form in which the page carries its engine: the WebAssembly code, sorted into streams of like numbers.
//
// Deflate packs these a quarter smaller than the module as it is. That matches xz, which takes twice as long to unpack.
// The streams follow their lengths, which take four bytes each.

/** What stands before and after the code; the functions' sizes and local variables; and the instructions' first bytes. */
export const [HEAD, TAIL, SIZES, LOCALS, OPCODES] = [0, 1, 2, 3, 4] as const;
/** The operands. */
export const [TARGETS, FLOATS] = [5, 6] as const;
const [BLOCKS, BRANCHES, CALLS, GETS, SETS, LOADS, STORES, INTEGERS, LONG_INTEGERS, OTHERS, ALIGNMENTS] = [
  7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17,
] as const;
const [FIRST_LOAD, FIRST_STORE, LAST_STORE] = [0x28, 0x36, 0x3e] as const;
export const STREAMS = ALIGNMENTS + LAST_STORE - FIRST_LOAD + 1;

/**
 * By opcode, the streams of an instruction's first and second operand, or 0 for none. An operand that is not listed
 * passes for an opcode, which costs a few bytes and does no harm.
 */
export const [FIRST, SECOND] = [new Uint8Array(256), new Uint8Array(256)];
FIRST.set([BLOCKS, BLOCKS, BLOCKS], 0x02);
FIRST.set([BRANCHES, BRANCHES, TARGETS, 0, CALLS, OTHERS], 0x0c);
FIRST.set([GETS, SETS, SETS, OTHERS, OTHERS, OTHERS, OTHERS], 0x20);
FIRST.set([OTHERS, OTHERS, INTEGERS, LONG_INTEGERS, 0, FLOATS], 0x3f);
SECOND[0x11] = OTHERS;
for (let opcode = FIRST_LOAD; opcode <= LAST_STORE; opcode++) {
  // Each has its own stream for its alignment, which is nearly always the same.
  FIRST[opcode] = ALIGNMENTS + opcode - FIRST_LOAD;
  SECOND[opcode] = opcode < FIRST_STORE ? LOADS : STORES;
}
