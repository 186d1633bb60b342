// The numbers of words up to a chosen weight: of one code, and as a way to tell the codes of a list apart.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { useCheck } from "../engine/checks.ts";
import { type Reducer, useJob } from "../engine/hooks.ts";
import type { Code } from "../engine/types.ts";
import { fingerprint, grouped, plural } from "../state/text.ts";
import { isNullOr, isRecordOf, isText, isWhole } from "../state/valid.ts";
import { Meter, TextField } from "./controls.tsx";
import { PagedTable } from "./paging.tsx";
import { Members } from "./Members.tsx";
import { useShown } from "./shown.ts";
import { TimeLeft, Timing } from "./TimeLeft.tsx";

const isChoice = isNullOr(isRecordOf({ of: isText, weight: isWhole(1, 8192) }));

/** The weight to count up to, and the form that chooses it. A choice holds for `code` alone. */
function useLimit(name: string, code: Code, usual: number): [number, JSX.Element] {
  const of = useMemo(() => fingerprint(code), [code]);
  const [choice, choose] = useShown(name, null, isChoice);
  const weight = Math.min(choice?.of === of ? choice.weight : usual, code.columns);
  const [typed, setTyped] = useState<{ of: string; text: string }>();
  const text = typed?.of === of ? typed.text : `${weight}`;
  const form = (
    <form class="row tools" onSubmit={(event) => (event.preventDefault(), choose({ of, weight: Number(text) }))}>
      <TextField
        label="Up to weight"
        value={text}
        range={[1, code.columns]}
        onInput={(value) => setTyped({ of, text: value })}
      />
      <button type="submit">Count</button>
    </form>
  );
  return [weight, form];
}

function Counts({ counts }: { counts: string[] }): JSX.Element {
  const terms = counts.flatMap((count, weight) =>
    weight === 0 || count === "0" ? (
      []
    ) : (
      <li key={weight}>
        A<sub>{weight}</sub> = {grouped(count)}
      </li>
    ),
  );
  return terms.length > 0 ? <ul class="counts">{terms}</ul> : <p>No nonzero word is that light.</p>;
}

/** `lightest` is the weight of the lightest word known. */
export function LightWords({ code, lightest }: { code: Code; lightest: number }): JSX.Element {
  const [weight, form] = useLimit("Light words up to", code, lightest);
  const entry = useMemo(() => ({ code, name: null }), [code]);
  const job = useCheck(entry, { skip_distance: true, weights_up_to: weight });
  const { low_weights: counts, low_weights_progress: progress } = job?.state[0] ?? {};
  return (
    <>
      {form}
      <div class="stack" data-low-weights={counts?.join()}>
        {counts && <Counts counts={counts} />}
        {!counts && job?.status === "running" && progress && (
          <Meter label="The count of light words" progress={progress} />
        )}
        {!counts && (
          <p class="quiet">
            {job?.status === "running" ? "Counting" : "Stopped."}
            {job?.status === "running" && progress && <TimeLeft job={job} progress={progress} />}
          </p>
        )}
      </div>
    </>
  );
}

interface Group {
  counts: string[];
  /** Numbered from 1. */
  members: number[];
}

const GROUPS: Reducer<{ groups: Map<string, Group>; counted: Set<number> }> = {
  initial: () => ({ groups: new Map(), counted: new Set() }),
  reduce(state, event) {
    if (event.event !== "report" || !event.low_weights || state.counted.has(event.index)) return state;
    const [counts, key] = [event.low_weights, event.low_weights.join()];
    const group = state.groups.get(key) ?? { counts, members: [] };
    state.groups.set(key, group);
    group.members.push(event.index + 1);
    state.counted.add(event.index);
    return state;
  },
};

interface GroupsProps {
  /** Must keep its identity from one render to the next. */
  codes: Code[];
  /** The code that a chosen weight is remembered for, and the weight to begin with. */
  start: Code;
  usual: number;
  onOpen(index: number): void;
}

/** The rarest counts come first, so that a new weight enumerator stands out. */
export function WeightGroups({ codes, start, usual, onOpen }: GroupsProps): JSX.Element {
  const [weight, form] = useLimit("Groups up to", start, usual);
  const job = useJob(
    () => ({
      check: {
        entries: codes.map((code) => ({ code, name: null })),
        options: { skip_distance: true, weights_up_to: weight },
      },
    }),
    GROUPS,
    [codes, weight],
  );
  const counted = job?.state.counted.size ?? 0;
  const groups = useMemo(
    () =>
      [...(job?.state.groups.values() ?? [])]
        .map(({ counts, members }) => ({ counts, members: members.toSorted((a, b) => a - b) }))
        .toSorted((a, b) => a.members.length - b.members.length || (a.members[0] ?? 0) - (b.members[0] ?? 0)),
    [job, counted],
  );
  return (
    <div class="stack groups" data-groups={counted === codes.length ? groups.length : undefined}>
      <div class="row between">
        <p>
          <strong>
            {plural(counted, "code")} in {plural(groups.length, "group")}
          </strong>
          {counted < codes.length && `, ${grouped(codes.length - counted)} not counted`}
          {job && <Timing job={job} />}
        </p>
        {form}
      </div>
      {job?.status === "running" && <Meter label="Codes counted" progress={job.progress} />}
      <PagedTable
        label="Groups by light words"
        items={groups}
        headings={["Group", "Size", "Light words", "Which codes"]}
        row={({ counts, members }, index) => (
          <tr key={counts.join()}>
            <th scope="row">
              <button
                type="button"
                class="link"
                aria-label={`Open group ${index + 1}`}
                onClick={() => onOpen((members[0] ?? 1) - 1)}
              >
                {index + 1}
              </button>
            </th>
            <td>{grouped(members.length)}</td>
            <td>
              <Counts counts={counts} />
            </td>
            <td class="members">
              <Members numbers={members} />
            </td>
          </tr>
        )}
      />
      <p class="quiet small">Codes of different groups are not equivalent. Those of one group may or may not be.</p>
    </div>
  );
}
