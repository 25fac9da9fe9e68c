// Runs the work again whenever it changes, and decides at which step the new run opens.

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Diagnostic, Language, Program, SourceFile } from "../../wasm/api.ts";
import { counted } from "../widgets/counted.ts";
import { coreDeath, interruptIfStuck } from "../workers/core.ts";
import { type Destination, findDestination } from "./destination.ts";
import { type Launch, launch } from "./launch.ts";
import { dismiss, notify, showProgress } from "./notices.ts";
import type { Recording } from "./recording.ts";
import { revealAll } from "./revealing.ts";
import { coalesced, Queue } from "./scheduling.ts";
import { builtins, comparePolicy } from "./settings.ts";
import { lastStep, main, other, position, type Side, sides } from "./side.ts";
import { comparedDefinition, original, pinned, versionNames } from "./versions.ts";
import {
  allFiles,
  baseLanguage,
  bookmark,
  definition,
  definitionFaults,
  described,
  editingLanguage,
  files,
  hasUnits,
  isLargeProject,
  isOfDefinition,
  policy,
  timesOpened,
} from "./work.ts";

// In milliseconds. Typing must pause before the text is run: briefly if the last run was quick.
// Text that does not parse always gets the long pause, since it is most likely half written.
// A large project gets a longer one still.
const [shortPause, longPause] = [20, 160];
const quickRun = 150;
const projectPause = 600;

/** True from a change until the first slice of its run is done. */
export const starting = signal(true);
export const running = computed(() => sides.value.some((s) => s.recording.value?.running.value));
export const unfinished = computed(() =>
  sides.value.some(({ recording: { value } }) => value?.status.value.state === "running"),
);
/** Whether the main recording is of the text in the editor, so that its spans point into that. */
export const upToDate = computed(() => main.recording.value?.program.files === files.value);
/** The same for the definition too, which may have changed since, or have had an error. */
export const ranAsWritten = computed(
  () => upToDate.value && main.recording.value?.program.definition === definition.value,
);

/** Whether a side's spans in this file point into the text that is in its tab. */
export function isCurrent(side: Side, file: string): boolean {
  const text = allFiles.value.find(({ name }) => name === file)?.text;
  return side.recording.value?.textOf(file) === text;
}

/** What the tabs mark: the definition's errors, and those of the run that still have their places. */
export const errors = computed(() => {
  const faults = definitionFaults.value;
  const others = main.diagnostics.value.filter((each) => !faults.includes(each));
  const isPlaced = ({ span }: Diagnostic) =>
    !span || faults.length === 0 || !isOfDefinition(span.file) || isCurrent(main, span.file);
  return [...faults, ...others.filter(isPlaced)];
});

const program = computed<Program>(() => ({
  language: baseLanguage.value.id,
  files: files.value,
  definition: definition.value,
  policy: policy.value,
  builtins: builtins.value,
}));
const compared = computed<Program | undefined>(
  () =>
    comparePolicy.value && {
      ...program.value,
      policy: comparePolicy.value,
      definition: comparedDefinition.value ?? definition.value,
    },
);

/** The last definition of this work that had no error. */
const lastGood = signal<SourceFile[]>();
/** The name of the version that stands in for a definition with an error. */
export const standby = computed(() => {
  if (definitionFaults.value.length === 0 || !lastGood.value) return undefined;
  if (lastGood.value === original.value) return versionNames.original;
  return lastGood.value === pinned.value ? versionNames.pinned : "the last version that worked";
});
/** The program as it stands in the editor, with the last definition and rules that could be used. */
export const workingProgram = computed<Program>(() => {
  const { ignored = [] } = main.recording.value ?? {};
  return {
    ...program.value,
    definition: lastGood.value ?? definition.value,
    policy: policy.value.filter((entry) => !ignored.includes(entry)),
  };
});

const turns = new Queue();
let pause: ReturnType<typeof setTimeout> | undefined;
/** When the long pause after the last key is over, unless somebody is waiting for the run. */
let typingEnds = 0;
let wasQuick = true;
/** Where the next run is to open, if somebody has said. */
let requested: Destination | undefined;
/** Where the present run is still to go, once it has recorded that far. */
let heading: Destination | undefined;
/** Whether the user has picked a step in this work, as opposed to being put at one. */
let chosen = false;
/** The program that the core last died on, so that it is tried only once more. */
let fatal: Program | undefined;
let runIsQueued = false;
/** The recordings that are being run to their ends before they are shown. */
let unseen: Recording[] = [];
/** The value of `timesOpened` that the sides belong to. */
let shownWork = 0;

export function openNextRunAt(destination: Destination): void {
  requested = destination;
}

/** Runs `task` once every earlier edit and move has taken effect. */
export function inTurn<T>(task: () => T | Promise<T>): Promise<T> {
  typingEnds = 0;
  if (pause !== undefined) runNow();
  return turns.add(task);
}

/** Goes to a step that the user picked. With `follow`, stays at the end of a run as it grows. */
export function moveTo(step: number, follow = false): void {
  heading = follow && running.peek() ? { to: "end" } : undefined;
  chosen = true;
  position.value = Math.max(0, Math.min(step, lastStep.peek()));
}

export function stop(): void {
  for (const side of sides.value) side.recording.value?.stop();
  for (const recording of unseen) recording.stop();
  interruptIfStuck();
}

export function resume(): void {
  for (const side of sides.peek()) side.recording.peek()?.resume();
}

export function watchWork(): void {
  let before = { text: allFiles.peek(), opened: 0 };
  effect(() => {
    void [program.value, compared.value];
    const now = { text: allFiles.value, opened: timesOpened.value };
    const typed = now.text !== before.text && now.opened === before.opened;
    before = now;
    if (now.opened === 0) return;
    starting.value = true;
    for (const recording of unseen) recording.stop();
    typingEnds = typed ? performance.now() + longPause : 0;
    if (typed) runAfter(isLargeProject.peek() ? projectPause : wasQuick ? shortPause : longPause);
    else runNow();
  });

  effect(() => {
    const shown = main.shown.value;
    const isFresh = shown?.recording === main.recording.peek() && upToDate.peek();
    if (shown && isFresh && untracked(() => isCurrent(main, shown.view.anchor.file))) {
      bookmark.value = shown.view.anchor;
    }
  });

  // A long run is searched each time that it has doubled, which keeps the searching linear.
  const approach = coalesced(() => turns.add(approachHeading));
  let searchedAt = 0;
  effect(() => {
    const steps = lastStep.value;
    const due = !running.value || steps < searchedAt || steps > 2 * searchedAt;
    if (due) searchedAt = steps;
    if (due || heading?.to === "end") approach();
  });

  effect(() => {
    const death = coreDeath.value;
    if (death) untracked(() => recover(death.fault, death.onPurpose));
  });
}

function runAfter(milliseconds: number): void {
  clearTimeout(pause);
  pause = setTimeout(runNow, milliseconds);
}

function runNow(): void {
  clearTimeout(pause);
  pause = undefined;
  if (!runIsQueued) turns.add(run);
  runIsQueued = true;
}

async function run(): Promise<void> {
  runIsQueued = false;
  const began = performance.now();
  const [wanted, alongside, opened] = [program.peek(), compared.peek(), timesOpened.peek()];
  const isOtherWork = opened !== shownWork;
  const base = baseLanguage.peek();
  const standbys = [isOtherWork ? undefined : lastGood.peek(), pinned.peek(), original.peek()];
  for (const side of [main, other]) side.recording.peek()?.stop();
  await main.catchUp();
  const destination = requested ?? keepPlace(wanted);

  const isOutdated = () =>
    wanted !== program.peek() || alongside !== compared.peek() || opened !== timesOpened.peek();
  if (hasUnits.peek()) showProgress({ text: `Parsing ${counted(wanted.files.length, "file")}` });
  const [first, second] = await Promise.all([
    launch(base, wanted, standbys),
    alongside && launch(base, alongside, comparedDefinition.peek() ? [] : standbys),
  ]);
  const isWhole = first.language?.defined === true && first.language.modules;
  if (isWhole && !isOutdated())
    await finish([first.recording ?? [], second?.recording ?? []].flat());
  const arrival =
    first.recording && !isOutdated()
      ? await findDestination(destination, first.recording, second?.recording)
      : undefined;
  showProgress(undefined);
  wasQuick = performance.now() - began < quickRun;

  // If something changed meanwhile, its run is on the way.
  const isHalfWritten = !first.recording || first.faults.length > 0;
  const pauseLeft = isHalfWritten ? typingEnds - performance.now() : 0;
  if (isOutdated() || pauseLeft > 0) {
    first.recording?.close();
    second?.recording?.close();
    if (!isOutdated()) runAfter(pauseLeft);
    return;
  }
  batch(() => {
    if (isOtherWork) main.adopt(undefined);
    if (isOtherWork || !second) other.adopt(undefined);
    hand(main, first);
    if (second) hand(other, second);
    if (first.language) describe(first.language);
    definitionFaults.value = first.faults;
    // Work that comes with an error in its definition opens on that error.
    const faultAt = first.faults[0]?.span;
    if (isOtherWork && faultAt && editingLanguage.peek()) revealAll([faultAt]);
    lastGood.value = first.definition ?? standbys[0];
    if (arrival) {
      position.value = arrival.step;
      heading = arrival.final || !running.value ? undefined : destination;
      chosen = destination.to !== "opening" && destination.to !== "result";
      requested = undefined;
    }
    shownWork = opened;
    starting.value = false;
  });
  if (arrival && !isWhole) resume();
}

/**
 * Any file may bear on a name in any other, so half of such a run has few answers. The run before
 * stays in view until this one is over.
 */
async function finish(recordings: Recording[]): Promise<void> {
  unseen = recordings;
  const unwatch = recordings[0]?.steps.subscribe((steps) =>
    showProgress({ text: `Resolving names: ${counted(steps, "step")}` }),
  );
  await Promise.all(recordings.map((recording) => recording.resume()));
  unwatch?.();
  unseen = [];
}

function hand(side: Side, { recording, rejection }: Launch): void {
  if (recording) side.adopt(recording);
  else side.rejection.value = rejection;
}

/** Most edits leave the description as it was, and then nothing that shows it is drawn again. */
function describe(next: Language): void {
  const present = described.peek() ?? baseLanguage.peek();
  if (JSON.stringify(next) !== JSON.stringify(present)) described.value = next;
}

/** After a change, stays on the same event if the user had picked it. */
function keepPlace(next: Program): Destination {
  const shown = main.shown.peek();
  if (heading && chosen) return heading;
  if (!shown) return { to: "result" };
  const { files, definition } = shown.recording.program;
  const sameText = files === next.files && definition === next.definition;
  if (sameText) return { to: "anchor", anchor: shown.view.anchor, nearby: true };
  if (!chosen) return { to: "result" };
  if (shown.view.step === shown.view.steps - 1) return { to: "end" };
  return { to: "anchor", anchor: bookmark.peek() ?? shown.view.anchor, nearby: false };
}

async function approachHeading(): Promise<void> {
  const recording = main.recording.peek();
  if (!heading || !recording) return;
  const wasRunning = running.peek();
  const { step, final } = await findDestination(heading, recording, other.recording.peek());
  position.value = step;
  if (final || !wasRunning) heading = undefined;
}

function recover(fault: string, onPurpose: boolean): void {
  const again = () => {
    dismiss("worker");
    runNow();
  };
  if (onPurpose || fatal === program.value) {
    const text = `The program could not be run to its end: ${fault}. Your text is safe.`;
    notify({ topic: "worker", text, action: { label: "Run it again", run: again } });
  } else {
    fatal = program.value;
    notify({ topic: "worker", text: `The interpreter was started again, because ${fault}.` });
    runNow();
  }
}
