// A list of pairs (x, y), each applied to the present code.
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { useList, useListJob } from "../engine/list-hooks.ts";
import type { List } from "../engine/list.ts";
import type { Code, Product } from "../engine/types.ts";
import { OpenFile } from "../reading/OpenFile.tsx";
import { notify } from "../state/notices.ts";
import { grouped, height, plural } from "../state/text.ts";
import { Alert, Fold, Meter } from "../ui/controls.tsx";
import { decodeFiles } from "../ui/files.ts";
import { Classes } from "./Classes.tsx";
import { CodeTable, Filter, useCodeTable } from "./CodeTable.tsx";
import { ListExport } from "./ListExport.tsx";
import { pairsText, pairsFilter } from "./view.ts";

const ERRORS_SHOWN = 3;
/** A text field freezes the page on more than this. */
const SHOWN_CHARACTERS = 300_000;

export const hasPairList = (): boolean => pairsText.value !== "";

interface Props {
  code: Code;
  product: Product;
  onOpen(x: number[], y: number[]): void;
}

function PairedCodes({ list, product, onOpen }: Omit<Props, "code"> & { list: List }): JSX.Element {
  const job = useListJob(list, { check: { product, asserted: "" } });
  const table = useCodeTable("Codes of the pairs", list, job, pairsFilter);
  const checked = table.answer?.totals.checked ?? 0;
  const open = (index: number): void =>
    void list.ask("code", index).then(({ pair }) => pair && onOpen(...pair), notify);
  return (
    <div class="stack" data-pairs={checked}>
      <div class="row between">
        <p role="status" aria-busy={job?.status === "running"}>
          {plural(list.summary.count, "code")}, {grouped(checked)} checked
        </p>
        <div class="row tools">
          <Filter filter={pairsFilter} />
          <ListExport button="Export these codes" file="constructed" list={list} check={job} />
        </div>
      </div>
      {job?.status === "running" && <Meter label="Codes checked" progress={job.progress} />}
      <CodeTable table={table} onOpen={open} />
      <Fold title="Sort these codes into classes">
        <Classes list={list} product={product} check={job} />
      </Fold>
    </div>
  );
}

export function PairList({ code, product, onOpen }: Props): JSX.Element {
  const [id, text] = [useId(), pairsText.value];
  const list = useList(() => (/\S/.test(text) ? { pairs: { code, text, product } } : undefined), [code, text, product]);
  const errors = list?.summary.refused_pairs ?? [];
  const isHeld = text.length > SHOWN_CHARACTERS;
  return (
    <div class="stack">
      <div class="row between">
        <label for={id}>Pairs, one on each line</label>
        <div class="row tools">
          <OpenFile
            label="Open pairs"
            onFiles={(files) => void decodeFiles(files).then((texts) => pairsText.set(texts.join("\n")), notify)}
          />
        </div>
      </div>
      <textarea
        id={id}
        class="short"
        value={isHeld ? "" : text}
        wrap="off"
        spellcheck={false}
        placeholder={
          isHeld
            ? "The pairs are held, but are too many to show. Type or paste to replace them."
            : `label (x) (y), with ${plural(code.columns - height(code), "entry", "entries")} in each vector`
        }
        onInput={(event) => pairsText.set(event.currentTarget.value)}
      />
      {errors.length > 0 && (
        <Alert>
          {plural(errors.length, "pair")} left out: {errors.slice(0, ERRORS_SHOWN).join("; ")}
          {errors.length > ERRORS_SHOWN && `; and ${grouped(errors.length - ERRORS_SHOWN)} more`}
        </Alert>
      )}
      {list && list.summary.count > 0 && <PairedCodes list={list} product={product} onOpen={onOpen} />}
    </div>
  );
}
