// A word split into its parts in the code and in the dual, and decoding by that.
import { Fragment, type JSX } from "preact";
import { useQuery } from "../engine/hooks.ts";
import type { Projection } from "../engine/types.ts";
import { useLast } from "../ui/last.ts";
import { MatrixView } from "../ui/MatrixView.tsx";
import { Outcome, useChannel } from "./Channel.tsx";
import { type CodeProps, Row, Rows, TypedWord, useWord, Word } from "./words.tsx";

const useProjection = ({ code, product }: CodeProps, word: number[] | undefined): Projection | undefined =>
  useLast(useQuery("project", () => word && { code, product, word }, [code, product, word]).answer);

const Parts = ({ of, q }: { of: Projection | undefined; q: number }): JSX.Element => (
  <>
    {of?.splits.map(([inCode, inDual], i) => (
      <Fragment key={i}>
        <Row name={i === 0 ? "In C" : "Or in C"} word={inCode} q={q} />
        <Row name={i === 0 ? "In C⊥" : "and in C⊥"} word={inDual} q={q} />
      </Fragment>
    ))}
  </>
);

function Failure({ of: { obstacle, splits }, q }: { of: Projection; q: number }): JSX.Element {
  return (
    <p class="outcome" role="status">
      {obstacle && (
        <>
          This word has no split. Every sum of a word of C and a word of C⊥ is orthogonal to the hull's word{" "}
          <Word of={obstacle} q={q} />, but this word is not.
        </>
      )}
      {splits.length > 1 && "This word splits in more than one way: a word of the hull can move between the parts."}
    </p>
  );
}

const Projector = ({ of }: { of: Projection | undefined }): JSX.Element | null =>
  of?.projector ? (
    <div class="projector">
      <h3>The projector Π</h3>
      <MatrixView label="The projector" matrix={of.projector} />
    </div>
  ) : null;

export function SplitWord({ code, product }: CodeProps): JSX.Element {
  const { q } = code;
  const [word, setWord] = useWord("word", code.columns, q);
  const projection = useProjection({ code, product }, word);
  const [without, several] = projection?.failures ?? [];
  return (
    <div class={code.columns <= 12 ? "columns" : "stack"}>
      <div class="stack">
        <Rows label="A word and its parts">
          <Row name="Word" word={word} q={q} onChange={setWord} />
          <Parts of={projection} q={q} />
        </Rows>
        {projection?.failures ? (
          <Failure of={projection} q={q} />
        ) : (
          <p class="quiet">The code is LCD, so each word v splits in one way. Its part in C is vΠ.</p>
        )}
        <TypedWord label="Any word" button="Split" code={code} onWord={setWord} />
      </div>
      <Projector of={projection} />
      {without && several && (
        <div class="stack">
          <p>The code has a nonzero hull, so it has no projector.</p>
          <button type="button" onClick={() => setWord(without)}>
            Show a word with no split
          </button>
          <button type="button" onClick={() => setWord(several)}>
            Show a word with several
          </button>
        </div>
      )}
    </div>
  );
}

export function DecodeByProjection({ code, product }: CodeProps): JSX.Element {
  const { q } = code;
  const { sent, rows } = useChannel(code);
  const projection = useProjection({ code, product }, sent?.received);
  const [correction, decoded] = projection?.correction ?? [];
  return (
    <div class="side-by-side">
      <div class="stack">
        <Rows label="From the message to its decoding">
          {rows}
          <Parts of={projection} q={q} />
          {correction && <Row name="Correction" word={correction} q={q} />}
          {decoded && <Row name="Decoded" word={decoded} q={q} />}
        </Rows>
        {projection?.failures ? <Failure of={projection} q={q} /> : <Outcome sent={sent} />}
      </div>
      <Projector of={projection} />
    </div>
  );
}
