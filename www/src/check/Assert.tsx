// What the user asserts of a whole list.
import type { JSX } from "preact";
import { useId, useLayoutEffect, useState } from "preact/hooks";
import { useQuery } from "../engine/hooks.ts";
import { type ListJob, useListJob } from "../engine/list-hooks.ts";
import type { List } from "../engine/list.ts";
import { asserted } from "./state.ts";

const SUGGESTIONS = ["all LCD", "all self-dual", "all self-orthogonal", "all doubly even", "pairwise inequivalent"];

export interface Assertion {
  /** The words, or none if they are refused. Missing while the engine is asked about them. */
  words: string | undefined;
  refusal: string | undefined;
  /** The job that tests "pairwise inequivalent", if that is asserted. */
  repeats: ListJob | undefined;
}

export function useAssertion(list: List | undefined): Assertion {
  const typed = asserted.value.trim();
  const { answer, refusal } = useQuery("assert", () => typed || undefined, [typed]);
  const repeats = useListJob(list, answer?.inequivalent ? { repeats: null } : undefined);
  return { words: refusal || !typed ? "" : answer && typed, refusal: refusal?.message, repeats };
}

export function AssertForm(): JSX.Element {
  const id = useId();
  const [words, setWords] = useState(asserted.value);
  useLayoutEffect(() => setWords(asserted.value), [asserted.value]);
  return (
    <form class="field assert" onSubmit={(event) => (event.preventDefault(), asserted.set(words))}>
      <label for={id}>Assert</label>
      <input
        id={id}
        type="text"
        list={`${id}-list`}
        value={words}
        placeholder="all LCD, d >= 6"
        autocomplete="off"
        spellcheck={false}
        onInput={({ currentTarget: { value } }) => {
          setWords(value);
          if (value === "" || SUGGESTIONS.includes(value)) asserted.set(value);
        }}
      />
      <datalist id={`${id}-list`}>
        {SUGGESTIONS.map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
      <button type="submit">Test</button>
    </form>
  );
}
