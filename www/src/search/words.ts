// A search in words.
import { nameOf } from "../state/examples.ts";
import type { SavedSearch, SearchRequest } from "../state/databases.ts";
import { grouped, parametersOf, plural } from "../state/text.ts";
import { HITS_PER_RUN } from "./open-search.ts";

/** The name of the code that a search starts from. */
export const startOf = ({ code, name }: SearchRequest): string =>
  nameOf({ code, name: name ?? null }) ?? `an unnamed ${parametersOf(code)} code`;

export function describe(record: SearchRequest): string {
  const { code, minWeight, ys, doublyEven, seed, product } = record;
  const how = [
    ys.length > 0 ? plural(ys.length, "given y", "given y") : `seed ${seed}`,
    doublyEven && "doubly even",
    product === "hermitian" && "Hermitian",
  ];
  return `d ≥ ${minWeight} from ${parametersOf(code)} over GF(${code.q}), ${how.filter(Boolean).join(", ")} (start: ${startOf(record)})`;
}

export function coverage({ complete, coverage: kind, doublyEven }: SavedSearch, isRunning: boolean): string {
  const kept = doublyEven ? " that keeps the code doubly even" : "";
  if (complete)
    return `Exhaustive: every ${kind === "given_y" ? `x${kept} was covered for each given y` : `admissible pair${kept} was covered`}.`;
  if (kind === "sample")
    return `A sample, not exhaustive. It runs until you stop it, and pauses after each ${grouped(HITS_PER_RUN)} hits.`;
  return isRunning ? "It will be exhaustive once it ends." : "Not exhaustive: it has not run to its end.";
}
