// Messages about the page itself, such as a damaged link. Faults in the program are diagnostics.

import { signal } from "@preact/signals";

export interface Notice {
  /** A newer notice on the same topic replaces this one. */
  topic: "link" | "storage" | "worker" | "file" | "fetch" | "definition" | "format" | "rename";
  text: string;
  /** Nothing is wrong. */
  plain?: boolean;
  action?: { label: string; run(): void };
}

export const notices = signal<Notice[]>([]);

/** What a long wait is for, and the share of it that is done if that is known. */
export const progress = signal<{ text: string; share?: number }>();

export function showProgress(next: typeof progress.value): void {
  progress.value = next;
}

export function notify(notice: Notice): void {
  notices.value = [...notices.peek().filter(({ topic }) => topic !== notice.topic), notice];
}

export function dismiss(topic: Notice["topic"]): void {
  notices.value = notices.peek().filter((notice) => notice.topic !== topic);
}
