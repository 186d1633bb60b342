// One enumeration: what it has shown, the argument with its checks, and its classes.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Reducer, useJob } from "../engine/hooks.ts";
import { Refusal } from "../engine/remote.ts";
import type { EnumeratedClass, EnumerationStatus } from "../engine/types.ts";
import { openInCalculator } from "../state/session.ts";
import { grouped, parameters, roughly } from "../state/text.ts";
import { Alert, Fold, Meter } from "../ui/controls.tsx";
import { Export } from "../ui/Export.tsx";
import { PagedTable, TablePage, usePaging } from "../ui/paging.tsx";
import { useOrder } from "../ui/sorting.tsx";
import { Timing } from "../ui/TimeLeft.tsx";
import { commandOf, hasInvariantHull, productOf, type Question, requestOf } from "./question.ts";

/** A run that seems to need more seconds than this shows its estimate. */
const LONG_SECONDS = 10;

interface Numbered extends EnumeratedClass {
  /** From 1. */
  number: number;
}

const RESULTS: Reducer<{ classes: Numbered[]; status?: EnumerationStatus }> = {
  initial: () => ({ classes: [] }),
  reduce(state, event) {
    if (event.event === "enumerated") state.classes.push({ ...event, number: state.classes.length + 1 });
    if (event.event === "enumeration") state.status = event;
    return state;
  },
};

/** What each column is sorted by. */
const KEYS: Record<string, (found: Numbered) => number> = {
  Class: ({ number }) => number,
  "[n,k,d]": ({ d }) => d ?? 0,
  Hull: ({ hull }) => hull ?? 0,
  "Group order": ({ group_order }) => Number(group_order),
};

interface ClassesProps {
  question: Question;
  classes: Numbered[];
  /** The list grows in place, so only this shows that it has changed. */
  length: number;
}

function Classes({ question: { q, n, k }, classes, length }: ClassesProps): JSX.Element {
  const [order, heading] = useOrder("Classes", { by: "Class", descending: false });
  const key = Object.hasOwn(KEYS, order.by) ? KEYS[order.by] : undefined;
  const sign = order.descending ? -1 : 1;
  const rows = useMemo(
    () => (key ? classes.toSorted((a, b) => sign * (key(a) - key(b))) : classes),
    [classes, length, key, sign],
  );
  const columns = Object.keys(KEYS).filter((name) => name !== "Hull" || hasInvariantHull(q));
  const paging = usePaging("Classes", rows.length, undefined, `${order.by} ${order.descending}`);
  return (
    <TablePage label="The classes" headings={columns.map(heading)} paging={paging}>
      {rows.slice(paging.from, paging.from + paging.count).map(({ number, code, d, hull, group_order }) => (
        <tr key={number}>
          <th scope="row">
            <button type="button" class="link" onClick={() => openInCalculator(code, [], [], productOf(q))}>
              Open {number}
            </button>
          </th>
          <td>{parameters(n, k, d)}</td>
          {hasInvariantHull(q) && <td>{hull}</td>}
          <td class="wraps">{grouped(group_order)}</td>
        </tr>
      ))}
    </TablePage>
  );
}

function Counts({ q, status: { counts } }: { q: number; status: EnumerationStatus }): JSX.Element {
  const weights = [...new Set(counts.map(({ d }) => d))].toSorted((a, b) => (a ?? 0) - (b ?? 0));
  const classesWith = (hull: number | null, d: number | null): number =>
    counts.find((count) => count.hull === hull && count.d === d)?.classes ?? 0;
  return (
    <PagedTable
      label="Classes by hull and d"
      items={[...new Set(counts.map(({ hull }) => hull))]}
      size={20}
      headings={[q === 4 ? "Hermitian hull" : "Hull", ...weights.map((d) => `d = ${d ?? "–"}`)]}
      row={(hull) => (
        <tr key={hull}>
          <th scope="row">{hull ?? "any"}</th>
          {weights.map((d) => (
            <td key={d}>{grouped(classesWith(hull, d))}</td>
          ))}
        </tr>
      )}
    />
  );
}

function Argument({ argument, checks }: EnumerationStatus): JSX.Element {
  return (
    <>
      {argument.map((step) => (
        <p key={step}>{step}</p>
      ))}
      {checks.length > 0 && (
        <>
          <p class="quiet">
            Each row is a number of codes that was counted in two ways: from the classes found, and from the shorter
            codes or a formula. A lost or repeated class would make the two differ.
          </p>
          <PagedTable
            label="Checks of completeness"
            items={checks}
            size={checks.length}
            headings={["Check", "Classes", "Counted from them", "The other way"]}
            row={({ length, classes, found, expected, holds }) => (
              <tr key={length}>
                <th scope="row">{length === null ? "Mass formula" : `Length ${length}`}</th>
                <td>{grouped(classes)}</td>
                <td class="wraps">{grouped(found)}</td>
                <td class="wraps">{holds ? "the same" : grouped(expected)}</td>
              </tr>
            )}
          />
        </>
      )}
    </>
  );
}

export function Enumeration({ question }: { question: Question }): JSX.Element | null {
  const job = useJob(() => requestOf(question), RESULTS, []);
  if (!job) return null;
  if (job.error instanceof Refusal) return <Alert>{job.error.message}</Alert>;
  const [{ classes, status }, isRunning] = [job.state, job.status === "running"];
  const [{ q, n, k }, product] = [question, productOf(question.q)];
  const entries = () => classes.map(({ code, number }) => ({ code, name: `class ${number}` }));
  return (
    <section class="card stack" aria-label="The enumeration" data-classes={status?.classes ?? undefined}>
      <div class="row between">
        <p role={isRunning ? undefined : "status"}>
          <strong>{status?.conclusion ?? (isRunning ? "Estimating the work…" : "Stopped before it began.")}</strong>
          <Timing job={job} />
        </p>
        <Export
          button="Export the codes"
          file={`codes-gf${q}-${n}-${k}`}
          entries={classes.length > 0 ? entries : undefined}
          report={classes.map(({ d }) => ({ product, d_lower: d, d_upper: d }))}
        />
      </div>
      {isRunning && <Meter label="The enumeration" progress={job.progress} />}
      {status && job.status !== "done" && status.estimated_seconds > LONG_SECONDS && (
        <p class="quiet">
          Going through all the codes takes {roughly(status.estimated_seconds)} on one core, by a rough estimate.
        </p>
      )}
      {status && status.counts.length > 1 && <Counts q={q} status={status} />}
      {status && status.argument.length + status.checks.length > 0 && (
        <Fold title="Why no code is missing" open={status.found === 0}>
          <Argument {...status} />
        </Fold>
      )}
      {status && classes.length < status.found && (
        <p class="warning">Only the first {grouped(classes.length)} classes are listed here. The command lists all.</p>
      )}
      {classes.length > 0 && <Classes question={question} classes={classes} length={classes.length} />}
      <p class="quiet small">
        The same on the command line: <code>{commandOf(question)}</code>
      </p>
    </section>
  );
}
