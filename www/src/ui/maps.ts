// Monomial maps as text.
import { useQuery } from "../engine/hooks.ts";
import type { Monomial } from "../engine/types.ts";

/**
 * A function that writes each of these maps with the given names of the elements: the permutation in cycles, then the
 * factors unless they are all 1. It gives none until the engine has found the cycles.
 */
export function useSpeltMaps(maps: (Monomial | null | undefined)[]): (names?: readonly string[]) => string[] {
  const given = maps.filter((map) => map !== null && map !== undefined);
  const { answer = [] } = useQuery("cycles", () => (given[0] ? given : undefined), [given[0], given.length]);
  return (names) =>
    answer.map((cycles, index) => {
      const factors = given[index]?.factors ?? [];
      const named = factors.map((factor) => names?.[factor] ?? factor).join(", ");
      const scaled = factors.some((factor) => factor !== 1) ? ` after multiplying by [${named}]` : "";
      return (cycles.map((cycle) => `(${cycle.join(", ")})`).join("") || "the identity") + scaled;
    });
}
