// The chosen row of a list: its claims with the evidence, and the corrections to its reading.
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { List } from "../engine/list.ts";
import type { CodeRow, Correction, QuantumCode } from "../engine/types.ts";
import { ClaimTable, Marked } from "../lists/verdicts.tsx";
import { SHOWN_CHARACTERS } from "../reading/CodeText.tsx";
import { corrected, readingText, stated } from "../reading/corrections.ts";
import { FIRST_ROWS, MEANINGS, named, PRODUCTS } from "../reading/words.ts";
import { BLANK_SOURCE } from "../state/calculation.ts";
import { checkEditor } from "../state/editors.ts";
import { Scroller, Select, Toggle } from "../ui/controls.tsx";
import { Dimmed } from "../ui/Dimmed.tsx";
import { FIELDS } from "../ui/FieldSelect.tsx";
import { changeSource } from "./state.ts";

const AS_READ = "as read";
const FIELD_CHOICES = [[null, AS_READ] as const, ...FIELDS];
const PRODUCT_CHOICES = [[null, AS_READ] as const, ...PRODUCTS];
const QUOTED_LINES = 100;

const quantum = ({ q, n, k, c, d }: QuantumCode): string =>
  `[[${n},${k}${d === null ? "" : `,${d}`}${c > 0 ? `;${c}` : ""}]] over GF(${q})`;

const isKey = <Key extends string>(names: Record<Key, string>, key: string | null): key is Key =>
  key !== null && key in names;

interface Props {
  list: List;
  row: CodeRow;
  /** The list is being read again. */
  isStale: boolean;
}

export function ChosenCode({ list, row, isStale }: Props): JSX.Element {
  const { number, lines, standing, fault, name, size, report } = row;
  const [{ text, options }, listing] = [
    checkEditor.calculation.sources[row.text] ?? BLANK_SOURCE,
    list.summary.texts[row.text],
  ];
  const code = number - (listing?.numbered_before ?? 0);
  const own = options.corrections.find((correction) => correction.code === code);
  const set = (corrections: Correction[]): void =>
    checkEditor.change(changeSource(row.text, { options: { ...options, corrections } }));
  const correct = (change: Partial<Correction>): void => set(corrected(options.corrections, { ...change, code }));
  const dropped = own?.dropped_claims ?? [];
  const hasProduct = own?.product ?? (size && Number.isInteger(Math.sqrt(size[0])) && report?.claims?.length);

  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.scrollIntoView({ block: "nearest" }), [number]);
  return (
    <section class="card stack chosen-code" aria-label="The chosen code">
      <h2 ref={heading} class="title">
        Code {number}
        {name && `, ${name}`} {standing && !isStale && <Marked verdict={standing} />}{" "}
        <span class="quiet small">{lines[0] === lines[1] ? `line ${lines[0]}` : `lines ${lines[0]}–${lines[1]}`}</span>
      </h2>
      {text.length > SHOWN_CHARACTERS && (
        <Scroller label="Its lines">
          <pre class="preview">
            {text
              .split(/\r\n?|\n/, Math.min(lines[1], lines[0] + QUOTED_LINES))
              .slice(lines[0] - 1)
              .join("\n")}
          </pre>
        </Scroller>
      )}
      <div class="row options" role="group" aria-label="Correct this code">
        <Select
          label="Its field"
          value={own?.field ?? null}
          options={FIELD_CHOICES}
          onChange={(field) => correct({ field })}
        />
        <Select
          label="Its rows"
          value={own?.first_rows ?? own?.meaning ?? null}
          options={named(AS_READ, { ...MEANINGS, ...FIRST_ROWS })}
          onChange={(rows) =>
            correct({ meaning: isKey(MEANINGS, rows) ? rows : null, first_rows: isKey(FIRST_ROWS, rows) ? rows : null })
          }
        />
        {Boolean(hasProduct) && (
          <Select
            label="Its product"
            value={own?.product ?? null}
            options={PRODUCT_CHOICES}
            onChange={(product) => correct({ product })}
          />
        )}
        <Toggle
          label="Not a code"
          checked={own?.not_a_code ?? false}
          onChange={(not_a_code) => correct({ not_a_code })}
        />
        {listing?.suggestions
          .filter((suggestion) => suggestion.code === code)
          .map((suggestion) => (
            <button key={readingText(suggestion)} type="button" onClick={() => correct(stated(suggestion))}>
              Read it {readingText(suggestion)}
            </button>
          ))}
      </div>
      <Dimmed when={isStale} class="stack">
        {fault && <p class="warning">{fault}</p>}
        <ClaimTable
          claims={report?.claims ?? []}
          onDrop={(words) => correct({ dropped_claims: [...dropped, words] })}
        />
        {report?.untested?.length ? <p class="quiet">Not tested: {report.untested.join(", ")}.</p> : null}
        {report?.quantum?.length ? <p class="quiet">Quantum codes: {report.quantum.map(quantum).join("; ")}.</p> : null}
      </Dimmed>
      {dropped.map((words) => (
        <p key={words} class="quiet">
          Not about this code: “{words}”{" "}
          <button
            type="button"
            class="link"
            onClick={() => correct({ dropped_claims: dropped.filter((other) => other !== words) })}
          >
            Restore
          </button>
        </p>
      ))}
    </section>
  );
}
