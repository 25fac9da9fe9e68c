// Carries the page's state into the editor: marks, diagnostics, breakpoints, and where to scroll.

import { setDiagnostics } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";
import { computed, effect } from "@preact/signals";
import type { Diagnostic, Span } from "../../wasm/api.ts";
import { revealed } from "../state/names.ts";
import { starting, upToDate } from "../state/runner.ts";
import { breakpoints } from "../state/settings.ts";
import { main } from "../state/side.ts";
import { activeFile, timesOpened } from "../state/work.ts";
import { withoutMarkup } from "../widgets/Prose.tsx";
import { setBreakpointLines } from "./breakpoints.ts";
import { decorate, setMarks, wantedMarks } from "./marks.ts";
import { openSource } from "./open-source.ts";

type Stop = () => void;

const openName = computed(() => openSource.value.name);

/**
 * Passes what `read` gives to `apply`, whenever that or the editor's file changes. `apply` runs a
 * moment later, because an edit changes signals while CodeMirror is still in its own update.
 */
function feed<T>(read: () => T | undefined, apply: (value: T, file: string) => void): Stop {
  return effect(() => {
    const [value, file] = [read(), openName.value, timesOpened.value];
    if (value !== undefined) queueMicrotask(() => file === openName.peek() && apply(value, file));
  });
}

export function annotate(view: EditorView): Stop[] {
  return [
    feed(
      () => breakpoints.value,
      (points, file) => {
        const lines = points.filter((point) => point.file === file).map(({ line }) => line);
        view.dispatch({ effects: setBreakpointLines.of(lines) });
      },
    ),
    feed(
      () => (upToDate.value ? wantedMarks() : starting.value ? undefined : []),
      (wanted, file) =>
        view.dispatch({ effects: setMarks.of(decorate(wanted, file, view.state.doc)) }),
    ),
    feed(
      () => (starting.value ? undefined : main.diagnostics.value),
      (all, file) => {
        const here = all.flatMap((each) => underline(each, file, view.state.doc.length));
        view.dispatch(setDiagnostics(view.state, here));
      },
    ),
  ];
}

function underline({ span, message, hint }: Diagnostic, file: string, length: number) {
  if (span?.file !== file) return [];
  const [from, to] = [Math.min(span.from, length), Math.min(span.to, length)];
  const text = withoutMarkup(hint ? `${message}\n${hint}` : message);
  return [{ from, to, severity: "error" as const, message: text }];
}

export function scrollAlong(view: EditorView): Stop[] {
  let lastSpan: Span | undefined;
  let lastRevealed = revealed.peek();
  const resizes = new ResizeObserver(() => lastSpan && !view.hasFocus && scrollTo(view, lastSpan));
  resizes.observe(view.dom);
  return [
    () => resizes.disconnect(),
    // While the user is in the editor, it stays where they put it.
    effect(() => {
      const span = main.view.value?.span;
      if (span && upToDate.peek() && !view.hasFocus) activeFile.value = span.file;
    }),
    feed(
      () => main.view.value?.span,
      (span, file) => {
        if (span === lastSpan || span.file !== file || !upToDate.peek()) return;
        lastSpan = span;
        if (!view.hasFocus) scrollTo(view, span);
      },
    ),
    feed(
      () => revealed.value,
      (request, file) => {
        if (request === lastRevealed || request.span.file !== file) return;
        lastRevealed = request;
        scrollTo(view, request.span);
        if (!request.focus) return;
        const { doc } = view.state;
        const anchor = Math.min(request.span.from, doc.length);
        const head = Math.min(request.span.to, doc.lineAt(anchor).to);
        view.dispatch({ selection: { anchor, head }, effects: EditorView.scrollIntoView(anchor) });
        view.focus();
      },
    ),
  ];
}

function scrollTo(view: EditorView, { from }: Span): void {
  const offset = Math.min(from, view.state.doc.length);
  view.dispatch({ effects: EditorView.scrollIntoView(offset, { y: "center" }) });
}

/** Has `scrollTo` move only the editor, and only if it must, so a phone's page stays on the graph. */
export const gentleScrolling = EditorView.scrollHandler.of((view, { head }, { y }) => {
  if (y !== "center") return false;
  const { top, bottom } = view.lineBlockAt(head);
  const { scrollTop, clientHeight } = view.scrollDOM;
  const inView =
    top >= scrollTop && bottom + view.defaultLineHeight / 2 <= scrollTop + clientHeight;
  if (!inView) view.scrollDOM.scrollTop = top - clientHeight / 2;
  return true;
});
