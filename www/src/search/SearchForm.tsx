// What to search for, from the calculator's code.
import type { JSX } from "preact";
import { useId, useMemo } from "preact/hooks";
import { useCheck } from "../engine/checks.ts";
import { useQuery } from "../engine/hooks.ts";
import type { Entry } from "../engine/types.ts";
import { calculation, editor } from "../state/editors.ts";
import { nameOf, offeredExamples } from "../state/examples.ts";
import { linked } from "../state/linked.ts";
import { type Notation, typeVector } from "../state/notation.ts";
import { notify } from "../state/notices.ts";
import { show } from "../state/session.ts";
import { fingerprint, height, parameters } from "../state/text.ts";
import { isFlag, isNullOr, isRecordOf, isText } from "../state/valid.ts";
import { Menu, Select, TextField, Toggle } from "../ui/controls.tsx";
import { paperY, paperYWeights } from "../ui/presets.ts";
import { goToNewSearch } from "./current.ts";

/** What the user has chosen. It holds for one code, and what is null follows that code. */
interface Choices {
  /** The code's fingerprint. */
  of: string;
  minWeight: string | null;
  ys: string | null;
  isGiven: boolean;
  doublyEven: boolean;
}

const NONE: Choices = { of: "", minWeight: null, ys: null, isGiven: false, doublyEven: true };
const areChoices = isRecordOf<Choices>({
  of: isText,
  minWeight: isNullOr(isText),
  ys: isNullOr(isText),
  isGiven: isFlag,
  doublyEven: isFlag,
});
const chosen = linked("search", "form", NONE, areChoices);
const seed = linked("search", "seed", "0", isText);

export function SearchForm({ entry, notation }: { entry: Entry | undefined; notation: Notation }): JSX.Element {
  const { text, product, y } = calculation.value;
  const id = useId();
  const code = entry?.code;
  const report = useCheck(entry, { product })?.state[0];
  const typedY = useQuery("construct", () => code && { code, x: "", y, product }, [code, y, product]).answer?.y.entries;
  const [of, name] = useMemo(() => (entry ? [fingerprint(entry.code), nameOf(entry, text)] : ["", null]), [entry]);
  const choices = chosen.value.of === of ? chosen.value : NONE;
  const choose = (more: Partial<Choices>): void => chosen.set({ ...choices, ...more, of });
  const minWeight = choices.minWeight ?? (report?.d_upper ? `${report.d_upper + Number(!report.kind.self_dual)}` : "");
  const ys = choices.ys ?? (typedY ? typeVector(typedY, notation) : "");
  const { isGiven } = choices;
  const doublyEven = choices.doublyEven && report?.kind.doubly_even === true;
  const bound = useQuery("upper_bound", () => code && { code, product, doubly_even: doublyEven }, [
    code,
    product,
    doublyEven,
  ]).answer;
  const length = code ? code.columns - height(code) : 0;
  const paperYs = code ? paperYWeights(length).map((weight) => typeVector(paperY(length, weight), notation)) : [];

  const submit = (event: Event): void => {
    event.preventDefault();
    if (!code) return;
    const given = isGiven ? ys.split("\n").filter((line) => line.trim()) : [];
    goToNewSearch({
      code,
      name: name ?? undefined,
      product,
      minWeight: Number(minWeight),
      ys: given,
      doublyEven,
      seed: Number(seed.value),
    });
  };
  return (
    <form class="card stack" aria-label="A new search" onSubmit={submit}>
      <div class="row between">
        <h2 class="title">
          {code
            ? `From the calculator's ${parameters(code.columns, height(code), report?.d)} code over GF(${code.q})${name && !name.includes("[") ? `, ${name}` : ""}`
            : "The calculator holds no code"}
        </h2>
        <div class="row tools">
          <Menu
            title="Examples"
            items={offeredExamples((example) => example.name).map((offered) => [
              offered.name,
              () => void offered.open().then(editor.change, notify),
              offered.group,
            ])}
          />
          <button type="button" onClick={() => show("calculator")}>
            Edit the code
          </button>
        </div>
      </div>
      <div class="row">
        <TextField
          label="Minimum weight at least"
          value={minWeight}
          range={[1, code?.columns ?? 1]}
          onInput={(value) => choose({ minWeight: value })}
        />
        <Select
          label="Try"
          value={isGiven}
          options={[
            [false, "any pair: all if few, else a sample"],
            [true, "all pairs with given vectors"],
          ]}
          onChange={(value) => choose({ isGiven: value })}
        />
        {!isGiven && <TextField label="Seed" value={seed.value} range={[0, 2 ** 32]} onInput={seed.set} />}
        {report?.kind.doubly_even && (
          <Toggle
            label="Keep it doubly even"
            checked={doublyEven}
            onChange={(value) => choose({ doublyEven: value })}
          />
        )}
      </div>
      {isGiven && (
        <>
          <div class="row between">
            <label for={id}>The vectors y, one on each line. Every x is tried for each.</label>
            {paperYs.length > 0 && (
              <button type="button" onClick={() => choose({ ys: paperYs.join("\n") })}>
                Use the paper's y4, y8, …
              </button>
            )}
          </div>
          <textarea
            id={id}
            class="short"
            required
            wrap="off"
            spellcheck={false}
            value={ys}
            onInput={(event) => choose({ ys: event.currentTarget.value })}
          />
        </>
      )}
      <div class="row">
        <button type="submit" class="primary" disabled={!report}>
          Start the search
        </button>
        <p role="status" class="quiet">
          {bound && Number(minWeight) > bound.d && `No pair can give d ≥ ${minWeight}: ${bound.theorem}.`}
        </p>
      </div>
    </form>
  );
}
