// Reads a lesson: a program whose comments carry its title, notes, exercise and expectations.
// samples/README.md describes the format.

import type { Drawing, SourceFile } from "../../wasm/api.ts";
import type { Exercise, Replacement } from "./exercise.ts";
import { readDrawing } from "./link.ts";
import { splitPolicy } from "./policy.ts";
import { cleanText, type Note, plainWork, type Work } from "./work.ts";

export interface Lesson {
  /** `<language>/<slug>`. It leaves out the file's number, so that links survive a reordering. */
  id: string;
  /** The title of the chapter that starts with this lesson, if one does. */
  chapter: string;
  drawing?: Drawing;
  /** Another lesson to hold this one against, and the words that lead there. */
  see?: { id: string; text: string };
  work: Work;
  exercise?: Exercise;
  expected: { output: string[]; error?: string };
}

export interface LessonSource {
  language: string;
  /** The file's name, such as `01-nested-scopes.grace`. */
  name: string;
  text: string;
  commentMark: string;
  /** The files of the lesson's folder and of those below it, by their paths from there. */
  siblings: ReadonlyMap<string, string>;
}

interface Directive {
  key: string;
  text: string;
  file: string;
  /** The nearest line of program above, numbered as the editor shows it. */
  line: number;
}

const plainKeys =
  "chapter|title|goal|try|policy|compare|see|drawing|definition|tab|at|answer|want|keep|solution|expect|expect error";
const noteKey = String.raw`(?:note|ask) \w+(?: \S+?)?(?: #\d+)?`;
const directivePattern = new RegExp(`^ (${plainKeys}|${noteKey}):(?: (.*))?$`);
const continuesPattern = /^(title|goal|try|note|ask)/;
/** Both notations of a definition have it, whatever the language that they define. */
const definitionCommentMark = "//";

export function isLessonFile(path: string): boolean {
  return /^\d+-[^/]*$/.test(path);
}

export function readLesson(source: LessonSource): Lesson {
  const dot = source.name.lastIndexOf(".");
  const main = separate(`main${source.name.slice(dot)}`, source.text, source.commentMark);
  const all = (key: string) => textsOf(main.directives, key);
  const one = (key: string) => all(key)[0] ?? "";
  const tabs = all("tab").map((name) =>
    separate(name, source.siblings.get(name) ?? "", source.commentMark),
  );
  const modules = all("definition").flatMap((folder) => readDefinition(folder, source.siblings));
  const files = [main, ...tabs].map(({ file }) => file);
  const definition = modules.map(({ file }) => file);
  const directives = [main, ...tabs, ...modules].flatMap((part) =>
    redirected(part.directives, [...files, ...definition]),
  );

  return {
    id: `${source.language}/${source.name.slice(0, dot).replace(/^\d+-/, "")}`,
    chapter: one("chapter"),
    drawing: readDrawing(one("drawing")),
    see: readSee(one("see")),
    work: {
      ...plainWork(source.language, files, splitPolicy(one("policy"))),
      ...(definition.length > 0 && { definition }),
      title: one("title"),
      goal: one("goal"),
      exercise: one("try"),
      contrast: splitPolicy(one("compare")),
      notes: readNotes(directives),
    },
    exercise: readExercise(directives, files),
    expected: { output: all("expect"), error: all("expect error")[0] },
  };
}

function readSee(directive: string): Lesson["see"] {
  const [id, ...words] = directive.split(" ");
  return id ? { id, text: words.join(" ") } : undefined;
}

function readDefinition(folder: string, siblings: ReadonlyMap<string, string>) {
  const modules = [...filesUnder(folder, siblings)].sort(([a], [b]) => (a < b ? -1 : 1));
  if (modules.length === 0) throw new Error(`No files are in "definition: ${folder}".`);
  return modules.map(([name, text]) => separate(name, text, definitionCommentMark));
}

/** Those of `files` that are in `folder` or below it, by their paths from there. */
export function filesUnder(folder: string, files: ReadonlyMap<string, string>) {
  const inside = [...files].filter(([path]) => path.startsWith(`${folder}/`));
  return new Map(inside.map(([path, text]) => [path.slice(folder.length + 1), text]));
}

function textsOf(directives: Directive[], key: string): string[] {
  return directives.filter((directive) => directive.key === key).map(({ text }) => text);
}

/**
 * An input term can have no comments, so `at: TAB TEXT` names a line of one from outside. It moves
 * the directives that follow it there, as far as the next line of program.
 */
function redirected(directives: Directive[], files: SourceFile[]): Directive[] {
  let move: { from: number; file: string; line: number } | undefined;
  return directives.map((directive) => {
    if (directive.key === "at") {
      const [file = "", ...words] = directive.text.split(" ");
      const lines = files.find(({ name }) => name === file)?.text.split("\n") ?? [];
      const line = lines.findIndex((each) => each.includes(words.join(" "))) + 1;
      if (line === 0) throw new Error(`No line of a tab fits "at: ${directive.text}".`);
      move = { from: directive.line, file, line };
    }
    if (move?.from !== directive.line) return directive;
    return { ...directive, file: move.file, line: move.line };
  });
}

/** Takes the directives out of a file, leaving the program that the editor shows. */
function separate(file: string, text: string, mark: string) {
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
      const directive = { key: match[1] ?? "", text: match[2] ?? "", file, line: lastCode };
      directives.push(directive);
      if (continuesPattern.test(directive.key)) continuing = directive;
    }
  }
  return { file: { name: file, text: `${lines.join("\n").trimEnd()}\n` }, directives };
}

function readNotes(directives: Directive[]): Note[] {
  return directives.flatMap(({ key, text, file, line }) => {
    const [, verb, kind, name, nth] =
      /^(note|ask) (\w+)(?: (?!#\d)(\S+))?(?: #(\d+))?$/.exec(key) ?? [];
    if (!kind) return [];
    const at = { kind, file, line, nth: Number(nth ?? 1), ...(name && { name }) };
    return [verb === "ask" ? { at, text, asks: true } : { at, text }];
  });
}

function readExercise(directives: Directive[], program: SourceFile[]): Exercise | undefined {
  const answer = directives.find(({ key }) => key === "answer");
  if (answer) return { kind: "question", answer: { file: answer.file, line: answer.line } };

  const solution: Replacement[] = [];
  for (const { key, text, file, line } of directives) {
    if (key !== "solution") continue;
    const last = solution.at(-1);
    if (last?.file === file && last.line === line) last.lines.push(text);
    else solution.push({ file, line, lines: text === "" ? [] : [text] });
  }
  if (solution.length === 0) return undefined;
  const [output, kept] = [textsOf(directives, "want"), textsOf(directives, "keep")];
  const changesProgram = solution.some(({ file }) => program.some(({ name }) => name === file));
  return { kind: "mending", output, kept, solution, ...(!changesProgram && { program }) };
}
