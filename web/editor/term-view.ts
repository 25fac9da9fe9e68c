// Shows a program's term in a CodeMirror that can only be read. That lays out just the lines in
// view, however long the term is, and has a cursor with which to point from the keyboard.

import { standardKeymap } from "@codemirror/commands";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { Decoration, drawSelection, EditorView, keymap } from "@codemirror/view";
import { effect } from "@preact/signals";
import type { Syntax, TermText } from "../../wasm/api.ts";
import { type Subterm, subtermAt } from "../formats/subterms.ts";
import { pointed, unpoint } from "../state/pointing.ts";
import { pointAtSubterm, pointedSubterm, stepSubterm, term } from "../state/term.ts";
import { characterAt } from "./services.ts";
import { highlighting } from "./tokens.ts";

const atermSyntax: Syntax = {
  keywords: [],
  atoms: [],
  lineComments: [],
  strings: [{ open: '"', close: '"', escapes: true }],
};

const lights = new Compartment();

/** Gives a function that takes it down again. */
export function mountTerm(parent: HTMLElement): () => void {
  const view = new EditorView({ parent, extensions: extensions() });
  let shown: { term?: TermText; step?: Subterm; under?: Subterm } = {};
  let frame = 0;

  const stop = effect(() => {
    const now = { term: term.value, step: stepSubterm.value, under: pointedSubterm.value };
    // Signals change in the middle of this view's own updates, when it can take no other.
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => {
      const text = now.term?.text ?? "";
      if (text !== (shown.term?.text ?? "")) {
        view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
      }
      const marks = [...mark(now.step, "mark-term"), ...mark(now.under, "mark-subterm")];
      const moved =
        (now.under !== shown.under && now.under) || (now.step !== shown.step && now.step);
      view.dispatch({
        effects: [
          lights.reconfigure(EditorView.decorations.of(Decoration.set(marks, true))),
          // What is pointed at here is in view already, and must not slide from under the mouse.
          ...(moved && moved !== pointed.peek()?.subterm
            ? [EditorView.scrollIntoView(moved.from, { y: "start" })]
            : []),
        ],
      });
      shown = now;
    });
  });
  return () => {
    stop();
    cancelAnimationFrame(frame);
    view.destroy();
  };
}

function mark(subterm: Subterm | undefined, name: string) {
  if (!subterm || subterm.to <= subterm.from) return [];
  return [Decoration.mark({ class: name }).range(subterm.from, subterm.to)];
}

function extensions(): Extension {
  const pointAt = (offset: number | undefined, select = false) => {
    const whole = term.peek();
    pointAtSubterm(whole && offset !== undefined ? subtermAt(whole, offset) : undefined, select);
    return select;
  };
  const cursor = ({ state }: EditorView) => state.selection.main.head;
  return [
    highlighting(atermSyntax),
    lights.of([]),
    drawSelection(),
    EditorView.lineWrapping,
    EditorState.readOnly.of(true),
    EditorView.contentAttributes.of({ "aria-label": "Term", inputmode: "none", tabindex: "0" }),
    EditorView.scrollHandler.of((view, { head }, { y }) => y === "start" && scrollTo(view, head)),
    keymap.of([
      { key: "Enter", run: (view) => pointAt(cursor(view), true) },
      { key: "Escape", run: leave },
      ...standardKeymap,
    ]),
    EditorView.domEventHandlers({
      mousemove: (event, view) => pointAt(characterAt(view, event)),
      focus: (_, view) => pointAt(cursor(view)),
      mouseleave: unpoint,
      blur: unpoint,
    }),
    EditorView.updateListener.of(({ selectionSet, view }) => {
      if (selectionSet && view.hasFocus) pointAt(cursor(view));
    }),
  ];
}

/** Moves only this view, and only if it must: a phone's page stays put. */
function scrollTo(view: EditorView, offset: number): true {
  const { scrollTop, clientHeight } = view.scrollDOM;
  const { top, bottom } = view.lineBlockAt(offset);
  if (top < scrollTop || bottom + view.documentPadding.top > scrollTop + clientHeight) {
    view.scrollDOM.scrollTop = top - clientHeight / 3;
  }
  return true;
}

/** Focus goes to the pane around it, where the arrows step. */
function leave(view: EditorView): boolean {
  view.dom.closest("section")?.focus({ preventScroll: true });
  return true;
}
