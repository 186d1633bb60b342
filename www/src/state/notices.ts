// Messages about the page as a whole, shown until they are dismissed.
import { signal } from "@preact/signals";

export const notices = signal<readonly string[]>([]);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : `${error}`);

export function notify(cause: unknown): void {
  const message = messageOf(cause);
  if (!notices.peek().includes(message)) notices.value = [...notices.peek(), message];
}

export function dismiss(message: string): void {
  notices.value = notices.peek().filter((other) => other !== message);
}
