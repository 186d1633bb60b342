// One of x and y: a text field, and a button for each entry under the number of the column that it indexes.
import type { JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import type { TypedVector } from "../engine/types.ts";
import { type Notation, typeVector } from "../state/notation.ts";
import { useLast } from "../ui/last.ts";

const MOST_BUTTONS = 128;
/** A vector that is being typed is not yet wrong. */
const TYPING_PAUSE_MS = 2500;

interface BitsProps {
  name: "x" | "y";
  columns: number[];
  entries: number[];
  names: Notation["shown"];
  onStep(index: number): void;
}

function Bits({ name, columns, entries, names, onStep }: BitsProps): JSX.Element {
  const [focused, setFocused] = useState(0);
  const press = (event: KeyboardEvent & { currentTarget: HTMLElement }): void => {
    const target = { ArrowLeft: focused - 1, ArrowRight: focused + 1, Home: 0, End: entries.length - 1 }[event.key];
    const button = target === undefined ? undefined : event.currentTarget.children[target];
    if (!(button instanceof HTMLElement)) return;
    event.preventDefault();
    button.focus();
  };
  return (
    <div
      class="under bits"
      role="toolbar"
      aria-label={name === "x" ? "Bits of the first vector" : "Bits of the second vector"}
      onKeyDown={press}
    >
      {entries.map((entry, index) => (
        <button
          key={index}
          type="button"
          class={entry === 0 ? undefined : "set"}
          tabIndex={index === Math.min(focused, entries.length - 1) ? 0 : -1}
          aria-label={`Column ${(columns[index] ?? 0) + 1}: ${names[entry]}`}
          data-column={(columns[index] ?? 0) + 1}
          onFocus={() => setFocused(index)}
          onClick={() => (setFocused(index), onStep(index))}
        >
          {names[entry]}
        </button>
      ))}
    </div>
  );
}

interface Props {
  name: "x" | "y";
  text: string;
  notation: Notation;
  /** The columns that the entries index, from 0. */
  free: number[] | undefined;
  /** What the engine made of the text; missing while that is not known. */
  typed: TypedVector | undefined;
  onText(text: string, isTyped: boolean): void;
}

export function VectorInput({ name, text, notation, free, typed, onText }: Props): JSX.Element {
  const id = useId();
  // The buttons stay as they are until the engine has answered, so that quick clicks add up.
  const shown = useRef<{ free: number[]; entries: number[] }>({ free: [], entries: [] });
  if (typed && free) shown.current = { free, entries: typed.entries ?? free.map(() => 0) };
  const { free: columns, entries } = shown.current;

  const refusal = useLast(typed?.refusal ?? undefined, typed !== undefined);
  const [typing, setTyping] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(setTyping, TYPING_PAUSE_MS, undefined);
    return () => clearTimeout(timer);
  }, [typing]);
  const isWrong = Boolean(typed?.refusal) && typing !== text;
  const type = (value: string): void => {
    setTyping(Math.abs(value.length - text.length) === 1 ? value : undefined);
    onText(value, true);
  };

  const step = (index: number): void => {
    const current = shown.current.entries;
    shown.current = { free: columns, entries: current.with(index, ((current[index] ?? 0) + 1) % notation.q) };
    onText(typeVector(shown.current.entries, notation), false);
  };
  return (
    <div class="vector">
      <label for={id} class="symbol">
        {name}
      </label>
      <input
        id={id}
        type="text"
        class="mono"
        value={text}
        placeholder={columns.length > 0 ? `${columns.length} entries` : undefined}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        aria-invalid={isWrong}
        aria-describedby={refusal ? `${id}-refusal` : undefined}
        onInput={(event) => type(event.currentTarget.value)}
      />
      {refusal ? (
        <p
          key={isWrong}
          id={`${id}-refusal`}
          class={`under ${isWrong ? "wrong" : "quiet"}`}
          role={isWrong ? "alert" : undefined}
        >
          {refusal}
        </p>
      ) : entries.length === 0 || entries.length > MOST_BUTTONS ? (
        <p class="under quiet">{entries.length > 0 && `One entry for each of the ${entries.length} columns of A.`}</p>
      ) : (
        <Bits name={name} columns={columns} entries={entries} names={notation.shown} onStep={step} />
      )}
    </div>
  );
}
