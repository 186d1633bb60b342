// What a lesson consists of.
import type { ExerciseKind } from "../engine/types.ts";

/** A matrix as rows with spaces between them, or one of the paper's examples; a pair; and the exhibit's words by name. */
export interface Setting {
  rows?: string;
  example?: string;
  x?: string;
  y?: string;
  words?: Record<string, string>;
}

export interface Lesson {
  /** Its number in links, which is not its place in the course. */
  id: number;
  title: string;
  paragraphs: string[];
  start: Setting;
  /** What the lesson is about, with the controls that it uses. */
  exhibit: "words" | "syndromes" | "cosets" | "gram" | "projection" | "masking" | "steps" | "equivalence" | "raising";
  /** Things to try. Some have a button that sets them up. */
  tries: [text: string, button?: string, setting?: Setting][];
  exercises: ExerciseKind[];
}
