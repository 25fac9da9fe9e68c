// The editor's part in Rename and Extract definition: their keys, and Undo for a renaming that took several files.

import { isolateHistory } from "@codemirror/commands";
import { type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { notify } from "../state/notices.ts";
import { type Question, question, redoRenaming, undoRenaming } from "../state/refactoring.ts";
import { language } from "../state/work.ts";
import { programSlot } from "./slots.ts";

export const refactoring: Extension = Prec.high(
  keymap.of([
    {
      key: "F2",
      run: (view) => ask("rename", view),
      shift: (view) => ask("extract", view),
      preventDefault: true,
    },
    { key: "Mod-z", run: undoRenaming },
    { key: "Mod-y", run: redoRenaming },
    { key: "Mod-Shift-z", run: redoRenaming },
  ]),
);

/** For a menu or a button: acts at that offset, or on the selection of the program's editor. */
export function startRefactoring(op: Question["op"], offset?: number): void {
  // The program's editor is the first of the pane.
  const pane = document.querySelector<HTMLElement>(".editor-pane");
  const view = pane && EditorView.findFromDOM(pane);
  if (!view) return;
  if (offset !== undefined) view.dispatch({ selection: { anchor: offset } });
  // So that the dialog gives the focus back to it.
  view.focus();
  ask(op, view);
}

function ask(op: Question["op"], view: EditorView): boolean {
  const { from: offset, to: end } = view.state.selection.main;
  if (op === "extract" && offset === end) {
    notify({ topic: "rename", plain: true, text: "Select the expression to extract first." });
    return true;
  }
  question.value = {
    op,
    file: programSlot.open.peek().name,
    offset,
    end,
    text: op === "rename" ? wordAt(view, offset) : view.state.sliceDoc(offset, end),
    edit: ({ edits }) =>
      view.dispatch({
        changes: edits.map(({ span: { from, to }, text }) => ({ from, to, insert: text })),
        annotations: isolateHistory.of("full"),
        userEvent: op,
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
