// The open lesson and its calculation, which leaves the user's own alone.
import { computed, effect, untracked } from "@preact/signals";
import { BLANK, type Calculation, changed, isCalculation, opening } from "../state/calculation.ts";
import { Editor } from "../state/editor.ts";
import { linked, navigate } from "../state/linked.ts";
import { notationFor, typeMatrix } from "../state/notation.ts";
import { examples } from "../state/session.ts";
import { isObject, isWhole } from "../state/valid.ts";
import { forgetShown } from "../ui/shown.ts";
import { type Lesson, LESSONS, type Setting } from "./lessons.ts";

const areEdits = (value: unknown): value is Partial<Calculation> =>
  isObject(value) && isCalculation({ ...BLANK, ...value });

const number = linked("lessons", "lesson", 1, isWhole(1, LESSONS.length));
/** Where the calculation differs from the lesson's start. */
const edits = linked("lessons", "edits", {}, areEdits);

export const openLesson = (): Lesson => LESSONS[number.value - 1] ?? LESSONS[0];

/** The calculation that a lesson starts with, or that one of its buttons sets up. */
export function setUp(setting: Setting = {}): Calculation {
  const { rows = "", example, x = "", y = "" } = { ...openLesson().start, ...setting };
  const code = examples.value.find(({ id }) => id === example)?.code;
  return { ...BLANK, ...opening(code ? typeMatrix(code, notationFor(code.q)) : rows.replaceAll(" ", "\n"), x, y) };
}

const start = computed(() => setUp());
const present = computed(() => ({ ...start.value, ...edits.value }));

export const lessonEditor = new Editor(
  () => present.value,
  (next) =>
    edits.set(
      Object.fromEntries(
        Object.entries(next).filter(([key, value]) => value !== start.value[key as keyof Calculation]),
      ),
    ),
  changed,
);

// Undo stays within one lesson, however it was reached.
effect(() => {
  void number.value;
  untracked(() => lessonEditor.forget());
});

export function goToLesson(lesson: Lesson): void {
  if (lesson === openLesson()) return;
  navigate(() => {
    number.set(LESSONS.indexOf(lesson) + 1);
    edits.set({});
    forgetShown("lessons");
  });
}
