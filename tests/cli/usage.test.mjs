// Options, bad usage, and the help.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { engines, execute, program, save, scopewalk, succeed } from "../support/processes.mjs";
import { root } from "../support/programs.mjs";
import { eachExample } from "./examples.mjs";

const [{ version, languages: listed }] = engines.native([{ op: "languages" }]);
// `own` stands for whatever --spec gives.
const languages = listed.filter(({ id }) => id !== "own");
const file = save("one.grace", "print 1\n");

function refusal(words) {
  const { status, out, err } = scopewalk(words);
  assert.deepEqual({ status, out }, { status: 2, out: "" }, words.join(" "));
  return err;
}

// A language that takes inputs has solve.test.mjs, and a defined one defined.test.mjs.
test("there is an example for every language", () => {
  const ids = eachExample.map(({ language }) => language);
  const expected = languages.filter((it) => !it.inputExtension && !it.defined).map(({ id }) => id);
  assert.deepEqual(ids.sort(), expected.sort());
});

for (const [words, message] of [
  [[], /Usage:/],
  [["walk", file], /no command `walk`. Commands: run, solve, check, parse, format, names/],
  [["run"], /needs a FILE/],
  [["run", file, "two"], /takes one FILE, and `two` is a second/],
  [["run", "absent.grace"], /cannot read `absent.grace`: No such file/],
  [["run", "--lang", "pcf", "."], /cannot read `.`: Is a directory/],
  [["run", "notes.txt"], /names no language; give --lang with one of: grace, /],
  [["run", file, "--lang", "cobol"], /no language `cobol`. Languages: grace, /],
  [["run", file, "--fast"], /no option `--fast`/],
  [["run", file, "-x"], /no option `-x`/],
  [["run", file, "--policy"], /--policy needs a value/],
  [["run", file, "--json"], /`run` does not take --json/],
  [["run", file, "--color", "red"], /auto, always or never/],
  [["run", file, "--max-steps", "-1"], /--max-steps wants a number from 1/],
  [["run", file, "--max-heap", "9X"], /--max-heap wants a number from 1/],
  [["run", file, "--max-calls", "9".repeat(30)], /--max-calls wants a number from 1/],
  [["run", file, "--max-nesting", "1M"], /from 1 to 100000/],
  [["explain", file], /needs --at LINE:COL/],
  [["explain", file, "--at", "1"], /--at wants LINE:COL/],
  [["explain", file, "--at", "0:1"], /--at wants LINE:COL/],
  [["explain", file, "--at", "1:1", "--nth", "0"], /--nth wants a number from 1/],
  [["graph", file, "-T", "gif"], /-T wants svg, pdf, png, dot or json/],
  [["graph", file, "-o", "figure.jpg"], /`figure.jpg` names no format; give -T/],
  [["graph", file, "-o", "absent/figure.svg"], /cannot write `absent\/figure.svg`/],
  [["graph", file, "-o", `./${file}`, "-T", "svg"], /would overwrite the program/],
]) {
  test(`scopewalk ${words.join(" ")} is bad usage`, () => assert.match(refusal(words), message));
}

test("output that cannot be written is an error, and ends an endless program", () => {
  const endless = save("endless.grace", "while { true } do { print 1 }\n");
  for (const words of [`run ${file}`, `run ${endless}`, `trace ${file}`, `graph ${file}`]) {
    const { status, err } = execute(["bash", "-c", `"$0" ${words} >/dev/full`, program]);
    assert.equal(status, 2, words);
    assert.match(err, /cannot write the output/);
  }
});

for (const { id, extension, presets, switches } of languages) {
  test(`a bad --policy for ${id} lists what would be right`, () => {
    const words = ["run", save(`empty.${extension}`, ""), "--policy"];
    const listed = refusal([...words, "nonsense"]);
    assert.match(listed, /there is no preset or switch `nonsense`/);
    for (const it of [...presets, ...switches]) assert.ok(listed.includes(` ${it.id}`), it.id);
    for (const it of switches)
      assert.ok(refusal([...words, `${it.id}=odd`]).endsWith(`Values: ${it.values.join(", ")}.\n`));
  });
}

test("--policy repeats, and later wins", () => {
  const text = "let n : int = 1 in let f : int -> int = fun x : int (n) in let n : int = 2 in f 0";
  const run = (...settings) =>
    succeed([program, "run", save("n.pcf", text), ...settings.flatMap((it) => ["--policy", it])]);
  assert.equal(run(), "1\n");
  assert.equal(run("scoping=dynamic"), "2\n");
  assert.equal(run("scoping=dynamic", "scoping=lexical"), "1\n");
  assert.equal(run("scoping=lexical,scoping=dynamic"), "2\n");
});

test("the switch that a diagnostic offers mends it, until a later preset undoes that", () => {
  const text = `class base { method tag { "up" } }
    object { method tag { "out" }; object { inherit base; print(tag) } }`.replace(/\n +/, "\n");
  const words = ["run", save("both.grace", text)];
  const [, offer] = scopewalk(words).err.match(/^rule: .* try --policy (\S+)$/m);
  assert.match(scopewalk([...words, "--policy", offer]).out, /^(up|out)\n$/);
  const preset = languages.find(({ id }) => id === "grace").presets[0].id;
  assert.equal(scopewalk([...words, "--policy", offer, "--policy", preset]).status, 1);
});

test("--version prints the library's version", () => {
  assert.equal(succeed([program, "--version"]), `scopewalk ${version}\n`);
});

test("--help has examples, and every language with its switches", () => {
  const help = succeed([program, "--help"]);
  assert.equal(succeed([program, "run", "-h"]), help);
  assert.match(help, /^Examples:\n {2}scopewalk run /m);
  for (const { id, switches } of languages) {
    assert.ok(help.includes(`\n  ${id} (`), id);
    for (const it of switches) assert.ok(help.includes(`${it.id}=${it.values.join("|")}\n`), it.id);
  }
});

test("the help and the manual name exactly the options that the program has", () => {
  const found = (text, pattern) => [...new Set([...text.matchAll(pattern)].map((it) => it[1]))];
  const read = (path) => readFileSync(join(root, path), "utf8");
  const real = found(read("core/cli/arguments.c"), /\{"([a-z-]+)", \w+_argument/g).sort();
  assert.deepEqual(found(succeed([program, "--help"]), /--([a-z][a-z-]+)/g).sort(), real);
  assert.deepEqual(found(read("docs/command-line.md"), /--([a-z][a-z-]+)/g).sort(), real);
});
