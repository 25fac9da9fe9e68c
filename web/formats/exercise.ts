// The exercise that a lesson ends with, and the judging of an attempt to mend its program, or
// the definition of its language.

import type { Diagnostic, Notation, SourceFile, Syntax } from "../../wasm/api.ts";

export type Exercise = Question | Mending;

/** The core says which answer is right. `answer` is the author's claim, which a test holds to that. */
export interface Question {
  kind: "question";
  answer: { file: string; line: number };
}

export interface Mending {
  kind: "mending";
  /** All that the mended program prints. */
  output: string[];
  /** Program text that has to stay, so that printing the wanted lines is no solution. */
  kept: string[];
  solution: Replacement[];
  /** Where it is the language that is to be mended, the program. All of it has to stay. */
  program?: SourceFile[];
}

export interface Replacement {
  file: string;
  line: number;
  /** What stands in place of that line, indented relative to it. None deletes it. */
  lines: string[];
}

export interface Attempt {
  files: SourceFile[];
  definition?: SourceFile[];
  output: string;
  error?: Diagnostic;
}

/** What is still wrong, as a sentence for the student, or nothing if the program is mended. */
export function findFault(
  task: Mending,
  attempt: Attempt,
  syntax: Syntax,
  notations: Notation[] = [],
): string | undefined {
  const codeOf = ({ name, text }: SourceFile) => {
    const notation = notations.find(({ extension }) => name.endsWith(`.${extension}`));
    return squeezed(withoutComments(text, notation?.syntax ?? syntax));
  };
  if (task.program && String(task.program.map(codeOf)) !== String(attempt.files.map(codeOf))) {
    return "Keep the program as it was, and change its language.";
  }
  const code = [...attempt.files, ...(attempt.definition ?? [])].map(codeOf);
  const lost = task.kept.find((text) => !code.some((file) => holds(file, squeezed(text))));
  // A backtick, which starts a label in Statix, would end the quotation.
  if (lost) return `Keep \`${lost.replaceAll("`", "")}\` as it was.`;
  if (attempt.error) {
    // Whatever is wrong with a language's rules, the code is most often `unsatisfied`.
    const cause = task.program ? `: ${attempt.error.message}` : "";
    return `The program stops with \`error[${attempt.error.code}]\`${cause}.`;
  }

  const printed = attempt.output === "" ? [] : attempt.output.replace(/\n$/, "").split("\n");
  const at = task.output.findIndex((line, index) => line !== printed[index]);
  const [wanted, found] =
    at < 0 ? [undefined, printed[task.output.length]] : [task.output[at], printed[at]];
  if (wanted === undefined)
    return found === undefined ? undefined : `It also prints ${quoted(found)}.`;
  if (found === undefined) return `It does not print ${quoted(wanted)}.`;
  return `It prints ${quoted(found)} where ${quoted(wanted)} is wanted.`;
}

export function solved(files: SourceFile[], solution: Replacement[]): SourceFile[] {
  return files.map(({ name, text }) => {
    const lines = text.split("\n").flatMap((old, index) => {
      const change = solution.find(({ file, line }) => file === name && line === index + 1);
      const indent = old.slice(0, old.length - old.trimStart().length);
      return change ? change.lines.map((line) => indent + line) : [old];
    });
    return { name, text: lines.join("\n") };
  });
}

const longestQuoted = 60;

function quoted(line: string): string {
  if (line.trim() === "") return "an empty line";
  const text = line.length > longestQuoted ? `${line.slice(0, longestQuoted)}…` : line;
  return `\`${text.replaceAll("`", "'")}\``;
}

/** The words and signs of `text` with one space between them, however it was laid out. */
function squeezed(text: string): string {
  return (text.match(/[\p{L}\p{N}_']+|\S/gu) ?? []).join(" ");
}

const holds = (code: string, part: string) => ` ${code} `.includes(` ${part} `);

function withoutComments(text: string, { lineComments, blockComment }: Syntax): string {
  let code = text;
  if (blockComment) {
    const [before = "", ...rest] = code.split(blockComment.open);
    const after = (part: string) => part.split(blockComment.close).slice(1).join(" ");
    code = [before, ...rest.map(after)].join(" ");
  }
  return code
    .split("\n")
    .map((line) => lineComments.reduce((kept, mark) => kept.split(mark)[0] ?? "", line))
    .join("\n");
}
