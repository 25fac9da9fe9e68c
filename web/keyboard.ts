// The keys that work wherever no control has a use for them.

import { advance } from "./state/hops.ts";
import { goTo, goToEnd, seek, stepBy, togglePlaying } from "./state/navigation.ts";
import { writingNoteAt } from "./state/notes.ts";
import { embedded, letterKeys } from "./state/settings.ts";
import { main } from "./state/side.ts";

export const shortcutHelp = [
  ["← →", "Step back, and forward into calls"],
  ["Page Up, Page Down", "The same, for a clicker; in an open search, hop by hop"],
  ["Home, End", "The first and the last step"],
  ["O, U", "Step over, step out"],
  ["L, C, J, B", "Next lookup, contested lookup, object, breakpoint; with Shift, the one before"],
  ["P", "Play or pause"],
  ["N", "Write a note on this step"],
  ["1–9", "Answer a question"],
  ["+ − 0", "In the graph: zoom in, zoom out, follow the action"],
  ["Shift+arrows", "In the graph: pan"],
  ["Ctrl+Enter", "In the editor: go to this name's lookup"],
  ["F2, Shift+F2", "In the editor: rename, extract a definition"],
  ["F12, Shift+F12", "In the editor: go to declaration, find uses (also Ctrl+B, Ctrl+Shift+B)"],
  ["Ctrl+Space, F9", "In the editor: complete, set a breakpoint"],
  ["Shift+Alt+F", "In a defined language's program: format (on a Mac, Shift+⌘+F)"],
  ["Arrows, Enter", "In the file tree: move and fold, open. A letter filters"],
  ["↑ ↓, Enter", "In Units: move among the lanes, go to that unit's next turn"],
  ["Escape", "Leave the editor, or close a menu"],
] as const;

const stepping: Record<string, () => unknown> = {
  ArrowLeft: () => stepBy(-1),
  ArrowRight: () => stepBy(1),
  Home: () => goTo(0),
  End: goToEnd,
};

const clicker: Record<string, () => unknown> = {
  PageUp: () => advance(-1),
  PageDown: () => advance(1),
};

const letters: Record<string, (backward: boolean) => unknown> = {
  o: (backward) => seek("over", backward),
  u: (backward) => seek("out", backward),
  l: (backward) => seek("lookup", backward),
  c: (backward) => seek("contested", backward),
  j: (backward) => seek("object", backward),
  b: (backward) => seek("breakpoint", backward),
  p: togglePlaying,
  n: () => {
    if (!embedded.value) writingNoteAt.value = main.step.value;
  },
};

const takesText = ".cm-editor, textarea, input:not([type=range], [type=checkbox], [type=radio])";
/** These use the arrows and letters, but keep the focus after a click, when a clicker must still work. */
const takesChoices = "select, input[type=radio]";

/** Whether the key is the browser's, an open menu's, or that of the control which has the focus. */
export function isForControl(event: KeyboardEvent): boolean {
  const { key, target } = event;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return true;
  if (!(target instanceof Element) || document.querySelector(".menu > .panel")) return true;
  return target.closest(key in clicker ? takesText : `${takesText}, ${takesChoices}`) !== null;
}

export function onKeyDown(event: KeyboardEvent): void {
  const { key, shiftKey } = event;
  const letter = letterKeys.value === "on" ? letters[key.toLowerCase()] : undefined;
  const action = stepping[key] ?? clicker[key] ?? letter;
  if (!action || isForControl(event)) return;
  event.preventDefault();
  action(shiftKey);
}
