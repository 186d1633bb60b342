// The dialog that makes a code and opens it in the calculator.
import type { JSX } from "preact";
import type { Code, Product } from "../engine/types.ts";
import { type Calculation, opening } from "../state/calculation.ts";
import { notify } from "../state/notices.ts";
import { openingOf, spellMatrix } from "../state/session.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { DeriveForm, FamilyForm } from "./MakeForms.tsx";
import { findFor } from "./Raise.tsx";
import type { Results } from "./results.ts";
import { ToLcdForm } from "./ToLcdForm.tsx";

export function Make({ results: { editor, calculation, entry, notation, input } }: { results: Results }): JSX.Element {
  const { product } = calculation;
  const open = (opened: Promise<Partial<Calculation>>): void => void opened.then(editor.change, notify);
  const ofFamily = async (made: Code, own?: Product): Promise<Partial<Calculation>> => ({
    ...(await openingOf(made)),
    product: own ?? (made.q === entry?.code.q ? product : "euclidean"),
  });
  /** The text names the sets, so that they stay with the code. */
  const openLcd = async (made: Code, how: string, goesOn: boolean): Promise<void> => {
    editor.change(opening(`# name: ${how}\n${await spellMatrix(made, notation)}`));
    if (goesOn) findFor.value = editor.calculation;
  };
  return (
    <Dialog button="New code" title="Make a code">
      {(close) => (
        <>
          <FamilyForm onCode={(...made) => (open(ofFamily(...made)), close())} />
          {entry && (
            <DeriveForm
              code={entry.code}
              product={product}
              onCode={(made) => (open(openingOf(made, [], [], notation.style)), close())}
            />
          )}
          {entry && (input.report?.k ?? 0) > 0 && (
            <ToLcdForm
              code={entry.code}
              product={product}
              hull={input.report?.kind.hull}
              onCode={(...found) => (openLcd(...found).catch(notify), close())}
            />
          )}
        </>
      )}
    </Dialog>
  );
}
