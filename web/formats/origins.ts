// Which lines of a translation go with a place in the rules.

import type { Span, Translation } from "../../wasm/api.ts";

/** By index, the lines that came of the smallest piece of a rule at the place. */
export function linesFrom({ lines }: Translation, file: string, offset: number): number[] {
  const size = ({ from, to }: Span) => to - from;
  const [piece] = lines
    .flatMap(({ origin }) => origin ?? [])
    .filter((origin) => origin.file === file && origin.from <= offset && offset <= origin.to)
    .sort((a, b) => size(a) - size(b));
  if (!piece) return [];
  return lines.flatMap(({ origin }, index) =>
    origin?.file === file && piece.from <= origin.from && origin.to <= piece.to ? index : [],
  );
}
