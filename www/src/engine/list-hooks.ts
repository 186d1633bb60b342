// Lists, and the queries and jobs on them, that follow a component's inputs in the manner of `hooks.ts`.
import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { useWork, type Work } from "./hooks.ts";
import { List, type ListAnswerTo, type ListQueryName, type ListQueryOf } from "./list.ts";
import { MOST_LOSSES, WorkerLost } from "./remote.ts";
import type { Status } from "./run.ts";
import type { ListRequest, ListSource } from "./types.ts";
import { Watched } from "./watched.ts";

/** Holds a list for a component, and reads it again if its worker dies. */
class Holder implements Work {
  readonly state = signal<{ status: Status; list?: List; error?: unknown }>({ status: "running" });
  readonly #source: ListSource;
  #list: List | undefined;

  constructor(source: ListSource) {
    this.#source = source;
    this.resume();
  }

  get status(): Status {
    return this.state.value.status;
  }

  get error(): unknown {
    return this.state.value.error;
  }

  resume(losses = 0): void {
    this.release();
    const list = (this.#list = List.open(this.#source, losses));
    const isPresent = (): boolean => this.#list === list;
    if (this.state.peek().status !== "running") this.state.value = { status: "running" };
    list.read.then(
      () => isPresent() && (this.state.value = { status: "done", list }),
      (error: unknown) => isPresent() && (this.state.value = { status: "failed", error }),
    );
    void list.failure.then((error) => {
      if (!isPresent()) return undefined;
      if (error instanceof WorkerLost && losses + 1 < MOST_LOSSES) return this.resume(losses + 1);
      return (this.state.value = { status: "failed", error });
    });
  }

  stop(): void {
    this.release();
    this.state.value = { status: "stopped" };
  }

  release(): void {
    this.#list?.release();
    this.#list = undefined;
    if (this.state.peek().status === "running") this.state.value = { status: "stopped" };
  }
}

/** A list, once it has been read. After the loss of its worker it is another object, so what depends on it starts anew. */
export function useList(source: () => ListSource | undefined, inputs: readonly unknown[]): List | undefined {
  return useWork(() => {
    const given = source();
    return given && new Holder(given);
  }, inputs)?.state.value.list;
}

/** The answer to a query on a list. These are quick, so Stop leaves them alone; a failure is reported by the list. */
export function useListQuery<Name extends ListQueryName>(
  list: List | undefined,
  name: Name,
  query: () => ListQueryOf<Name> | undefined,
  inputs: readonly unknown[],
): ListAnswerTo<Name> | undefined {
  return useMemo(() => {
    const [answer, asked] = [signal<ListAnswerTo<Name> | undefined>(undefined), list && query()];
    if (asked !== undefined)
      list?.ask(name, asked).then(
        (given) => (answer.value = given),
        () => undefined,
      );
    return answer;
  }, [list, ...inputs]).value;
}

/** A job on a list. Name it in queries by its `id`, and ask again when its `progress` changes. */
export type ListJob = Watched<null>;

export function useListJob(list: List | undefined, request: ListRequest | undefined): ListJob | undefined {
  const reducer = { initial: () => null, reduce: () => null };
  return useWork(() => list && request && new Watched({ on: list, request }, reducer), [list, JSON.stringify(request)]);
}
