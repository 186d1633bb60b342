// The ways on to a higher minimum weight: find one pair, take its code as the input, or do both while d rises.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { type Reducer, useJob, useQuery } from "../engine/hooks.ts";
import type { Code, Hit, SearchStatus } from "../engine/types.ts";
import { type Calculation, haveSameCode } from "../state/calculation.ts";
import type { Editor } from "../state/editor.ts";
import { typeVector } from "../state/notation.ts";
import { notify } from "../state/notices.ts";
import { duration, plural } from "../state/text.ts";
import { adopting } from "./chain.ts";
import type { Results } from "./results.ts";

/** A climb ends once a step has looked for this long in vain, as most searches cannot be exhaustive. */
const PATIENCE_SECONDS = 20;

const FIRST_HIT: Reducer<{ hit?: Hit; status?: SearchStatus }> = {
  initial: () => ({}),
  reduce: (state, event) =>
    event.event === "hit" ? { ...state, hit: event } : event.event === "status" ? { ...state, status: event } : state,
};

/** What was asked for. It lapses with the code of `of`. */
interface Wish {
  of: Calculation;
  seed: number;
  /** For a climb: the d that it began with. */
  climbsFrom?: number;
  /** The number of y that were tried before the climb gave up. */
  gaveUpAfter?: number;
}

/** The search that each calculator is in the middle of. It takes that up again when its view comes back. */
const unfinished = new WeakMap<Editor, Wish | undefined>();

/** Set to a calculation that has just been opened, this starts Find on it. */
export const findFor = signal<Calculation | undefined>(undefined);

const vectorsY = (count: number): string => plural(count, "vector y", "vectors y");

export function Raise({ results }: { results: Results }): JSX.Element {
  const { editor, calculation, entry, notation, pair, input } = results;
  const [code, d, { product }] = [entry?.code, input.report?.d ?? undefined, calculation];
  const [asked, setWish] = useState(unfinished.get(editor));
  const wish = asked && haveSameCode(asked.of, calculation) ? asked : undefined;
  useLayoutEffect(() => void (asked && !wish && setWish(undefined)), [asked, wish]);

  useLayoutEffect(() => {
    if (findFor.value) setWish({ of: findFor.value, seed: 0 });
    findFor.value = undefined;
  }, [findFor.value]);

  const bound = useQuery("upper_bound", () => wish && code && { code, product, doubly_even: false }, [wish, code]);
  const theorem = d && bound.answer && bound.answer.d <= d ? bound.answer.theorem : undefined;
  const searches =
    (bound.answer !== undefined || bound.refusal !== undefined) && !theorem && wish?.gaveUpAfter === undefined;
  const job = useJob(
    () =>
      wish && code && d && searches
        ? { search: { codes: [code], ys: [], options: { min_weight: d + 1, product, limit: 1, seed: wish.seed } } }
        : undefined,
    FIRST_HIT,
    [wish, code, d, searches],
  );
  const { hit, status } = job?.state ?? {};
  const found = hit && { x: typeVector(hit.x, notation), y: typeVector(hit.y, notation) };

  const adopt = async (made: Code, x: string, y: string, climb?: Wish): Promise<void> => {
    const change = await adopting(results, made, x, y);
    if (!haveSameCode(editor.calculation, calculation)) return;
    editor.change(change);
    setWish(climb && { ...climb, of: editor.calculation });
  };
  const isClimb = wish?.climbsFrom !== undefined;
  useLayoutEffect(
    () => hit && found && (isClimb ? void adopt(hit.code, found.x, found.y, wish).catch(notify) : editor.change(found)),
    [hit],
  );
  const givesUp = isClimb && !hit && job?.status === "running" && job.seconds > PATIENCE_SECONDS;
  useLayoutEffect(() => void (givesUp && wish && setWish({ ...wish, gaveUpAfter: status?.ys ?? 0 })), [givesUp]);
  const isLooking = !theorem && wish?.gaveUpAfter === undefined && (hit ? isClimb : !job || job.status === "running");
  useLayoutEffect(() => void unfinished.set(editor, isLooking ? wish : undefined), [editor, isLooking, wish]);

  function remark(): string {
    if (!wish || !d) return "";
    const [goal, tried] = [`d ≥ ${d + 1}`, vectorsY(wish.gaveUpAfter ?? status?.ys ?? 0)];
    const climbed = wish.climbsFrom && wish.climbsFrom < d ? `Climbed from d = ${wish.climbsFrom} to ${d}. ` : "";
    if (theorem) return `${climbed}No pair can give ${goal}: ${theorem}.`;
    if (job && found && !isClimb) {
      return found.x === calculation.x && found.y === calculation.y
        ? `Found a pair with ${goal} in ${duration(job.seconds)}.`
        : "";
    }
    if (status?.complete && !hit) return `${climbed}No admissible pair gives ${goal}. The search was exhaustive.`;
    if (isLooking) return `${climbed}Looking for ${goal}: ${tried} tried…`;
    return `${climbed}No pair with ${goal} after ${tried}. That is not exhaustive.`;
  }

  const start = (climbsFrom?: number): void => setWish({ of: calculation, seed: wish ? wish.seed + 1 : 0, climbsFrom });
  const result = pair?.result;
  return (
    <div class="raise">
      <div class="row tools">
        <button type="button" class="primary" disabled={!code || !d} onClick={() => start()}>
          Find x, y that raise d
        </button>
        <button
          type="button"
          title="Find a pair and use its code as input, again and again while d rises"
          disabled={!code || !d}
          onClick={() => start(d)}
        >
          Climb
        </button>
        <button
          type="button"
          disabled={!result}
          onClick={() => result && adopt(result.code, calculation.x, calculation.y).catch(notify)}
        >
          Use as input
        </button>
      </div>
      <p role="status" aria-busy={job?.status === "running"}>
        {remark()}
      </p>
    </div>
  );
}
