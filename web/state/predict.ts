// Predict mode: at a lookup with several candidates, the answer is held back until the student has
// picked the declaration that they expect.

import { computed, effect, signal } from "@preact/signals";
import type { Candidate, Lookup, View } from "../../wasm/api.ts";
import { predicting } from "./settings.ts";
import { main } from "./side.ts";

export interface Guess {
  /** Absent if the student said that the lookup fails. */
  candidate?: Candidate;
  verdict: "right" | "wrong" | "skipped";
}

/** By step. */
export const guesses = signal<ReadonlyMap<number, Guess>>(new Map());

export const score = computed(() => {
  const made = [...guesses.value.values()].filter(({ verdict }) => verdict !== "skipped");
  return { right: made.filter(({ verdict }) => verdict === "right").length, made: made.length };
});

export function isAsking(view: View | undefined): boolean {
  if (!view?.lookup || !predicting.value) return false;
  return view.lookup.candidates.length > 1 && !guesses.value.has(view.step);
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

export function guess(view: View, candidate: Candidate | undefined): void {
  const fails = !view.lookup?.candidates.some(({ fate }) => fate === "chosen");
  const right = candidate ? candidate.fate === "chosen" : fails;
  record(view, { candidate, verdict: right ? "right" : "wrong" });
}

export function reveal(view: View): void {
  record(view, { verdict: "skipped" });
}

function record(view: View, made: Guess): void {
  guesses.value = new Map(guesses.value).set(view.step, made);
}

/** The first open question after `from`, and not after `to`. */
export async function nextQuestion(from: number, to: number): Promise<number | undefined> {
  let step: number | null | undefined = from;
  while (predicting.peek() && step < to) {
    step = (await main.recording.peek()?.ask("find", { from: step, what: "contested" }))?.step;
    if (step == null || step > to) break;
    if (!guesses.peek().has(step)) return step;
  }
  return undefined;
}

export function watchGuesses(): void {
  effect(() => {
    void [main.recording.value, predicting.value];
    guesses.value = new Map();
  });
}
