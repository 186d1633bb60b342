// A lesson above a calculator of its own, which leaves the user's calculation alone.
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Calculator } from "../calculator/Calculator.tsx";
import { BLANK, type Change, opening } from "../state/calculation.ts";
import { notify } from "../state/notices.ts";
import { examples, openingOf } from "../state/session.ts";
import { type Lesson, LESSONS, type Setting } from "./lessons.ts";

function LiveLesson({ lesson }: { lesson: Lesson }): JSX.Element {
  const [calculation, setCalculation] = useState(BLANK);
  const change: Change = (changed) => setCalculation((present) => ({ ...present, ...changed }));
  const setUp = (setting: Setting): void => {
    const { rows = "", example, x = "", y = "" } = { ...lesson.start, ...setting };
    const code = examples.peek().find(({ id }) => id === example)?.code;
    if (code) openingOf(code).then((opened) => change({ ...opened, x, y }), notify);
    else change(opening(rows.replaceAll(" ", "\n"), x, y));
  };
  useLayoutEffect(() => setUp({}), [examples.value]);
  return (
    <>
      <article class="card lesson">
        <div class="stack">
          <h2 class="title">{lesson.title}</h2>
          {lesson.paragraphs.map((paragraph) => (
            <p key={paragraph}>{paragraph}</p>
          ))}
        </div>
        <div class="stack">
          <h3 class="title">Try it</h3>
          <ol>
            {lesson.tries.map(([text, button, setting]) => (
              <li key={text}>
                {text}{" "}
                {setting && (
                  <button type="button" class="link" onClick={() => setUp(setting)}>
                    {button}
                  </button>
                )}
              </li>
            ))}
          </ol>
          <button type="button" onClick={() => setUp({})}>
            Reset the example
          </button>
        </div>
      </article>
      <Calculator calculation={calculation} change={change} opened={lesson.opened} />
    </>
  );
}

export function LessonsView(): JSX.Element {
  const [chosen, setChosen] = useState(LESSONS[0]);
  return (
    <>
      <div class="row tools tabs" role="group" aria-label="Lessons">
        {LESSONS.map((lesson, index) => (
          <button key={lesson.title} type="button" aria-pressed={lesson === chosen} onClick={() => setChosen(lesson)}>
            {index + 1}. {lesson.title}
          </button>
        ))}
      </div>
      {chosen && <LiveLesson key={chosen.title} lesson={chosen} />}
    </>
  );
}
