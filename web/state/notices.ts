// Messages about the page itself, such as a damaged link. Faults in the program are diagnostics.

import { signal } from "@preact/signals";

export interface Notice {
  /** A newer notice on the same topic replaces this one. */
  topic: "link" | "storage" | "worker" | "file" | "fetch" | "definition" | "format";
  text: string;
  action?: { label: string; run(): void };
}

export const notices = signal<Notice[]>([]);

export function notify(notice: Notice): void {
  notices.value = [...notices.peek().filter(({ topic }) => topic !== notice.topic), notice];
}

export function dismiss(topic: Notice["topic"]): void {
  notices.value = notices.peek().filter((notice) => notice.topic !== topic);
}
