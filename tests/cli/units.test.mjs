// Programs of many files, `names`, and the verdicts that it reads.
import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { engines, folder, save, scopewalk } from "../support/processes.mjs";
import { eachExample } from "./examples.mjs";

// `def f x` declares an f of kind x, and `use f x` means the f of that kind.
const grammar = `//@ units
module kinds
context-free start-symbols File
context-free syntax
  File.File = Line*
  Line.Def = <def <ID> <ID>>
  Line.Use = <use <ID> <ID>>
lexical syntax
  ID = [a-z]
  LAYOUT = [\\ \\n]
`;
const rules = `main(files) :- {s} new s, files(s, files).
files(s, files) :- files match
  { [] -> true | Unparsed() : rest -> files(s, rest) | File(ls) : rest -> lines(s, ls), files(s, rest) }.
lines(s, ls) :- ls match { [] -> true | l : rest -> line(s, l), lines(s, rest) }.
line(s, l) :- l match
  { Def(x, kind) -> {d} new d -> Def(x, kind), s -[ \`D ]-> d
  | Use(x, kind) -> {all, named}
      query s \`D as all, filter all (Def(y, _) where y == x) named, weigh(x, kind, named)
  }.
weigh(x, kind, paths) :- paths match
  //@ outside x: no file declares \`{x}\`
  { [] -> true
  | _ -> first(x, kind, paths)
  }.
first(x, kind, paths) :- paths match
  //@ unsure x: none is of kind \`{kind}\`
  { [] -> true
  | Edge(_, _, End(d)) : rest -> {y, its} d -> Def(y, its), its match
      //@ means x d
      { k where k == kind -> true
      //@ rejects x d: it is of kind \`{its}\`
      | _ -> first(x, kind, rest)
      }
  }.
`;
for (const name of ["kinds", "single", "project/inner"])
  mkdirSync(join(folder, name), { recursive: true });
save("kinds/kinds.sdf3", grammar);
save("kinds/main.mstx", rules);
save("single/kinds.sdf3", grammar.replace("//@ units\n", ""));
const spec = ["--spec", "kinds"];
const texts = {
  "project/a.k": "use f b\ndef f a\nuse g a\n",
  "project/inner/b.k": "def f b\ndef f b\n use f c use f a",
};
const files = Object.entries(texts).map(([name, text]) => save(name, text));
save("project/README.txt", "This is no part of it.");

const listed = `project/a.k:1:5: f -> project/inner/b.k:1:5
project/a.k:3:5: g (outside) no file declares \`g\`
project/inner/b.k:3:6: f (unsure) none is of kind \`c\`
project/inner/b.k:3:14: f -> project/a.k:2:5
`;
const jsonLines = (out) => out.trim().split("\n").map(JSON.parse);

test("names lists each use with what the rules made of it, for files or their folder", () => {
  for (const operands of [files, ["project"], ["project/"]]) {
    const { status, out } = scopewalk(["names", ...spec, ...operands]);
    assert.deepEqual({ status, out }, { status: 0, out: listed });
  }
});

test("the command and the request give the same objects", () => {
  const lines = jsonLines(scopewalk(["names", "--json", ...spec, ...files]).out);
  const declaration = { file: files[1], line: 1, column: 5 };
  const first = { file: files[0], line: 1, column: 5, name: "f", declaration, status: "bound" };
  assert.deepEqual([lines[0], lines[1].declaration], [first, null]);
  const load = {
    op: "load",
    files: Object.entries(texts).map(([name, text]) => ({ name, text })),
    definition: [
      { name: "kinds.sdf3", text: grammar },
      { name: "main.mstx", text: rules },
    ],
  };
  for (const record of [true, false]) {
    const [, , { names }] = engines.native([{ ...load, record }, { op: "run" }, { op: "names" }]);
    assert.deepEqual(names, lines);
  }
});

test("a file that cannot be read or parsed does not stop the others", () => {
  const broken = [save("latin.k", Buffer.from("é", "latin1")), save("broken.k", "def f\n")];
  for (const operands of [
    [...broken, ...files],
    [...files, ...broken],
  ]) {
    const { status, out, err } = scopewalk(["names", ...spec, ...operands]);
    assert.deepEqual({ status, out }, { status: 1, out: listed });
    const heads = err.match(/^\S+ error\[\w+\]/gm);
    assert.deepEqual(heads, ["latin.k:1:1: error[encoding]", "broken.k:1:6: error[syntax]"]);
  }
  assert.equal(scopewalk(["check", ...spec, ...broken]).err.match(/error\[/g).length, 2);
});

test("explain takes a place in any file", () => {
  const words = ["explain", ...spec, "project", "--at", `${files[1]}:3:14`, "--json"];
  assert.equal(JSON.parse(scopewalk(words).out).span.file, files[1]);
});

test("a language without units takes one file, and a folder must hold a program", () => {
  const second = scopewalk(["check", "--spec", "single", ...files]);
  assert.deepEqual([second.status, /is one FILE/.test(second.err)], [2, true]);
  const none = scopewalk(["check", "kinds"]);
  assert.deepEqual([none.status, /has no program/.test(none.err)], [2, true]);
});

for (const { language, right, line, column, chosen } of eachExample) {
  test(`names works in ${language}`, () => {
    const all = jsonLines(scopewalk(["names", "--json", save(`one.${language}`, right)]).out);
    const use = all.find((it) => it.line === line && it.column === column);
    assert.deepEqual([use.name, use.declaration.line], ["level", chosen]);
  });
}
