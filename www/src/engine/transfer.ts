// Readies messages for posting. Copying a message to another thread takes two to three times its size in memory, and
// leaves garbage that an idle worker never collects. So bytes are handed over instead, and freed as soon as they have
// been read, and a long text or list goes in pieces.
import { copyEntries, entryCount, isPacked, joinedRecords } from "./packed-list.ts";
import type { Code, Entry, WorkerCall } from "./types.ts";

const PIECE_BYTES = 1 << 18;
const RECORD_BYTES = 1 << 20;
/** Many small codes in one message would make the worker's heap grow, and it never shrinks. */
const PIECE_CODES = 250;

/** A message, and the buffers to hand over with it. */
export type Posting = [WorkerCall, Transferable[]];

/** Whether it is a piece of a text or a list that is too long for one message. */
export const isPartOfLargeCall = ([call]: Posting): boolean =>
  "piece" in call && !("records" in call.piece && call.piece.records.length < PIECE_BYTES / 16);

/** The buffers of the byte arrays in a message. */
export function buffersIn(message: unknown, buffers = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (message instanceof Uint8Array) buffers.add(message.buffer as ArrayBuffer);
  else if (Array.isArray(message)) {
    if (typeof message[0] === "object") for (const item of message) buffersIn(item, buffers);
  } else if (typeof message === "object" && message !== null) {
    for (const name in message) buffersIn(message[name as keyof typeof message], buffers);
  }
  return buffers;
}

/** Gives up a buffer. A large one is freed at once, by posting it to nobody; Chromium's `transfer(0)` frees nothing. */
export function free(buffer: ArrayBufferLike): void {
  if (buffer.byteLength < PIECE_BYTES / 16) return;
  const { port1, port2 } = new MessageChannel();
  port2.close();
  port1.postMessage(null, [buffer]);
  port1.close();
}

function* textPieces(text: string): Generator<Posting> {
  yield [{ piece: { text_length: text.length } }, []];
  for (let from = 0; from < text.length;) {
    const bytes = new Uint8Array(PIECE_BYTES);
    const { read, written } = new TextEncoder().encodeInto(text.slice(from, from + PIECE_BYTES + 1), bytes);
    from += read;
    yield [{ piece: { text: bytes.subarray(0, written) } }, [bytes.buffer]];
  }
}

/** The codes in runs that each make a piece: the place of the first, their copies in one buffer, and that buffer. */
function* runsOf(codes: Code[]): Generator<[number, Code[], ArrayBuffer]> {
  for (let from = 0, to = 0, size = 0; to < codes.length;) {
    size += entryCount(codes[to++] as Code);
    if (size < PIECE_BYTES && to - from < PIECE_CODES && to < codes.length) continue;
    const bytes = new Uint8Array(size);
    let end = 0;
    const copies = codes.slice(from, to).map((code) => {
      const entries = bytes.subarray(end, (end += entryCount(code)));
      copyEntries(code, entries);
      return { q: code.q, columns: code.columns, entries };
    });
    yield [from, copies, bytes.buffer];
    [from, size] = [to, 0];
  }
}

const isLong = (codes: Code[]): boolean =>
  codes.length > PIECE_CODES || codes.reduce((size, code) => size + entryCount(code), 0) > PIECE_BYTES;

/** The pieces for entries that need any. Returns the entries that are left for the call itself. */
function* entryPieces(entries: Entry[]): Generator<Posting, Entry[]> {
  if (entries.every(isPacked)) {
    for (const records of joinedRecords(entries, RECORD_BYTES)) yield [{ piece: { records } }, [records.buffer]];
    return [];
  }
  const codes = entries.map(({ code }) => code);
  if (!isLong(codes)) return entries;
  for (const [from, copies, buffer] of runsOf(codes))
    yield [{ piece: { entries: copies.map((code, i) => ({ ...entries[from + i], code }) as Entry) } }, [buffer]];
  return [];
}

function* startPostings(start: Extract<WorkerCall, { start: unknown }>["start"]): Generator<Posting> {
  let { request } = start;
  if (typeof request === "object" && "classify" in request && isLong(request.classify.codes)) {
    for (const [, codes, buffer] of runsOf(request.classify.codes)) yield [{ piece: { codes } }, [buffer]];
    request = { classify: { ...request.classify, codes: [] } };
  } else if (typeof request === "object" && "check" in request) {
    request = { check: { ...request.check, entries: yield* entryPieces(request.check.entries) } };
  }
  yield [{ start: { ...start, request } }, []];
}

function* queryPostings(call: Extract<WorkerCall, { ask: unknown }>): Generator<Posting> {
  const [name = "", query] = Object.entries(call.ask)[0] ?? [];
  const { text = "" } = (query ?? {}) as { text?: string };
  if (["read", "read_list"].includes(name) && text.length > PIECE_BYTES) {
    yield* textPieces(text);
    yield [{ ask: { [name]: { ...query, text: "" } } } as WorkerCall, []];
  } else if ("assert" in call.ask) {
    const { assert } = call.ask;
    yield [{ ask: { assert: { ...assert, entries: yield* entryPieces(assert.entries) } } }, []];
  } else yield [call, ["decode", "fingerprint"].includes(name) ? [...buffersIn(call)] : []];
}

/** Outcomes and files are given up. */
function* messagesFor(call: WorkerCall): Generator<Posting> {
  if ("start" in call) yield* startPostings(call.start);
  else if ("ask" in call) yield* queryPostings(call);
  else yield [call, "plan" in call ? [...buffersIn(call)] : []];
}

/**
 * The messages for a call, in turns that each wait until the worker has taken a piece. The call itself goes with the
 * last piece, as the page may be too busy drawing to pass it on afterwards.
 */
export function* postings(call: WorkerCall): Generator<Posting[]> {
  let turn: Posting[] = [];
  for (const posting of messagesFor(call)) {
    if (turn.length > 0 && "piece" in posting[0]) {
      yield turn;
      turn = [];
    }
    turn.push(posting);
  }
  yield turn;
}
