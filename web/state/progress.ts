// Which lessons' exercises have been solved in this browser.

import { computed } from "@preact/signals";
import type { LessonEntry } from "../formats/pack.ts";
import { remembered } from "../platform/remembered.ts";
import { entries } from "./lessons.ts";

/** The lessons' ids with spaces between, in the order in which they were solved. */
const stored = remembered("progress", "");
const solvedIds = computed(() => stored.value.split(" ").filter(Boolean));

// Another tab may be on the same course, and neither must lose what the other has solved.
addEventListener("storage", ({ key, newValue }) => {
  if (key === "scopewalk.progress") stored.value = newValue ?? "";
});

export function isDone({ id }: { id: string }): boolean {
  return solvedIds.value.includes(id);
}

export function markDone({ id }: { id: string }): void {
  if (!solvedIds.peek().includes(id)) stored.value = [...solvedIds.peek(), id].join(" ");
}

export function forgetProgress(): void {
  stored.value = "";
}

/** The first open lesson after the one that was solved last. */
export const lessonToContinue = computed(() => {
  const last = entries.findIndex(({ id }) => id === solvedIds.value.at(-1));
  const inTurn = [...entries.slice(last + 1), ...entries];
  return inTurn.find((lesson) => !isDone(lesson)) ?? (entries[0] as LessonEntry);
});
