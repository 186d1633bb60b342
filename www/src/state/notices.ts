// Messages about the page as a whole, shown until they are dismissed or no longer hold.
import { signal } from "@preact/signals";

interface Notice {
  message: string;
  /** A topic has one notice at a time. */
  topic: string;
}

export const notices = signal<readonly Notice[]>([]);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : `${error}`);

export function notify(cause: unknown, topic = messageOf(cause)): void {
  const message = messageOf(cause);
  if (notices.peek().some((notice) => notice.message === message)) return;
  notices.value = [...notices.peek().filter((notice) => notice.topic !== topic), { message, topic }];
}

export function withdraw(topic: string): void {
  notices.value = notices.peek().filter((notice) => notice.topic !== topic);
}
