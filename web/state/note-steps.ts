// Finds the step that each note is about.

import type { Span, StepSummary } from "../../wasm/api.ts";
import type { Note, NotePlace } from "../formats/work.ts";
import type { Recording } from "./recording.ts";

type Run = Pick<Recording, "ask" | "program" | "steps">;

export interface PlacedNote {
  step: number;
  note: Note;
}

/** A lesson's notes are looked for in this many steps. An anchor is found wherever it is. */
const searched = 20_000;
const chunk = 500;
/** A run has at most one step of these kinds, so the line does not matter. */
const uniqueKinds = ["start", "error", "end"];

/** In the order of the run. A note whose step does not happen is left out. */
export async function placeNotes(recording: Run, notes: Note[]): Promise<PlacedNote[]> {
  const placed: PlacedNote[] = [];
  const toPass = new Map<Note, number>();
  for (const note of notes) {
    const { column, nth } = note.at;
    if (column === undefined) {
      toPass.set(note, nth - 1);
    } else {
      const found = await recording.ask("locate", { anchor: { ...note.at, column } });
      if (found?.step != null && found.exact !== false) placed.push({ step: found.step, note });
    }
  }

  const end = Math.min(recording.steps.peek(), searched);
  for (let from = 0; from < end && toPass.size > 0; from += chunk) {
    const answer = await recording.ask("steps", { from, count: chunk });
    for (const summary of answer?.steps ?? []) {
      const { step, kind } = summary;
      for (const [note, remaining] of toPass) {
        if (kind !== note.at.kind) continue;
        if (!uniqueKinds.includes(kind) && !isAt(recording, summary, note.at)) continue;
        if (remaining > 0) toPass.set(note, remaining - 1);
        else if (toPass.delete(note)) placed.push({ step, note });
      }
    }
  }
  return placed.sort((a, b) => a.step - b.step);
}

/** A solver's step may have two places: the name that it is about, and its rule. Either will do. */
function isAt(recording: Run, { span, ruleSpan }: StepSummary, place: NotePlace): boolean {
  const { file, line, name } = place;
  const spans = [span, ruleSpan].filter((each) => each !== undefined);
  if (!spans.some((each) => each.file === file && each.line === line)) return false;
  return name === undefined || spans.some((each) => startsWithWord(recording, each, name));
}

function startsWithWord(recording: Run, span: Span, name: string): boolean {
  const { files, definition = [] } = recording.program;
  const text = [...files, ...definition].find((each) => each.name === span.file)?.text ?? "";
  const join = text.slice(span.from + name.length - 1, span.from + name.length + 1);
  return (
    span.to > span.from && text.startsWith(name, span.from) && !/^[\p{L}\p{N}]{2}$/u.test(join)
  );
}
