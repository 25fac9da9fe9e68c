// Reading, writing and moving among the notes that are tied to steps.

import { batch, signal } from "@preact/signals";
import type { View } from "../../wasm/api.ts";
import type { Note } from "../formats/work.ts";
import { placedNotes } from "./landmarks.ts";
import { change, notes } from "./work.ts";

/** The step whose note is being written. */
export const writingNoteAt = signal<number>();

export function noteAt(step: number): Note | undefined {
  return placedNotes.value.find((placed) => placed.step === step)?.note;
}

/** Empty text removes the note. */
export function writeNote({ step, anchor }: View, text: string): void {
  const old = noteAt(step);
  const written = text === "" ? [] : [{ at: old?.at ?? anchor, text }];
  batch(() => {
    change({ notes: [...notes.value.filter((note) => note !== old), ...written] });
    // Shown at once; the core confirms the place a moment later.
    placedNotes.value = [
      ...placedNotes.value.filter(({ note }) => note !== old),
      ...written.map((note) => ({ step, note })),
    ].sort((a, b) => a.step - b.step);
  });
}
