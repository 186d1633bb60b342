// A list of codes, which stays in the worker that read it. That worker also plans the jobs on the list and keeps their
// results, so the page holds only a summary, and asks for the rest as it shows it.
import { giveBack, takeWorker } from "./pool.ts";
import { Refusal, type Remote, stopped } from "./remote.ts";
import type { ListAnswer, ListQuery, ListSource, ListSummary, WorkerCall, WorkerReply } from "./types.ts";

type NamesOf<Variants> = Variants extends object ? keyof Variants : never;
export type ListQueryName = NamesOf<ListQuery>;
export type ListQueryOf<Name extends ListQueryName> = Extract<ListQuery, Record<Name, unknown>>[Name];
export type ListAnswerTo<Name extends ListQueryName> = Extract<ListAnswer, Record<Name, unknown>>[Name];

/** Whether two values of plain data are equal. */
function areEqual(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length && keys.every((key) => areEqual(Reflect.get(a, key), Reflect.get(b, key)))
  );
}

/** The lists that are in use. A job that goes on behind another view keeps its list here until its view returns. */
const held = new Set<List>();

export class List {
  /** It is there once `read` has settled, and `useList` gives no list before that. */
  summary!: ListSummary;
  readonly read: Promise<void>;
  /** Gives the error if the worker fails. The list and its jobs' results are then gone. */
  readonly failure: Promise<unknown>;
  readonly worker: Remote;
  readonly #source: ListSource;
  #noteFailure!: (error: unknown) => void;
  #users = 0;

  /** Reads a source, unless it is held already. The caller must `release` the list. */
  static open(source: ListSource, losses: number): List {
    return ([...held].find((list) => areEqual(list.#source, source)) ?? new List(source, losses)).retain();
  }

  private constructor(source: ListSource, losses: number) {
    this.#source = source;
    this.worker = takeWorker(losses);
    this.failure = new Promise((resolve) => (this.#noteFailure = resolve));
    held.add(this);
    this.read = this.call({ read: source }).then(
      (reply) => void ("summary" in reply && (this.summary = reply.summary)),
    );
  }

  retain(): this {
    this.#users += 1;
    return this;
  }

  release(): void {
    if (--this.#users === 0 && held.delete(this)) giveBack(this.worker);
  }

  async call(message: WorkerCall): Promise<WorkerReply> {
    // Its worker may be serving someone else by now.
    if (!held.has(this)) throw stopped();
    try {
      return await this.worker.call(message);
    } catch (error) {
      if (!(error instanceof Refusal) && held.delete(this)) this.#noteFailure(error);
      throw error;
    }
  }

  async ask<Name extends ListQueryName>(name: Name, query: ListQueryOf<Name>): Promise<ListAnswerTo<Name>> {
    const reply: object = await this.call({ ask_list: { [name]: query } as unknown as ListQuery });
    return (reply as { list_answer: Record<Name, ListAnswerTo<Name>> }).list_answer[name];
  }
}
