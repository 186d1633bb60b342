// A sheet of seeded exercises, to answer on the screen or to print.
import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { ask } from "../engine/ask.ts";
import { useQuery } from "../engine/hooks.ts";
import type { ExerciseId, Mark } from "../engine/types.ts";
import { notify } from "../state/notices.ts";
import { Toggle } from "../ui/controls.tsx";
import { MatrixView } from "../ui/MatrixView.tsx";
import type { Lesson } from "./lesson.ts";
import { LESSONS } from "./lessons.ts";
import { isWholeCourse, LAST_SHEET, sheet } from "./state.ts";

/** The problems of each kind on one lesson's sheet. Links depend on it. */
const VARIANTS = 2;

function Problem({ id, printsSolution }: { id: ExerciseId; printsSolution: boolean }): JSX.Element {
  const exercise = useQuery("exercise", () => id, []).answer;
  const [typed, setTyped] = useState("");
  const [marked, setMarked] = useState<Mark & { of: string }>();
  const [isRevealed, setRevealed] = useState(false);
  const field = useId();
  const check = (event: Event): void => {
    event.preventDefault();
    ask("mark", [id, typed]).then((mark) => setMarked({ ...mark, of: typed }), notify);
  };
  const mark = marked?.of === typed ? marked : undefined;
  return (
    <li class="card problem" data-exercise={id.kind}>
      <p>{exercise?.question}</p>
      <div class="row matrices">
        {exercise?.matrices.map(([name, matrix]) => (
          <div key={name}>
            <span class="symbol">{name}</span>
            <MatrixView label={name} matrix={matrix} />
          </div>
        ))}
      </div>
      <form class="row tools" onSubmit={check}>
        <label for={field}>Answer</label>
        <input
          id={field}
          type="text"
          class="mono"
          value={typed}
          autocomplete="off"
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <button type="submit">Check</button>
        <button type="button" class="link" aria-expanded={isRevealed} onClick={() => setRevealed(!isRevealed)}>
          Solution
        </button>
      </form>
      <p role="status" class={`unprinted ${mark?.fault ? "wrong" : "right"}`}>
        {mark && (mark.fault ? `✗ ${mark.fault}` : "✓ Correct.")}
      </p>
      {exercise && (isRevealed || printsSolution) && (
        <p class={`solution ${isRevealed ? "" : "printed-only"} ${printsSolution ? "" : "unprinted"}`}>
          <b>{exercise.answer}</b>. {exercise.solution}
        </p>
      )}
    </li>
  );
}

export function Exercises({ lesson }: { lesson: Lesson }): JSX.Element {
  const [printsSolutions, setPrintsSolutions] = useState(false);
  const isWhole = isWholeCourse.value;
  const kinds = (isWhole ? LESSONS : [lesson]).flatMap(({ exercises }) => exercises);
  const ids = Array.from({ length: isWhole ? 1 : VARIANTS }).flatMap((_, variant) =>
    kinds.map((kind) => ({ kind, seed: sheet.value * VARIANTS + variant })),
  );
  return (
    <section class="stack sheet" aria-label="Exercises">
      <div class="row between">
        <h2 class="title">
          {isWhole ? "The whole course" : lesson.title}: exercise sheet {sheet.value}
        </h2>
        <div class="row unprinted">
          <button type="button" onClick={() => sheet.go(1 + Math.floor(Math.random() * LAST_SHEET))}>
            New problems
          </button>
          <Toggle label="All lessons" checked={isWhole} onChange={isWholeCourse.set} />
          <Toggle label="Print with solutions" checked={printsSolutions} onChange={setPrintsSolutions} />
          <button type="button" onClick={() => print()}>
            Print
          </button>
        </div>
      </div>
      <p class="quiet">
        All codes are binary, and positions count from 1.{" "}
        <span class="unprinted">Share gives a link to these same problems.</span>
      </p>
      <ol class="columns">
        {ids.map((id) => (
          <Problem key={`${id.kind} ${id.seed}`} id={id} printsSolution={printsSolutions} />
        ))}
      </ol>
    </section>
  );
}
