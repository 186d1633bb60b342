// Names a job by what it computes, so that its result can be found again.
import { toBase64Url } from "./bytes.ts";
import { ENGINE_VERSION } from "./module.ts";
import { isPacked, PackedCode } from "./packed-list.ts";
import { callPlanner, readAgain } from "./ask.ts";
import { free } from "./transfer.ts";
import type { CheckOptions, Entry, JobRequest } from "./types.ts";

export interface JobKey {
  /** The engine, the codes and the options. Jobs that share this can go on from each other's checkpoints. */
  work: string;
  /** What else the results depend on: the inner product, and the names and claims that came with the codes. */
  details: string;
}

/** Bytes are digested in blocks of this size, so that a long list is never copied whole. */
const BLOCK_BYTES = 1 << 18;
const BLOCK_ENTRIES = 500;

/** The kinds of job whose result depends on the request alone. */
const KEPT_KINDS = ["check", "check_text", "classify", "compare", "reproduce", "search"];

export const isKeptKind = (request: JobRequest): boolean =>
  KEPT_KINDS.includes(typeof request === "string" ? request : (Object.keys(request)[0] ?? ""));

async function sha256(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  // Browsers withhold their own from pages that come over plain HTTP.
  if (crypto.subtle) return toBase64Url(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)));
  return toBase64Url(((await callPlanner({ digest: bytes })) as { digest: Uint8Array }).digest);
}

/** A digest of plain data that may hold byte arrays. */
async function digest(value: unknown): Promise<string> {
  const arrays: Uint8Array[] = [];
  const outline = JSON.stringify(value, (_, item: unknown) => {
    if (item instanceof PackedCode) return ["packed", item.q, item.columns, item.rows, item.packed];
    return item instanceof Uint8Array ? (arrays.push(item), `${item.length} bytes`) : item;
  });
  const size = arrays.reduce((sum, array) => sum + array.length, 0);
  const block = new Uint8Array(Math.min(size, BLOCK_BYTES));
  const digests: string[] = [];
  let filled = 0;
  for (const array of arrays) {
    for (let from = 0; from < array.length;) {
      const part = array.subarray(from, from + block.length - filled);
      block.set(part, filled);
      [from, filled] = [from + part.length, (filled + part.length) % block.length];
      if (filled === 0) digests.push(await sha256(block));
    }
  }
  if (filled > 0) digests.push(await sha256(block.subarray(0, filled)));
  free(block.buffer);
  return sha256(new TextEncoder().encode(outline + digests.join()));
}

/** A digest of what `part` takes from each entry. The outline of a whole long list would take megabytes. */
async function digestOfEach(entries: Entry[], part: (entry: Entry) => unknown): Promise<string> {
  let digests = "";
  for (let from = 0; from < entries.length; from += BLOCK_ENTRIES)
    digests += await digest(entries.slice(from, from + BLOCK_ENTRIES).map(part));
  return digests;
}

async function keyOfCheck(entries: Entry[], { product, ...options }: CheckOptions): Promise<JobKey> {
  const sorted = Object.entries(options).toSorted(([a], [b]) => (a < b ? -1 : 1));
  const [codes, details] = await Promise.all([
    // One code has the same key whether or not it comes from a long list.
    digestOfEach(entries, ({ code }) => (entries.length === 1 ? { ...code } : code)),
    digestOfEach(entries, (entry) => (isPacked(entry) ? entry.record : { ...entry, code: undefined })),
  ]);
  return { work: await digest([ENGINE_VERSION, "check", codes, sorted]), details: `${product} ${details}` };
}

/** A code comes from the engine in echelon form, so every way to write it has the same `work`. */
export async function keyOf(request: JobRequest): Promise<JobKey> {
  if (typeof request === "object" && "check_text" in request) {
    const { text, reading, row, options } = request.check_text;
    const { entries } = await readAgain({ text, options: reading });
    const index = Math.min(row, entries.length - 1);
    return keyOfCheck(entries.slice(index, index + 1), options);
  }
  if (typeof request === "object" && "check" in request)
    return keyOfCheck(request.check.entries, request.check.options);
  return { work: await digest([ENGINE_VERSION, request]), details: "" };
}
