// The models that `scopewalk coq` writes, against coqc: that it accepts them, that PCF's preserves
// types, and that it derives in them what Scopewalk itself finds.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { calculator, changed, filesOf, hostile, spec, without } from "../support/definitions.mjs";
import { execute, program, save, scopewalk, succeed } from "../support/processes.mjs";
import { root } from "../support/programs.mjs";

const pcf = filesOf("core/lang/pcfdef");
const imp = filesOf("core/lang/imp");
const classes = filesOf("tests/language/own/classes");
const ours = (name) => readFileSync(join(root, "tests/crosscheck/coq", name), "utf8");

/** Saves a file in a definition's folder, and has Coq check it there. */
function coqc([, name], file, text) {
  return execute(["coqc", "-Q", name, "", save(join(name, file), text)], { mebibytes: 0 });
}

function accepted(definition, file, text) {
  const { status, out, err } = coqc(definition, file, text);
  const line = Number(err.match(/line (\d+)/)?.[1]);
  const before = text.split("\n").slice(0, line).slice(-8).join("\n");
  assert.equal(status, 0, `${before}\n${err}`);
  assert.equal(err, "");
  return out;
}

function modelled(name, files) {
  const definition = spec(name, files);
  accepted(definition, "Model.v", succeed([program, "coq", ...definition]));
  return definition;
}

test("coqc accepts the model of each shipped definition", () => {
  const shipped = readdirSync(join(root, "core/lang"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .filter((name) => Object.keys(filesOf(`core/lang/${name}`)).length);
  assert.ok(shipped.includes("java") && shipped.includes("imp"));
  for (const id of shipped)
    accepted(spec(id, {}), "Model.v", succeed([program, "coq", "--lang", id]));
});

test("and of a definition that lacks some of its parts", () => {
  modelled("figures", filesOf("tests/language/own/figures"));
  modelled("grammar", without(imp, /\.(nab|ts|ds)$/));
  modelled("untyped", without(pcf, /\.ts$/));
  modelled("unchecked", without(imp, /\.(nab|ts)$/));
});

test("a definition's text cannot add to its model", () => {
  const definition = modelled("hostile", hostile);
  const check = "Require Import Model.\nPrint Assumptions runs_to.\nFail Check Model.false.\n";
  assert.equal(accepted(definition, "Check.v", check), "Closed under the global context\n");
});

test("PCF preserves types, with nothing assumed", () => {
  const said = accepted(modelled("proved", pcf), "Preservation.v", ours("Preservation.v"));
  assert.equal(said, "Closed under the global context\n".repeat(2));
});

/** A term as Scopewalk prints it, in the notation of the model whose constructors are given. */
function inCoq(printed, constructors) {
  const tokens = printed.match(/"(?:[^"\\]|\\.)*"|-?\d+|[A-Za-z][\w-]*|\S/g);
  const items = (close) => {
    const all = [];
    while (tokens[0] !== close) {
      all.push(term());
      if (tokens[0] === ",") tokens.shift();
    }
    tokens.shift();
    return all;
  };
  function term() {
    const token = tokens.shift();
    if (token[0] === '"') return `(Str "${JSON.parse(token).replaceAll('"', '""')}")`;
    if (/^-?\d/.test(token)) return `(Int (${token}))`;
    if (token === "(") return `(Tuple [${items(")").join("; ")}])`;
    if (token === "[")
      return items("]").reduceRight((rest, t) => `(Cons [${t}; ${rest}])`, "(Nil [])");
    if (token === "{") return `(Map [${items("}").join("; ")}])`;
    const parts = tokens[0] === "(" && tokens.shift() ? items(")") : [];
    return `(${constructors.includes(`${token}'`) ? `${token}'` : token} [${parts.join("; ")}])`;
  }
  return term();
}

/** Claims in Coq that a program has the bindings, the type and the value that Scopewalk gives it. */
class Claims {
  text = `From Coq Require Import List ZArith String.\nImport ListNotations.
Require Import Model Derive.\nOpen Scope string_scope.\n`;

  constructor(name, files) {
    this.definition = modelled(name, files);
    accepted(this.definition, "Derive.v", ours("Derive.v"));
    const model = succeed([program, "coq", ...this.definition]);
    this.constructors = model.match(/Inductive constructor :=([^.]*)/)[1].split(/[\s|]+/);
    // Without DynSem, a run prints the type. The grammar can read that back.
    this.statics = spec(`${name}-statics`, without(files, /\.ds$/));
    const [grammar] = Object.entries(files).find(([, text]) => text.includes("start-symbols"));
    const start = files[grammar].match(/start-symbols \w+/)[0];
    const types = changed(without(files, /\.(nab|ts|ds)$/), grammar, start, "start-symbols Type");
    this.types = spec(`${name}-types`, types);
  }

  ask(command, definition, input, ...more) {
    return succeed([program, command, ...definition, ...more, "-"], { input });
  }

  claim(statement, proof = "prove") {
    this.text += `Goal ${statement}.\nProof. ${proof}. Qed.\n`;
  }

  /** Opens a module in which `source` is the program. */
  about(input) {
    const parsed = this.ask("parse", this.definition, input);
    const name = `Case${this.text.length}`;
    this.text += `Module ${name}.\nDefinition source : term := ${inCoq(parsed, this.constructors)}.\n`;
    this.claim("is_program source");
    return { parsed, end: `End ${name}.\n` };
  }

  value(input) {
    const { status, out, err } = scopewalk(["run", ...this.definition, "-"], { input });
    if (status === 0) return this.claim(`runs_to source ${inCoq(out, this.constructors)}`);
    assert.match(err, /error\[runtime\]/);
    this.claim(
      "True",
      "assert_fails (assert (exists v, runs_to source v) by prove); exact Logic.I",
    );
  }

  names(input, parsed) {
    // The strings of a term come in the order of the text.
    let column = 0;
    const columns = parsed.match(/"(?:[^"\\]|\\.)*"/g).map((quoted) => {
      const word = JSON.parse(quoted).replace(/^\w+$/, "\\b$&\\b");
      column += input.slice(column).search(word) + 1;
      return column;
    });
    const lines = this.ask("names", this.definition, input, "--json").split("\n").slice(0, -1);
    for (const use of lines.map((line) => JSON.parse(line))) {
      const [from, to] = [use, use.declaration].map((place) => columns.indexOf(place.column));
      assert.ok(from >= 0 && to >= 0, input);
      this.claim(`exists d, nth_means it ${from} = [d] /\\ nth_means it ${to} = [d]`);
    }
  }

  typed(input, { runs = true } = {}) {
    const { parsed, end } = this.about(input);
    const type = this.ask("run", this.statics, input).replace("type = ", "");
    this.text += "Definition it : analysis := ltac:(analyse source 2).\n";
    this.claim("is_well_typed it");
    const written = inCoq(this.ask("parse", this.types, type), this.constructors);
    this.claim(`exists t, has_type it [] t /\\ alike t ${written} = true`);
    this.names(input, parsed);
    if (runs) this.value(input);
    this.text += end;
  }

  /** Only that the search finds nothing, which is no proof that there is nothing. */
  rejected(input) {
    assert.equal(scopewalk(["check", ...this.definition, "-"], { input }).status, 1, input);
    const { end } = this.about(input);
    this.text += "Definition it : analysis := ltac:(analyse source 2).\n";
    this.claim("True", "assert_fails (assert (is_well_typed it) by prove); exact Logic.I");
    this.text += end;
  }

  runs(input) {
    const { end } = this.about(input);
    this.value(input);
    this.text += end;
  }

  check() {
    accepted(this.definition, "Claims.v", this.text);
  }
}

const broken = [
  {
    fault: "dynamic scope",
    files: changed(pcf, "semantics.ds", "T(argument, env), home}", "T(argument, env), env}"),
    witness:
      "let x : int = 1 in let f : int -> int = fun y : int (x) in " +
      "let x : int -> int = fun z : int (1) in f 0",
  },
  {
    fault: "branches of different types",
    files: changed(pcf, "types.ts", "and u == t", "and u == u"),
    witness: "ifz 1 then 1 else fun z : int (1)",
  },
];

for (const { fault, files, witness } of broken)
  test(`with ${fault} the proof fails, and the theorem is false`, () => {
    const claims = new Claims(fault.replaceAll(" ", "_"), files);
    const { status, err } = coqc(claims.definition, "Preservation.v", ours("Preservation.v"));
    assert.equal(status, 1);
    const line = Number(err.match(/Preservation\.v", line (\d+)/)[1]);
    const before = ours("Preservation.v").split("\n").slice(0, line).join("\n");
    assert.equal(before.match(/^Lemma \w+/gm).at(-1), "Lemma evaluation_keeps_types");

    const { end } = claims.about(witness);
    claims.text += "Definition it : analysis := ltac:(analyse source 1).\n";
    claims.claim(
      `is_resolved it /\\ has_type it [] (IntType []) /\\
      exists x body env, runs_to (program it) (C [x; body; env])`,
      "cbn [program it guess]; prove",
    );
    claims.text += end;
    claims.check();
  });

test("Coq derives the bindings, types and values of programs in PCF", () => {
  const claims = new Claims("derived-pcf", pcf);
  claims.typed(
    "let fac : int -> int = fix f : int -> int (fun n : int (ifz n then 1 else n * f (n - 1))) in fac 4",
  );
  claims.typed(
    "let x : int = 1 in let f : int -> int = fun y : int (x + y) in let x : int = 50 in f x",
  );
  claims.typed("let x : int = 7 in let x : int = x / -2 in x");
  claims.typed("fun x : int -> int (fun x : int (x))");
  claims.typed("(fun x : int (3)) (1 / 0)");
  claims.typed("1 / 0");
  claims.rejected("let x : int = x in x");
  claims.rejected("(fun x : int (x)) (fun y : int (y))");
  claims.check();
});

test("and in Imp", () => {
  const claims = new Claims("derived-imp", imp);
  claims.typed("var n = 3; var sum = 0; while (0 < n) { sum = sum + n; n = n - 1; } return sum;");
  claims.typed('var x = "é"; { var x = 1; x = x + 1; } var x = x ++ "b"; return x;');
  claims.typed(
    "proc even(n : int) : bool { return n == 0 || odd(n - 1); } " +
      "proc odd(even : int) : bool { return !(even == 0) && even(even - 1); } return even(3);",
  );
  claims.rejected("{ var x = 1; } return x;");
  claims.rejected("var x = 1; x = true; return x;");
  claims.rejected("proc f(a : int, a : int) : int { return 1; } return 1;");
  claims.check();
});

test("and with imports, named scopes, and names that turn on types", () => {
  const claims = new Claims("derived-classes", classes);
  for (const input of [
    "def x = 1; module A { def x = 'a'; } module B { import A; def y = x; } B::y",
    "module A { def x = 1; } module B { include A; } module C { include B; } C::x",
    "def x = 1; module A { def x = 'a'; } module B { import A; } module C { import B; def y = x; } C::y",
    "module A { def x = 1; } module A { def y = x; } A::y + A::x",
    "class P { f : int; g : P; } class Q extends P { f : text; } (new Q).g.f",
    "pair a, b = 'z' { size(twice([a, b]) + 1) }",
    "class P { } new P",
  ])
    claims.typed(input, { runs: false });
  claims.rejected("module A { def x = 1; } module B { def x = 2; } import A; import B; x");
  claims.rejected("module A { class P { } def a = new P; } class P { } def b = new P; b := A::a");
  claims.rejected("size(1)");
  claims.rejected("0 + 1");
  claims.check();
});

test("and with an import from a type, and a reference that has conditions", () => {
  const opening =
    "scopes Field\n    imports imported Field from Class c where e has type ClassType(c)";
  let files = changed(classes, "names.nab", "With(_, body) :", "With(e, body) :");
  files = changed(files, "names.nab", 'implicitly defines Value "it" in body', opening);
  files = changed(files, "names.nab", "refers to Value x\n", 'refers to Value x where x != "f"\n');
  const claims = new Claims("derived-with", files);
  const prefix = "class P { f : int; g : int; } class Q extends P { } def f = 'z'; def g = 'z'; ";
  claims.typed(`${prefix}with (new Q) { f }`, { runs: false });
  claims.typed(`${prefix}with (new Q) { g }`, { runs: false });
  claims.rejected(`${prefix}f`);
  claims.check();
});

test("and the results of native operations, and of rules that overlap", () => {
  const claims = new Claims("derived-calculator", calculator);
  for (const input of [
    "list(negInt(+5), divInt(-7, 2), modInt(-7, 2), parseInt('007'), showInt(-012))",
    "list(leInt(1, 1), gtInt(1, 1), geInt(2, 1), eqInt(01, 1), neInt(1, 1), eqString(01, 1))",
    "list(notBool(eqInt(1, 1)), andBool(eqInt(1, 1), eqInt(1, 2)), orBool(eqInt(1, 2), eqInt(1, 1)))",
    "list(lengthString('é🌍a'), substring('é🌍ab', 1, 3), substring('ab', -1, 9), substring('ab', 2, 1))",
    `list(unquote('"a"'), unquote('"'), concatString('', 'é'))`,
    "list(get(map(1, 2), 1), get(map(1, 2), parseInt(1)), get(unite(map(1, 2), map(1, 3)), 1))",
    "list(hasKey(map(1, 2), 1), hasKey(removeKey(map(1, 2), 1), 1))",
    "list(same(1, parseInt(01)), same(1, 01), same(unite(map(1, 2), map(3, 4)), unite(map(3, 4), map(1, 2))))",
    "list(zero(00), zero(1), zero(), apart(), first(1, 2), first(), negInt(1, 2))",
    "mulInt(4294967296, 4294967296)",
    "modInt(1, 0)",
    "get(1, 1)",
  ])
    claims.runs(input);
  claims.check();
});
