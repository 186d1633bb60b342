// The code: its text, the examples, and how to read it.
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { AS_WRITTEN, type Change } from "../state/calculation.ts";
import { offeredExamples, titleOf } from "../state/examples.ts";
import { navigate } from "../state/linked.ts";
import { notify } from "../state/notices.ts";
import { CodeText } from "../reading/CodeText.tsx";
import { useRenumbering } from "../reading/corrections.ts";
import { ReadingChoices } from "../reading/ReadingChoices.tsx";
import { Menu } from "../ui/controls.tsx";
import { useLast } from "../ui/last.ts";
import { Make } from "./Make.tsx";
import type { Results } from "./results.ts";

const Examples = ({ change }: { change: Change }): JSX.Element => (
  <Menu
    title="Examples"
    items={offeredExamples(titleOf).map(({ name, group, open }) => [
      name,
      () => void open().then((opened) => navigate(() => change(opened)), notify),
      group,
    ])}
  />
);

export function CodeInput({ results }: { results: Results }): JSX.Element {
  const { editor, calculation, reading } = results;
  const [{ change }, { text, field, meaning, product }] = [editor, calculation];

  useRenumbering(reading, (corrections) => editor.amend({ corrections }));
  const isSquare = reading.list?.summary.has_square_field;
  const hasSquareField = useLast(isSquare, !/\S/.test(text)) ?? false;

  // The Hermitian product is kept from one pasted code to the next, for as long as their fields have one.
  const replacement = useRef<string>(undefined);
  useLayoutEffect(() => {
    if (isSquare === false && product === "hermitian" && replacement.current === text)
      editor.amend({ product: "euclidean" });
  }, [reading.list]);
  const takeText = (typed: string, isTyped: boolean): void => {
    // Choices that were made for an empty field are meant for the text that now comes.
    const isReplaced = /\S/.test(text) && (!isTyped || typed.trim().length < Math.min(2, text.trim().length));
    replacement.current = isReplaced ? typed : undefined;
    change({ text: typed, ...(isReplaced && { ...AS_WRITTEN, row: 0 }) }, isTyped ? "text" : undefined);
  };

  // What the input only hints at is offered, never assumed.
  const isAlone = reading.listing?.starts.length === 1;
  const hintsAtHermitian = isAlone && hasSquareField && product === "euclidean" && /hermitian/i.test(text);
  return (
    <section class="card stack code-input" aria-label="The code">
      <CodeText
        label="Generator matrix"
        text={text}
        reading={reading}
        takesAllDrops
        onText={takeText}
        onOptions={change}
      >
        <Examples change={change} />
        <Make results={results} />
      </CodeText>
      {hintsAtHermitian && (
        <p class="row warning">
          The text mentions Hermitian codes, but the construction uses the Euclidean product.
          <button type="button" onClick={() => change({ product: "hermitian" })}>
            Use the Hermitian product
          </button>
        </p>
      )}
      <ReadingChoices
        field={field}
        meaning={meaning}
        product={product}
        change={change}
        hasSquareField={hasSquareField}
      />
    </section>
  );
}
