// Marks the source: where the step is, the declarations that a lookup weighed, and whatever another
// pane is pointing at. Marks move with edits until the next run replaces them.

import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span, View } from "../../wasm/api.ts";
import { strokeOf } from "../graph/overlay.ts";
import { spansOf } from "../state/constraints.ts";
import { selectedName } from "../state/names.ts";
import { pointed } from "../state/pointing.ts";
import { isAsking } from "../state/predict.ts";
import { main } from "../state/side.ts";
import { pointedSubterm } from "../state/term.ts";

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
  const { span, constraint } = pointed.value ?? {};
  const wanted: Wanted = [
    ...(view ? stepMarks(view) : []),
    [span, "mark-pointed"],
    [pointedSubterm.value?.span, "mark-subterm"],
    ...spansOf(constraint ?? {}).map((each): Wanted[number] => [each, "mark-pointed"]),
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

/** The first line of a rule or a term is marked as a step is, and the rest of it faintly. */
function stepMarks(view: View): Wanted {
  const spots = spansOf(view);
  const own = spots.some(({ file, from }) => file === view.span?.file && from === view.span.from);
  return [
    ...spots.flatMap(
      (span): Wanted => [
        [span, "mark-step"],
        [span, "mark-rest"],
      ],
    ),
    [own ? undefined : view.span, "mark-step"],
  ];
}

export function decorate(wanted: Wanted, file: string, text: Text): DecorationSet {
  const ranges = wanted.flatMap(([span, name]) => {
    if (span?.file !== file || span.from >= text.length) return [];
    // A span may be a whole object or method. Its first line says enough.
    const line = text.lineAt(span.from);
    if (name === "mark-rest") return laterLines(text, line.number, span.to);
    const to = Math.min(span.to, name === "mark-subterm" ? text.length : line.to);
    return [
      ...(name === "mark-step" ? [Decoration.line({ class: "mark-line" }).range(line.from)] : []),
      ...(to > span.from ? [Decoration.mark({ class: name }).range(span.from, to)] : []),
    ];
  });
  return Decoration.set(ranges, true);
}

const mostLinesMarked = 100;

function laterLines(text: Text, first: number, end: number) {
  const last = Math.min(text.lineAt(Math.min(end, text.length)).number, first + mostLinesMarked);
  return Array.from({ length: last - first }, (_, index) => text.line(first + 1 + index)).flatMap(
    (line) => {
      const [from, to] = [line.to - line.text.trimStart().length, Math.min(line.to, end)];
      return to > from ? Decoration.mark({ class: "mark-rest" }).range(from, to) : [];
    },
  );
}
