// Beside the program's tab, where its language has a grammar to lay it out by.

import { EditorView } from "@codemirror/view";
import { format } from "./formatting.ts";

export function FormatButton() {
  const formatProgram = (button: HTMLElement) => {
    // The program's editor is the first of the pane.
    const pane = button.closest<HTMLElement>(".editor-pane");
    const view = pane && EditorView.findFromDOM(pane);
    if (!view) return;
    // So that typing goes on, and Undo is this editor's.
    view.focus();
    format(view);
  };
  return (
    <button
      type="button"
      class="format"
      title="Lay the program out as its grammar does"
      onClick={({ currentTarget }) => formatProgram(currentTarget)}
    >
      Format
    </button>
  );
}
