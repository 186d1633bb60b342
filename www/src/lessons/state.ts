// The open lesson and its calculation, which leaves the user's own alone.
import { computed, effect, untracked } from "@preact/signals";
import { BLANK, type Calculation, changed, isCalculation, opening } from "../state/calculation.ts";
import { Editor } from "../state/editor.ts";
import { isSame, linked, navigate } from "../state/linked.ts";
import { notationFor, typeMatrix } from "../state/notation.ts";
import { examples } from "../state/session.ts";
import { isFlag, isObject, isWhole } from "../state/valid.ts";
import { forgetShown, replaceShown } from "../ui/shown.ts";
import type { Lesson, Setting } from "./lesson.ts";
import { LESSONS } from "./lessons.ts";

const areEdits = (value: unknown): value is Partial<Calculation> =>
  isObject(value) && isCalculation({ ...BLANK, ...value });

export const LAST_SHEET = 999_999;

/** A link without a number is from the first release, and means its first lesson. */
const number = linked("lessons", "lesson", 0, isWhole(1, LESSONS.length), { first: LESSONS[0].id });
export const showsExercises = linked("lessons", "exercises", false, isFlag);
export const isWholeCourse = linked("lessons", "course", false, isFlag);
/** The seed of the exercises. */
export const sheet = linked("lessons", "sheet", 1, isWhole(1, LAST_SHEET));
/** Where the calculation differs from the lesson's start. */
const edits = linked("lessons", "edits", {}, areEdits);

export const openLesson = (): Lesson => LESSONS.find(({ id }) => id === (number.value || 1)) ?? LESSONS[0];

/** The calculation that a lesson starts with, or that one of its buttons sets up. */
function setUp(setting: Setting = {}): Calculation {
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

export const wordsOf = ({ words = {} }: Setting): Record<string, number[]> =>
  Object.fromEntries(Object.entries(words).map(([name, bits]) => [name, Array.from(bits, Number)]));

/** Without a setting, the lesson's example is reset. */
export function tryOut(setting: Setting = {}): void {
  if (!isSame(setUp(setting), present.value)) lessonEditor.change(setUp(setting));
  replaceShown("lessons", wordsOf(setting));
}

export function goToLesson(lesson: Lesson): void {
  if (lesson === openLesson()) return;
  navigate(() => {
    number.set(lesson.id);
    isWholeCourse.set(false);
    edits.set({});
    forgetShown("lessons");
  });
}
