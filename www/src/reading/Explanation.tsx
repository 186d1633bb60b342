// How a text was read, in full: each decision with its source, each line with its role, and the rarer options.
import type { JSX } from "preact";
import { useId, useMemo } from "preact/hooks";
import type { Decision, Meaning, TextSummary } from "../engine/types.ts";
import { plural } from "../state/text.ts";
import { Fold, Select } from "../ui/controls.tsx";
import { PagedTable } from "../ui/paging.tsx";
import { type Choice, Choices, type Choosing, SMALL_FIELDS } from "./Offers.tsx";
import { errorText } from "./useReading.ts";
import { BLANK_LINES, codeAt, FIRST_ROWS, MEANINGS, named, RADIXES, ROLES, source } from "./words.ts";

const MAX_LENGTH = 8192;
const QUOTED_CHARACTERS = 200;

/** Neighbouring lines with one role, in one code. `offset` is where the first of them starts in the text. */
interface Run {
  first: number;
  last: number;
  role: number;
  code: number;
  offset: number;
}

function runsOf(text: string, listing: TextSummary): Run[] {
  const [runs, lineEnd] = [[] as Run[], /\r\n?|\n/g];
  listing.roles.forEach((role, index) => {
    const [line, offset, previous] = [index + 1, lineEnd.lastIndex, runs.at(-1)];
    lineEnd.exec(text);
    const { name } = ROLES[role] ?? ROLES[1];
    const code = name === "rows" ? codeAt(listing, line) : 0;
    if (name === "blank") return;
    if (name !== "statement" && previous?.role === role && previous.code === code) previous.last = line;
    else runs.push({ first: line, last: line, role, code, offset });
  });
  return runs;
}

function Lines({ text, listing }: { text: string; listing: TextSummary }): JSX.Element {
  const runs = useMemo(() => runsOf(text, listing), [text, listing]);
  return (
    <PagedTable
      label="What became of each line"
      items={runs}
      size={8}
      headings={["Lines", "Read as", "Starts with"]}
      row={({ first, last, role, code, offset }) => {
        const { name, words, sign } = ROLES[role] ?? ROLES[1];
        return (
          <tr key={first}>
            <th scope="row">{first === last ? first : `${first}–${last}`}</th>
            <td data-role={name}>{code > 0 ? `code ${listing.numbered_before + code}` : `${sign} ${words}`}</td>
            <td class="mono name">{text.slice(offset, offset + QUOTED_CHARACTERS).split(/[\r\n]/)[0]}</td>
          </tr>
        );
      }}
    />
  );
}

function Remarks({ title, remarks }: { title: string; remarks: string[] }): JSX.Element | null {
  if (remarks.length === 0) return null;
  const row = (remark: string, index: number): JSX.Element => (
    <tr key={index}>
      <td class="wraps">{remark}</td>
    </tr>
  );
  return <PagedTable label={title} items={remarks} size={5} headings={[title]} row={row} />;
}

function RareOptions({ options, onOptions }: Choosing): JSX.Element {
  const id = useId();
  return (
    <div class="row">
      <Select
        label="Each line holds"
        value={options.first_rows}
        options={named("a row of a matrix", FIRST_ROWS)}
        onChange={(first_rows) => onOptions({ ...options, first_rows })}
      />
      <Select
        label="Digits"
        value={options.radix}
        options={named("one for each entry", RADIXES)}
        onChange={(radix) => onOptions({ ...options, radix })}
      />
      {(options.first_rows ?? options.radix) && (
        <span class="field">
          <label for={id}>Length n</label>
          <input
            id={id}
            type="number"
            min={1}
            max={MAX_LENGTH}
            value={options.length ?? ""}
            onInput={({ currentTarget: input }) =>
              input.validity.valid && onOptions({ ...options, length: input.valueAsNumber || null })
            }
          />
        </span>
      )}
      <Select
        label="Blank lines"
        value={options.blank_lines}
        options={named("as the text implies", BLANK_LINES)}
        onChange={(blank_lines) => onOptions({ ...options, blank_lines })}
      />
      <Select
        label="First row"
        value={options.header}
        options={[
          [null, "as the text implies"],
          [true, "a header"],
          [false, "entries"],
        ]}
        onChange={(header) => onOptions({ ...options, header })}
      />
    </div>
  );
}

interface Props {
  text: string;
  listing: TextSummary;
  choosing: Choosing | undefined;
}

export function Explanation({ text, listing, choosing }: Props): JSX.Element {
  const { fields, meanings } = listing;
  const codes = fields.reduce((sum, field) => sum + field.codes, 0);
  const errors = useMemo(() => listing.errors.map(errorText), [listing]);
  const line = (words: string, decision: Decision<unknown>, choices: Choice[]): JSX.Element => (
    <p key={`${words} ${source(decision)}`} class="row offer">
      <span>
        <strong>{words}</strong>, {source(decision)}
        {decision.codes < codes && `, for ${plural(decision.codes, "code")}`}.
      </span>
      {choosing && <Choices choices={choices} {...choosing} />}
    </p>
  );
  return (
    <div class="stack explanation">
      {fields.map((field) => {
        // A field that the text states is not the reader's guess, and cannot be overruled.
        const isOpen = field.basis === "assumed" || field.basis === "chosen";
        const others = isOpen ? [2, ...SMALL_FIELDS].filter((q) => q !== field.value) : [];
        return line(
          `Over GF(${field.value})`,
          field,
          others.map((q) => [`Over GF(${q})`, { field: q }]),
        );
      })}
      {meanings.map((meaning) => {
        const others = (Object.keys(MEANINGS) as Meaning[]).filter((other) => other !== meaning.value);
        const choices = others.map((other): Choice => [`As ${MEANINGS[other]}`, { meaning: other }]);
        return line(`As ${MEANINGS[meaning.value]}`, meaning, choices);
      })}
      <Remarks title="Could not be read" remarks={errors} />
      <Remarks title="Warnings" remarks={listing.warnings} />
      <Lines text={text} listing={listing} />
      {choosing && (
        <Fold title="First rows, polynomials and other readings">
          <RareOptions {...choosing} />
        </Fold>
      )}
    </div>
  );
}
