// Checks the open lesson's exercise as the student works, and records it once it is solved.

import { computed, effect, signal, untracked } from "@preact/signals";
import type { SourceFile } from "../../wasm/api.ts";
import { departures } from "../formats/basis.ts";
import { findFault, type Mending } from "../formats/exercise.ts";
import type { Lesson } from "../formats/lesson.ts";
import { notations } from "./languages.ts";
import { lessonOf } from "./lessons.ts";
import { isOutdated, noteAt } from "./notes.ts";
import { guessAt } from "./predict.ts";
import { markDone } from "./progress.ts";
import { reveal } from "./revealing.ts";
import { starting } from "./runner.ts";
import { coalesced } from "./scheduling.ts";
import { main } from "./side.ts";
import {
  allFiles,
  change,
  definition,
  definitionFaults,
  files,
  language,
  notes,
  policy,
  timesOpened,
  work,
} from "./work.ts";

export const lesson = computed(() => lessonOf(work.value));

export type Outcome = { solved: true } | { solved: false; fault: string };

/** How the program that last ran fares as a mending of the lesson's. */
export const outcome = signal<Outcome>();
/** Whether the lesson's card shows its exercise. */
export const exerciseShown = signal(false);

export function watchExercise(): void {
  effect(() => {
    void timesOpened.value;
    outcome.value = undefined;
    exerciseShown.value = false;
  });

  const check = coalesced(checkMending);
  effect(() => {
    if (lesson.value?.exercise?.kind !== "mending" || starting.value) return;
    void [main.recording.value?.running.value, main.rejection.value];
    check();
  });

  effect(() => {
    const view = main.view.value;
    if (!view || !lesson.value || starting.value || guessAt(view)?.verdict !== "right") return;
    const note = noteAt(view.step);
    if (note?.asks && !isOutdated(note)) markDone(lesson.value);
  });

  effect(() => {
    if (exerciseShown.value) untracked(showWhereToMend);
  });
  effect(putNotesBack);
}

/** A definition is longer than its editor, and the last note may have left that anywhere. */
function showWhereToMend(): void {
  const { work: original, exercise } = lesson.value ?? {};
  const first = exercise?.kind === "mending" && exercise.program && exercise.solution[0];
  if (!first) return;
  const { file, line } = first;
  const textIn = (all: SourceFile[] = []) => all.find(({ name }) => name === file)?.text;
  const text = textIn(original?.definition);
  // Whoever has begun on the file knows their way in it.
  if (text === undefined || text !== textIn(definition.value)) return;
  const from = text.split("\n", line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  reveal({ file, line, column: 1, from, to: from }, false);
}

async function checkMending(): Promise<void> {
  const [checked, text, rules] = [lesson.peek(), allFiles.peek(), policy.peek()];
  if (checked?.exercise?.kind !== "mending" || starting.peek()) return;
  const found = await judge(checked, checked.exercise);
  if (!found || text !== allFiles.peek() || rules !== policy.peek()) return;
  outcome.value = found;
  if (found.solved) markDone(checked);
}

/** Gives nothing if the run was replaced meanwhile. */
async function judge({ work: original }: Lesson, task: Mending): Promise<Outcome | undefined> {
  const unsolved = (fault: string) => ({ solved: false, fault }) as const;
  const rulesOf = (list: string[]) => String(departures(language.peek(), list));
  if (rulesOf(policy.peek()) !== rulesOf(original.policy)) {
    return unsolved("Mend the program under the rules that the lesson began with.");
  }
  // What ran was then an earlier version.
  const [flaw] = definitionFaults.peek();
  if (flaw) return unsolved(`There is an error in \`${flaw.span?.file ?? "the definition"}\`.`);
  const recording = main.recording.peek();
  const [error] = main.diagnostics.peek();
  let output = "";
  if (!error) {
    if (recording?.status.peek().state !== "finished") return unsolved("The run has not ended.");
    const step = recording.steps.peek() - 1;
    const have = main.view.peek()?.window.key;
    const end = await recording.ask("view", { step, have, ...main.options.peek() });
    if (!end) return undefined;
    output = end.output;
  }
  const attempt = { files: files.peek(), definition: definition.peek(), output, error };
  const fault = findFault(task, attempt, language.peek().syntax, notations);
  return fault ? unsolved(fault) : { solved: true };
}

/** A note whose line was deleted has slid to another. When the edit is undone, it must slide back. */
function putNotesBack(): void {
  const original = lesson.value?.work;
  if (!original) return;
  const texts = [...original.files, ...(original.definition ?? [])];
  if (!texts.every(({ text }, index) => text === allFiles.value[index]?.text)) return;
  const now = notes.peek();
  const back = now.map((note) => {
    const line = original.notes.find(({ text }) => text === note.text)?.at.line ?? note.at.line;
    return line === note.at.line ? note : { ...note, at: { ...note.at, line } };
  });
  if (back.some((note, index) => note !== now[index])) change({ notes: back });
}
