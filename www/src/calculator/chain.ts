// Going on from a constructed code, and the codes of the chain that this leaves.
import { ask } from "../engine/ask.ts";
import type { Code, Product } from "../engine/types.ts";
import { type Calculation, type Chain, MOST_PAIRS, opening } from "../state/calculation.ts";
import { nameOf } from "../state/examples.ts";
import { areEqual } from "../state/matrices.ts";
import { spellMatrix } from "../state/session.ts";
import type { Results } from "./results.ts";

/** The change that makes `made`, which x and y give from the open code, the input. The pair moves into the chain. */
export async function adopting(
  { calculation, entry, notation }: Results,
  made: Code,
  x: string,
  y: string,
): Promise<Partial<Calculation>> {
  let { chain } = calculation;
  const own = chain && (await codesOf(chain, calculation.product).catch(() => []))[chain.at];
  if (!chain || chain.at >= MOST_PAIRS || !own || !entry || !areEqual(own, entry.code)) {
    chain = entry
      ? { start: await spellMatrix(entry.code, notation), name: nameOf(entry, calculation.text), pairs: [], at: 0 }
      : null;
  }
  const opened = opening(await spellMatrix(made, notation));
  if (!chain) return opened;
  const next = chain.pairs[chain.at];
  const pairs = next?.x === x && next.y === y ? chain.pairs : [...chain.pairs.slice(0, chain.at), { x, y }];
  return { ...opened, chain: { ...chain, pairs, at: chain.at + 1 } };
}

/** The first code, and then the one after each pair. Throws if a pair from a link does not fit. */
export async function codesOf({ start, pairs }: Chain, product: Product, signal?: AbortSignal): Promise<Code[]> {
  const codes = (await ask("read", { text: start, options: {} }, signal)).entries.slice(0, 1).map(({ code }) => code);
  for (const pair of pairs) {
    const code = codes.at(-1);
    const result = code && (await ask("construct", { code, ...pair, product }, signal)).result;
    if (!result) throw new Error(`Pair ${codes.length} of the chain does not fit its code.`);
    codes.push(result.code);
  }
  return codes;
}
