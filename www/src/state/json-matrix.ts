// A matrix as JSON, for links and for what a reload brings back.
import { fromBase64, toBase64Url } from "../engine/bytes.ts";
import { isMatrix, type SavedMatrix } from "./storage.ts";
import { isRecordOf, isText, isWhole } from "./valid.ts";

export interface JsonMatrix {
  q: number;
  columns: number;
  /** A byte for each entry, row by row, in URL-safe base 64. */
  entries: string;
}

export const toJsonMatrix = ({ q, columns, entries }: SavedMatrix): JsonMatrix => ({
  q,
  columns,
  entries: toBase64Url(entries),
});

export const fromJsonMatrix = ({ q, columns, entries }: JsonMatrix): SavedMatrix => ({
  q,
  columns,
  entries: fromBase64(entries),
});

const hasItsFields = isRecordOf<JsonMatrix>({
  q: isWhole(2, 256),
  columns: isWhole(1),
  entries: (value): value is string => isText(value) && /^[\w-]*$/.test(value) && value.length % 4 !== 1,
});

export const isJsonMatrix = (value: unknown): value is JsonMatrix =>
  hasItsFields(value) && isMatrix(fromJsonMatrix(value));
