// The usual choices of how to read all the codes of a text.
import type { JSX } from "preact";
import type { Calculation } from "../state/calculation.ts";
import { Select } from "../ui/controls.tsx";
import { FieldSelect } from "../ui/FieldSelect.tsx";
import { PRODUCTS } from "./words.ts";

type Chosen = Pick<Calculation, "field" | "meaning" | "product">;

interface Props extends Chosen {
  hasSquareField: boolean;
  change(change: Partial<Chosen>): void;
}

export function ReadingChoices({ field, meaning, product, change, hasSquareField }: Props): JSX.Element {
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
