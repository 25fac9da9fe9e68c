// The editor's part in Rename: F2, and Undo for a renaming that took several files.

import { isolateHistory } from "@codemirror/commands";
import { type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { question, redoRenaming, undoRenaming } from "../state/renaming.ts";
import { language } from "../state/work.ts";
import { programSlot } from "./slots.ts";

export const renaming: Extension = Prec.high(
  keymap.of([
    { key: "F2", run: askForName, preventDefault: true },
    { key: "Mod-z", run: undoRenaming },
    { key: "Mod-y", run: redoRenaming },
    { key: "Mod-Shift-z", run: redoRenaming },
  ]),
);

/** For a menu or a button: renames at that offset, or at the cursor of the program's editor. */
export function startRenaming(offset?: number): void {
  // The program's editor is the first of the pane.
  const pane = document.querySelector<HTMLElement>(".editor-pane");
  const view = pane && EditorView.findFromDOM(pane);
  if (!view) return;
  if (offset !== undefined) view.dispatch({ selection: { anchor: offset } });
  // So that the dialog gives the focus back to it.
  view.focus();
  askForName(view);
}

function askForName(view: EditorView): boolean {
  const offset = view.state.selection.main.from;
  question.value = {
    file: programSlot.open.peek().name,
    offset,
    word: wordAt(view, offset),
    edit: ({ edits }) =>
      view.dispatch({
        changes: edits.map(({ span: { from, to }, text }) => ({ from, to, insert: text })),
        annotations: isolateHistory.of("full"),
        userEvent: "rename",
      }),
  };
  return true;
}

function wordAt({ state }: EditorView, offset: number): string {
  const { from, text } = state.doc.lineAt(offset);
  const signs = language.peek().syntax.nameCharacters?.replace(/[-\\\]^]/g, "\\$&") ?? "";
  const words = [...text.matchAll(new RegExp(`[\\p{L}\\p{N}${signs}]+`, "gu"))];
  const at = offset - from;
  return words.find((word) => word.index <= at && at <= word.index + word[0].length)?.[0] ?? "";
}
