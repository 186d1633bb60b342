// Numbers, times and vectors as text.
import type { Matrix } from "../engine/types.ts";

export const height = (matrix: Matrix): number => matrix.entries.length / matrix.columns;

export const spellVector = (entries: readonly number[], q: number): string => entries.join(q < 10 ? "" : ",");

/** A decimal number with its digits in groups of three. */
export const grouped = (value: number | string): string =>
  `${value}`.length > 300 ? `${value}` : `${value}`.replace(/\B(?=(\d{3})+$)/g, ",");

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

export const parameters = (n: number, k: number, d?: number | null): string => `[${n},${k}${d ? `,${d}` : ""}]`;

export const parametersOf = (code: Matrix): string => parameters(code.columns, height(code));

export function duration(seconds: number): string {
  if (seconds < 1) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  if (seconds < 180) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  const units: [number, number, string][] = [
    [5400, 60, "minute"],
    [172_800, 3600, "hour"],
    [6.3e7, 86_400, "day"],
    [3.2e10, 3.156e7, "year"],
  ];
  const unit = units.find(([below]) => seconds < below);
  return unit ? plural(Math.round(seconds / unit[1]), unit[2]) : "over a thousand years";
}

export const roughly = (seconds: number): string =>
  seconds < 1 ? "under a second" : `${seconds < 3.2e10 ? "about " : ""}${duration(seconds)}`;

/** Six characters that tell one matrix from another at a glance (FNV-1a). Not for proofs: two may share them. */
export function fingerprint({ q, columns, entries }: Matrix): string {
  let hash = 0x811c9dc5 ^ (q << 16) ^ columns;
  for (const entry of entries) hash = Math.imul(hash ^ entry, 0x01000193);
  return (hash >>> 8).toString(16).padStart(6, "0");
}
