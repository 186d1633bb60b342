// The entries of a long list, which stay packed as the engine gave them. As plain objects they would take more memory
// than anything else in the page, and only a few are ever looked at.
import { joined } from "./bytes.ts";
import type { Code, Entry, Matrix, PackedList } from "./types.ts";

const NUMBERS_PER_ENTRY = 5;

const bitsPerEntry = (q: number): number => (q <= 2 ? 1 : q <= 4 ? 2 : q <= 16 ? 4 : 8);
const packedLength = (q: number, count: number): number => Math.ceil((count * bitsPerEntry(q)) / 8);

export function entriesOf(list: PackedList): PackedEntry[] {
  const numbers = new Uint32Array(list.numbers.buffer);
  let [matrixStart, recordStart] = [0, 0];
  return list.names.map((name, index) => {
    const number = (place: number): number => numbers[NUMBERS_PER_ENTRY * index + place] ?? 0;
    const code = new PackedCode(number(0), number(1), number(2), list.matrices, matrixStart);
    const entry = new PackedEntry(code, name, number(3), list.records, recordStart, number(4));
    matrixStart += packedLength(code.q, code.rows * code.columns);
    recordStart = number(4);
    return entry;
  });
}

/** Its claims are only in its record, which goes to the engine in its place. A copy of it has none. */
export class PackedEntry implements Entry {
  readonly code: Code;
  readonly name: string | null;
  readonly line: number;
  readonly #records: Uint8Array;
  readonly #start: number;
  readonly #end: number;

  constructor(code: Code, name: string | null, line: number, records: Uint8Array, start: number, end: number) {
    this.code = code;
    this.name = name;
    this.line = line;
    this.#records = records;
    this.#start = start;
    this.#end = end;
  }

  get record(): Uint8Array {
    return this.#records.subarray(this.#start, this.#end);
  }
}

export const isPacked = (entry: Entry): entry is PackedEntry => entry instanceof PackedEntry;

/** The records of entries, joined in new arrays that each end once they have so many bytes. */
export function* joinedRecords(entries: readonly PackedEntry[], bytes: number): Generator<Uint8Array<ArrayBuffer>> {
  let [run, size] = [[] as Uint8Array[], 0];
  for (const [index, { record }] of entries.entries()) {
    run.push(record);
    size += record.length;
    if (size < bytes && index + 1 < entries.length) continue;
    yield joined(run);
    [run, size] = [[], 0];
  }
}

/** A code like any other. It is unpacked when its `entries` are first read, which work on a whole list should avoid. */
export class PackedCode implements Code {
  readonly q: number;
  readonly columns: number;
  declare readonly entries: Uint8Array;
  readonly #rows: number;
  readonly #bytes: Uint8Array;
  readonly #start: number;
  #unpacked: Uint8Array | undefined;

  /** A getter of the class would be left out of every copy, and so of every message to a worker. */
  static readonly #entries = {
    enumerable: true,
    get(this: PackedCode): Uint8Array {
      return (this.#unpacked ??= this.unpackInto(new Uint8Array(this.#rows * this.columns)));
    },
  };

  constructor(q: number, columns: number, rows: number, bytes: Uint8Array, start: number) {
    this.q = q;
    this.columns = columns;
    this.#rows = rows;
    this.#bytes = bytes;
    this.#start = start;
    Object.defineProperty(this, "entries", PackedCode.#entries);
  }

  get rows(): number {
    return this.#rows;
  }

  get packed(): Uint8Array {
    return this.#bytes.subarray(this.#start, this.#start + packedLength(this.q, this.#rows * this.columns));
  }

  unpackInto(entries: Uint8Array): Uint8Array {
    const [packed, width] = [this.packed, bitsPerEntry(this.q)];
    for (let i = 0, bit = 0; i < entries.length; i++, bit += width)
      entries[i] = ((packed[bit >> 3] as number) >> (bit & 7)) & ((1 << width) - 1);
    return entries;
  }
}

export const entryCount = (matrix: Matrix): number =>
  matrix instanceof PackedCode ? matrix.rows * matrix.columns : matrix.entries.length;

export function copyEntries(matrix: Matrix, into: Uint8Array): void {
  if (matrix instanceof PackedCode) matrix.unpackInto(into);
  else into.set(matrix.entries);
}
