// Rename and Extract definition, from the question for the new name to the changed files, and back
// again in one undo.

import { batch, signal } from "@preact/signals";
import type { Capture, Change, Diagnostic, Program, SourceFile } from "../../wasm/api.ts";
import { sameFiles } from "../formats/work.ts";
import { counted } from "../widgets/counted.ts";
import type { CoreSession } from "../workers/core.ts";
import { dismiss, notify } from "./notices.ts";
import { inTurn, workingProgram } from "./runner.ts";
import { activeFile, editFile, files, isLargeProject, type Position, renameFile } from "./work.ts";

/** The name, or the expression, that a new name is being asked for. */
export interface Question {
  op: "rename" | "extract";
  file: string;
  offset: number;
  end: number;
  text: string;
  /** Makes the edits in the editor that asked, as one step of its history. */
  edit(change: Change): void;
}

export interface Refusal {
  program: Program;
  diagnostic: Diagnostic;
  capture?: Capture;
}

export const question = signal<Question>();

/** Gives the refusal, if there is one. Closing the session gives it up. */
export async function refactor(
  asked: Question,
  to: string,
  session: CoreSession,
): Promise<Refusal | undefined> {
  if (!isLargeProject.peek()) await inTurn(() => {});
  const program = workingProgram.peek();
  const { op, file, offset, end } = asked;
  const answer = await session.ask(op, { ...program, file, offset, end, to });
  const refusal = (message: string) => ({ program, diagnostic: { code: "refused", message } });
  if (!answer) return refusal(session.refusal ?? "the core was stopped");
  const [diagnostic] = answer.diagnostics;
  if (diagnostic) return { program, diagnostic, capture: answer.capture };
  if (!sameFiles(program.files, files.peek())) return refusal("the text has changed meanwhile");

  const changes = answer.changes ?? [];
  const [first, second] = changes;
  if (first && !second && first.file === file && first.name === first.file) asked.edit(first);
  else if (first) changeAcrossFiles(changes);
  return undefined;
}

export function withChanges(old: SourceFile[], changes: Change[]): SourceFile[] {
  return old.map((file) => {
    const change = changes.find((each) => each.file === file.name);
    return change ? { name: change.name, text: change.text } : file;
  });
}

interface Step {
  before: SourceFile[];
  after: SourceFile[];
  changes: Change[];
}

/** An editor's history is of one file, so renamings of several have their own. */
const done: Step[] = [];
const undone: Step[] = [];

function changeAcrossFiles(changes: Change[]): void {
  const before = files.peek();
  undone.splice(0, undone.length, { before, after: withChanges(before, changes), changes });
  redoRenaming();
}

/** Each of these acts only while the files are just as that renaming left them, or found them. */
export function undoRenaming(): boolean {
  const step = done.at(-1);
  if (!step || !sameFiles(step.after, files.peek())) return false;
  undone.push(...done.splice(-1));
  take(step, -1);
  dismiss("rename");
  return true;
}

export function redoRenaming(): boolean {
  const step = undone.at(-1);
  if (!step || !sameFiles(step.before, files.peek())) return false;
  done.push(...undone.splice(-1));
  take(step, 1);
  const places = step.changes.reduce((sum, { edits }) => sum + edits.length, 0);
  const moved = step.changes.find(({ file, name }) => file !== name);
  const where = `${counted(places, "place")} in ${counted(step.changes.length, "file")}`;
  const undo = () => {
    const text = "The files have been edited since. Undo those edits first.";
    if (!undoRenaming()) notify({ topic: "rename", text, action });
  };
  const action = { label: "Undo", run: undo };
  notify({
    topic: "rename",
    plain: true,
    text: `Renamed ${where}.${moved ? ` \`${moved.file}\` is now \`${moved.name}\`.` : ""}`,
    action,
  });
  return true;
}

function take({ before, changes }: Step, way: 1 | -1): void {
  batch(() => {
    let shown = activeFile.peek();
    for (const change of changes) {
      const [from, to] = way > 0 ? [change.file, change.name] : [change.name, change.file];
      const old = before.find(({ name }) => name === change.file)?.text ?? "";
      editFile(from, way > 0 ? change.text : old, (place) => moved(change, place, way));
      if (from !== to) renameFile(from, to);
      if (shown === from) shown = to;
    }
    activeFile.value = shown;
  });
}

/** Names hold no line ends, so a place stays on its line. */
function moved({ edits }: Change, { line, column }: Position, way: 1 | -1): Position {
  let shift = 0;
  for (const { span, text } of edits) {
    if (span.line !== line || span.column + (way > 0 ? 0 : shift) >= column) continue;
    shift += [...text].length - (span.to - span.from);
  }
  return { line, column: Math.max(1, column + way * shift) };
}
