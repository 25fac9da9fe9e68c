// `scopewalk coq`. What Coq makes of the models is in tests/crosscheck.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { changed, filesOf, hostile, spec, without } from "../support/definitions.mjs";
import { engines, folder, program, scopewalk, succeed } from "../support/processes.mjs";

const pcf = filesOf("core/lang/pcfdef");
const model = (...words) => succeed([program, "coq", ...words]);
const relations = (text) => text.match(/(?<=^Inductive )(well_sorted|has_type|finds|eval)\b/gm);

/** The text outside comments and strings, as Coq's lexer finds it. */
function code(text) {
  let depth = 0;
  let kept = "";
  for (const [token] of text.matchAll(/"[^"]*"|\(\*|\*\)|./gs)) {
    if (token === "(*") depth++;
    else if (token === "*)") assert.ok(depth-- > 0, "a comment ends twice");
    else if (!depth && token[0] !== '"') kept += token;
    assert.notEqual(token, '"', "a string does not end");
  }
  assert.equal(depth, 0);
  return kept;
}

test("a model has a part for each notation of the definition", () => {
  const whole = model("--lang", "pcfdef");
  assert.deepEqual(relations(whole), ["well_sorted", "has_type", "finds", "eval"]);
  assert.equal(model(...spec("pcf", pcf)), whole);
  assert.deepEqual(relations(model(...spec("grammar", without(pcf, /\.(nab|ts|ds)$/)))), [
    "well_sorted",
  ]);
  assert.deepEqual(relations(model(...spec("runs", without(pcf, /\.(nab|ts)$/)))), [
    "well_sorted",
    "eval",
  ]);
});

test("each rule quotes the definition's, and has its environments written out", () => {
  const line = pcf["semantics.ds"].split("Add(left")[0].split("\n").length;
  const rule = `(* semantics.ds, line ${line}:
     Add(left, right) --> I(addInt(i, j))
     where left --> I(i), right --> I(j) *)
| by_Add : forall (env left right i j z1 : term),
    eval env left (I [i]) ->
    eval env right (I [j]) ->
    addInt i j = Some z1 ->
    eval env (Add [left; right]) (I [z1])
`;
  assert.ok(model("--lang", "pcfdef").includes(rule));
});

test("a rule asks that an earlier one is passed over, only if both could fit", () => {
  assert.doesNotMatch(code(model("--lang", "pcfdef")), /passes_/);
  const overlapping = changed(pcf, "semantics.ds", "i != 0, ", "");
  assert.match(model(...spec("overlap", overlapping)), /by_Ifz_2 [^\n]*\n +passes_Ifz_1 env/);
});

test("a definition's text stays within comments and strings, and its names stay apart", () => {
  const text = code(model(...spec("hostile", hostile)));
  assert.doesNotMatch(text, /Axiom|Admitted|[^\n -~]/);
  const constructors = text.match(/Inductive constructor :=([^.]*)/)[1].match(/[\w']+/g);
  assert.equal(new Set(constructors).size, constructors.length);
  for (const name of ["Definition'", "Type'", "Nil'", "Str'", "A_b", "A_b'"])
    assert.ok(constructors.includes(name), name);
});

test("what is left out is said, in the file and beside it", () => {
  const { status, out, err } = scopewalk(["coq", "--lang", "records"]);
  assert.equal(status, 0);
  assert.match(err, /^note: The model has no resolution and no typing: .* Statix-core\.\n$/);
  assert.ok(out.includes(err.slice("note: ".length, -1)));
});

test("-o writes the model, unless the definition has an error", () => {
  assert.equal(model("--lang", "imp", "-o", "Imp.v"), "");
  assert.equal(readFileSync(join(folder, "Imp.v"), "utf8"), model("--lang", "imp"));
  const wrong = spec("wrong", changed(pcf, "names.nab", "Var(x)", "Vra(x)"));
  const { status, err } = scopewalk(["coq", ...wrong, "-o", "Wrong.v"]);
  assert.equal(status, 1);
  assert.match(err, /^wrong\/names\.nab:\d+:3: error\[unresolved\]/);
  assert.ok(!existsSync(join(folder, "Wrong.v")));
});

test("bad usage is refused", () => {
  for (const [words, complaint] of [
    [[], /needs --spec/],
    [["--lang", "grace"], /written in C/],
    [["--lang", "imp", "main.imp"], /takes no FILE/],
    [[...spec("kept", pcf), "-o", "kept/names.nab"], /a name for a definition's file/],
  ]) {
    const { status, err } = scopewalk(["coq", ...words]);
    assert.equal(status, 2);
    assert.match(err, complaint);
  }
});

test("the request gives the same model", () => {
  const definition = Object.entries(pcf).map(([name, text]) => ({ name, text }));
  const [answer] = engines.native([{ op: "coq", language: "own", definition }]);
  assert.deepEqual(answer, { diagnostics: [], text: model("--lang", "pcfdef"), omissions: [] });
});
