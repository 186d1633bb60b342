// The course: a lesson beside its exhibit, or its exercises.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { useResults } from "../calculator/results.ts";
import { FirstWords } from "../decode/words.tsx";
import { TypedNotation } from "../ui/notation.ts";
import { Exercises } from "./Exercises.tsx";
import { EXHIBITS } from "./exhibits.tsx";
import type { Lesson, Setting } from "./lesson.ts";
import { LESSONS } from "./lessons.ts";
import { goToLesson, lessonEditor, openLesson, showsExercises, tryOut, wordsOf } from "./state.ts";
import "./lessons.css";

function Tries({ lesson, onTry }: { lesson: Lesson; onTry(setting?: Setting): void }): JSX.Element {
  return (
    <div class="tries">
      <h3 class="title">Try it</h3>
      <button type="button" class="link" onClick={() => onTry()}>
        Reset the example
      </button>
      <ol>
        {lesson.tries.map(([text, button, setting]) => (
          <li key={text} class={setting ? "acts" : undefined}>
            <span>{text} </span>
            {setting && (
              <button type="button" onClick={() => onTry(setting)}>
                {button}
              </button>
            )}
          </li>
        ))}
      </ol>
    </div>
  );
}

function LiveLesson({ lesson }: { lesson: Lesson }): JSX.Element {
  const results = useResults(lessonEditor);
  const Exhibit = EXHIBITS[lesson.exhibit];
  const exhibit = useRef<HTMLElement>(null);
  const [tries, setTries] = useState(0);
  const tryIt = (setting?: Setting): void => (tryOut(setting), setTries(tries + 1));
  // On a narrow screen the exhibit follows the buttons, and what they change may be below its edge.
  useLayoutEffect(() => {
    if (tries > 0)
      (exhibit.current?.querySelector(".outcome, .effect") ?? exhibit.current?.firstElementChild)?.scrollIntoView({
        block: "nearest",
      });
  }, [tries]);
  return (
    <TypedNotation.Provider value={results.notation}>
      <div class="lesson-page">
        <article class="card lesson">
          <div class="stack prose" tabIndex={0} role="group" aria-label="The lesson's text">
            <h2 class="title">{lesson.title}</h2>
            {lesson.paragraphs.map((paragraph) => (
              <p key={paragraph}>{paragraph}</p>
            ))}
          </div>
          <Tries lesson={lesson} onTry={tryIt} />
        </article>
        <section ref={exhibit} class="card stack exhibit" aria-label="What to watch" data-exhibit={lesson.exhibit}>
          <FirstWords.Provider value={useMemo(() => wordsOf(lesson.start), [lesson])}>
            <Exhibit results={results} />
          </FirstWords.Provider>
        </section>
      </div>
    </TypedNotation.Provider>
  );
}

export function LessonsView(): JSX.Element {
  const open = openLesson();
  const tabs = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => tabs.current?.querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: "nearest" }),
    [open],
  );
  return (
    <>
      <div class="course">
        <div ref={tabs} class="tabs lesson-tabs" role="group" aria-label="Lessons">
          {LESSONS.map((lesson, index) => (
            <button key={lesson.id} type="button" aria-pressed={lesson === open} onClick={() => goToLesson(lesson)}>
              {index + 1}. {lesson.title}
            </button>
          ))}
        </div>
        <button type="button" class="unprinted" onClick={() => showsExercises.go(!showsExercises.value)}>
          {showsExercises.value ? "Back to the lesson" : "Exercises"}
        </button>
      </div>
      {showsExercises.value ? <Exercises lesson={open} /> : <LiveLesson key={open.id} lesson={open} />}
    </>
  );
}
