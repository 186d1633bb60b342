// Queries: questions that any worker answers at once.
import { giveBack, takeWorker } from "./pool.ts";
import { MOST_LOSSES, WorkerLost } from "./remote.ts";
import type { AnswerTo, Query, QueryName, QueryOf } from "./types.ts";

/** Rejects with a `Refusal` if the engine does not accept the input. A worker that dies is replaced. */
export async function ask<Name extends QueryName>(
  name: Name,
  query: QueryOf<Name>,
  signal?: AbortSignal,
): Promise<AnswerTo<Name>> {
  for (let losses = 0; ; losses++) {
    const worker = takeWorker(losses);
    const interrupt = (): void => worker.interrupt();
    signal?.addEventListener("abort", interrupt);
    try {
      const reply: object = await worker.call({ ask: { [name]: query } as unknown as Query });
      return (reply as { answer: Record<Name, AnswerTo<Name>> }).answer[name];
    } catch (error) {
      if (!(error instanceof WorkerLost) || signal?.aborted || losses + 1 === MOST_LOSSES) throw error;
    } finally {
      signal?.removeEventListener("abort", interrupt);
      giveBack(worker);
    }
  }
}
