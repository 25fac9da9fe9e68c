// The term of the program that ran, while its tab is open, and the subterms that are lit in it.

import { computed, effect, signal } from "@preact/signals";
import type { TermText } from "../../wasm/api.ts";
import { type Subterm, subtermOf } from "../formats/subterms.ts";
import { pointed } from "./pointing.ts";
import type { Recording } from "./recording.ts";
import { revealAll } from "./revealing.ts";
import { upToDate } from "./runner.ts";
import { main } from "./side.ts";
import { activeFile, isProject } from "./work.ts";

/** A recording has no `term` if the core declined to give it. */
export const fetched = signal<{ recording: Recording; term?: TermText }>();
export const term = computed(() => fetched.value?.term);

const termFile = computed(() => (isProject.value ? activeFile.value : undefined));

/** The term, as long as its spans are those of the text in the editor. */
const linked = computed(() =>
  upToDate.value && fetched.value?.recording === main.recording.value ? term.value : undefined,
);

/** What the step is about. */
export const stepSubterm = computed(() => {
  const { termSpan, span } = main.view.value ?? {};
  const place = termSpan ?? span;
  return linked.value && place && subtermOf(linked.value, place);
});

/** What the mouse or a cursor is on, in the term, the program or any other pane. */
export const pointedSubterm = computed(() => {
  if (!linked.value) return undefined;
  const { subterm, place, span, constraint } = pointed.value ?? {};
  const stretch = place
    ? { file: place.file, from: place.offset, to: place.offset + 1 }
    : (constraint?.termSpan ?? span);
  // The mouse may have rested on a subterm of the run before.
  if (subterm) return linked.value.parts.includes(subterm) ? subterm : undefined;
  return stretch && subtermOf(linked.value, stretch);
});

/** Lights a subterm and its phrase, and scrolls the program to that. `select` also goes there. */
export function pointAtSubterm(subterm: Subterm | undefined, select = false): void {
  if (!linked.peek() || (!select && subterm === pointed.peek()?.subterm)) return;
  pointed.value = subterm && { subterm };
  if (subterm?.span) revealAll([subterm.span], select);
}

/** Gives a function that stops it. */
export function watchTerm(): () => void {
  const stop = effect(() => {
    const recording = main.recording.value;
    const file = termFile.value;
    let wanted = true;
    if (!recording) fetched.value = undefined;
    recording?.ask("term", { file }).then((answer) => {
      if (wanted) fetched.value = { recording, term: answer };
    });
    return () => {
      wanted = false;
    };
  });
  return () => {
    stop();
    fetched.value = undefined;
  };
}
