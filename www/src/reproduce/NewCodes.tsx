// Which codes of the table are new, with the proof for each that is not.
import type { JSX } from "preact";
import type { PaperResult, KnownCode } from "../engine/types.ts";
import { examples, openInCalculator } from "../state/session.ts";
import { spellVector } from "../state/text.ts";
import { useSpeltMaps } from "../ui/maps.ts";
import { Claims } from "./Claims.tsx";

/** One of two equivalent codes, by its starting code and pair. */
function Recipe({ label, start, x, y }: { label: string; start: string; x: number[]; y: number[] }): JSX.Element {
  const code = examples.value.find(({ name }) => name === start)?.code;
  // Otherwise Harada's code is the complement of A(x,y), which the calculator does not build.
  const isConstructed = x.filter(Boolean).length % 4 === 0;
  return (
    <div class="row">
      <span class="wraps">
        {label}: {start} with x = <span class="mono">{spellVector(x, 2)}</span> and y ={" "}
        <span class="mono">{spellVector(y, 2)}</span>
      </span>
      {code && isConstructed && (
        <button type="button" class="link" onClick={() => openInCalculator(code, x, y)}>
          Open {label.toLowerCase()}
        </button>
      )}
    </div>
  );
}

function Proof({ known }: { known: KnownCode }): JSX.Element {
  const [map] = useSpeltMaps([known.map])();
  const ones = known.harada_x.map(() => 1);
  return (
    <div class="stack" data-known-code>
      <h3>A code of the table that was known before</h3>
      <Recipe label="The paper's code" start={known.start} x={known.x} y={known.y} />
      <Recipe label="The earlier code" start={known.harada_start} x={known.harada_x} y={ones} />
      <p>This permutation of the coordinates has been checked to take the first to the second:</p>
      <p class="mono wraps small">{map}</p>
    </div>
  );
}

export function NewCodes({ claims, isRunning }: { claims: PaperResult[]; isRunning: boolean }): JSX.Element {
  const waiting = isRunning ? "Harada's family is rebuilt after the table. It takes longest." : undefined;
  return (
    <Claims title="Which codes are new" claims={claims} waiting={waiting}>
      {claims
        .flatMap(({ equivalences }) => equivalences)
        .map((known) => (
          <Proof key={`${known.start} ${known.x} ${known.y}`} known={known} />
        ))}
    </Claims>
  );
}
