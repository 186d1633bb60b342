// The codes of the atlas, which a table leaves out until they are needed.
import { ask } from "../engine/ask.ts";
import type { CellRange, HeldCode } from "../engine/types.ts";

export const codesOf = async (range: CellRange): Promise<HeldCode[]> =>
  (await ask("atlas", { ...range, codes: true })).flatMap(({ cell }) => cell.held ?? []);
