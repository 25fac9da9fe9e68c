// What is worth marking in the recording: its objects and contested lookups, the steps with notes,
// and where two runs part. Each is looked for when a run starts, and again when it stops.

import { effect, signal } from "@preact/signals";
import type { Mark } from "../../wasm/api.ts";
import { type PlacedNote, placeNotes } from "./note-steps.ts";
import { findParting } from "./parting.ts";
import type { Recording } from "./recording.ts";
import { ranAsWritten, starting, upToDate } from "./runner.ts";
import { coalesced } from "./scheduling.ts";
import { main, other, type Side } from "./side.ts";
import { notes, timesOpened } from "./work.ts";

export const marks = signal<Mark[]>([]);
export const placedNotes = signal<PlacedNote[]>([]);
/** `null` if the two runs do not part, and `undefined` if that is not known. */
export const parting = signal<number | null>();

export function watchLandmarks(): void {
  const findMarks = coalesced(async () => {
    marks.value = (await main.recording.peek()?.ask("marks", { buckets: 160 }))?.marks ?? [];
  });
  const findNotes = coalesced(async () => {
    const recording = main.recording.peek();
    // After an edit the notes have moved with the text, and the recording has yet to.
    if (recording && (!upToDate.peek() || (starting.peek() && !ranAsWritten.peek()))) return;
    placedNotes.value = recording ? await placeNotes(recording, notes.peek()) : [];
  });
  const compare = coalesced(async () => {
    const [a, b] = [main.recording.peek(), other.recording.peek()];
    parting.value = a && b ? await findParting(a, b) : undefined;
  });

  effect(() => {
    watch(main);
    findMarks();
  });
  effect(() => {
    // Until other work has run, the notes of the last would be shown as its own.
    void timesOpened.value;
    placedNotes.value = [];
  });
  effect(() => {
    void [watch(main), notes.value];
    findNotes();
  });
  effect(() => {
    void [watch(main), watch(other)];
    compare();
  });
}

/** Makes the calling effect depend on which recording a side has, and on whether it is running. */
function watch(side: Side): Recording | undefined {
  void side.recording.value?.running.value;
  return side.recording.value;
}
