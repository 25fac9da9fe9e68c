// Semantic completion, by `scopewalk complete` and the `propose` request.
import assert from "node:assert/strict";
import { test } from "node:test";
import { engines, save, scopewalk } from "../support/processes.mjs";

/** The cursor is at `§`. Gives all `labels`, the `names` that have a declaration, and the rest. */
function complete(file, text, ...before) {
  const lines = text.slice(0, text.indexOf("§")).split("\n");
  const at = `${file}:${lines.length}:${lines.at(-1).length + 1}`;
  const done = scopewalk(["complete", ...before, save(file, text.replace("§", "")), "--at", at]);
  assert.equal(done.status, 0, done.err);
  const rows = done.out.split("\n").map((line) => line.split("\t"));
  const named = rows.filter((row) => row[2] && row[2] !== "(unchecked)");
  return { ...done, labels: rows.map(([label]) => label), names: named.map(([label]) => label) };
}

const point = `class P { int x; boolean ok; int get() { return x; } int get(int k) { return k; }
  boolean is(int k) { return ok; } private int hidden() { return 1; } }`;
const inMethod = (body) => `${point}\nclass M {\n  void run(P p, int n, boolean f) {\n${body}`;

test("Figure 6.3 offers the methods that give an int, though the line is unfinished", () => {
  const { names, labels, out, err } = complete(
    "Figure.java",
    `class A { int a() { return 1; } int b(int x, int y) { return x; } }
     class X extends A {
       boolean c() { return true; }
       int i = §
       int d(int x) { return x; }
     }`,
  );
  const calls = names.filter((label) => label.endsWith(")"));
  assert.deepEqual(calls.sort(), ["a()", "b($Exp, $Exp)", "d($Exp)"]);
  assert.match(out, /^b\(\$Exp, \$Exp\)\tmethod\tb\(int, int\) : int$/m);
  assert.ok(labels.includes("($Exp)") && !labels.includes("true"));
  assert.doesNotMatch(err, /left out/);
});

test("after a dot in Java come the members that fit and may be used, each overload apart", () => {
  const names = (body) => complete("Dot.java", inMethod(`${body}\n} }`)).names.sort();
  assert.deepEqual(names("int k = p.§;"), ["get($Exp)", "get()", "x"]);
  assert.deepEqual(names("boolean k = p.§"), ["is($Exp)", "ok"]);
  assert.deepEqual(names("int k = p.g§;"), ["get($Exp)", "get()"]);
  assert.deepEqual(names("p.is(§);"), ["n"]);
});

test("errors elsewhere do not stand in the way, and what is left out is said", () => {
  const amid = complete("Amid.java", inMethod("oops();\nint k = §;\nint z = f;\n} }"));
  assert.ok(amid.names.includes("n") && !amid.names.includes("f"));
  const statement = complete("Statement.java", inMethod("§\noops();\n} }"));
  for (const label of ["p", "run($Exp, $Exp, $Exp)", "while ($Exp) $Statement"])
    assert.ok(statement.labels.includes(label), label);
  const broken = complete("Broken.java", inMethod("int = = 3;\nboolean k = p.§;\n) ("));
  assert.deepEqual(broken.names.sort(), ["is($Exp)", "ok"]);
  assert.match(broken.err, /Earlier lines .* left out.*\n.*after this place .* left out/);
});

test("where a statement starts, no phrase is offered that leads nowhere", () => {
  const { labels } = complete("Start.java", inMethod("§\n} }"));
  for (const label of [
    "break;",
    "return;",
    "new $Created($Exp)",
    "for ($LocalType $ID : $Exp) $Statement",
    "int",
    "final",
    "this",
  ])
    assert.ok(labels.includes(label), label);
  for (const label of ["true", "null", "void", "public", "volatile", "<$Argument>"])
    assert.ok(!labels.includes(label), label);
});

test("the place may be in any file of a project", () => {
  const text = "class M { boolean b = new P().§; }";
  assert.deepEqual(complete("M.java", text, save("P.java", point)).names.sort(), [
    "is($Exp)",
    "ok",
  ]);
});

test("FGJ has holes for type arguments too", () => {
  const text = `class A<> extends Object<> { Object<> f; A(Object<> f) { super(); this.f = f; }
    <> Object<> wide(A<> a) { return a; }
    <> A<> two(A<> a, A<> b) { return a; }
    <X extends Object<>> X id(X x) { return x; }
    <> A<> here() { return this.§; } }`;
  const { names } = complete("a.fgj", text);
  assert.deepEqual(names.sort(), ["<$Type>id($Exp)", "<>here()", "<>two($Exp, $Exp)"]);
});

test("Scala's methods are weighed by their results", () => {
  const text = `object O { def m(a: Int, b: Int): Int = a; def t(a: Int): Boolean = true; val v = 1 }
    object U { val k: Int = O.§ }`;
  assert.deepEqual(complete("a.scala", text).names, ["v", "m($Exp, $Exp)"]);
});

test("a proposal is dropped for a failure that it causes further on", () => {
  const text = "let r = {x = 1} in let n = 2 in let a = § in a + 1";
  assert.deepEqual(complete("a.records", text).names, ["n"]);
});

test("a large program gets an answer, which says what it has not checked", () => {
  const lets = Array.from({ length: 900 }, (_, i) => `let v${i} = ${i} in\n`).join("");
  const { out, err } = complete("large.records", `${lets}1 + §`);
  assert.match(out, /^v899\tvar\tv899 : num$/m);
  assert.match(out, /^v0\t.*\t\(unchecked\)$/m);
  assert.match(err, /have not been tried/);
});

test("a language in C gives the visible names, and a place must be in the file", () => {
  assert.ok(complete("a.grace", "def width = 1\nprint(§width)").labels.includes("width"));
  const { status, err } = scopewalk(["complete", save("b.records", "1"), "--at", "7:1"]);
  assert.deepEqual([status, /has no line 7/.test(err)], [2, true]);
});

test("`propose` gives the pieces", () => {
  const text = "object O { def m(a: Int): Int = a; val k: Int = O.m";
  const files = [{ name: "a.scala", text }];
  const [answer] = engines.native([
    { op: "propose", language: "scala", files, offset: text.length },
  ]);
  const pieces = [{ text: "m" }, { text: "(" }, { hole: "Exp" }, { text: ")" }];
  const declaration = "def m(Int): Int";
  assert.deepEqual(answer.proposals, [
    { label: "m($Exp)", what: "method", name: "m", declaration, pieces },
  ]);
});
