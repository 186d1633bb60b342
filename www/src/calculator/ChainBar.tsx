// The chain of codes that Climb and Use as input have left: each can be opened, with the pair that leads on.
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { useCheck } from "../engine/checks.ts";
import type { Code, Entry, Product } from "../engine/types.ts";
import { type Chain, opening } from "../state/calculation.ts";
import { areEqual } from "../state/matrices.ts";
import { messageOf, notify } from "../state/notices.ts";
import { spellMatrix } from "../state/session.ts";
import { Alert } from "../ui/controls.tsx";
import { Export } from "../ui/Export.tsx";
import { useLast } from "../ui/last.ts";
import { codesOf } from "./chain.ts";
import type { Results } from "./results.ts";

interface StepProps {
  index: number;
  code: Code | undefined;
  product: Product;
  proves: boolean;
  isOpen: boolean;
  onOpen(code: Code): void;
}

function Step({ index, code, product, proves, isOpen, onOpen }: StepProps): JSX.Element {
  const entry = useMemo(() => (code && proves ? { code, name: null } : undefined), [code, proves]);
  const d = useCheck(entry, { product })?.state[0]?.d;
  return (
    <li>
      <button
        type="button"
        aria-current={isOpen ? "step" : undefined}
        disabled={!code}
        onClick={() => code && onOpen(code)}
      >
        {index === 0 ? "Start" : `Step ${index}`}
        {d && <b>: d = {d}</b>}
      </button>
    </li>
  );
}

function entriesOf({ name, pairs }: Chain, codes: Code[]): Entry[] {
  return codes.map((code, index) => {
    const pair = pairs[index - 1];
    const from = index === 1 ? (name ?? "the start") : `step ${index - 1}`;
    return { code, name: pair ? `step ${index} from ${from}: x = ${pair.x}, y = ${pair.y}` : (name ?? "the start") };
  });
}

/** The chain's codes. They are `isPresent` unless they are still those of its earlier pairs. */
function useCodes(chain: Chain | null, product: Product): { codes: Code[]; isPresent: boolean; fault?: string } {
  const [found, setFound] = useState<{ of: Chain; codes: Code[]; fault?: string }>();
  useEffect(() => {
    if (!chain) return undefined;
    const leaving = new AbortController();
    codesOf(chain, product, leaving.signal).then(
      // A code that stays keeps its identity, and so its proof.
      (made) =>
        setFound((old) => ({
          of: chain,
          codes: made.map((code, at) => (old?.codes[at] && areEqual(old.codes[at], code) ? old.codes[at] : code)),
        })),
      (error: unknown) => leaving.signal.aborted || setFound({ of: chain, codes: [], fault: messageOf(error) }),
    );
    return () => leaving.abort();
  }, [chain?.start, chain?.pairs, product]);
  if (!found || found.of.start !== chain?.start) return { codes: [], isPresent: false };
  return found.of.pairs === chain.pairs ? { ...found, isPresent: true } : { codes: found.codes, isPresent: false };
}

/**
 * A chain belongs to the code of its open step, `own`, however that is written. It is set aside once the text is read
 * as another code, and comes back with its own.
 */
function useChainOfOpenCode({ editor, calculation, entry }: Results, own: Code | undefined): void {
  const aside = useRef<{ chain: Chain; product: Product; own: Code }>(undefined);
  const { text, chain, product } = calculation;
  const isEmpty = !/\S/.test(text);
  useLayoutEffect(() => {
    if (editor.calculation !== calculation) return;
    if (chain && own && (entry ? !areEqual(entry.code, own) : isEmpty)) {
      aside.current = { chain, product, own };
      editor.amend({ chain: null });
    } else if (chain) {
      aside.current = undefined;
    } else if (entry && aside.current?.product === product && areEqual(entry.code, aside.current.own)) {
      editor.amend({ chain: aside.current.chain });
    }
  }, [calculation, entry, own]);
}

export function ChainBar({ results }: { results: Results }): JSX.Element | null {
  const { editor, calculation, notation, input } = results;
  const { chain, product } = calculation;
  const { codes, isPresent, fault } = useCodes(chain, product);
  useChainOfOpenCode(results, chain && isPresent ? codes[chain.at] : undefined);
  // Where the open code's own proof does not end, those of the others would only take its workers.
  const proves = useLast(input.report?.d ? true : undefined, !chain) ?? false;
  if (!chain) return null;
  if (fault) return <Alert>{fault}</Alert>;
  const open = (at: number, code: Code): void =>
    void spellMatrix(code, notation).then(
      (text) => editor.change({ ...opening(text, chain.pairs[at]?.x, chain.pairs[at]?.y), chain: { ...chain, at } }),
      notify,
    );
  return (
    <section class="card row chain" aria-label="The chain of pairs">
      <h2 class="title">Chain</h2>
      <ol>
        {Array.from({ length: chain.pairs.length + 1 }, (_, at) => (
          <Step
            key={at}
            index={at}
            code={codes[at]}
            product={product}
            proves={proves}
            isOpen={at === chain.at}
            onOpen={(code) => open(at, code)}
          />
        ))}
      </ol>
      <Export
        button="Export the chain"
        file="chain"
        entries={isPresent ? () => entriesOf(chain, codes) : undefined}
        report={{ product, d_lower: null, d_upper: null }}
      />
    </section>
  );
}
