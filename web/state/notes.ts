// Reading, writing and moving among the notes that are tied to steps.

import { batch, computed, signal } from "@preact/signals";
import type { View } from "../../wasm/api.ts";
import { basisOf } from "../formats/basis.ts";
import type { Note } from "../formats/work.ts";
import { placedNotes } from "./landmarks.ts";
import { baseLanguage, change, notes, work } from "./work.ts";

/** The step whose note is being written. */
export const writingNoteAt = signal<number>();

const basis = computed(() => basisOf(work.value, baseLanguage.value));

/** Whether the program or its rules have changed since the note was written. */
export function isOutdated(note: Note): boolean {
  return note.basis !== basis.value;
}

/** Takes the writer's word that these notes are true of the program as it now is. */
export function confirmNotes(confirmed: Note[]): void {
  const renewed = (note: Note) => ({ ...note, basis: basis.value });
  change({ notes: notes.value.map((note) => (confirmed.includes(note) ? renewed(note) : note)) });
}

export function noteAt(step: number): Note | undefined {
  return placedNotes.value.find((placed) => placed.step === step)?.note;
}

/** Empty text removes the note. */
export function writeNote({ step, anchor }: View, text: string): void {
  const old = noteAt(step);
  const written = text === "" ? [] : [{ at: anchor, ...old, text, basis: basis.value }];
  batch(() => {
    change({ notes: [...notes.value.filter((note) => note !== old), ...written] });
    // Shown at once; the core confirms the place a moment later.
    placedNotes.value = [
      ...placedNotes.value.filter(({ note }) => note !== old),
      ...written.map((note) => ({ step, note })),
    ].sort((a, b) => a.step - b.step);
  });
}
