// The views, as the header names them.
import type { FunctionComponent } from "preact";
import { AtlasView } from "../atlas/AtlasView.tsx";
import { findsLeftOut } from "../atlas/chosen.ts";
import { Calculator } from "../calculator/Calculator.tsx";
import { CheckView } from "../check/CheckView.tsx";
import { CompareView } from "../compare/CompareView.tsx";
import { LessonsView } from "../lessons/LessonsView.tsx";
import { lessonEditor } from "../lessons/state.ts";
import { ReproduceView } from "../reproduce/ReproduceView.tsx";
import { SearchView } from "../search/SearchView.tsx";
import type { Editor } from "../state/editor.ts";
import { checkEditor, comparisonEditor, editor } from "../state/editors.ts";
import type { View } from "../state/linked.ts";

interface Page {
  name: string;
  Content: FunctionComponent;
  /** The view's own history. A view without one has no Undo and Redo. */
  editor?: Pick<Editor, "canUndo" | "canRedo" | "undo" | "redo">;
  /** Says what the view shows but its link does not hold, if anything. */
  leftOutOfLink?(): string | undefined;
}

export const PAGES: Record<View, Page> = {
  calculator: { name: "Calculator", Content: Calculator, editor },
  check: { name: "Check", Content: CheckView, editor: checkEditor },
  search: { name: "Search", Content: SearchView },
  compare: { name: "Compare", Content: CompareView, editor: comparisonEditor },
  atlas: { name: "LCD atlas", Content: AtlasView, leftOutOfLink: findsLeftOut },
  reproduce: { name: "Reproduce", Content: ReproduceView },
  lessons: { name: "Lessons", Content: LessonsView, editor: lessonEditor },
};
