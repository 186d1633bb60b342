// Numbers, times, vectors and maps as text.
import { entryCount } from "../engine/packed-list.ts";
import type { Kind, Matrix, Monomial } from "../engine/types.ts";

export const height = (matrix: Matrix): number => entryCount(matrix) / matrix.columns;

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

export function kinds(kind: Kind, extremal: boolean | null): string[] {
  const holds: [boolean | null, string][] = [
    [kind.lcd, "LCD"],

    [kind.doubly_even, "doubly even"],
    [kind.even && !kind.doubly_even, "even"],
    [kind.self_dual, "self-dual"],
    [kind.self_orthogonal && !kind.self_dual, "self-orthogonal"],
    [extremal, "extremal"],
  ];
  return holds.filter(([does]) => does).map(([, name]) => name);
}

/** The permutation in cycles, then the factors unless they are all 1. */
export function spellMap({ images, factors }: Monomial, names?: readonly string[]): string {
  const seen = new Set<number>();
  let cycles = "";
  for (let start = 1; start <= images.length; start++) {
    const cycle: number[] = [];
    for (let point = start; !seen.has(point); point = images[point - 1] ?? start) {
      seen.add(point);
      cycle.push(point);
    }
    if (cycle.length > 1) cycles += `(${cycle.join(", ")})`;
  }
  const named = factors.map((factor) => names?.[factor] ?? factor).join(", ");
  const scaled = factors.some((factor) => factor !== 1) ? ` after multiplying by [${named}]` : "";
  return (cycles || "the identity") + scaled;
}

/** Six characters that tell one matrix from another at a glance (FNV-1a). Not for proofs: two may share them. */
export function fingerprint({ q, columns, entries }: Matrix): string {
  let hash = 0x811c9dc5 ^ (q << 16) ^ columns;
  for (const entry of entries) hash = Math.imul(hash ^ entry, 0x01000193);
  return (hash >>> 8).toString(16).padStart(6, "0");
}
