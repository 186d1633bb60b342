// Keeps the address and the browser's history in step with the page, both ways.
//
// The address holds what the present view shows and no more, so a lesson's link does not give away the code in the
// calculator. The entry's state holds the other views too, for a reload.
import { batch, effect, signal } from "@preact/signals";
import { newest } from "./editor.ts";
import { fieldsOfLink, fieldsOfView, migrated, sizeOf } from "./fields.ts";
import { beginEntry, dropOwedEntry, writeEntry } from "./history.ts";
import { decode, encode, type Fields, fragment, keptFragment, type Place } from "./link.ts";
import { navigateWith, type View, VIEWS } from "./linked.ts";
import { notify, withdraw } from "./notices.ts";
import { handOver, type Kept, takeOver } from "./reload.ts";
import { newId } from "./storage.ts";
import { keepInput, keptInput } from "./storage-inputs.ts";
import { isObject } from "./valid.ts";

interface Session {
  /** Reading it subscribes to it. */
  present(): Required<Place>;
  go(place: Place): void;
}

const PAUSE_MS = 200;
const RETRY_MS = 1000;
/** The link to a large input waits so long, which lets its results go first. */
const LARGE_LINK_MS = 1000;
/** More goes to the browser's storage, as a state is copied whole at each change. */
const MOST_IN_STATE = 500_000;
/** The links to the other views are made at each change, so they leave out anything larger. */
const MOST_IN_VIEW_LINK = 50_000;
const NOT_KEPT = "This calculation was too large for a link, and is not kept in this browser. Open its file again.";

/** The notice stays until another link is opened. */
export const refuseLink = (cause: unknown): void => notify(cause, "link");

/** The fragment for each view, for opening it in another tab. */
export const viewLinks = signal<Partial<Record<View, string>>>({});

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Names the present entry of the history. */
let entry = newId();
/** The entries of this visit. Their states in the browser may lag behind these, as writing is rationed. */
let visited: (Required<Place> & { entry: string })[] = [];

async function placeOfAddress(): Promise<Place | undefined> {
  if (location.hash.length <= 1) return undefined;
  const { view, fields, kept } = await decode(location.hash);
  if (kept === undefined) return fields ? migrated(fields, view) : { view };
  const stored = await keptInput(kept);
  if (!isObject(stored)) refuseLink(NOT_KEPT);
  return { view, fields: isObject(stored) ? stored : {} };
}

/** What this page has left in the present entry, if anything. */
async function placeOfState(): Promise<Required<Place> | undefined> {
  const state: unknown = history.state;
  if (!isObject(state)) return undefined;
  const known = visited.find((place) => place.entry === state.entry);
  if (known) return known;
  const view = VIEWS.find((name) => name === state.view);
  const fields = typeof state.kept === "string" ? await keptInput(state.kept) : state.fields;
  return view && isObject(fields) ? { view, fields } : undefined;
}

/** Where the page starts: after a reload all of it, and else what the link holds. */
export const firstPlace = async (): Promise<Place | undefined> =>
  (await takeOver()) ?? (await placeOfState()) ?? placeOfAddress();

async function makeViewLinks(fields: Fields): Promise<void> {
  const links = VIEWS.map(async (view) => {
    const own = fieldsOfLink(fields, view);
    return [view, fragment(view, sizeOf(own) <= MOST_IN_VIEW_LINK ? await encode(own) : undefined)];
  });
  viewLinks.value = Object.fromEntries(await Promise.all(links));
}

/** Gives the fragment for what is on the screen; nothing if that is too large for a link. */
export type MakeLink = () => Promise<string | undefined>;

export function followAddress(session: Session): MakeLink {
  /** Counts the changes, and those of them that are written. */
  let [revision, written] = [0, 0];
  let isWriting = false;
  /** The move through the history that is being followed. Until then the entry must not be written over. */
  let move: object | undefined;
  /** The stored copy of a large session, as last written. */
  let kept: Kept | undefined;
  let onChange: (() => void) | undefined;

  function stateOf({ view, fields }: Required<Place>): object {
    return { entry, view, ...(sizeOf(fields) > MOST_IN_STATE ? { kept: kept?.id } : { fields }) };
  }

  /** Saves the state without waiting for its link. */
  function writeAtOnce(hash: string): void {
    if (!move) writeEntry(stateOf(session.present()), hash);
  }

  function flush(hash = location.hash): void {
    if (written < revision && sizeOf(session.present().fields) <= MOST_IN_STATE) writeAtOnce(hash);
  }

  async function write(): Promise<void> {
    await pause(0);
    const [writing, { view, fields }] = [revision, session.present()];
    const shown = fieldsOfLink(fields, view);
    const id = sizeOf(fields) > MOST_IN_STATE ? await keepInput(fields) : undefined;
    kept = id ? { id, fields } : undefined;
    if (id && writing === revision && sizeOf(shown) > MOST_IN_STATE) {
      // Compressing a long list takes about as long as checking it. Meanwhile the stored copy serves for a reload.
      writeAtOnce(keptFragment(view, id));
      const changed = new Promise<void>((resolve) => (onChange = resolve));
      await Promise.race([pause(LARGE_LINK_MS), changed]);
    }
    const data = writing === revision ? await encode(shown) : undefined;
    if (writing !== revision) return;

    if (move || !writeEntry(stateOf({ view, fields }), data ? fragment(view, data) : keptFragment(view, id)))
      return pause(RETRY_MS);
    written = writing;
    await makeViewLinks(fields);
    await pause(PAUSE_MS);
  }

  async function keepUp(): Promise<void> {
    revision += 1;
    onChange?.();
    if (isWriting) return;
    isWriting = true;
    try {
      // oxlint-disable-next-line no-unmodified-loop-condition -- `write` catches up, and each change moves on.
      while (written < revision) await write();
    } finally {
      isWriting = false;
    }
  }

  function remember(): void {
    const others = visited.filter((place) => place.entry !== entry);
    visited = newest([...others, { entry, ...session.present() }], ({ fields }) => Object.values(fields));
  }

  async function follow(): Promise<void> {
    const own = (move = {});
    dropOwedEntry();
    withdraw("link");
    const id: unknown = history.state?.entry;
    try {
      const left = await placeOfState();
      // Back and Forward bring back what that view showed. Work done in the other views since then stays.
      const place = left ? { view: left.view, fields: fieldsOfView(left.fields, left.view) } : await placeOfAddress();
      if (move !== own) return;
      entry = typeof id === "string" ? id : newId();
      if (place) session.go(place);
    } catch (error) {
      entry = newId();
      refuseLink(error);
    }
    if (move === own) move = undefined;
    remember();
    keepUp().catch(notify);
  }

  async function makeLink(): Promise<string | undefined> {
    const [asked, { view, fields }] = [revision, session.present()];
    const data = await encode(fieldsOfLink(fields, view));
    const link = data && fragment(view, data);
    // The address and the link are about to be seen together, so the address must not lag.
    if (link && asked === revision) flush(link);
    return link;
  }

  navigateWith((change) => {
    flush();
    [entry, move] = [newId(), undefined];
    batch(change);
    remember();
    beginEntry();
    // At once, so that Back straight after a click has an entry to leave.
    writeAtOnce(fragment(session.present().view));
    keepUp().catch(notify);
  });
  addEventListener("popstate", () => void follow());
  addEventListener("beforeunload", () => flush());
  addEventListener("pagehide", () => {
    flush();
    if (!move) handOver(session.present(), kept);
  });
  effect(() => {
    remember();
    keepUp().catch(notify);
  });
  return makeLink;
}
