// Format: lays a defined language's program out as the templates of its grammar do.

import { isolateHistory } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { dismiss, notices, notify } from "../state/notices.ts";
import { inTurn, workingProgram } from "../state/runner.ts";
import { isLargeProject } from "../state/work.ts";
import { CoreSession } from "../workers/core.ts";
import { changesBetween } from "./respacing.ts";
import { programSlot } from "./slots.ts";

export const formatting: Extension = [
  keymap.of([
    {
      key: "Shift-Alt-f",
      // There, Alt with a letter types another.
      mac: "Shift-Mod-f",
      run(view) {
        format(view);
        return true;
      },
    },
  ]),
  EditorView.updateListener.of(({ docChanged }) => {
    if (docChanged && notices.peek().some(({ topic }) => topic === "format")) dismiss("format");
  }),
];

export async function format(view: EditorView): Promise<void> {
  const { doc } = view.state;
  const files = [{ name: programSlot.open.peek().name, text: doc.toString() }];
  // A large project's run is not waited for: the other files have no bearing on this one's layout.
  if (!isLargeProject.peek()) await inTurn(() => {});
  const program = { ...workingProgram.peek(), files };
  const session = new CoreSession();
  const status = await session.ask("load", program);
  const answer = status?.state === "rejected" ? undefined : await session.ask("format", {});
  session.close();
  // What was typed meanwhile must not be lost.
  if (view.state.doc !== doc) return;

  if (answer?.text === undefined) {
    const [fault] = answer?.diagnostics ?? status?.diagnostics ?? [];
    const cause = fault?.message.replaceAll("`", "") ?? session.refusal ?? "the core was stopped";
    const place = fault?.span ? ` (${fault.span.file}, line ${fault.span.line})` : "";
    notify({ topic: "format", text: `The program cannot be formatted: ${cause}${place}.` });
    return;
  }
  dismiss("format");
  view.dispatch({
    changes: changesBetween(doc.toString(), answer.text),
    annotations: isolateHistory.of("full"),
    userEvent: "format",
    scrollIntoView: true,
  });
}
