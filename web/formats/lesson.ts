// Reads a lesson: a program whose comments carry its title, notes and expectations.
// samples/README.md describes the format.

import { splitPolicy } from "./policy.ts";
import { cleanText, type Note, plainWork, type Work } from "./work.ts";

export interface Lesson {
  /** `<language>/<slug>`. It leaves out the file's number, so that links survive a reordering. */
  id: string;
  featured: boolean;
  work: Work;
  expected: { output: string[]; error?: string };
}

export interface LessonSource {
  language: string;
  /** The file's name, such as `01-nested-scopes.grace`. */
  name: string;
  text: string;
  commentMark: string;
  readSibling(name: string): string;
}

interface Directive {
  key: string;
  text: string;
  /** The nearest line of program above, numbered as the editor shows it. */
  line: number;
}

const directivePattern =
  /^ (title|goal|try|policy|compare|tab|featured|expect|expect error|note \w+(?: \S+?)?(?: #\d+)?):(?: (.*))?$/;
const continuesPattern = /^(title|goal|try|note)/;

export function isLessonFile(name: string): boolean {
  return /^\d+-/.test(name);
}

export function readLesson(source: LessonSource): Lesson {
  const { program, directives } = separate(source.text, source.commentMark);
  const all = (key: string) => directives.filter((d) => d.key === key).map((d) => d.text);
  const one = (key: string) => all(key)[0] ?? "";

  const dot = source.name.lastIndexOf(".");
  const main = `main${source.name.slice(dot)}`;
  const files = [{ name: main, text: program }];
  const notes = readNotes(directives, main);
  for (const name of all("tab")) {
    const tab = separate(source.readSibling(name), source.commentMark);
    files.push({ name, text: tab.program });
    notes.push(...readNotes(tab.directives, name));
  }

  return {
    id: `${source.language}/${source.name.slice(0, dot).replace(/^\d+-/, "")}`,
    featured: one("featured") === "yes",
    work: {
      ...plainWork(source.language, files, splitPolicy(one("policy"))),
      title: one("title"),
      goal: one("goal"),
      exercise: one("try"),
      contrast: splitPolicy(one("compare")),
      notes,
    },
    expected: { output: all("expect"), error: all("expect error")[0] },
  };
}

/** Takes the directives out of a file, leaving the program that the editor shows. */
function separate(text: string, mark: string): { program: string; directives: Directive[] } {
  const lines: string[] = [];
  const directives: Directive[] = [];
  let lastCode = 0;
  let continuing: Directive | undefined;

  for (const line of cleanText(text).split("\n")) {
    const trimmed = line.trimStart();
    const comment = trimmed.startsWith(mark) ? trimmed.slice(mark.length) : undefined;
    if (continuing && comment?.startsWith("   ")) {
      continuing.text += ` ${comment.trim()}`;
      continue;
    }
    continuing = undefined;

    const start = comment === undefined ? line.indexOf(`${mark} expect`) : line.indexOf(mark);
    const match = start < 0 ? null : directivePattern.exec(line.slice(start + mark.length));
    const kept = match ? line.slice(0, start).trimEnd() : line;
    if (kept.trim() !== "" || (!match && lines.length > 0)) lines.push(kept);
    if (kept.trim() !== "" && comment === undefined) lastCode = lines.length;
    if (match) {
      const directive = { key: match[1] ?? "", text: match[2] ?? "", line: lastCode };
      directives.push(directive);
      if (continuesPattern.test(directive.key)) continuing = directive;
    }
  }
  return { program: `${lines.join("\n").trimEnd()}\n`, directives };
}

function readNotes(directives: Directive[], file: string): Note[] {
  return directives.flatMap(({ key, text, line }) => {
    const [, kind, name, nth] = /^note (\w+)(?: (?!#\d)(\S+))?(?: #(\d+))?$/.exec(key) ?? [];
    if (!kind) return [];
    return [{ at: { kind, file, line, nth: Number(nth ?? 1), ...(name && { name }) }, text }];
  });
}
