// The verdict on two codes, with the map if they are equivalent.
import type { JSX } from "preact";
import { useJob } from "../engine/hooks.ts";
import { all } from "../engine/reducers.ts";
import type { Code } from "../engine/types.ts";
import { grouped, parametersOf } from "../state/text.ts";
import { useSpeltMaps } from "./maps.ts";
import { useNotation } from "./notation.ts";

/** The groups of longer codes can take long. */
const LONGEST_WITH_ORDERS = 64;

interface Props {
  codes: [Code, Code];
  isStale?: boolean;
  /** For a lesson: neither the map nor the invariant that differs is named. */
  isBrief?: boolean;
}

/** Whether two codes are equivalent. `codes` must keep its identity from one render to the next. */
export function Verdict({ codes, isStale, isBrief }: Props): JSX.Element {
  const sizes = codes.map((code) => `${parametersOf(code)} over GF(${code.q})`);
  const job = useJob(() => (sizes[0] === sizes[1] ? { compare: { codes } } : undefined), all("compared"), [codes]);
  const { map, reason } = job?.state.at(-1) ?? {};
  // The orders of the groups help to see why two codes differ, but the verdict does not wait for them.
  const asksOrders = Boolean(reason) && codes[0].columns <= LONGEST_WITH_ORDERS;
  const classes = useJob(() => (asksOrders ? { classify: { codes } } : undefined), all("classified"), [
    codes,
    asksOrders,
  ]);
  const [first, second] = classes?.state.map((classified) => classified.class) ?? [];
  const both = first && second && `${grouped(first.group_order)} and ${grouped(second.group_order)}`;
  const orders = both ? ` Their groups have orders ${both}.` : "";
  const { shown } = useNotation(codes[0].q);
  const [spelt] = useSpeltMaps([map])(shown);
  let verdict: [string, string];
  if (!job) verdict = ["Not equivalent", `One is ${sizes[0]}, and the other ${sizes[1]}.`];
  else if (map && isBrief) verdict = ["Equivalent", "A reordering has been checked to take one code to the other."];
  else if (map) verdict = ["Equivalent", "This map has been checked to take the first code to the second:"];
  else if (reason && isBrief) verdict = ["Not equivalent", both ? `They have ${both} symmetries.` : ""];
  else if (reason) verdict = ["Not equivalent", `${reason.charAt(0).toUpperCase()}${reason.slice(1)}.${orders}`];
  else verdict = job.status === "running" ? ["Deciding…", ""] : ["Undecided", "The work did not finish."];
  return (
    <div class="stack" role="status" data-verdict={isStale ? undefined : verdict[0]}>
      <p>
        <strong class="verdict">{verdict[0]}</strong> {verdict[1]}
      </p>
      {map && !isBrief && <p class="mono wraps">{spelt}</p>}
    </div>
  );
}
