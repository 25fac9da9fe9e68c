// Carries the page's state into the editor: marks, diagnostics, breakpoints, and where to scroll.

import { setDiagnostics } from "@codemirror/lint";
import type { TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { computed, effect, untracked } from "@preact/signals";
import type { Diagnostic, Span } from "../../wasm/api.ts";
import { revealed } from "../state/revealing.ts";
import { errors, isCurrent, starting, upToDate } from "../state/runner.ts";
import { breakpoints } from "../state/settings.ts";
import { main, type Shown } from "../state/side.ts";
import { definitionFaults, editingLanguage, isProject, showFile } from "../state/work.ts";
import { withoutMarkup } from "../widgets/Prose.tsx";
import { setBreakpointLines } from "./breakpoints.ts";
import { Feed, type Stop } from "./feed.ts";
import { decorate, setMarks, wantedMarks } from "./marks.ts";
import { definitionSlot, type Slot, spanIn } from "./slots.ts";

/** Gives a function that stops it. */
export function annotate(view: EditorView, slot: Slot): Stop {
  const feed = new Feed(view, slot);
  const stops = [...showMarks(view, slot, feed), ...scrollAlong(view, slot, feed)];
  return () => {
    for (const stop of stops) stop();
  };
}

function showMarks(view: EditorView, slot: Slot, feed: Feed): Stop[] {
  // A definition with an error did not run, so the run's places are those of an earlier text.
  const ran = computed(() => isCurrent(main, slot.open.value.name));
  return [
    feed.watch(
      () => breakpoints.value,
      (points, file) => {
        const lines = points.filter((point) => point.file === file).map(({ line }) => line);
        return { effects: setBreakpointLines.of(lines) };
      },
    ),
    feed.watch(
      () => (upToDate.value && ran.value ? wantedMarks() : starting.value ? undefined : []),
      (wanted, file) => ({ effects: setMarks.of(decorate(wanted, file, view.state.doc)) }),
    ),
    feed.watch(
      () => (starting.value ? undefined : errors.value),
      (all, file) => {
        const here = all.flatMap((each) => underline(each, file, view.state.doc.length));
        return setDiagnostics(view.state, here);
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

const lastRevealed = new Map<Slot, unknown>();

function scrollAlong(view: EditorView, slot: Slot, feed: Feed): Stop[] {
  let lastSpan: Span | undefined;
  let lastShown: Shown | undefined;
  /** The step's, or one that was revealed since. */
  let keptInSight: Span | undefined;
  // A request may be what has just brought this editor out.
  const isNew = (request: unknown) => request !== lastRevealed.get(slot);
  const resizes = new ResizeObserver(() => {
    // An error that appears under the editor must not hide the line that is being typed.
    if (view.hasFocus) view.dispatch({ scrollIntoView: true });
    else if (keptInSight) view.dispatch(scrollTo(view, keptInSight));
  });
  resizes.observe(view.dom);
  return [
    () => resizes.disconnect(),
    // While the user is in the editor, it stays where they put it.
    effect(() => {
      const span = spanIn(slot, main.view.value);
      const isRevealing = revealed.peek()?.spans.some(({ file }) => slot.holds(file));
      const [before, now] = [lastShown, main.shown.peek()];
      lastShown = now;
      const isBrowsing = slot !== definitionSlot && isProject.peek() && !isMove(before, now);
      const staysPut = view.hasFocus || isBrowsing || (isRevealing && isNew(revealed.peek()));
      if (span && !staysPut && untracked(() => isFollowed(slot, span))) showFile(span.file);
    }),
    feed.watch(
      () => spanIn(slot, main.view.value),
      (span, file) => {
        if (span === lastSpan || span.file !== file || !isFollowed(slot, span)) return undefined;
        lastSpan = span;
        keptInSight = span;
        return view.hasFocus ? undefined : scrollTo(view, span);
      },
    ),
    feed.watch(
      () => revealed.value,
      (request, file) => {
        const span = request.spans.find((each) => each.file === file);
        if (!isNew(request) || !span) return undefined;
        lastRevealed.set(slot, request);
        keptInSight = span;
        if (!request.focus) return scrollTo(view, span);
        const { doc } = view.state;
        const anchor = Math.min(span.from, doc.length);
        const head = Math.min(span.to, doc.lineAt(anchor).to);
        view.focus();
        return { selection: { anchor, head }, effects: EditorView.scrollIntoView(anchor) };
      },
    ),
  ];
}

/** A new run of the same work is not, nor is a new picture of the same step. */
function isMove(before: Shown | undefined, now: Shown | undefined): boolean {
  return !before || (before.recording === now?.recording && before.view.step !== now.view.step);
}

/** A definition with an error stays where it is, since it is there to be mended. */
function isFollowed(slot: Slot, { file }: Span): boolean {
  if (slot !== definitionSlot) return upToDate.value;
  return editingLanguage.value && definitionFaults.value.length === 0 && isCurrent(main, file);
}

function scrollTo(view: EditorView, { from }: Span): TransactionSpec {
  const offset = Math.min(from, view.state.doc.length);
  return { effects: EditorView.scrollIntoView(offset, { y: "center" }) };
}
