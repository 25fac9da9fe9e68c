// Finds the subterm that a place in a term's text, or in its program, belongs to.

import type { Span, TermText } from "../../wasm/api.ts";

export type Subterm = TermText["parts"][number];

/** The innermost. The parts are in preorder, so that is the last. */
export function subtermAt({ parts }: TermText, offset: number): Subterm | undefined {
  return parts.findLast(({ from, to }) => from <= offset && offset < to);
}

/**
 * The subterm of the smallest phrase that holds this stretch of the program. `[Ref("x")]` has three
 * of one phrase, and the constructor says the most about it.
 */
export function subtermOf(
  { text, parts }: TermText,
  { file, from, to }: Pick<Span, "file" | "from" | "to">,
): Subterm | undefined {
  const holders = parts.filter(
    ({ span }) => span?.file === file && span.from <= from && to <= span.to,
  );
  const smallest = holders.at(-1)?.span;
  const alike = holders.filter(
    ({ span }) => span?.from === smallest?.from && span?.to === smallest?.to,
  );
  return alike.findLast((part) => !'["'.includes(text.charAt(part.from))) ?? alike.at(-1);
}
