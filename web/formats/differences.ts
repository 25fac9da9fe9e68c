// Which lines of one version of a definition another lacks.

import type { SourceFile } from "../../wasm/api.ts";

export interface Line {
  file: string;
  line: number;
  /** Without its indentation. */
  text: string;
  from: number;
}

/** Beyond this many pairs of lines, all between the first and the last difference are said to differ. */
const mostPairs = 1_000_000;

/** The lines of `these` outside a longest subsequence in common. Blanks and indentation do not count. */
export function linesOnlyIn(these: SourceFile[], those: SourceFile[]): Line[] {
  return these.flatMap((file) => {
    const other = those.find(({ name }) => name === file.name);
    if (other?.text === file.text) return [];
    return unmatched(linesOf(file), other ? linesOf(other) : []);
  });
}

function linesOf({ name, text }: SourceFile): Line[] {
  let end = 0;
  return text.split("\n").flatMap((whole, index) => {
    end += whole.length + 1;
    const from = end - 1 - whole.trimStart().length;
    return whole.trim() === "" ? [] : { file: name, line: index + 1, text: whole.trim(), from };
  });
}

function unmatched(all: Line[], others: Line[]): Line[] {
  const shorter = Math.min(all.length, others.length);
  let [head, tail] = [0, 0];
  while (head < shorter && all[head]?.text === others[head]?.text) head++;
  while (head + tail < shorter && all.at(-1 - tail)?.text === others.at(-1 - tail)?.text) tail++;
  const [a, b] = [all.slice(head, all.length - tail), others.slice(head, others.length - tail)];
  if (a.length * b.length > mostPairs) return a;

  // How many lines `a` from i on and `b` from j on can have in common.
  const width = b.length + 1;
  const table = new Uint16Array((a.length + 1) * width);
  const common = (i: number, j: number) => table[i * width + j] ?? 0;
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      table[i * width + j] =
        a[i]?.text === b[j]?.text
          ? 1 + common(i + 1, j + 1)
          : Math.max(common(i + 1, j), common(i, j + 1));
    }
  }
  let j = 0;
  return a.filter(({ text }, i) => {
    while (j < b.length && text !== b[j]?.text && common(i, j + 1) > common(i + 1, j)) j++;
    const isMatched = text === b[j]?.text;
    if (isMatched) j++;
    return !isMatched;
  });
}
