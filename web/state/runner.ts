// Runs the work again whenever it changes, and decides at which step the new run opens.

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Program } from "../../wasm/api.ts";
import { coreDeath, interruptIfStuck } from "../workers/core.ts";
import { type Destination, findDestination } from "./destination.ts";
import { dismiss, notify } from "./notices.ts";
import { Recording } from "./recording.ts";
import { coalesced, Queue } from "./scheduling.ts";
import { builtins, comparePolicy } from "./settings.ts";
import { lastStep, main, other, position, type Side, sides } from "./side.ts";
import { bookmark, definition, files, language, policy, timesOpened } from "./work.ts";

/** How long typing must pause before the text is run, in milliseconds. */
const typingPause = 200;

/** True from a change until the first slice of its run is done. */
export const starting = signal(true);
export const running = computed(() => sides.value.some((s) => s.recording.value?.running.value));
export const unfinished = computed(() =>
  sides.value.some(({ recording: { value } }) => value?.status.value.state === "running"),
);
/** Whether the main recording is of the text in the editor, so that its spans point into that. */
export const upToDate = computed(() => main.recording.value?.program.files === files.value);

const program = computed<Program>(() => ({
  language: language.value.id,
  files: files.value,
  definition: definition.value,
  policy: policy.value,
  builtins: builtins.value,
}));

const turns = new Queue();
let pause: ReturnType<typeof setTimeout> | undefined;
/** Where the next run is to open, if somebody has said. */
let requested: Destination | undefined;
/** Where the present run is still to go, once it has recorded that far. */
let heading: Destination | undefined;
/** Whether the user has picked a step in this work, as opposed to being put at one. */
let chosen = false;
/** The program that the core last died on, so that it is tried only once more. */
let fatal: Program | undefined;
let runIsQueued = false;
/** The value of `timesOpened` that the sides belong to. */
let shownWork = 0;

export function openNextRunAt(destination: Destination): void {
  requested = destination;
}

/** Runs `task` once every earlier edit and move has taken effect. */
export function inTurn<T>(task: () => T | Promise<T>): Promise<T> {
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
  interruptIfStuck();
}

export function resume(): void {
  for (const side of sides.peek()) side.recording.peek()?.resume();
}

export function watchWork(): void {
  let before = { files: files.peek(), opened: 0 };
  effect(() => {
    void [program.value, comparePolicy.value];
    const now = { files: files.value, opened: timesOpened.value };
    const typed = now.files !== before.files && now.opened === before.opened;
    before = now;
    if (now.opened === 0) return;
    starting.value = true;
    clearTimeout(pause);
    if (typed) pause = setTimeout(runNow, typingPause);
    else runNow();
  });

  effect(() => {
    const shown = main.shown.value;
    if (shown?.recording.program.files === files.peek()) bookmark.value = shown.view.anchor;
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

function runNow(): void {
  clearTimeout(pause);
  pause = undefined;
  if (!runIsQueued) turns.add(run);
  runIsQueued = true;
}

async function run(): Promise<void> {
  runIsQueued = false;
  const [wanted, compared, opened] = [program.peek(), comparePolicy.peek(), timesOpened.peek()];
  const isOtherWork = opened !== shownWork;
  for (const side of [main, other]) side.recording.peek()?.stop();
  await main.catchUp();
  const destination = requested ?? keepPlace(wanted);

  const first = new Recording(wanted);
  const second = compared && new Recording({ ...wanted, policy: compared });
  const [firstRuns, secondRuns] = await Promise.all([first, second].map(startOrReject));
  const arrival = firstRuns && (await findDestination(destination, first, secondRuns && second));

  if (
    wanted !== program.peek() ||
    compared !== comparePolicy.peek() ||
    opened !== timesOpened.peek()
  ) {
    // Something changed meanwhile, and its run is on the way.
    first.close();
    second?.close();
    return;
  }
  batch(() => {
    if (isOtherWork) main.adopt(undefined);
    if (isOtherWork || !second) other.adopt(undefined);
    hand(main, first, firstRuns);
    if (second) hand(other, second, secondRuns);
    if (arrival) {
      position.value = arrival.step;
      heading = arrival.final || !running.value ? undefined : destination;
      chosen = destination.to !== "opening" && destination.to !== "result";
      requested = undefined;
    }
    shownWork = opened;
    starting.value = false;
  });
  if (arrival) resume();
}

async function startOrReject(recording: Recording | undefined): Promise<true | undefined> {
  return ((await recording?.start()) && recording?.status.peek().state !== "rejected") || undefined;
}

function hand(side: Side, recording: Recording, runs: true | undefined): void {
  if (runs) {
    side.adopt(recording);
    return;
  }
  const { refusal, status } = recording;
  side.rejection.value = refusal
    ? [{ code: "usage", message: refusal }]
    : status.peek().diagnostics;
  recording.close();
}

/** After a change, stays on the same event if the user had picked it. */
function keepPlace(next: Program): Destination {
  const shown = main.shown.peek();
  if (heading && chosen) return heading;
  if (!shown) return { to: "result" };
  const sameText = shown.recording.program.files === next.files;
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
