// All codes with given parameters: the form, and the enumeration that it has started.
import type { JSX } from "preact";
import { Select, TextField, Toggle } from "../ui/controls.tsx";
import { FIELDS } from "../ui/FieldSelect.tsx";
import { Enumeration } from "./Enumeration.tsx";
import { asked, hasInvariantHull, LONGEST, questionOf, typed, type Typed } from "./question.ts";

function Form(): JSX.Element {
  const { q, kind, isOneEnough } = typed.value;
  const change = (more: Partial<Typed>): void => typed.set({ ...typed.value, ...more });
  const number = (name: "n" | "k" | "d" | "hull", label: string, least = 1): JSX.Element => (
    <TextField
      label={label}
      value={typed.value[name]}
      range={[least, LONGEST]}
      onInput={(value) => change({ [name]: value })}
    />
  );
  const submit = (event: Event): void => {
    event.preventDefault();
    asked.go(questionOf(typed.value));
  };
  return (
    <form class="card stack" aria-label="A new enumeration" onSubmit={submit}>
      <div class="row">
        <Select label="Field" value={q} options={FIELDS} onChange={(value) => change({ q: value })} />
        {number("n", "Length n")}
        {number("k", "Dimension k")}
        {number("d", "Minimum weight at least")}
        {hasInvariantHull(q) && (
          <Select
            label={q === 4 ? "Hermitian hull" : "Hull"}
            value={kind}
            options={[
              ["any", "any"],
              ["lcd", "zero: LCD"],
              ["self-orthogonal", "the code: self-orthogonal"],
              ["given", "of a given dimension"],
            ]}
            onChange={(value) => change({ kind: value })}
          />
        )}
        {hasInvariantHull(q) && kind === "given" && number("hull", "Hull dimension", 0)}
      </div>
      {!hasInvariantHull(q) && (
        <p class="quiet">
          No hull can be asked for over GF({q}), because equivalent codes may have hulls of different dimensions there.
        </p>
      )}
      <div class="row">
        <button type="submit" class="primary">
          List the codes
        </button>
        <Toggle
          label="Stop at the first code"
          checked={isOneEnough}
          onChange={(value) => change({ isOneEnough: value })}
        />
      </div>
    </form>
  );
}

export function Enumerate(): JSX.Element {
  const question = asked.value;
  return (
    <>
      <p class="lead">List every code with given parameters, up to equivalence, or prove that there is none.</p>
      <Form />
      {question && <Enumeration key={JSON.stringify(question)} question={question} />}
    </>
  );
}
