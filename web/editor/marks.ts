// Marks the source: where the step is, the declarations that a lookup weighed, and whatever another
// pane is pointing at. Marks move with edits until the next run replaces them.

import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span } from "../../wasm/api.ts";
import { strokeOf } from "../graph/overlay.ts";
import { selectedName } from "../state/names.ts";
import { pointed } from "../state/pointing.ts";
import { isAsking } from "../state/predict.ts";
import { main } from "../state/side.ts";

export const setMarks = StateEffect.define<DecorationSet>();

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

type Wanted = [span: Span | undefined, className: string][];

export function wantedMarks(): Wanted {
  const view = main.view.value;
  const wanted: Wanted = [
    [view?.span, "mark-step"],
    [pointed.value?.span, "mark-pointed"],
  ];
  for (const candidate of view?.lookup?.candidates ?? []) {
    const tone = isAsking(view) ? "probe" : strokeOf(candidate, 0).tone;
    wanted.push([candidate.span, `mark-candidate ${tone}`]);
  }
  if (selectedName.value?.role === "declaration") {
    for (const { span } of selectedName.value.uses) wanted.push([span, "mark-use"]);
  }
  return wanted;
}

export function decorate(wanted: Wanted, file: string, text: Text): DecorationSet {
  const ranges = wanted.flatMap(([span, name]) => {
    if (span?.file !== file || span.from >= text.length) return [];
    // A span may be a whole object or method. Its first line says enough.
    const line = text.lineAt(span.from);
    const to = Math.min(span.to, line.to);
    return [
      ...(name === "mark-step" ? [Decoration.line({ class: "mark-line" }).range(line.from)] : []),
      ...(to > span.from ? [Decoration.mark({ class: name }).range(span.from, to)] : []),
    ];
  });
  return Decoration.set(ranges, true);
}
