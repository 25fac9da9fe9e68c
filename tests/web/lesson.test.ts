// The lesson format of samples/README.md.

import { describe, expect, test } from "vitest";
import { findFault, type Mending, solved } from "../../web/formats/exercise.ts";
import { Glossary } from "../../web/formats/glossary.ts";
import { isLessonFile, readLesson } from "../../web/formats/lesson.ts";
import { plainText, readProse } from "../../web/formats/prose.ts";

const read = (lines: string[], commentMark = "//") =>
  readLesson({
    language: "grace",
    name: "07-example.grace",
    text: lines.join("\n"),
    commentMark,
    siblings: new Map([["shapes.grace", "def side = 2\n// note write: In the module.\n"]]),
  });

describe("a line of an input term", () => {
  const withInput = (lines: string[]) =>
    readLesson({
      language: "statix",
      name: "01-example.mstx",
      text: ["// tab: sum.aterm", ...lines].join("\n"),
      commentMark: "//",
      siblings: new Map([["sum.aterm", 'Add(\n  Ref("x"),\n  Ref("y"))\n']]),
    });

  test("takes the directives after `at`, up to the next line of program", () => {
    const { work, exercise } = withInput([
      "main(inputs) :-",
      "// note call: Before.",
      '// at: sum.aterm Ref("y")',
      "// note lookup: There.",
      '// solution: Num("1"))',
      "    true.",
      "// note end: After.",
    ]);
    expect(work.notes.map(({ at }) => `${at.file}:${at.line}`)).toEqual([
      "main.mstx:1",
      "sum.aterm:3",
      "main.mstx:2",
    ]);
    const [, input] = solved(work.files, (exercise as Mending).solution);
    expect(input?.text).toBe('Add(\n  Ref("x"),\n  Num("1"))\n');
  });

  test.each(['sum.aterm Ref("z")', "other.aterm Add"])("must exist: %s", (place) => {
    expect(() => withInput([`// at: ${place}`])).toThrow(`No line of a tab fits "at: ${place}".`);
  });
});

describe("a lesson with a definition", () => {
  const siblings = new Map([
    [
      "sums/rules.mstx",
      "//@ quiet\nmain(_) :-\n  // note call: Here.\n  false.\n  // solution: true.\n",
    ],
    ["sums/syntax/words.sdf3", "module syntax/words\n"],
    ["sums-too/other.mstx", "other() :- true.\n"],
  ]);
  const withDefinition = (...lines: string[]) =>
    readLesson({
      language: "own",
      name: "01-sums.own",
      text: lines.join("\n"),
      commentMark: "--",
      siblings,
    });
  const { work, exercise } = withDefinition(
    "-- definition: sums",
    "1 + 2",
    "-- want: ok",
    "-- keep: main(_)",
  );
  const task = exercise as Mending;
  const plain = { keywords: [], atoms: [], strings: [] };
  const notations = [{ extension: "mstx", name: "", syntax: { ...plain, lineComments: ["//"] } }];
  const faultOf = (text: string, rules: string) => {
    const definition = [{ name: "rules.mstx", text: rules }];
    const attempt = { files: [{ name: "main.own", text }], definition, output: "ok\n" };
    return findFault(task, attempt, { ...plain, lineComments: ["--"] }, notations);
  };

  test("has the files of that folder and below, without their directives", () => {
    expect(work.files).toEqual([{ name: "main.own", text: "1 + 2\n" }]);
    expect(work.definition).toEqual([
      { name: "rules.mstx", text: "//@ quiet\nmain(_) :-\n  false.\n" },
      { name: "syntax/words.sdf3", text: "module syntax/words\n" },
    ]);
    expect(work.notes).toMatchObject([{ at: { file: "rules.mstx", line: 2 }, text: "Here." }]);
    expect(solved(work.definition ?? [], task.solution)[0]?.text).toContain(":-\n  true.");
  });

  test("is mended in its definition, while the program stays", () => {
    expect(faultOf("1+2 -- Three.", "main(_) :- true.")).toBeUndefined();
    expect(faultOf("1 + 2 + 3", "main(_) :- true.")).toMatch(/^Keep the program/);
    expect(faultOf("1 + 2", "main(x) :- true. // main(_)")).toBe("Keep `main(_)` as it was.");
  });

  test("lets the program change if the solution changes it", () => {
    const lesson = withDefinition("-- definition: sums", "1 + 2", "-- solution: 3");
    expect((lesson.exercise as Mending).program).toBeUndefined();
  });

  test("names a folder that has files, none of which is a lesson", () => {
    expect(() => withDefinition("-- definition: sum")).toThrow(
      'No files are in "definition: sum".',
    );
    expect(["01-sums.own", "01-sums/rules.mstx"].map(isLessonFile)).toEqual([true, false]);
  });
});

test("directives leave the program, and other comments stay", () => {
  const { id, work, expected } = read([
    "// title: A title",
    "// goal: One sentence",
    "//   on two lines.",
    "// policy: spec, ambiguity=lexical",
    "",
    "// An ordinary comment: it stays.",
    "print(1) // expect: 1",
    "// expect:",
    "// expect:   indented",
    "// expect error: unresolved",
  ]);
  expect(id).toBe("grace/example");
  expect(work).toMatchObject({
    title: "A title",
    goal: "One sentence on two lines.",
    policy: ["spec", "ambiguity=lexical"],
    files: [{ name: "main.grace", text: "// An ordinary comment: it stays.\nprint(1)\n" }],
  });
  expect(expected).toEqual({ output: ["1", "", "  indented"], error: "unresolved" });
});

test("a note is tied to the line of program above it, as the editor numbers it", () => {
  const { work } = read([
    "// title: Notes",
    "def x = 1",
    "// note write: First: with a colon.",
    "print(x)",
    "// An ordinary comment.",
    "    // note lookup x #2: Second,",
    "    //   continued.",
    "// note call #3: Third.",
  ]);
  const file = "main.grace";
  expect(work.notes).toEqual([
    { at: { kind: "write", file, line: 1, nth: 1 }, text: "First: with a colon." },
    { at: { kind: "lookup", file, line: 2, nth: 2, name: "x" }, text: "Second, continued." },
    { at: { kind: "call", file, line: 2, nth: 3 }, text: "Third." },
  ]);
});

test("a tab brings another file, with its notes", () => {
  const { work } = read(["// tab: shapes.grace", 'import "shapes" as shapes']);
  expect(work.files[1]).toEqual({ name: "shapes.grace", text: "def side = 2\n" });
  expect(work.notes).toMatchObject([{ at: { file: "shapes.grace", line: 1 } }]);
});

test("a lesson may start a chapter, name its drawing and ask a question", () => {
  const lesson = read([
    "// chapter: One",
    "// drawing: scopes",
    "def x = 1",
    "// answer:",
    "print(x)",
    "// ask lookup x: Because",
    "//   it is.",
  ]);
  expect(lesson).toMatchObject({
    chapter: "One",
    drawing: "scopes",
    exercise: { kind: "question", answer: { file: "main.grace", line: 1 } },
    work: { notes: [{ at: { line: 2, name: "x" }, text: "Because it is.", asks: true }] },
  });
});

describe("a program to mend", () => {
  const { work, exercise } = read([
    "object {",
    "    def x = 1",
    "    // solution: def x =",
    "    // solution:     2",
    "    print(0)",
    "    // solution:",
    "    print(x)",
    "}",
    "// want: 2",
    "// keep: print(x)",
  ]);
  const task = exercise as Mending;
  const syntax = {
    keywords: [],
    atoms: [],
    strings: [],
    lineComments: ["//"],
    blockComment: { open: "/*", close: "*/" },
  };

  test("has a solution that replaces and deletes lines", () => {
    expect(solved(work.files, task.solution)[0]?.text).toBe(
      "object {\n    def x =\n        2\n    print(x)\n}\n",
    );
  });

  test.each([
    ["print ( x )", "2\n", undefined],
    ["print(x)", "", "It does not print `2`."],
    ["print(x)", "1\n", "It prints `1` where `2` is wanted."],
    ["print(x)", "2\n\n", "It also prints an empty line."],
    ["print(2) // print(x)", "2\n", "Keep `print(x)` as it was."],
    ["/* print(x) */ print(2)", "2\n", "Keep `print(x)` as it was."],
    ["sprint(x)", "2\n", "Keep `print(x)` as it was."],
  ])("judges %j that prints %j", (text, output, fault) => {
    expect(findFault(task, { files: [{ name: "main.grace", text }], output }, syntax)).toBe(fault);
  });

  test("quotes a label without the backtick that would end the quotation", () => {
    const attempt = { files: work.files, output: "2\n" };
    expect(findFault({ ...task, kept: ["s -[ `P ]-> t"] }, attempt, syntax)).toBe(
      "Keep `s -[ P ]-> t` as it was.",
    );
  });

  test("is not mended by a run that fails", () => {
    const attempt = { files: work.files, output: "2\n", error: { code: "type", message: "" } };
    expect(findFault(task, attempt, syntax)).toBe("The program stops with `error[type]`.");
  });
});

describe("a glossary", () => {
  const glossary = new Glossary(
    "# A comment: no term.\nscope, scopes: Old.\nscope graph: All\n    of them.",
    "scope, scopes: New.\r\nP: An edge.\nC++: A language.",
  );
  const termsIn = (text: string) =>
    readProse(text, glossary).flatMap((piece) => (piece.kind === "term" ? [piece.term.name] : []));

  test("joins continued lines, and lets the later text win", () => {
    expect(glossary.terms.map(({ name, meaning }) => `${name}: ${meaning}`)).toEqual([
      "C++: A language.",
      "P: An edge.",
      "scope: New.",
      "scope graph: All of them.",
    ]);
  });

  test("finds the longest form, as a whole word and outside program text", () => {
    expect(termsIn("Scopes, a scope graph, P and C++.")).toEqual([
      "scope",
      "scope graph",
      "P",
      "C++",
    ]);
    expect(termsIn("A telescope, `scope`, p, Pa and scope-like.")).toEqual([]);
  });

  test("takes stars as markup only round a term", () => {
    expect(plainText("A **scope**, 2 ** 3 and **this**.", glossary)).toBe(
      "A scope, 2 ** 3 and **this**.",
    );
  });
});

test("the comment mark is the language's", () => {
  const { work } = read(["-- title: Dashes", "// title: not a comment here"], "--");
  expect(work).toMatchObject({
    title: "Dashes",
    files: [{ text: "// title: not a comment here\n" }],
  });
});
