// What the always-present editor of a definition knows of its translation into Statix-core.

import { computed, signal } from "@preact/signals";
import { activeRules, definition } from "./work.ts";

/** Whether a file's rules are solved by way of a translation. */
export const isTranslated = (name: string) => /\.(nab|ts)$/i.test(name);

export const wantsTranslation = signal(false);
export const hasTranslation = computed(() =>
  (definition.value ?? []).some(({ name }) => isTranslated(name)),
);

/** The translation opens beneath rules that it is made from, and not beneath the grammar. */
export function toggleTranslation(): void {
  wantsTranslation.value = !wantsTranslation.value;
  const rules = definition.value?.find(({ name }) => isTranslated(name));
  if (wantsTranslation.value && rules && !isTranslated(activeRules.value)) {
    activeRules.value = rules.name;
  }
}

/** Where the mouse or the cursor last was in the definition's editor. */
export const placeInRules = signal<{ file: string; offset: number }>();
