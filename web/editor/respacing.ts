// The small changes that turn a text into its formatted self. Replacing it whole would lose the
// cursor, the breakpoints and the notes, which follow their text through each change.

export interface Change {
  from: number;
  to: number;
  insert: string;
}

/** A formatter may also drop or add brackets. So many signs in a row are looked past. */
const mostSkipped = 32;
/** The texts are in step again where this many characters agree, white space aside. */
const agreeing = 3;

export function changesBetween(before: string, after: string): Change[] {
  const [old, fresh] = [inkOf(before), inkOf(after)];
  const changes: Change[] = [];
  let [from, start] = [0, 0];
  const replaceUpTo = (to: number, end: number) => {
    const insert = after.slice(start, end);
    if (before.slice(from, to) !== insert) changes.push({ from, to, insert });
  };

  for (let at = inStep(old, fresh, 0, 0); at; at = inStep(old, fresh, at[0] + 1, at[1] + 1)) {
    const [was, is] = [old[at[0]] as Ink, fresh[at[1]] as Ink];
    replaceUpTo(was.index, is.index);
    [from, start] = [was.index + was[0].length, is.index + is[0].length];
  }
  replaceUpTo(before.length, after.length);
  return changes;
}

/** A character that is not white space, and where it is. */
type Ink = RegExpExecArray;

const inkOf = (text: string): Ink[] => [...text.matchAll(/\S/gu)];

/** The nearest pair of the same character, from these two places on. */
function inStep(old: Ink[], fresh: Ink[], i: number, j: number): [number, number] | undefined {
  const agree = (a: number, b: number, count: number): boolean =>
    count === 0 || (old[a]?.[0] === fresh[b]?.[0] && agree(a + 1, b + 1, count - 1));
  for (const count of [agreeing, 1]) {
    for (let skipped = 0; skipped <= mostSkipped; skipped++) {
      for (let added = 0; added <= skipped; added++) {
        const [a, b] = [i + skipped - added, j + added];
        if (old[a] && agree(a, b, skipped === 0 ? 1 : count)) return [a, b];
      }
    }
  }
  return undefined;
}
