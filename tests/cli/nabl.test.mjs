// NaBL and TS: what rules mean, what is said of rules that are wrong, and their translation.
import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { program as binary, execute, folder, save } from "../support/processes.mjs";
import { definitionIn } from "../support/programs.mjs";

const filesOf = (name) =>
  Object.fromEntries(definitionIn(`tests/language/own/${name}`).map((f) => [f.name, f.text]));
const [figures, classes] = [filesOf("figures"), filesOf("classes")];

let made = 0;
/** Gives a function that runs a command on a program, in the language of these files. */
function language(files) {
  const spec = String(++made);
  for (const [name, text] of Object.entries(files)) {
    if (text === undefined) continue;
    mkdirSync(dirname(join(folder, spec, name)), { recursive: true });
    save(join(spec, name), text);
  }
  return (input, ...command) => {
    const words = [...(command.length ? command : ["run", "-"]), "--spec", spec];
    const { out, err } = execute([binary, ...words], { input });
    const errors = [...err.matchAll(/^(?:<stdin>:1:|\d+\/)(\S+): error(.*)/gm)];
    return out.trim() || errors.map(([, place, rest]) => `${place} ${rest}`).join("\n") || err;
  };
}

function expectAll(run, cases) {
  for (const [program, wanted] of cases) {
    if (typeof wanted === "string") assert.equal(run(program), wanted, program);
    else assert.match(run(program), wanted, program);
  }
}

const factorial = `let fac : int -> int =
  fix f : int -> int (fun n : int (ifz n then 1 else n * (f (n - 1)))) in (fac 3)`;

test("a term without a type rule is no error, and a condition without `else` is one", () => {
  expectAll(language(figures), [
    [factorial, "type = int"],
    ["fun x : int (x / 2)", "type = int -> unknown"],
    ["(4 / 2) 3 + 1", "type = int"],
    ["let f : int -> int = fun x : int (x / 2) in (f 4)", "type = int"],
    ["1 / fun x : int (y)", "18 [unresolved]: there is no variable `y` here"],
    ["1 2", "1 [type]: `1` has type `int`, but `… -> …` is needed"],
    ["ifz fun x : int (x) then 1 else 2", /^5 \[type\]: .* but `int` is needed$/],
    ["ifz 0 then 1 else fun x : int (x)", "19 [type]: the branches differ {t}"],
    ["(1 / 2) + fun x : int (x)", "1 [type]: a number is wanted"],
    ["let x : int = x in ((x x) + (y 1))", /^15 \[unres.*\n22 \[type.*\n30 \[unres[^\n]*$/],
  ]);
});

test("the files may lie in folders, with a mark, CRLF and tabs; and NaBL needs no TS", () => {
  const saved = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const files = Object.entries(figures).map(([name, text]) => [`a/b/${name}`, saved(text)]);
  assert.equal(language(Object.fromEntries(files))(factorial), "type = int");
  expectAll(language({ ...figures, "types.ts": undefined }), [
    ["1 2", "ok"],
    ["fun x : int (y)", /^14 \[unresolved\]/],
  ]);
});

test("a keyword is read as one, whether or not the grammar reserves it", () => {
  const reserved = ["ifz", "then", "else", "let", "in"].map((word) => `ID = "${word}" {reject}`);
  const common = figures["Common.sdf3"];
  const nested = 'Ifz(Var("a"), Ifz(Var("inc"), Num("1"), Num("2")), Var("elsewhere"))';
  for (const text of [common, `${common}\nlexical syntax ${reserved.join("\n")}`]) {
    const run = language({ ...figures, "Common.sdf3": text });
    const parse = (program) => run(program, "parse", "-");
    assert.equal(parse("ifz a then ifz inc then 1 else 2 else elsewhere"), nested);
    assert.match(
      parse(`${"ifz n then 1 else ".repeat(60)}2`),
      /^(Ifz\(Var\("n"\), Num\("1"\), ){60}/,
    );
    assert.match(parse("let x : int = 1 in x + 2"), /^1 \[ambiguous\]/);
  }
  assert.equal(language(figures)("fun then : int (ifz then then 1 else 2)"), "type = int -> int");
});

test("modules, imports and named scopes", () => {
  const modules = "module A { def x = 1; } module B { import A; }";
  const ofTwo = "module A { class P { x : int; } def p = new P; } class P { y : int; }";
  expectAll(language(classes), [
    [`${modules} import B; x`, /\[unresolved\]: there is no value or field `x` here$/],
    [`${modules} include B; import A; x`, "type = int"],
    [`${modules} def x = 'own'; import A; x`, "type = text"],
    [`${modules} module C { def x = 2; } import A; import C; x`, /^\d+ \[ambiguous\][^\n]*$/],
    ["module A { include B; def a = b; } module B { include A; def b = 1; } A::a", "type = int"],
    ["module A { def x = y; } module A { def y = 1; } A::x + A::y", "type = int"],
    ["module A { def x = 1; } module A { def x = 1; } 1", /^40 \[duplicate\][^\n]*$/],
    ["def x = 1; def x = 'a'; x.y", /^16 \[duplicate\][^\n]*$/],
    ["import Z; x", "8 [unresolved]: there is no module `Z` here"],
    ["class P { x : int; } class Q extends P { q : Q; } class R extends Q {} (new R).q.x", /= int/],
    [`${ofTwo} A::p.x`, "type = int"],
    [`${ofTwo} A::p.y`, /\[unresolved\]: the class `P` has no field `y`$/],
    [`${ofTwo} def q = new P; q := A::p`, /\[type\]/],
    ["opaque.x", "type = unknown"],
    ["1.x", "1 [type]: `1` has type `int`, but `ClassType(…)` is needed"],
    ["def x = x; 1", "9 [stuck]: the type of `x` depends on itself"],
    ["pair a, b = 1 { a + b }", "type = int"],
    ["pair a, a = 1 { a }", /^9 \[duplicate\][^\n]*$/],
    ["with (it) { it }", /^7 \[unresolved\][^\n]*$/],
  ]);
});

test("rival rules, lists, deep patterns, `or` and `not`", () => {
  expectAll(language(classes), [
    ["'a' + 1", "type = text"],
    ["1 + 'a'", /^1 \[type\]: no type rule fits this, where `1` has type `int`/],
    ["def x = 1; 'a' + (x := 2)", "19 [type]: there is nothing to append"],
    ["0 + 1", "1 [type]: adding to zero does nothing"],
    ["first([[1, 2, opaque]])", "type = ListOf(int)"],
    ["[1, 'a']", "2 [type]: the elements after this are no int"],
    ["[]", "1 [type]: a list needs an element"],
    ["size([1]) + size('a') + size(opaque)", "type = int"],
    ["size(1)", "6 [type]: int has no size"],
    ["twice(['a'])", "type = text"],
    ["twice(1)", "type = int"],
    ["twice('a')", /^1 \[type\]: this does not meet the condition/],
    ["class A { f : int; } (new A).f := 'a'", /^35 \[type\]/],
  ]);
});

test("a fault in the rules is told where it is written", () => {
  const names = (rules) => ({ "names.nab": `namespaces Variable binding rules\n${rules}` });
  const types = (rules) => ({ "types.ts": `type rules\n${rules}` });
  for (const [files, wanted] of [
    [names("Vra(x) : refers to Variable x"), /^names.nab:2:1 \[unresolved\].*constructor `Vra`/],
    [
      names("Var(x, y) : refers to Variable x"),
      /^names.nab:2:1 \[type\].*1 part, but here it has 2/,
    ],
    [names("Var(x) : refers to Value x"), /^names.nab:2:20 \[unresolved\].*namespace `Value`/],
    [names("Var(x) : refers to Variable y"), /^names.nab:2:29 \[unresolved\].*`y` is not bound$/],
    [names("Fun(Var(x), _) : scopes Variable"), /^names.nab:2:5 \[type\].*never puts `Var\(x\)`/],
    [names("App(e, e) : scopes Variable"), /^names.nab:2:8 \[duplicate\]/],
    [names("Var(x) : refers to Variable x in Variable x"), /:2:10 .*but none has a scope/],
    [names("Var(x) : refers to best Variable x"), /^names.nab:2:20 .*not supported/],
    [names("Var(x) refers to Variable x"), /^names.nab:2:8 \[syntax\]: expected `:`/],
    [names(""), /^types.ts:\S+ \[unresolved\]: no binding rule defines this name/],
    [types("Num(_) : Bool()"), /^types.ts:2:10 \[unresolved\].*constructor `Bool`/],
    [types("Num(_) : IntType"), /^types.ts:2:10 \[syntax\]: without brackets/],
    [types("Add(a, _) + Sub(a, _) : t"), /^types.ts:2:25 \[unresolved\][^\n]*$/],
    [types("Var(x) : t where x : t"), /^types.ts:2:18 \[type\].*only text/],
    [types("Add(a, b) : t where a : t and b : t or a : t"), /:2:37 .*need brackets/],
    [types("Add(a, b) : t where a : t and t <: t"), /^types.ts:2:33 .*not supported/],
    [types('Add(a, _) : t where a : t else warning "x" on a'), /^types.ts:2:32 .*not supported/],
    [types("Add(a, _) : t where a : t else error $[x"), /^types.ts:2:38 .*never ends/],
    [types("Add(Add(a, _), _) : t where a : t"), /^types.ts:2:1 \[limit\].*overlaps/],
    [types(`Num(_) : ${"(".repeat(60)}t${")".repeat(60)}`), /^types.ts:2:\d+ \[limit\]/],
    [{ "rules.mstx": "main(x) :- true." }, /^rules.mstx:1:1 \[ambiguous\]/],
  ]) {
    assert.match(language({ ...figures, ...files })("1"), wanted);
  }
});

test("the translation names its origins, and is a definition by itself", () => {
  const text = language(classes)("", "translate");
  assert.match(text, /^ +new \w+ -> Value\(x, t\).* \/\/ names\.nab:23$/m);
  const own = language({ "grammar.sdf3": classes["grammar.sdf3"], "rules.mstx": text });
  assert.equal(own("module A { def x = 1; } import A; size(x)"), "40 [type]: int has no size");
  assert.match(own("", "translate"), /nothing to translate/);
});

test("a step is tied to the rule that it came from", () => {
  const steps = language(figures)("fun x : int (x)", "trace", "-", "--json").split("\n");
  const told = steps.map((line) => JSON.parse(line)).filter(({ ruleSpan }) => ruleSpan);
  const places = told.map(
    ({ title, ruleSpan: { file, line } }) => `${title} ${file.split("/")[1]}:${line}`,
  );
  for (const place of [
    "Declare `x` names.nab:13",
    "Look up `x` names.nab:16",
    "Apply T-Fun types.ts:20",
  ]) {
    assert.ok(places.includes(place), `${place} in\n${places.join("\n")}`);
  }
});

test("rename and completion follow from the rules", () => {
  const run = language(classes);
  const program = "module A { def x = 1; } module A { } import A; A::x";
  assert.equal(
    run(program, "rename", "-", "--at", "1:45", "--to", "B"),
    program.replaceAll("A", "B"),
  );
  assert.match(
    run("class A { wide : int; } def w = new A; w.w", "complete", "-", "--at", "1:43"),
    /^wide/,
  );
});
