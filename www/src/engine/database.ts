// A connection to an IndexedDB database that opens itself again.
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB, type StoreNames, type StoreValue } from "idb";

/** Runs `action` on the database. It may run twice, so it must do no harm when repeated. */
export type Connection<Schema extends DBSchema> = <Result>(
  action: (database: IDBPDatabase<Schema>) => Promise<Result>,
) => Promise<Result>;

/** What browsers throw on a connection that is gone. Safari drops them without an event while a tab is suspended. */
const CLOSED = ["InvalidStateError", "UnknownError", "AbortError"];

/** Connects to version 1 of a database at the first use. `create` makes its stores. */
export function connect<Schema extends DBSchema>(
  name: string,
  create: (database: IDBPDatabase<Schema>) => void,
): Connection<Schema> {
  let current: Promise<IDBPDatabase<Schema>> | undefined;

  function close(opened: typeof current): void {
    if (current === opened) current = undefined;
    opened?.then((database) => database.close()).catch(() => undefined);
  }

  async function open(): Promise<IDBPDatabase<Schema>> {
    return openDB<Schema>(name, 1, {
      upgrade(database, _from, _to, transaction) {
        // If this fails, so does the opening, which reports it.
        transaction.done.catch(() => undefined);
        create(database);
      },
      // Another tab wants to delete the database, or a newer release to migrate it.
      blocking: () => close(current),
    });
  }

  return async (action) => {
    for (let attempt = 1; ; attempt++) {
      const opened = (current ??= open());
      try {
        return await action(await opened);
      } catch (error) {
        close(opened);
        if (attempt === 2 || !(error instanceof Error && CLOSED.includes(error.name))) throw error;
      }
    }
  };
}

/** The library's own `getAll` leaves a failure of its transaction unhandled, as when the site's data is cleared. */
export async function readAll<Schema extends DBSchema, Name extends StoreNames<Schema>>(
  database: IDBPDatabase<Schema>,
  store: Name,
  range?: IDBKeyRange,
): Promise<StoreValue<Schema, Name>[]> {
  const transaction = database.transaction(store);
  return (await Promise.all([transaction.store.getAll(range), transaction.done]))[0];
}

/** Runs `action` in the transaction, and waits for the commit. If it throws, nothing of it takes effect. */
export async function atomically<Transaction extends Pick<IDBPTransaction, "abort" | "done" | "error">, Result>(
  transaction: Transaction,
  action: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  const whole = action(transaction).catch((error: unknown) => {
    // An exception, unlike a failed request, would leave what came before it to be committed.
    try {
      transaction.abort();
    } catch {
      // It has ended already.
    }
    throw error;
  });
  const [outcome, commit] = await Promise.allSettled([whole, transaction.done]);
  if (outcome.status === "rejected") throw transaction.error ?? outcome.reason;
  if (commit.status === "rejected") throw commit.reason;
  return outcome.value;
}
