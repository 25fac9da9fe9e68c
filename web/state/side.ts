// One recording as it is shown at the current step. The page has one side, or two while comparing.
//
// `position` changes at once when a key is pressed, and a side catches up: first with the step's
// view, then with its layout. Steps that were passed meanwhile are never fetched.

import { batch, computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type {
  Candidate,
  Diagnostic,
  Diagram,
  Hop,
  Size,
  View,
  ViewOptions,
} from "../../wasm/api.ts";
import type { Layout } from "../graph/layout.ts";
import { layOut } from "../workers/graphviz.ts";
import { drawingFor } from "./languages.ts";
import type { Recording } from "./recording.ts";
import { coalesced } from "./scheduling.ts";
import { comparePolicy, showAll, wantedDrawing } from "./settings.ts";

export const position = signal(0);

export interface Shown {
  recording: Recording;
  options: ViewOptions;
  view: View;
  diagram: Diagram;
}

export interface Scene extends Shown {
  layout: Layout;
}

/** A closer look at the lookup that is shown. */
export type Inspection =
  | { kind: "search"; hops: Hop[]; truncated: boolean; index: number }
  | { kind: "whyNot"; declarations: Candidate[]; truncated: boolean; picked?: Candidate };

const windowsKept = 12;

export class Side {
  readonly recording = signal<Recording>();
  /** Why the latest text did not run. `recording` is then the last one that did, if any. */
  readonly rejection = signal<Diagnostic[]>();
  readonly shown = signal<Shown>();
  readonly scene = signal<Scene>();
  readonly layoutFailed = signal(false);
  readonly inspection = signal<Inspection>();
  readonly pinned = signal<string[]>([]);
  readonly opened = signal<string[]>([]);
  /** Scopes that the inspection passes through, which would otherwise be folded away. */
  readonly borrowed = signal<string[]>([]);
  /** How large a picture can be seen at once. The core cuts the run into windows to suit. */
  readonly room = signal<Size>();

  readonly steps = computed(() => this.recording.value?.steps.value ?? 0);
  readonly step = computed(() => Math.max(0, Math.min(this.position.value, this.steps.value - 1)));
  readonly view = computed(() => this.shown.value?.view);
  readonly diagnostics = computed(
    () => this.rejection.value ?? this.recording.value?.status.value.diagnostics ?? [],
  );
  readonly drawing = computed(() =>
    drawingFor(this.recording.value?.language, wantedDrawing.value),
  );
  readonly options = computed<ViewOptions>(() => ({
    drawing: this.drawing.value,
    room: this.room.value,
    showAll: showAll.value,
    pinned: [...this.pinned.value, ...this.borrowed.value],
    opened: this.opened.value,
  }));

  /** Resolves once `view` is that of the current step. */
  readonly catchUp = coalesced(() => this.fetchView());
  readonly catchUpDrawing = coalesced(() => this.fetchLayout());

  /** The recording's latest diagrams by window key, oldest first. */
  private readonly diagrams = new Map<string, Diagram>();
  private readonly layouts = new WeakMap<Diagram, Layout>();

  /** The view of the step after one that is shown, asked for while the reader looks at that. */
  private ahead: { of: Shown; view: Promise<View | undefined> } | undefined;

  private readonly position: ReadonlySignal<number>;
  /** For a side that is no longer shown. */
  readonly dispose: () => void;

  /** A side keeps to the page's step, unless it is given one of its own. */
  constructor(own: ReadonlySignal<number> = position) {
    this.position = own;
    this.dispose = effect(() => {
      void [this.recording.value?.status.value, this.step.value, this.options.value];
      this.catchUp();
    });
  }

  /** Takes over a recording, and closes the one before. */
  adopt(recording: Recording | undefined): void {
    this.recording.peek()?.close();
    this.diagrams.clear();
    batch(() => {
      this.recording.value = recording;
      this.rejection.value = undefined;
      // Scopes are numbered anew in each run.
      this.pinned.value = [];
      this.opened.value = [];
      if (!recording) this.shown.value = this.scene.value = undefined;
    });
  }

  closeInspection(): void {
    this.inspection.value = undefined;
    if (this.borrowed.peek().length > 0) this.borrowed.value = [];
  }

  private async fetchView(): Promise<void> {
    const recording = this.recording.peek();
    if (!recording || recording.steps.peek() === 0) return;
    const [step, options, before] = [this.step.peek(), this.options.peek(), this.shown.peek()];

    const held = before?.recording === recording ? before : undefined;
    const same = held?.view.step === step && held.options === options;
    if (same && isComplete(held.view, recording)) return;

    const { diagrams } = this;
    const have = held?.view.window.key;
    const isNext =
      held?.view.step === step - 1 &&
      held.options === options &&
      held.view.steps === recording.steps.peek();
    const early = isNext && this.ahead?.of === held ? this.ahead.view : undefined;
    const view = await (early ?? recording.ask("view", { step, have, ...options }));
    const diagram = view && (diagrams.get(view.window.key) ?? view.diagram);
    if (!view || !diagram) return;
    diagrams.delete(view.window.key);
    diagrams.set(view.window.key, diagram);
    for (const key of [...diagrams.keys()].slice(0, -windowsKept)) diagrams.delete(key);

    batch(() => {
      if (held?.view.step !== step) this.closeInspection();
      const shown = { recording, options, view, diagram };
      const layout = this.layouts.get(diagram);
      this.shown.value = shown;
      if (layout) this.draw({ ...shown, layout });
      else this.catchUpDrawing();
      if (isNext) this.lookAhead(shown);
    });
  }

  /** Only within the window, where a view is quick and so cannot hold up a jump. */
  private lookAhead(of: Shown): void {
    const { step, window } = of.view;
    if (step >= window.to) return;
    const view = of.recording.ask("view", { step: step + 1, have: window.key, ...of.options });
    this.ahead = { of, view };
  }

  private async fetchLayout(): Promise<void> {
    const { diagram, options } = this.shown.peek() ?? {};
    // Before the pane has been measured, the picture would only be replaced at once.
    if (!diagram || !options?.room || this.layouts.has(diagram)) return;
    const layout = await layOut(diagram);
    if (layout) this.layouts.set(diagram, layout);
    const shown = this.shown.peek();
    if (shown?.diagram === diagram) this.draw(layout && { ...shown, layout });
  }

  private draw(scene: Scene | undefined): void {
    batch(() => {
      this.scene.value = scene;
      this.layoutFailed.value = !scene;
    });
  }
}

/** Whether steps recorded since this view was made could not change it. */
function isComplete(view: View, recording: Recording): boolean {
  return view.steps === recording.steps.peek() || view.window.to < view.steps - 1;
}

export const main = new Side();
export const other = new Side();
export const sides = computed(() => (comparePolicy.value ? [main, other] : [main]));

export const lastStep = computed(() =>
  Math.max(0, ...sides.value.map((side) => side.steps.value - 1)),
);
