// The lesson format of samples/README.md.

import { expect, test } from "vitest";
import { readLesson } from "../../web/formats/lesson.ts";

const read = (lines: string[], commentMark = "//") =>
  readLesson({
    language: "grace",
    name: "07-example.grace",
    text: lines.join("\n"),
    commentMark,
    readSibling: () => "def side = 2\n// note write: In the module.\n",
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

test("the comment mark is the language's", () => {
  const { work } = read(["-- title: Dashes", "// title: not a comment here"], "--");
  expect(work).toMatchObject({
    title: "Dashes",
    files: [{ text: "// title: not a comment here\n" }],
  });
});
