// `--spec`, `parse` and `format`.
import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folder, program, save, scopewalk, succeed } from "../support/processes.mjs";

const grammar = `module lets
imports lib/words
context-free start-symbols Exp
context-free syntax
  Exp.Ref = ID
  Exp.Let = <
    let <ID> in
      <Exp>
  >
template options
  ID = keyword {reject}
  keyword -/- [a-zé]
`;
const words = `module lib/words
lexical syntax
  ID = [a-zé]+
  LAYOUT = [\\ \\n]
  LAYOUT = "#" ~[\\n]* [\\n]
lexical restrictions
  ID -/- [a-zé]
`;
const rules = `main(programs) :- {s} new s, programs match { e : [] -> exp(s, e) }.
exp(s, e) :- e match
  { Let(x, body) -> {t, d} new t, t -[ \`P ]-> s, new d -> x, t -[ \`D ]-> d, exp(t, body)
  | Ref(x) -> {all, named, best, p} query s \`P* \`D as all, filter all (y where y == x) named,
      min named lexico(\`D < \`P) best, only(best, p) }.
`;
const files = { "lets.sdf3": grammar, "lib/words.sdf3": words, "rules.mstx": rules };

function define(name, changed = {}, encode = (text) => text) {
  mkdirSync(join(folder, name, "lib"), { recursive: true });
  for (const [file, text] of Object.entries({ ...files, ...changed }))
    if (text !== null) save(join(name, file), encode(text));
  return ["--spec", name];
}

const lets = define("lets");
const right = save("right.txt", "let é in\nlet é # again\nin   é");
const term = 'Let("é", Let("é", Ref("é")))\n';
const output = (...words) => succeed([program, ...words]);
const firstError = (...words) => {
  const { status, err } = scopewalk(words);
  return `${status} ${err.split("\n")[0]}`;
};

test("a grammar alone is enough to parse and to format, even beside broken rules", () => {
  const formatted = "let é in\n  let é # again\n    in\n    é\n";
  for (const [name, text] of Object.entries({ alone: null, broken: "main(" })) {
    const spec = define(name, { "rules.mstx": text });
    assert.equal(output("parse", right, ...spec), term);
    assert.equal(output("format", right, ...spec), formatted);
  }
});

test("every command takes --spec", () => {
  assert.equal(output("check", right, ...lets), "");
  assert.match(output("trace", right, ...lets), /`é`/);
  assert.match(output("graph", right, ...lets), /<svg/);
  const { candidates } = JSON.parse(output("explain", right, "--at", "3:6", "--json", ...lets));
  const fates = candidates.map(({ line, fate }) => `${fate} ${line}`);
  assert.deepEqual(fates, ["chosen 2", "shadowed 1"]);
});

test("a shipped definition is picked by the extension", () => {
  assert.equal(output("parse", save("one.records", "f 1")), 'App(Var("f"), Num("1"))\n');
});

test("an error is placed in the file that has it", () => {
  const unknown = save("unknown.txt", "let a in\n  b");
  assert.match(firstError("check", unknown, ...lets), /^1 unknown.txt:2:3: error\[/);
  const unfinished = save("unfinished.txt", "let a a");
  assert.equal(
    firstError("parse", unfinished, ...lets),
    "1 unfinished.txt:1:7: error[syntax]: expected `in`, but found `a`",
  );
  const misspelt = define("misspelt", { "lets.sdf3": grammar.replace("<Exp>", "<Exb>") });
  assert.match(firstError("run", right, ...misspelt), /^1 misspelt\/lets.sdf3:8:8: error\[unres/);
  const unknownRule = define("unknown", { "rules.mstx": rules.replace("exp(t,", "exb(t,") });
  assert.match(firstError("run", right, ...unknownRule), /^1 unknown\/rules.mstx:3:77: error/);
});

test("a definition is read in the encodings that programs are", () => {
  const ways = {
    marked: (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
    wide: (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r")}`, "utf16le").swap16(),
  };
  for (const [name, encode] of Object.entries(ways))
    assert.equal(output("run", right, ...define(name, {}, encode)), "s = s1\n");
  const legacy = define("legacy", {}, (text) => Buffer.from(text, "latin1"));
  assert.match(firstError("parse", right, ...legacy), /^1 legacy\/lets.sdf3:12:19: error\[encod/);
});

test("a folder that is no definition, or a language without a grammar, is bad usage", () => {
  assert.match(firstError("parse", right, "--spec", "nowhere"), /^2 .*cannot read the folder/);
  const bare = define("bare", { "lets.sdf3": null, "lib/words.sdf3": null });
  assert.match(firstError("parse", right, ...bare), /^2 .*there is no grammar in `bare`/);
  assert.match(firstError("format", save("a.pcf", "1")), /^2 .*PCF is written in C/);
});
