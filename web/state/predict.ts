// Predictions. At a lookup that is a question, the answer is held back until the student has picked
// the declaration that they expect. A lesson may ask one; Predict mode asks every contested lookup.

import { computed, effect, signal } from "@preact/signals";
import type { Candidate, Lookup, View } from "../../wasm/api.ts";
import { noteAt } from "./notes.ts";
import { predicting } from "./settings.ts";
import { lastStep, main } from "./side.ts";
import { definition, files, policy, timesOpened } from "./work.ts";

export interface Guess {
  /** Absent if the student said that the lookup fails. */
  candidate?: Candidate;
  verdict: "right" | "wrong" | "skipped";
  /** The rules that it was judged by. */
  policy: string[];
}

/** By `placeOf`. */
const guesses = signal<ReadonlyMap<string, Guess>>(new Map());
/** No lookup before this step is a question. */
let firstAsked = 0;

/** Names a lookup in a way that outlasts the run: comparing, for one, records it all again. */
function placeOf({ anchor: { file, line, column, nth } }: View): string {
  return `${line}:${column}#${nth} ${file}`;
}

export const score = computed(() => {
  const made = [...guesses.value.values()].filter(({ verdict }) => verdict !== "skipped");
  return { right: made.filter(({ verdict }) => verdict === "right").length, made: made.length };
});

function isOpenQuestion(view: View): boolean {
  if (!view.lookup || guesses.value.has(placeOf(view))) return false;
  const { length } = view.lookup.candidates;
  return (predicting.value && length > 1) || (length > 0 && noteAt(view.step)?.asks === true);
}

const askedStep = computed(() => {
  const view = main.view.value;
  return view && isOpenQuestion(view) ? view.step : undefined;
});

/** While comparing, the question is about the first run, and the second keeps as quiet. */
export function isAsking(view: View | undefined): boolean {
  return view?.lookup !== undefined && view.step === askedStep.value;
}

/** What was answered at this step, unless the rules have changed and its verdict with them. */
export function guessAt(view: View): Guess | undefined {
  const made = view.lookup && guesses.value.get(placeOf(view));
  return made && String(made.policy) === String(policy.value) ? made : undefined;
}

/** The candidates in the order of the text, since the core's order would give the answer away. */
export function choices(lookup: Lookup): Candidate[] {
  const distinct = lookup.candidates.filter(
    (candidate, index, all) =>
      !candidate.node || all.findIndex(({ node }) => node === candidate.node) === index,
  );
  const place = ({ span, node }: Candidate) => `${span?.file} ${span?.from} ${node}`;
  return distinct.sort((a, b) => place(a).localeCompare(place(b), "en", { numeric: true }));
}

/** `picked` may come from the second run's picture. It then stands for the same text in the first. */
export function guess(view: View, picked: Candidate | undefined): void {
  const asked = main.view.peek();
  if (!asked?.lookup || asked.step !== view.step) return;
  const { candidates } = asked.lookup;
  const isPicked = ({ span }: Candidate) =>
    span?.file === picked?.span?.file && span?.from === picked?.span?.from;
  const alike = candidates.filter(isPicked);
  const twin = (asked.constraints && alike.find(({ node }) => node === picked?.node)) || alike[0];
  const candidate = picked && (candidates.includes(picked) ? picked : twin);
  if (picked && !candidate) return;
  const wins = ({ fate }: Candidate) => fate === "chosen" || fate === "outside";
  const right = candidate ? wins(candidate) : !candidates.some(wins);
  record(asked, right ? "right" : "wrong", candidate);
}

export function reveal(view: View): void {
  record(view, "skipped");
}

export function askAgain(view: View): void {
  guesses.value = new Map([...guesses.value].filter(([place]) => place !== placeOf(view)));
}

function record(view: View, verdict: Guess["verdict"], candidate?: Candidate): void {
  const made = { verdict, candidate, policy: policy.peek() };
  guesses.value = new Map(guesses.value).set(placeOf(view), made);
}

export function askFrom(step: number): void {
  firstAsked = step;
}

/** Predict mode's first open question, wherever the run now stands. */
export function firstQuestion(): Promise<number | undefined> {
  // The first step of a run is its start, and no lookup.
  return nextQuestion(Math.max(0, firstAsked - 1), lastStep.peek());
}

/** Predict mode's first open question after `from`, and not after `to`. */
export async function nextQuestion(from: number, to: number): Promise<number | undefined> {
  const recording = main.recording.peek();
  let step: number | null | undefined = from;
  while (recording && predicting.peek() && step < to) {
    step = (await recording.ask("find", { from: step, what: "contested" }))?.step;
    if (step == null || step > to) break;
    const have = main.view.peek()?.window.key;
    const view = await recording.ask("view", { step, have, ...main.options.peek() });
    if (view && isOpenQuestion(view)) return step;
  }
  return undefined;
}

/** An edit makes other questions of them, and so does turning Predict on. A change of rules does not. */
export function watchGuesses(): void {
  const forget = () => {
    guesses.value = new Map();
    firstAsked = 0;
  };
  effect(() => {
    void [files.value, definition.value, timesOpened.value];
    forget();
  });
  effect(() => {
    if (predicting.value) forget();
  });
}
