// Names a job by what it computes, so that its result can be found again.
import { ask } from "./ask.ts";
import { toBase64Url } from "./bytes.ts";
import { ENGINE_VERSION } from "./module.ts";
import { isOnList, type Request } from "./planner.ts";

export interface JobKey {
  /** The engine, the codes and the options. Jobs that share this can go on from each other's checkpoints. */
  work: string;
  /** What else the results depend on: the inner product, and the names and claims that came with the codes. */
  details: string;
}

/** The kinds of job whose result depends on the request alone. So does that of every job on a list. */
const KEPT_KINDS = ["check", "classify", "compare", "enumerate", "reproduce", "search"];

export const isKeptKind = (request: Request): boolean =>
  isOnList(request) || KEPT_KINDS.includes(typeof request === "string" ? request : (Object.keys(request)[0] ?? ""));

/** A digest of plain data. The engine makes it, as browsers withhold their own from pages that come over plain HTTP. */
async function digest(value: unknown, signal: AbortSignal): Promise<string> {
  const json = JSON.stringify([ENGINE_VERSION, value], (_, item: unknown) =>
    item instanceof Uint8Array ? toBase64Url(item) : item,
  );
  return (await ask("fingerprint", { name: null, bytes: new TextEncoder().encode(json) }, signal)).sha256;
}

/** What the work depends on, and what else the results do. */
async function partsOf(request: Request): Promise<[work: unknown, details: unknown]> {
  if (isOnList(request)) {
    const [{ codes, entries }, asked] = [await request.on.ask("digests", null), request.request];
    return "check" in asked
      ? [
          [codes, "check", asked.check.only],
          [entries, asked],
        ]
      : [[codes, asked], null];
  }
  if (typeof request === "string" || !("check" in request)) return [request, null];
  const { entries, options } = request.check;
  // A code comes from the engine in echelon form, so every way to write it is the same work.
  return [
    [entries.map(({ code }) => code), { ...options, product: undefined }],
    [entries.map((entry) => ({ ...entry, code: undefined })), options.product],
  ];
}

export async function keyOf(request: Request, signal: AbortSignal): Promise<JobKey> {
  const [work, details] = await partsOf(request);
  return { work: await digest(work, signal), details: await digest(details, signal) };
}
