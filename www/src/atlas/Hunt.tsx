// A hunt for an LCD code of given parameters.
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Refusal } from "../engine/remote.ts";
import { openInCalculator } from "../state/session.ts";
import { duration, grouped, parameters } from "../state/text.ts";
import { isFlag, isRecordOf, isText } from "../state/valid.ts";
import { Alert, Meter, TextField, Toggle } from "../ui/controls.tsx";
import { useShown } from "../ui/shown.ts";
import { findAsGood, isSaved, lcdName, productOver } from "./finds.ts";
import { hunting, startHunt } from "./hunting.ts";

/** How the hunt is going. Only one of its copies on the page `speaks`. */
export function HuntStatus({ speaks }: { speaks?: boolean }): JSX.Element | null {
  const hunt = hunting.value;
  if (!hunt) return null;
  const run = hunt.run.value;
  const [status, best, { q, n, k, d }] = [hunt.status, hunt.best.value, hunt.goal];
  if (hunt.error instanceof Refusal) return speaks ? <Alert>{hunt.error.message}</Alert> : null;
  const goal = `${lcdName(q, n, k, d)} code`;
  const article = q === 4 ? "a" : "an";
  const effort = `${grouped(hunt.rounds)} rounds in ${duration(hunt.seconds)}${best ? `; the best so far has d = ${best.d}` : ""}`;
  let remark = `No ${goal} after ${effort}. That does not show that there is none.`;
  if (status === "running") remark = `Hunting for ${article} ${goal}: ${effort}.`;
  else if (status === "done" && best) {
    const find = findAsGood(best.code, best.d);
    let fate = hunt.beatsAtlas.value === false ? "The atlas holds as good a one." : "";
    if (find) fate = isSaved(find) ? "It is among your finds." : "It could not be saved, so export it.";
    remark = `Found ${article} ${lcdName(q, n, k, best.d)} code, from ${best.route}. ${fate}`;
  }
  return (
    <>
      {status === "running" && run && <Meter label="Hunting" progress={run.progress.value} />}
      <p class="small wraps" role={speaks ? "status" : undefined} aria-busy={status === "running"}>
        {remark}{" "}
        {best && speaks && (
          <button type="button" class="link" onClick={() => openInCalculator(best.code, [], [], productOver(q))}>
            Open the {parameters(n, k, best.d)} code
          </button>
        )}
      </p>
    </>
  );
}

const isTyped = isRecordOf<Record<"n" | "k" | "d" | "seed", string>>({ n: isText, k: isText, d: isText, seed: isText });

export function Hunt({ q }: { q: number }): JSX.Element {
  const [typed, setTyped] = useShown("hunt", { n: "30", k: "12", d: "9", seed: "0" }, isTyped);
  const [fromNothing, setFromNothing] = useShown("hunt from nothing", false, isFlag);
  const goal = hunting.value?.goal;
  useLayoutEffect(
    () => goal && setTyped({ n: `${goal.n}`, k: `${goal.k}`, d: `${goal.d}`, seed: `${goal.seed}` }),
    [goal],
  );
  const [n, k] = [Number(typed.n), Number(typed.k)];
  const submit = (event: Event): void => {
    event.preventDefault();
    startHunt({ q, n, k, d: Number(typed.d), seed: Number(typed.seed), fromNothing });
  };
  const field = (name: keyof typeof typed, label: string, range: [number, number]): JSX.Element => (
    <TextField
      label={label}
      value={typed[name]}
      range={range}
      onInput={(value) => setTyped({ ...typed, [name]: value })}
    />
  );
  return (
    <form class="card stack" aria-label="The hunt" onSubmit={submit}>
      <h2 class="title">Hunt for an LCD code over GF({q})</h2>
      <div class="row">
        {field("n", "n", [2, 64])}
        {field("k", "k", [1, n - 1])}
        {field("d", "d at least", [1, n - k + 1])}
        {field("seed", "Seed", [0, 2 ** 32])}
        <Toggle label="Use no code of the atlas" checked={fromNothing} onChange={setFromNothing} />
        <button type="submit" class="primary">
          Hunt
        </button>
      </div>
      <HuntStatus speaks />
    </form>
  );
}
