// Two pasted codes get a verdict, and more get sorted into classes.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useList, useListQuery } from "../engine/list-hooks.ts";
import type { Code } from "../engine/types.ts";
import { useReading } from "../reading/useReading.ts";
import { calculation, comparisonEditor } from "../state/editors.ts";
import { offeredExamples } from "../state/examples.ts";
import { notify } from "../state/notices.ts";
import { Classes } from "../lists/Classes.tsx";
import { CodeText } from "../reading/CodeText.tsx";
import { Fold, Menu, type MenuItem } from "../ui/controls.tsx";
import { FieldSelect } from "../ui/FieldSelect.tsx";
import { Profile } from "../ui/Symmetry.tsx";
import { Verdict } from "../ui/Verdict.tsx";

type Side = "first" | "second";

export function CompareView(): JSX.Element {
  const { calculation: texts, change } = comparisonEditor;
  const [field, { product, text, field: chosenField }] = [texts.compareField, calculation.value];
  const readings = { first: useReading(texts.first, { field }), second: useReading(texts.second, { field }) };
  const sides = ["first", "second"] as const;
  const given = sides.map((side) => readings[side]).filter((reading) => /\S/.test(reading.text));
  const isRead = given.length > 0 && given.every((reading) => reading.list);
  const list = useList(
    () => (isRead ? { texts: given.map((reading) => ({ text: reading.text, options: reading.options })) } : undefined),
    [readings.first, readings.second],
  );
  const count = list?.summary.count ?? 0;
  const one = useListQuery(list, "code", () => (count === 2 ? 0 : undefined), [])?.entry.code;
  const two = useListQuery(list, "code", () => (count === 2 ? 1 : undefined), [])?.entry.code;
  const codes = useMemo((): [Code, Code] | undefined => one && two && [one, two], [one, two]);
  /** The field was chosen for the texts, and goes with the last of them. */
  const fill = (side: Side, filled: string, isTyped = false): void => {
    const isGone = /\S/.test(texts[side]) && (!isTyped || !/\S/.test(filled));
    const isLast = isGone && sides.every((other) => other === side || !/\S/.test(texts[other]));
    change({ [side]: filled, ...(isLast && { compareField: null }) }, isTyped ? side : undefined);
  };
  const sources = (side: Side): MenuItem[] => [
    ["The calculator's text", () => change({ [side]: text, compareField: chosenField ?? field })],
    ...offeredExamples(({ name }) => name).map(({ name, group, open }): MenuItem => [
      name,
      () => void open().then((opened) => fill(side, opened.text ?? ""), notify),
      group,
    ]),
  ];
  return (
    <>
      <p class="lead">
        Decide whether two codes are equivalent, or sort a whole list into classes. Equal invariants are never taken for
        equivalence: that is shown by a checked map.
      </p>
      <div class="columns comparing">
        {sides.map((side) => (
          <div key={side} class="card">
            <CodeText
              label={side === "first" ? "First code, or a list" : "Second code"}
              text={texts[side]}
              reading={readings[side]}
              onText={(typed, isTyped) => fill(side, typed, isTyped)}
            >
              <Menu title="Fill with" items={sources(side)} />
            </CodeText>
          </div>
        ))}
      </div>
      <section class="card stack" aria-label="The comparison">
        <div class="row between">
          <h2 class="title">Monomial equivalence</h2>
          <FieldSelect value={field} onChange={(chosen) => change({ compareField: chosen })} />
        </div>
        {count < 2 && <p class="quiet">Give two codes or more.</p>}
        {list && count > 2 && <Classes list={list} product={product} />}
        {codes && (
          <>
            <Verdict codes={codes} />
            <div class="folds">
              <Fold title="The sequences Nₜ">
                <div class="columns">
                  {codes.map((code, index) => (
                    <div key={index} class="stack">
                      <h3>{index === 0 ? "First" : "Second"} code</h3>
                      <Profile code={code} />
                    </div>
                  ))}
                </div>
              </Fold>
            </div>
          </>
        )}
      </section>
    </>
  );
}
