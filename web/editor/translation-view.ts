// Shows a translation in a CodeMirror that can only be read. Its lines and the rules that they came
// from light each other, and the step's own lines are marked.

import { standardKeymap } from "@codemirror/commands";
import { EditorState, type Extension } from "@codemirror/state";
import { Decoration, drawSelection, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { effect, signal } from "@preact/signals";
import type { Translation } from "../../wasm/api.ts";
import { linesFrom } from "../formats/origins.ts";
import { notationOf } from "../state/languages.ts";
import { pointed, unpoint } from "../state/pointing.ts";
import { reveal } from "../state/revealing.ts";
import { upToDate } from "../state/runner.ts";
import { main } from "../state/side.ts";
import { placeInRules } from "../state/translation.ts";
import { decorate, marks, setMarks } from "./marks.ts";
import { highlighting } from "./tokens.ts";

/** It is linked while its origins are places in the text that is being edited. */
type Read = () => { translation?: Translation; isLinked: boolean };

/** The index of the line that the mouse or the cursor is on here. */
const ownLine = signal<number>();

/** Gives a function that takes it down again. */
export function mountTranslation(parent: HTMLElement, read: Read): () => void {
  const view = new EditorView({ parent, extensions: extensions(read) });
  let shown: { text?: string; first?: number; step?: number } = {};
  let frame = 0;

  const stop = effect(() => {
    const { translation, isLinked } = read();
    const [own, place] = [ownLine.value, placeInRules.value];
    const step = isLinked && upToDate.value ? main.view.value?.translatedSpan : undefined;
    if (!translation) return;
    const fromRules = place && isLinked ? linesFrom(translation, place.file, place.offset) : [];
    const lit = own === undefined ? fromRules : [own];
    // Signals change in the middle of this view's own updates, when it can take no other.
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => {
      const { name, text } = translation;
      if (text !== shown.text) {
        view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
      }
      const { doc } = view.state;
      const starts = lit.filter((index) => index < doc.lines).map((i) => doc.line(i + 1).from);
      const now = { text, first: own === undefined ? starts[0] : shown.first, step: step?.from };
      const ofStep = decorate(
        [
          [step, "mark-step"],
          [step, "mark-rest"],
        ],
        name,
        doc,
      );
      const add = starts.map((at) => Decoration.line({ class: "mark-translated" }).range(at));
      view.dispatch({ effects: setMarks.of(ofStep.update({ add, sort: true })) });
      const target = now.first !== shown.first ? now.first : undefined;
      scrollTo(view, target ?? (now.step !== shown.step ? now.step : undefined));
      shown = now;
    });
  });
  return () => {
    stop();
    cancelAnimationFrame(frame);
    ownLine.value = undefined;
    view.destroy();
  };
}

/** Moves only this view: a phone's page stays put. */
function scrollTo(view: EditorView, offset: number | undefined): void {
  if (offset === undefined || offset > view.state.doc.length) return;
  view.dispatch({ effects: EditorView.scrollIntoView(offset, { y: "start" }) });
}

function extensions(read: Read): Extension {
  /** With `select`, the cursor goes to the rule. */
  const pointAt = (view: EditorView, offset: number | null, select = false) => {
    const index = offset === null ? undefined : view.state.doc.lineAt(offset).number - 1;
    if (index === ownLine.peek() && !select) return false;
    const { translation, isLinked } = read();
    const origin = isLinked && index !== undefined ? translation?.lines[index]?.origin : undefined;
    ownLine.value = index;
    pointed.value = origin && { span: origin };
    if (origin) reveal(origin, select);
    return select;
  };
  const leave = () => {
    ownLine.value = undefined;
    unpoint();
  };
  const cursor = ({ state }: EditorView) => state.selection.main.head;
  const statix = notationOf(".mstx");
  return [
    statix ? highlighting(statix.syntax) : [],
    marks,
    lineNumbers(),
    drawSelection(),
    EditorView.lineWrapping,
    EditorState.readOnly.of(true),
    EditorView.contentAttributes.of({
      "aria-label": "Translation",
      inputmode: "none",
      tabindex: "0",
    }),
    EditorView.scrollHandler.of((view, { head }, { y }) => {
      const { top } = view.lineBlockAt(head);
      if (y === "start") view.scrollDOM.scrollTop = top - view.scrollDOM.clientHeight / 4;
      return y === "start";
    }),
    keymap.of([
      { key: "Enter", run: (view) => pointAt(view, cursor(view), true) },
      ...standardKeymap,
    ]),
    EditorView.domEventHandlers({
      mousemove: ({ clientX: x, clientY: y }, view) => pointAt(view, view.posAtCoords({ x, y })),
      focus: (_, view) => pointAt(view, cursor(view)),
      mouseleave: leave,
      blur: leave,
    }),
    EditorView.updateListener.of(({ selectionSet, view }) => {
      if (selectionSet && view.hasFocus) pointAt(view, cursor(view));
    }),
  ];
}
