// Queries and jobs that follow a component's inputs. Each result belongs to one set of inputs, and is dropped in the
// very render in which they change, so no answer to an earlier input is ever shown.
import { signal } from "@preact/signals";
import { useContext, useLayoutEffect, useMemo } from "preact/hooks";
import { ActivityContext, type Stoppable } from "./activity.ts";
import { ask } from "./ask.ts";
import type { Reducer } from "./reducers.ts";
import { isAbort, Refusal } from "./remote.ts";
import type { Status } from "./run.ts";
import type { AnswerTo, JobRequest, QueryName, QueryOf } from "./types.ts";
import { Watched } from "./watched.ts";

export type { Reducer, Watched };

export interface Work extends Stoppable {
  /** Its component no longer shows it, perhaps because the whole view has been left. */
  release(withView: boolean): void;
}

export function useWork<W extends Work>(make: () => W | undefined, inputs: readonly unknown[]): W | undefined {
  const activity = useContext(ActivityContext);
  // The work starts before the render that it belongs to is drawn, so that the two overlap.
  const work = useMemo(make, inputs);
  useLayoutEffect(() => {
    if (!work) return undefined;
    const remove = activity.add(work);
    return () => {
      // By then it is known whether the whole view is going.
      queueMicrotask(() => work.release(activity.isClosed));
      remove();
    };
  }, [work]);
  return work;
}

class PendingQuery<Name extends QueryName> implements Work {
  readonly state = signal<{ status: Status; answer?: AnswerTo<Name>; refusal?: Refusal; error?: unknown }>({
    status: "running",
  });
  readonly #ask: (signal: AbortSignal) => Promise<AnswerTo<Name>>;
  #controller = new AbortController();

  constructor(name: Name, query: QueryOf<Name>) {
    this.#ask = (abort) => ask(name, query, abort);
    this.resume();
  }

  get status(): Status {
    return this.state.value.status;
  }

  get error(): unknown {
    return this.state.value.error;
  }

  resume(): void {
    const { signal: abort } = (this.#controller = new AbortController());
    if (this.state.peek().status !== "running") this.state.value = { status: "running" };
    this.#ask(abort).then(
      (answer) => abort.aborted || (this.state.value = { status: "done", answer }),
      (error: unknown) => {
        if (abort.aborted || isAbort(error)) return;
        this.state.value = error instanceof Refusal ? { status: "done", refusal: error } : { status: "failed", error };
      },
    );
  }

  stop(): void {
    this.#controller.abort();
    this.state.value = { status: "stopped" };
  }

  release(): void {
    if (this.status === "running") this.stop();
  }
}

/** The answer to a query, or its refusal. `query` gives nothing while there is nothing to ask. */
export function useQuery<Name extends QueryName>(
  name: Name,
  query: () => QueryOf<Name> | undefined,
  inputs: readonly unknown[],
): { answer?: AnswerTo<Name>; refusal?: Refusal } {
  const pending = useWork(() => {
    const asked = query();
    return asked === undefined ? undefined : new PendingQuery(name, asked);
  }, inputs);
  return pending?.state.value ?? {};
}

/**
 * A job, and what its events add up to. A check, a search, a classification or a reproduction goes on when its view is
 * left. When its input changes it ends, and it goes on from there when it is asked for again. Other jobs end with their component.
 */
export function useJob<State>(
  request: () => JobRequest | undefined,
  reducer: Reducer<State>,
  inputs: readonly unknown[],
): Watched<State> | undefined {
  return useWork(() => {
    const requested = request();
    return requested && new Watched(requested, reducer);
  }, inputs);
}
