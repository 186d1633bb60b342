// Words as rows of cells, one under another, and the state of those that the user can change.
import { type ComponentChildren, createContext, type JSX } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import { ask } from "../engine/ask.ts";
import type { Code, Product } from "../engine/types.ts";
import { showVector } from "../state/notation.ts";
import { messageOf } from "../state/notices.ts";
import { isListOf, isWhole } from "../state/valid.ts";
import { Alert, Scroller, TextField } from "../ui/controls.tsx";
import { useNotation } from "../ui/notation.ts";
import { useShown } from "../ui/shown.ts";
import "./decode.css";

export interface CodeProps {
  code: Code;
  product: Product;
}

/** The words that a lesson starts with, by name. */
export const FirstWords = createContext<Record<string, number[]>>({});

/** A word that the link keeps. One that does not fit the code counts as zero. */
export function useWord(name: string, length: number, q: number): [number[], (word: number[]) => void] {
  const [kept, set] = useShown(name, useContext(FirstWords)[name] ?? [], isListOf(isWhole(0, q - 1)));
  const word = useMemo(() => (kept.length === length ? kept : Array.from({ length }, () => 0)), [kept.join(), length]);
  return [word, set];
}

export function Word({ of, q }: { of: readonly number[] | undefined; q: number }): JSX.Element {
  const notation = useNotation(q);
  return <span class="word">{of?.length ? showVector(of, notation) : "(empty)"}</span>;
}

interface RowProps {
  name: string;
  word: readonly number[] | undefined;
  q: number;
  /** The cells where this is nonzero stand out. */
  marks?: readonly number[];
  /** Makes each cell a button that steps through the field. */
  onChange?(word: number[]): void;
}

export function Row({ name, word = [], q, marks, onChange }: RowProps): JSX.Element {
  const names = useNotation(q).shown;
  const cell = (entry: number, i: number): JSX.Element =>
    onChange ? (
      <button
        key={i}
        type="button"
        class={entry ? "set" : undefined}
        aria-label={`${name}, position ${i + 1}: ${names[entry]}`}
        onClick={() => onChange(word.with(i, (entry + 1) % q))}
      >
        {names[entry]}
      </button>
    ) : (
      <span key={i} class={marks?.[i] ? "struck" : undefined}>
        {names[entry]}
      </span>
    );
  return (
    <>
      <dt>{name}</dt>
      <dd data-word={name}>{word.map(cell)}</dd>
    </>
  );
}

export const Rows = ({ label, children }: { label: string; children: ComponentChildren }): JSX.Element => (
  <Scroller label={label}>
    <dl class="word-rows">{children}</dl>
  </Scroller>
);

interface TypedProps {
  label: string;
  button: string;
  code: Code;
  onWord(word: number[]): Promise<void> | void;
}

/** A field for a word of the code's length. */
export function TypedWord({ label, button, code, onWord }: TypedProps): JSX.Element {
  const [text, setText] = useState("");
  const [fault, setFault] = useState<string>();
  const submit = (event: Event): void => {
    event.preventDefault();
    setFault(undefined);
    ask("read_word", { q: code.q, length: code.columns, text })
      .then((word) =>
        word.length === code.columns
          ? onWord(word)
          : setFault(`the word has ${word.length} entries, but needs ${code.columns}`),
      )
      .catch((error: unknown) => setFault(messageOf(error)));
  };
  return (
    <form class="row" onSubmit={submit}>
      <TextField label={label} value={text} onInput={setText} />
      <button type="submit">{button}</button>
      {fault && <Alert>{fault}</Alert>}
    </form>
  );
}
