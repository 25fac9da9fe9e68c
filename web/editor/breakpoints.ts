// Line numbers, which take a breakpoint on a click, or with F9.

import { type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import {
  type EditorView,
  GutterMarker,
  gutterLineClass,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { toggleBreakpoint } from "../state/settings.ts";

export const setBreakpointLines = StateEffect.define<number[]>();

const marker = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

const markers = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(old, { effects, changes, newDoc }) {
    const lines = effects.find((effect) => effect.is(setBreakpointLines))?.value as
      | number[]
      | undefined;
    if (!lines) return old.map(changes);
    const existing = lines.filter((line) => line >= 1 && line <= newDoc.lines);
    return RangeSet.of(
      existing.map((line) => marker.range(newDoc.line(line).from)),
      true,
    );
  },
  provide: (field) => gutterLineClass.from(field),
});

export function breakpointGutter(file: string): Extension {
  const toggle = (view: EditorView, offset: number) => {
    toggleBreakpoint(file, view.state.doc.lineAt(offset).number);
    return true;
  };
  return [
    markers,
    lineNumbers({ domEventHandlers: { click: (view, line) => toggle(view, line.from) } }),
    keymap.of([{ key: "F9", run: (view) => toggle(view, view.state.selection.main.head) }]),
  ];
}
