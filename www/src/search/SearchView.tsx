// The search view: the form, the open search with its hits, and the saved ones; or else the enumeration of all codes.
import type { JSX } from "preact";
import { useContext, useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { useOpenCode } from "../calculator/results.ts";
import { ActivityContext } from "../engine/activity.ts";
import { Enumerate } from "../enumerate/Enumerate.tsx";
import { sought } from "../enumerate/question.ts";
import type { SearchRequest } from "../state/databases.ts";
import { calculation } from "../state/editors.ts";
import { notify } from "../state/notices.ts";
import { savedElsewhere, storageNote } from "../state/storage.ts";
import { grouped } from "../state/text.ts";
import { PagedTable } from "../ui/paging.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { TypedNotation } from "../ui/notation.ts";
import {
  current,
  followLink,
  goToSavedSearch,
  linkedId,
  linkedSearch,
  list,
  missingId,
  remove,
  requestOf,
  saved,
  startSearch,
} from "./current.ts";
import { Hits } from "./Hits.tsx";
import type { Listed } from "./saved.ts";
import { SearchForm } from "./SearchForm.tsx";
import { describe } from "./words.ts";

function Missing({ request }: { request: SearchRequest }): JSX.Element {
  return (
    <section class="card row between" aria-label="A search that is gone">
      <p role="status">This search has been deleted, or was never stored: {describe(request)}.</p>
      <button type="button" onClick={() => startSearch(request)}>
        Run it again
      </button>
    </section>
  );
}

function Saved({ rows, openId }: { rows: Listed[]; openId: string | undefined }): JSX.Element {
  return (
    <section class="card stack saved" aria-label="Saved searches">
      <h2 class="title">Saved in this browser</h2>
      <PagedTable
        label="The saved searches"
        items={rows}
        headings={["Started", "Search", "Hits", "State", "Actions"]}
        row={({ record, hitCount }) => (
          <tr key={record.id} class={record.id === openId ? "current" : undefined}>
            <td>{new Date(record.created).toLocaleString()}</td>
            <td class="wraps">{describe(record)}</td>
            <td>{grouped(hitCount)}</td>
            <td>{record.id === openId ? "shown above" : record.complete ? "exhaustive" : "not finished"}</td>
            <td>
              <div class="row">
                <button type="button" disabled={record.id === openId} onClick={() => goToSavedSearch(record)}>
                  Show
                </button>
                <Dialog button="Delete" title="Delete this search?">
                  {() => (
                    <button type="button" class="primary" onClick={() => void remove(record.id)}>
                      Delete it and its hits
                    </button>
                  )}
                </Dialog>
              </div>
            </td>
          </tr>
        )}
      />
      <p class="quiet small">{storageNote.value}</p>
    </section>
  );
}

function Pairs(): JSX.Element {
  const [search, link, id] = [current.value, linkedSearch.value, linkedId.value];
  const { entry, notation } = useOpenCode(calculation.value);
  const activity = useContext(ActivityContext);
  useLayoutEffect(() => search && activity.add(search), [search]);
  const isArriving = useRef(true);
  useEffect(() => {
    followLink(isArriving.current).catch(notify);
    isArriving.current = false;
  }, [link, id]);
  const saving = search?.saving.value;
  useEffect(() => void list(), [savedElsewhere.value, saving]);

  const isMissing = id === search?.id ? saving === "deleted" : id === missingId.value;
  const shown = isMissing || saving === "deleted" ? undefined : search;
  const rows = saved.value.map((row) =>
    row.record.id === search?.id && saving === "saved"
      ? { record: search.record.value, hitCount: search.hits.value.length }
      : row,
  );
  return (
    <>
      <p class="lead">
        Find the pairs (x, y) for which C(A(x,y)) reaches a minimum weight. Every hit has the hull dimension of C.
      </p>
      <SearchForm entry={entry} notation={notation} />
      <TypedNotation.Provider value={notation}>
        {shown && <Hits key={shown.id} search={shown} />}
      </TypedNotation.Provider>
      {isMissing && link && <Missing request={requestOf(link)} />}
      {rows.length > 0 && <Saved rows={rows} openId={shown?.id} />}
    </>
  );
}

const TABS = [
  ["pairs", "Pairs (x, y)"],
  ["codes", "All codes"],
] as const;

export function SearchView(): JSX.Element {
  return (
    <>
      <div class="row tools tabs" role="group" aria-label="Search for">
        {TABS.map(([tab, name]) => (
          <button key={tab} type="button" aria-pressed={tab === sought.value} onClick={() => sought.go(tab)}>
            {name}
          </button>
        ))}
      </div>
      {sought.value === "pairs" ? <Pairs /> : <Enumerate />}
    </>
  );
}
