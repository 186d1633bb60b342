// The address's fragment: #v1/VIEW/DATA, where DATA is a JSON object, zlib-compressed, in URL-safe base 64.
import { fromBase64, pack, toBase64Url, unpack } from "../engine/bytes.ts";
import { type View, VIEWS } from "./linked.ts";
import { isObject } from "./valid.ts";

/** The values of a link by their names, without those at their defaults. */
export type Fields = Record<string, unknown>;

/** A view, with its values unless a bare link named the view alone. */
export interface Place {
  view: View;
  fields?: Fields;
}

/** Firefox takes addresses of up to a million characters. */
const MAX_FRAGMENT = 900_000;
const MAX_JSON_BYTES = 8 << 20;

/** A link that is copied out of a sentence often ends with its punctuation, which the browser may have escaped. */
const FRAGMENT = /^#v(\d+)(?:\/([a-z]*)(?:\/((?:kept\/)?[\w-]*))?(?:%[\dA-F]{2}|[^\w%-])*$)?/;

export const DAMAGED = "This link is damaged, perhaps cut short, and could not be opened.";
const TOO_LARGE = "This link holds more than a link may, and was not opened.";

/** The data part of a link, or nothing if the fields are too large for one. */
export async function encode(fields: Fields): Promise<string | undefined> {
  if (Object.values(fields).some((value) => typeof value === "string" && value.length > MAX_JSON_BYTES))
    return undefined;
  const json = new TextEncoder().encode(JSON.stringify(fields));
  if (json.length > MAX_JSON_BYTES) return undefined;
  try {
    return toBase64Url(await pack(json, (MAX_FRAGMENT * 3) / 4));
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export const fragment = (view: View, data?: string): string => `#v1/${view}${data ? `/${data}` : ""}`;

/** Where there is no link: the address names what this browser has stored, or says that nothing could be. */
export const keptFragment = (view: View, id = "none"): string => fragment(view, `kept/${id}`);

/** Reads a fragment. Throws an Error with a message for the user if it cannot. */
export async function decode(hash: string): Promise<Place & { kept?: string }> {
  if (hash.length > MAX_FRAGMENT + 100) throw new Error(TOO_LARGE);
  const [, version, name, data] = FRAGMENT.exec(hash) ?? [];
  if (Number(version) > 1) throw new Error("This link is from a newer release of hullcalc. Open it in that release.");
  const view = VIEWS.find((known) => known === name);
  if (version !== "1" || !view) throw new Error(DAMAGED);
  if (data === undefined) return { view };
  if (data.startsWith("kept/")) return { view, kept: data.slice("kept/".length) };
  let fields: unknown;
  try {
    fields = JSON.parse(new TextDecoder().decode(await unpack(fromBase64(data), MAX_JSON_BYTES)));
  } catch (error) {
    throw new Error(error instanceof RangeError ? TOO_LARGE : DAMAGED, { cause: error });
  }
  if (!isObject(fields)) throw new Error(DAMAGED);
  return { view, fields };
}
