// Finds the first step at which two runs of one text differ.

import type { Recording } from "./recording.ts";

const chunk = 20_000;

/** Gives `null` if they are the same as far as both are recorded. */
export async function findParting(a: Recording, b: Recording): Promise<number | null> {
  const shared = Math.min(a.steps.peek(), b.steps.peek());
  for (let from = 0; from < shared; ) {
    const takes = { from, count: Math.min(chunk, shared - from) };
    const [left, right] = await Promise.all([a, b].map((run) => run.ask("fingerprints", takes)));
    if (!left?.fingerprints.length || !right) return null;
    const at = left.fingerprints.findIndex((print, i) => print !== right.fingerprints[i]);
    if (at >= 0) return from + at;
    from += left.fingerprints.length;
  }
  const shorter = a.steps.peek() < b.steps.peek() ? a : b;
  const endsEarly = a.steps.peek() !== b.steps.peek() && shorter.status.peek().state !== "running";
  return endsEarly ? Math.min(shared, shorter.steps.peek()) : null;
}
