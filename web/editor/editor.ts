// CodeMirror, kept in step with the page's state. There is one view for a slot, and one editor state
// for each file, so that every tab keeps its own cursor and undo history.

import { bracketMatching } from "@codemirror/language";
import { linter } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, Facet, type Text } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightSpecialChars,
  type ViewUpdate,
} from "@codemirror/view";
import { batch, effect, signal, untracked } from "@preact/signals";
import type { Syntax } from "../../wasm/api.ts";
import { selectedName } from "../state/names.ts";
import { leaveLesson } from "../state/opening.ts";
import { placeInRules, wantsTranslation } from "../state/translation.ts";
import { editFile, type Position, timesOpened } from "../state/work.ts";
import { adoptEditorStyles } from "./adopt-styles.ts";
import { annotate } from "./annotate.ts";
import { breakpointGutter } from "./breakpoints.ts";
import { marks } from "./marks.ts";
import { characterAt, services } from "./services.ts";
import { sight } from "./sight.ts";
import { definitionSlot, type Slot } from "./slots.ts";
import { highlighting } from "./tokens.ts";
import { typing } from "./typing.ts";

/** What depends on the language's syntax, which changes as its grammar is edited. */
const bySyntax = new Compartment();
const syntaxInUse = Facet.define<Syntax>();

/** The states of the files that are not shown. They outlast an editor that is hidden for a while. */
const shelves = new Map<Slot, { opened: number; states: Map<string, EditorState> }>();
/** The text that each state was made with or reported as, to spare comparing it with its file's. */
const texts = new WeakMap<Text, string>();

const wantsFocus = signal<Slot>();

/** The slot's editor takes the focus, as soon as it is there. */
export function askForFocus(slot: Slot): void {
  wantsFocus.value = slot;
}

/** Gives a function that takes the editor down again. */
export function mountEditor(parent: HTMLElement, slot: Slot): () => void {
  adoptEditorStyles();
  const view = new EditorView({ parent });
  const stops = [showOpenFile(view, slot), annotate(view, slot), takeFocus(view, slot)];
  return () => {
    for (const stop of stops) stop();
    view.destroy();
  };
}

function takeFocus(view: EditorView, slot: Slot): () => void {
  return effect(() => {
    if (wantsFocus.value !== slot) return;
    wantsFocus.value = undefined;
    view.focus();
  });
}

/** So that the translation can light the lines that came from there. */
function tellPlace(file: string): Extension {
  const tell = (offset: number | undefined) => {
    if (wantsTranslation.peek() && offset !== undefined) placeInRules.value = { file, offset };
  };
  return [
    EditorView.domEventHandlers({ mousemove: (event, view) => tell(characterAt(view, event)) }),
    EditorView.updateListener.of(({ selectionSet, state }) => {
      if (selectionSet) tell(state.selection.main.head);
    }),
  ];
}

/** The services are about a program's names, which a definition has none of. */
function syntaxExtensions(slot: Slot, file: string, syntax: Syntax): Extension {
  return [
    syntaxInUse.of(syntax),
    highlighting(syntax),
    slot === definitionSlot ? tellPlace(file) : services(file, syntax),
  ];
}

function extensionsFor(slot: Slot, file: string, editable: boolean): Extension {
  return [
    breakpointGutter(file),
    bySyntax.of(syntaxExtensions(slot, file, slot.syntaxOf(file))),
    typing(),
    marks,
    linter(null),
    sight(slot),
    EditorView.lineWrapping,
    bracketMatching(),
    drawSelection(),
    highlightSpecialChars(),
    EditorState.readOnly.of(!editable),
    EditorView.contentAttributes.of({ "aria-label": slot.label, tabindex: "0" }),
    EditorView.updateListener.of((update) => update.docChanged && reportEdit(file, update)),
  ];
}

function reportEdit(file: string, { state, startState, changes }: ViewUpdate): void {
  // Columns count characters, and offsets UTF-16 units.
  const move = ({ line, column }: Position): Position => {
    if (line < 1 || line > startState.doc.lines) return { line, column };
    const before = startState.doc.line(line);
    const offset = before.from + [...before.text].slice(0, column - 1).join("").length;
    const moved = changes.mapPos(offset, 1);
    const after = state.doc.lineAt(moved);
    return { line: after.number, column: [...state.sliceDoc(after.from, moved)].length + 1 };
  };
  let replacesAll = false;
  changes.iterChangedRanges((from, to) => {
    replacesAll = from === 0 && to >= startState.doc.length - 1;
  });
  const text = state.doc.toString();
  texts.set(state.doc, text);
  batch(() => {
    if (replacesAll) leaveLesson(file, text);
    selectedName.value = undefined;
    editFile(file, text, move);
  });
}

function showOpenFile(view: EditorView, slot: Slot): () => void {
  let shown: { name: string; states: Map<string, EditorState> } | undefined;
  const shelve = () => shown?.states.set(shown.name, view.state);
  const stop = effect(() => {
    const { name, text, editable } = slot.open.value;
    const [states, syntax] = [shelfOf(slot), slot.syntaxOf(name)];
    untracked(() => {
      // A file's text may also be replaced from outside, as by going back to a version of it.
      if (name !== shown?.name || states !== shown.states || texts.get(view.state.doc) !== text) {
        shelve();
        shown = { name, states };
        let state = states.get(name);
        if (!state || texts.get(state.doc) !== text) {
          state = EditorState.create({
            doc: text,
            extensions: extensionsFor(slot, name, editable),
          });
          texts.set(state.doc, text);
        }
        view.setState(state);
      }
      const [inUse] = view.state.facet(syntaxInUse);
      if (inUse === syntax || JSON.stringify(inUse) === JSON.stringify(syntax)) return;
      view.dispatch({ effects: bySyntax.reconfigure(syntaxExtensions(slot, name, syntax)) });
    });
  });
  return () => {
    stop();
    shelve();
  };
}

function shelfOf(slot: Slot): Map<string, EditorState> {
  const opened = timesOpened.value;
  const before = shelves.get(slot);
  const shelf = before?.opened === opened ? before : { opened, states: new Map() };
  shelves.set(slot, shelf);
  return shelf.states;
}
