// Whether the lanes of compilation units are shown.

import { computed, signal } from "@preact/signals";
import { narrow } from "../platform/screen.ts";
import { comparePolicy, embedded } from "./settings.ts";
import { main } from "./side.ts";

export const hasUnits = computed(() => main.view.value?.units !== undefined);

export const wantsLanes = signal<boolean>();

/**
 * Until the user says, the lanes come with the drawing that has the units' boxes, if there is room.
 * On a phone they take none from the other panes.
 */
export const showsLanes = computed(() => {
  const isUsual = main.drawing.value === "scopes" && !comparePolicy.value && !embedded.value;
  return hasUnits.value && (narrow.value || (wantsLanes.value ?? isUsual));
});
