// Forms that make a code: of a named family, or from the present one.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { ask } from "../engine/ask.ts";
import type { Code, Family, Product, Step } from "../engine/types.ts";
import { PRODUCTS } from "../reading/words.ts";
import { messageOf } from "../state/notices.ts";
import { Alert, Select, TextField, Toggle } from "../ui/controls.tsx";
import { FIELDS } from "../ui/FieldSelect.tsx";
import { parametersOf } from "../state/text.ts";

const FAMILIES: [Family, string][] = [
  [{ family: "double_circulant", first_row: "11011100010", bordered: true }, "Double circulant"],
  [{ family: "cyclic", n: 7, polynomial: "x^3 + x + 1" }, "Cyclic"],
  [{ family: "hamming", r: 3 }, "Hamming"],
  [{ family: "golay", extended: true }, "Golay"],
  [{ family: "reed_muller", r: 2, m: 5 }, "Reed–Muller"],
  [{ family: "bch", n: 31, delta: 7 }, "BCH"],
  [{ family: "quadratic_residue", n: 47 }, "Quadratic residue"],
  [{ family: "reed_solomon", n: 15, k: 9 }, "Reed–Solomon"],
  [{ family: "random", n: 10, k: 4, hull: 1, seed: 1, product: "euclidean" }, "Random, with a given hull"],
];
const LABELS: Record<string, string> = {
  first_row: "First row",
  bordered: "Bordered",
  extended: "Extended",
  polynomial: "Polynomial",
  n: "Length n",
  k: "Dimension k",
  delta: "Designed distance",
  hull: "Hull dimension",
  seed: "Seed",
};

interface MakingProps {
  title: string;
  button: string;
  children: ComponentChildren;
  make(signal: AbortSignal): Promise<Code>;
  onCode(code: Code): void;
}

/** Closing the dialog stops the work. */
function Making({ title, button, children, make, onCode }: MakingProps): JSX.Element {
  const [state, setState] = useState<{ busy?: boolean; fault?: string }>({});
  const closing = useMemo(() => new AbortController(), []);
  useEffect(() => () => closing.abort(), []);
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    setState({ busy: true });
    try {
      const code = await make(closing.signal);
      if (!closing.signal.aborted) onCode(code);
    } catch (error) {
      setState({ fault: messageOf(error) });
    }
  };
  return (
    <form class="stack" onSubmit={submit}>
      <h3>{title}</h3>
      <div class="row">
        {children}
        <button type="submit" class="primary" disabled={state.busy}>
          {state.busy ? "Working…" : button}
        </button>
      </div>
      {state.fault && <Alert>{state.fault}</Alert>}
    </form>
  );
}

/** `onCode` gets the product too, where the family depends on it. */
export function FamilyForm({ onCode }: { onCode(code: Code, product?: Product): void }): JSX.Element {
  const [sample, setSample] = useState(FAMILIES[0]?.[0]);
  const [typed, setTyped] = useState<Record<string, string | boolean>>({});
  const [q, setField] = useState(2);
  const choose = (chosen: Family | undefined): void => {
    setSample(chosen);
    setTyped({});
    // A Reed–Solomon code needs a field with about as many elements as it has coordinates.
    if (chosen?.family === "reed_solomon" && q < chosen.n) setField(16);
    else if (sample?.family === "reed_solomon") setField(2);
  };
  const fields = Object.entries(sample ?? {}).slice(1) as [string, string | number | boolean][];
  const values = fields.map(([key, value]) => [
    key,
    typeof value === "number" ? Number(typed[key] ?? value) : (typed[key] ?? value),
  ]);
  const isSquare = Number.isInteger(Math.sqrt(q));
  const family = {
    ...sample,
    ...Object.fromEntries(values),
    ...(!isSquare && sample?.family === "random" && { product: "euclidean" }),
  } as Family;
  return (
    <Making
      title="From a family"
      button="Make it"
      make={(signal) => ask("make", { family, q }, signal)}
      onCode={(code) => onCode(code, family.family === "random" ? family.product : undefined)}
    >
      <Select label="Family" value={sample} options={FAMILIES} onChange={choose} />
      <Select label="Over" value={q} options={FIELDS} onChange={setField} />
      {fields.map(([key, value]) => {
        const [label, set] = [
          LABELS[key] ?? key,
          (entered: string | boolean) => setTyped({ ...typed, [key]: entered }),
        ];
        if (key === "product") {
          return (
            isSquare && (
              <Select key={key} label="Hull under" value={`${typed[key] ?? value}`} options={PRODUCTS} onChange={set} />
            )
          );
        }
        return typeof value === "boolean" ? (
          <Toggle key={key} label={label} checked={Boolean(typed[key] ?? value)} onChange={set} />
        ) : (
          <TextField
            key={key}
            label={label}
            value={`${typed[key] ?? value}`}
            range={typeof value === "number" ? [0, 100_000] : undefined}
            onInput={set}
          />
        );
      })}
    </Making>
  );
}

const STEPS = [
  ["dual", "Take the dual"],
  ["shorten", "Shorten"],
  ["puncture", "Puncture"],
  ["subcode", "Take the subcode that is zero"],
  ["extend", "Extend by a check sum"],
  ["neighbour", "Take a neighbour"],
] as const;

export function DeriveForm({
  code,
  product,
  onCode,
}: {
  code: Code;
  product: Product;
  onCode(code: Code): void;
}): JSX.Element {
  const [name, setName] = useState<(typeof STEPS)[number][0]>("dual");
  const [at, setAt] = useState("1");
  const [vector, setVector] = useState("");
  const isWhole = name === "dual" || name === "extend";
  const make = async (signal: AbortSignal): Promise<Code> => {
    if (name === "neighbour") return ask("neighbour", { code, text: vector, product }, signal);
    const coordinates = at.split(/[\s,]+/).filter(Boolean);
    const odd = coordinates.find((coordinate) => !/^\d{1,9}$/.test(coordinate));
    if (!isWhole && odd) throw new Error(`“${odd}” is not a coordinate: give numbers from 1, such as 1, 2, 5`);
    const step = isWhole ? name : ({ [name]: coordinates.map(Number) } as Step);
    return ask("derive", { code, step, product }, signal);
  };
  return (
    <Making title={`From the present ${parametersOf(code)} code`} button="Derive" make={make} onCode={onCode}>
      <Select label="Step" value={name} options={STEPS} onChange={setName} />
      {name === "neighbour" && <TextField label="Vector, or its support {1,5,…}" value={vector} onInput={setVector} />}
      {!isWhole && name !== "neighbour" && <TextField label="At coordinates" value={at} onInput={setAt} />}
    </Making>
  );
}
