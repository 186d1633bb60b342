// The code: its text, the examples, and how to read it.
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { forgetListView } from "../lists/view.ts";
import { AS_WRITTEN, type Calculation, type Change } from "../state/calculation.ts";
import { offeredExamples, titleOf } from "../state/examples.ts";
import { navigate } from "../state/linked.ts";
import { notify } from "../state/notices.ts";
import { CodeText } from "../reading/CodeText.tsx";
import { Menu, Select } from "../ui/controls.tsx";
import { FieldSelect } from "../ui/FieldSelect.tsx";
import { useLast } from "../ui/last.ts";
import { Make } from "./Make.tsx";
import { PRODUCTS } from "./MakeForms.tsx";
import type { Results } from "./results.ts";

type ChoicesProps = Pick<Calculation, "field" | "meaning" | "product"> & { change: Change; hasSquareField: boolean };

function Choices({ field, meaning, product, change, hasSquareField }: ChoicesProps): JSX.Element {
  const marked = (isChosen: boolean): string | undefined => (isChosen ? "chosen" : undefined);
  return (
    <div class="row options">
      <span class={marked(field !== null)}>
        <FieldSelect value={field} onChange={(chosen) => change({ field: chosen })} />
      </span>
      <span class={marked(meaning !== null)}>
        <Select
          label="Read as"
          value={meaning}
          options={[
            [null, "as the text implies"],
            ["generator", "generating rows"],
            ["redundancy", "the A of (I | A)"],
            ["parity_check", "parity checks"],
          ]}
          onChange={(chosen) => change({ meaning: chosen })}
        />
      </span>
      {(product === "hermitian" || hasSquareField) && (
        <span class="chosen">
          <Select
            label="Product"
            value={product}
            options={PRODUCTS}
            onChange={(chosen) => change({ product: chosen })}
          />
        </span>
      )}
    </div>
  );
}

const Examples = ({ change }: { change: Change }): JSX.Element => (
  <Menu
    title="Examples"
    items={offeredExamples(titleOf).map(({ name, group, open }) => [
      name,
      () => void open().then((opened) => navigate(() => (forgetListView(), change(opened))), notify),
      group,
    ])}
  />
);

export function CodeInput({ results }: { results: Results }): JSX.Element {
  const { editor, calculation, reading } = results;
  const [{ change }, { text, field, meaning, product }] = [editor, calculation];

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
    if (isReplaced) forgetListView();
    change({ text: typed, ...(isReplaced && { ...AS_WRITTEN, row: 0 }) }, isTyped ? "text" : undefined);
  };

  // What the input only hints at is offered, never assumed.
  const hintsAtHermitian = hasSquareField && product === "euclidean" && /hermitian/i.test(text);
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
          The text mentions Hermitian codes, but the product is Euclidean.
          <button type="button" onClick={() => change({ product: "hermitian" })}>
            Use the Hermitian product
          </button>
        </p>
      )}
      <Choices field={field} meaning={meaning} product={product} change={change} hasSquareField={hasSquareField} />
    </section>
  );
}
