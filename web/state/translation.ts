// What the always-present editor of a definition knows of its translation into Statix-core.

import { computed, signal } from "@preact/signals";
import { definition } from "./work.ts";

/** Whether a file's rules are solved by way of a translation. */
export const isTranslated = (name: string) => /\.(nab|ts)$/i.test(name);

export const wantsTranslation = signal(false);
export const hasTranslation = computed(() =>
  (definition.value ?? []).some(({ name }) => isTranslated(name)),
);

/** Where the mouse or the cursor last was in the definition's editor. */
export const placeInRules = signal<{ file: string; offset: number }>();
