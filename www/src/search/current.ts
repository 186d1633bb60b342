// Which search is open. A link holds what was asked for; the browser's history also holds which saved search it was.
import { batch, signal } from "@preact/signals";
import { isProduct } from "../state/calculation.ts";
import type { SavedSearch, SearchRequest } from "../state/databases.ts";
import { fromJsonMatrix, isJsonMatrix, type JsonMatrix, toJsonMatrix } from "../state/json-matrix.ts";
import { isSame, linked, navigate } from "../state/linked.ts";
import { coalesced } from "../state/storage.ts";
import { isFlag, isListOf, isNullOr, isRecordOf, isText, isWhole } from "../state/valid.ts";
import { forgetShown } from "../ui/shown.ts";
import { OpenSearch } from "./open-search.ts";
import { deleteSearch, type Listed, listSearches, readSearch } from "./saved.ts";

type Options = Omit<SearchRequest, "code" | "name"> & { name: string | null };
type LinkedSearch = Options & JsonMatrix;

const hasOptions = isRecordOf<Options>({
  name: isNullOr(isText),
  product: isProduct,
  minWeight: isWhole(),
  ys: isListOf(isText),
  doublyEven: isFlag,
  seed: isWhole(),
});

const isSearch = (value: unknown): value is LinkedSearch => hasOptions(value) && isJsonMatrix(value);

export const linkedSearch = linked("search", "open", null, isNullOr(isSearch));
export const linkedId = linked("search", "id", null, isNullOr(isText), { isLocal: true });

export const current = signal<OpenSearch | undefined>(undefined);
/** The id of the search that the history names, if the storage does not have it. */
export const missingId = signal<string | undefined>(undefined);
export const saved = signal<Listed[]>([]);

export const list = coalesced(async () => void (saved.value = await listSearches()));

function linkOf({ code, name, product, minWeight, ys, doublyEven, seed }: SearchRequest): LinkedSearch {
  return { name: name ?? null, ...toJsonMatrix(code), product, minWeight, ys, doublyEven, seed };
}

export function requestOf(link: LinkedSearch): SearchRequest {
  const { name, product, minWeight, ys, doublyEven, seed } = link;
  return { code: fromJsonMatrix(link), name: name ?? undefined, product, minWeight, ys, doublyEven, seed };
}

function putInLink(record: SavedSearch | undefined): void {
  batch(() => {
    linkedSearch.set(record ? linkOf(record) : null);
    linkedId.set(record?.id ?? null);
  });
}

/** Settles once the search that was open before has saved its last hits. */
let closing: Promise<unknown> = Promise.resolve();

function replace(next: OpenSearch | undefined): void {
  closing = Promise.all([closing, current.peek()?.close()]).then(list);
  current.value = next;
}

export function startSearch(request: SearchRequest): void {
  const search = OpenSearch.start(request);
  batch(() => (replace(search), putInLink(search.record.peek())));
}

/** These two are steps of the history. */
export const goToNewSearch = (request: SearchRequest): void =>
  navigate(() => (startSearch(request), forgetShown("search")));

export const goToSavedSearch = (record: SavedSearch): void =>
  navigate(() => (putInLink(record), forgetShown("search")));

/**
 * Opens the search that the history or the link names. Only a link starts one, and only if this browser has no equal
 * one. Where none is named, the open search stays, or else the newest saved one is opened if that `isWelcome`.
 */
export async function followLink(isWelcome: boolean): Promise<void> {
  const [link, id, open] = [linkedSearch.value, linkedId.value, current.peek()];
  const isOutdated = (): boolean => linkedSearch.value !== link || linkedId.value !== id;
  if (id === open?.id) return;
  await closing;
  if (id !== null) {
    const stored = await readSearch(id);
    if (isOutdated() || id === current.peek()?.id) return;
    missingId.value = stored ? undefined : id;
    // A search that is at work is not ended for one that is gone.
    if (stored) replace(OpenSearch.of(stored));
    return;
  }
  await list();
  if (isOutdated()) return;
  const records = [
    ...(open && open.saving.peek() !== "deleted" ? [open.record.peek()] : []),
    ...(link || isWelcome ? saved.peek().map(({ record }) => record) : []),
  ];
  const request = link && requestOf(link);
  const match = records.find(
    (record) => !request || isSame(linkOf({ ...record, name: request.name }), linkOf(request)),
  );
  if (request && !match) startSearch(request);
  else putInLink(match);
}

export async function remove(id: string): Promise<void> {
  if (await deleteSearch(id)) {
    batch(() => {
      if (id === current.peek()?.id) replace(undefined);
      if (id === linkedId.value) putInLink(undefined);
    });
  }
  await list();
}
