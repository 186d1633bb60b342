// The Check view: the texts of a list, marked as they were read, beside the verdict on each code.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { useList } from "../engine/list-hooks.ts";
import type { CodeRow } from "../engine/types.ts";
import { CodeText } from "../reading/CodeText.tsx";
import { useRenumbering } from "../reading/corrections.ts";
import { ReadingChoices } from "../reading/ReadingChoices.tsx";
import { listText, type Reading, readingOf } from "../reading/useReading.ts";
import { AS_WRITTEN, BLANK_SOURCE, type Options } from "../state/calculation.ts";
import { checkEditor } from "../state/editors.ts";
import { Select } from "../ui/controls.tsx";
import { openFiles } from "../ui/files.ts";
import { useLast } from "../ui/last.ts";
import "./check.css";
import { ChosenCode } from "./ChosenCode.tsx";
import { changeSource, chosen, replaceList, shownSource, takeOffer } from "./state.ts";
import { useCheckedList, Verdicts } from "./Verdicts.tsx";

const EXAMPLE = `A self-dual [8,4,4] code
10000111
01001011
00101101
00011110

An LCD [7,4,3] code
1000110
0100101
0010011
0001111

An optimal LCD [6,2,3] code
111000
000111
`;

async function takeFiles(files: File[]): Promise<void> {
  replaceList({ sources: (await openFiles(files)).map(({ name, text }) => ({ name, text, options: AS_WRITTEN })) });
}

function Text({ reading, place, row }: { reading: Reading; place: number; row: CodeRow | undefined }): JSX.Element {
  const [{ sources, checkProduct }, { text, options }] = [checkEditor.calculation, reading];
  const choose = (change: Partial<Options>): void =>
    checkEditor.change(changeSource(place, { options: { ...options, ...change } }));
  useRenumbering(reading, (corrections) =>
    checkEditor.amend(changeSource(place, { options: { ...options, corrections } })),
  );
  const takeText = (typed: string, isTyped: boolean): void => {
    if (isTyped && /\S/.test(typed)) checkEditor.change(changeSource(place, { text: typed }), "text");
    else if (!/\S/.test(text)) checkEditor.change(changeSource(place, { text: typed }));
    else replaceList(changeSource(place, { ...BLANK_SOURCE, text: typed }), place);
  };
  const hasSquareField = useLast(reading.list?.summary.has_square_field) ?? false;
  return (
    <section class="card stack check-text" aria-label="The text">
      {sources.length > 1 && (
        <Select
          label="File"
          value={place}
          options={sources.map(({ name }, at) => [at, `${at + 1}. ${name ?? "pasted text"}`])}
          onChange={(at) => (shownSource.set(at), chosen.set(null))}
        />
      )}
      <CodeText
        label="Codes and claims"
        text={text}
        reading={reading}
        lines={row?.text === place ? row.lines : undefined}
        takesAllDrops
        onText={takeText}
        onFiles={takeFiles}
        onOptions={choose}
      />
      <div class="row for-all" role="group" aria-label="For all codes">
        <span class="quiet small">For all codes</span>
        <ReadingChoices
          field={options.field}
          meaning={options.meaning}
          product={checkProduct}
          hasSquareField={hasSquareField}
          change={({ product, ...change }) =>
            product ? checkEditor.change({ checkProduct: product }) : choose(change)
          }
        />
      </div>
    </section>
  );
}

const Welcome = (): JSX.Element => (
  <section class="card stack code-list" aria-label="What Check does">
    <h2 class="title">Check the claims of a paper</h2>
    <p>
      Paste a list of codes as it stands, or open one or more files. Each statement about a code, such as “an LCD
      [37,22,6] code”, is found true, false or open, with the evidence. Choose a row to see its lines and to correct how
      it was read.
    </p>
    <button type="button" onClick={() => replaceList({ sources: [{ ...BLANK_SOURCE, text: EXAMPLE }] })}>
      Try an example
    </button>
  </section>
);

export function CheckView(): JSX.Element {
  useLayoutEffect(takeOffer, []);
  const { sources, checkProduct } = checkEditor.calculation;
  const isBlank = sources.every(({ text }) => !/\S/.test(text));
  const read = useList(
    () => (isBlank ? undefined : { texts: sources.map(({ text, options }) => listText(text, options)) }),
    [sources],
  );
  const place = Math.min(shownSource.value, sources.length - 1);
  const { text, options } = sources[place] ?? BLANK_SOURCE;
  const reading = useMemo(() => readingOf(text, options, read, place), [text, options, read, place]);
  const checked = useCheckedList(read, checkProduct);
  // The chosen row stays while a correction has the list read again, so that its controls keep the focus.
  const fresh = checked.table.answer;
  const last = useLast(fresh && read && { read, row: fresh.chosen }, isBlank);
  const row = last?.row?.number === chosen.value ? last.row : undefined;
  return (
    <div class="check">
      <Text key={place} reading={reading} place={place} row={row} />
      {isBlank ? <Welcome /> : <Verdicts checked={checked} reading={reading} place={place} />}
      {last && row && <ChosenCode list={last.read} row={row} isStale={last.read !== read} />}
    </div>
  );
}
