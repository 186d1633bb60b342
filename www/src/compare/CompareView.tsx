// Two pasted codes get a verdict, and more get sorted into classes.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useList, useListQuery } from "../engine/list-hooks.ts";
import type { Code } from "../engine/types.ts";
import { useRenumbering } from "../reading/corrections.ts";
import { listText, type Reading, useReading } from "../reading/useReading.ts";
import { AS_WRITTEN, type Options, optionsOf } from "../state/calculation.ts";
import { calculation, checkEditor, comparisonEditor } from "../state/editors.ts";
import { offeredExamples } from "../state/examples.ts";
import { notify } from "../state/notices.ts";
import { Classes } from "../lists/Classes.tsx";
import { CodeText } from "../reading/CodeText.tsx";
import { Fold, Menu, type MenuItem } from "../ui/controls.tsx";
import { FieldSelect } from "../ui/FieldSelect.tsx";
import { Profile } from "../ui/Symmetry.tsx";
import { Verdict } from "../ui/Verdict.tsx";

type Side = "first" | "second";

function useSide(side: Side): Reading {
  const texts = comparisonEditor.calculation;
  const [text, options, { compareField }] = [texts[side], texts[`${side}Options`], texts];
  const reading = useReading(text, { ...options, field: options.field ?? compareField });
  useRenumbering(reading, (corrections) => comparisonEditor.amend({ [`${side}Options`]: { ...options, corrections } }));
  return reading;
}

export function CompareView(): JSX.Element {
  const { calculation: texts, change } = comparisonEditor;
  const [field, { product, text }] = [texts.compareField, calculation.value];
  const readings = { first: useSide("first"), second: useSide("second") };
  const sides = ["first", "second"] as const;
  const given = sides.map((side) => readings[side]).filter((reading) => /\S/.test(reading.text));
  const isRead = given.length > 0 && given.every((reading) => reading.list);
  const list = useList(
    () => (isRead ? { texts: given.map((reading) => listText(reading.text, reading.options)) } : undefined),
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
    change(
      { [side]: filled, ...(isGone && { [`${side}Options`]: AS_WRITTEN }), ...(isLast && { compareField: null }) },
      isTyped ? side : undefined,
    );
  };
  const take = (side: Side, taken: string, options: Options): void =>
    change({ [side]: taken, [`${side}Options`]: options });
  const sources = (side: Side): MenuItem[] => [
    ["The calculator's text", () => take(side, text, optionsOf(calculation.value))],
    ...checkEditor.calculation.sources
      .filter((source) => source.text !== "")
      .map(({ name, text: taken, options }): MenuItem => [
        `${name ?? "The text"} in Check`,
        () => take(side, taken, options),
      ]),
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
              onOptions={(options) => change({ [`${side}Options`]: options })}
            >
              <Menu title="Fill with" items={sources(side)} />
            </CodeText>
          </div>
        ))}
      </div>
      <section class="card stack" aria-label="The comparison">
        <div class="row between">
          <h2 class="title">Monomial equivalence</h2>
          <FieldSelect
            value={field}
            onChange={(compareField) =>
              change({
                compareField,
                firstOptions: { ...texts.firstOptions, field: null },
                secondOptions: { ...texts.secondOptions, field: null },
              })
            }
          />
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
