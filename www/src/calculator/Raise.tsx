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
import { useLast } from "../ui/last.ts";
import { useLasting } from "../ui/lasting.ts";
import { adopting } from "./chain.ts";
import { NextSteps } from "./NextSteps.tsx";
import type { Results } from "./results.ts";

/** A climb ends once a step has looked for this long in vain, as most searches cannot be exhaustive. */
const PATIENCE_SECONDS = 20;

/** Other steps are offered once a search has run for this long. */
const HINT_SECONDS = 5;
/** From this n − k on, every code has pairs, so the engine is asked only when a search is wanted. */
const SHORT = 4;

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

export function Raise({ results, offersSteps }: { results: Results; offersSteps: boolean }): JSX.Element {
  const { editor, calculation, entry, notation, pair, input } = results;
  const [code, d, { product }] = [entry?.code, input.report?.d ?? undefined, calculation];
  const [asked, setWish] = useState(unfinished.get(editor));
  const wish = asked && haveSameCode(asked.of, calculation) ? asked : undefined;
  useLayoutEffect(() => void (asked && !wish && setWish(undefined)), [asked, wish]);

  useLayoutEffect(() => {
    if (findFor.value) setWish({ of: findFor.value, seed: 0 });
    findFor.value = undefined;
  }, [findFor.value]);

  const redundancy = results.free?.length ?? Infinity;
  const isAsked = wish !== undefined || redundancy < SHORT;
  const prospects = useQuery("prospects", () => (isAsked && code ? { code, product } : undefined), [
    isAsked,
    code,
    product,
  ]).answer;
  const isTooShort = prospects !== undefined && redundancy < prospects.least_redundancy;
  const theorem = d && prospects && prospects.bound.d <= d ? prospects.bound.theorem : undefined;
  const isHopeless = isTooShort || theorem !== undefined;
  const searches = prospects !== undefined && !isHopeless && wish?.gaveUpAfter === undefined;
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
  const isLooking =
    !isHopeless && wish?.gaveUpAfter === undefined && (hit ? isClimb : !job || job.status === "running");
  useLayoutEffect(() => void unfinished.set(editor, isLooking ? wish : undefined), [editor, isLooking, wish]);

  const isUnproven = useLasting(input.report?.d === null);
  const isStuck = wish !== undefined && !hit && (!isLooking || (job?.seconds ?? 0) > HINT_SECONDS);

  const tooShort = isTooShort
    ? `This code is too short for the construction: a pair changes it only if n − k ≥ ${prospects.least_redundancy}.`
    : "";
  // It stays with a result that is out of date, so that nothing moves while a row is typed.
  const wasTooShort = useLast(input.isStale ? undefined : tooShort) ?? "";

  function remark(): string {
    if (!d) return isUnproven ? "Find and Climb need a proven d." : wasTooShort;
    if (!wish || (isTooShort && !theorem)) return tooShort;
    const divisor = prospects?.divisor ?? 1;
    const kept = divisor === 2 ? "An even code stays even" : `All weights stay multiples of ${divisor}`;
    const skipped = divisor > 1 ? ` ${kept}, so d = ${d + 1} is out of reach.` : "";
    const [goal, tried] = [`d ≥ ${d + 1}`, vectorsY(wish.gaveUpAfter ?? status?.ys ?? 0)];
    const climbed = wish.climbsFrom && wish.climbsFrom < d ? `Climbed from d = ${wish.climbsFrom} to ${d}. ` : "";
    if (theorem) return `${climbed}No pair can give ${goal}: ${theorem}.`;
    if (job && found && !isClimb) {
      return found.x === calculation.x && found.y === calculation.y
        ? `Found a pair with ${goal} in ${duration(job.seconds)}.`
        : "";
    }
    if (status?.complete && !hit)
      return `${climbed}No admissible pair gives ${goal}. The search was exhaustive.${skipped}`;
    if (isLooking) return `${climbed}Looking for ${goal}: ${tried} tried…${skipped}`;
    return `${climbed}No pair with ${goal} after ${tried}. That is not exhaustive.${skipped}`;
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
          title="Go on from the code that x and y give"
          disabled={!result}
          onClick={() => result && adopt(result.code, calculation.x, calculation.y).catch(notify)}
        >
          Use as input
        </button>
      </div>
      <p role="status" aria-busy={job?.status === "running"}>
        {remark()}
      </p>
      {isStuck && offersSteps && code && d && input.report && (
        <NextSteps
          results={results}
          code={code}
          report={input.report}
          goal={d + 1}
          onReordered={isHopeless ? undefined : (opened) => setWish({ of: opened, seed: 0 })}
        />
      )}
    </div>
  );
}
