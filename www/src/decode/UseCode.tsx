// The calculator's section for using a code.
import type { JSX } from "preact";
import { fingerprint } from "../state/text.ts";
import { isOneOf } from "../state/valid.ts";
import { useShown } from "../ui/shown.ts";
import { EncodeAndDecode } from "./Channel.tsx";
import { Cosets } from "./Cosets.tsx";
import { SplitWord } from "./Projection.tsx";
import type { CodeProps } from "./words.tsx";
import { WordSets } from "./WordSets.tsx";

/** Each entry of a word is a button. */
const MOST_COLUMNS = 128;

const TOOLS = {
  "Encode and decode": EncodeAndDecode,
  Words: (props: CodeProps) => <WordSets {...props} sets={["code", "dual", "hull"]} />,
  "Coset leaders": ({ code }: CodeProps) => <Cosets code={code} as="leaders" />,
  "Standard array": ({ code }: CodeProps) => <Cosets code={code} as="array" />,
  Projection: SplitWord,
};
const NAMES = Object.keys(TOOLS) as (keyof typeof TOOLS)[];

export function UseCode({ code, product }: CodeProps): JSX.Element {
  const [chosen, choose] = useShown("Tool", "Encode and decode", isOneOf(...NAMES));
  const Tool = TOOLS[chosen];
  if (code.columns > MOST_COLUMNS)
    return <p class="quiet">This section is for codes of length up to {MOST_COLUMNS}.</p>;
  return (
    <>
      <div class="row tools tabs" role="group" aria-label="Ways to use the code">
        {NAMES.map((name) => (
          <button key={name} type="button" aria-pressed={name === chosen} onClick={() => choose(name)}>
            {name}
          </button>
        ))}
      </div>
      <Tool key={fingerprint(code) + product} code={code} product={product} />
    </>
  );
}
