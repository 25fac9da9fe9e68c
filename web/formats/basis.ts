// What a note was written about: a program and its rules, as one short string. Nothing can tell
// whether a sentence is still true of a changed program, so the page says that it may not be.

import type { Language } from "../../wasm/api.ts";
import { readRules } from "./policy.ts";
import type { Work } from "./work.ts";

/** The basis of a note that is known to be older than its program. It equals no other. */
export const earlierBasis = "earlier";

/** Blank lines, lines of comment and the way in which the rules are spelt do not count. */
export function basisOf(
  { files, policy, definition = [] }: Pick<Work, "files" | "policy" | "definition">,
  language: Language,
) {
  const isComment = (line: string) =>
    language.syntax.lineComments.some((mark) => line.trimStart().startsWith(mark));
  const code = files.flatMap(({ text }) =>
    text
      .split("\n")
      .map((line) => line.trimEnd())
      .filter((line) => line !== "" && !isComment(line)),
  );
  // A definition's comments do count, since its annotations are comments.
  const rules = definition.flatMap(({ text }) => text.match(/\S.*\S|\S/g) ?? []);
  return hash([...code, "", ...departures(language, policy), ...rules].join("\n"));
}

/** The switches that are not at their defaults. A release that adds a switch changes none of these. */
export function departures(language: Language, policy: string[]): string[] {
  const defaults = readRules(language, []).values;
  return Object.entries(readRules(language, policy).values)
    .filter(([id, value]) => value !== defaults[id])
    .map(([id, value]) => `${id}=${value}`)
    .sort();
}

/** Takes the notes that name no basis to be about the work as it stands. */
export function withBasis(work: Work, language: Language): Work {
  if (work.notes.every((note) => note.basis !== undefined)) return work;
  const basis = basisOf(work, language);
  return { ...work, notes: work.notes.map((note) => ({ ...note, basis: note.basis ?? basis })) };
}

/** FNV-1a, over UTF-16 units. Links hold its results, so it must not change. */
function hash(text: string): string {
  let state = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) {
    state = Math.imul(state ^ text.charCodeAt(at), 0x01000193);
  }
  return (state >>> 0).toString(36);
}
