// `scopewalk extract`: where the definition goes, how it is declared, and when it is refused.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folder, save, scopewalk } from "../support/processes.mjs";

const plain = (marked) => marked.replace(/[«»]/g, "");

/** The options for what is between `«` and `»`. */
function selection(marked) {
  const place = (text) => `${text.split("\n").length}:${[...text.split("\n").at(-1)].length}`;
  const [at, end] = [marked.indexOf("«") + 1, marked.indexOf("»")];
  return [place(marked.slice(0, at)), "--end", place(plain(marked.slice(0, end)))];
}

function attempt(extension, marked, to = "n", ...more) {
  const file = save(`case.${extension}`, plain(marked));
  return scopewalk(["extract", file, "--at", ...selection(marked), "--to", to, ...more]);
}

function gives(extension, marked, expected, ...more) {
  const { status, out, err } = attempt(extension, marked, ...more);
  assert.equal(status, 0, `${marked}\n${err}`);
  assert.equal(out, expected);
}

function refuses(extension, marked, pattern, ...more) {
  const { status, out, err } = attempt(extension, marked, ...more);
  assert.match(err, pattern, `${marked}\n${out}${err}`);
  assert.deepEqual([status, out], [1, ""]);
}

const method = (body) => `import java.util.*;
class Box<T> { T item; List<T> items; class Lid {} static class Tag {} }
class A {
  int count; final List<Integer> kept = null; static final int K = 1;
  int next() { return count++; }
  void use(Object... o) {}
  <T> List<T> listOf(T t) { return null; }
  int f(int x, int[] a, String s, boolean b, Box<String> box, List<? extends Number> some) {
    ${body}
    return 0;
  }
}
`;

/** Each case is a method's body, and then its new text or the reason for a refusal. */
function inJava(cases) {
  for (const [marked, expected] of cases)
    if (expected instanceof RegExp) refuses("java", method(marked), expected);
    else gives("java", method(`; ${marked}`), method(`; ${expected}`));
}

test("Figure 6.4 becomes Figure 6.5, and `x` is no name for it", () => {
  const figure = "class C {\n  int f(int x) {\n    return («x - 3») + (x - 3) * x;\n  }\n}\n";
  const after = "class C {\n  int f(int x) {\n    int i = x - 3;\n    return i + i * x;\n  }\n}\n";
  gives("java", figure, after, "i");
  gives("java", figure.replace("(«x - 3»)", "«(x - 3)»"), after, "i");
  refuses("java", figure, /3:13: error\[capture\].*new definition.*2:13: note: it means/s, "x");
});

test("a name that would capture, or clash, is refused", () => {
  refuses("java", method("use(«x + 1»); use(count);"), /error\[capture\]: `count`/, "count");
  refuses("java", method("use(«x + 1»); int later;"), /error\[capture\].*already/, "later");
  refuses("java", method("use(«x + 1», Math.PI);"), /error\[capture\]: `Math`/, "Math");
  refuses("java", method("int p = 1, q = «p + 1»;"), /error\[capture\].*outside that/s);
  refuses("records", "let a = 1 in a + «2»", /1:14: error\[capture\]/, "a");
  refuses("lmr", "def a = 1 def b = a + «2 * 3»", /1:19: error\[capture\]/, "a");
  gives("lmr", "def a = 1 def b = «a» + 2", "def a = 1 def b = let a : Int = a in a + 2", "a");
});

test("a Java type is written so as to mean the same there", () => {
  inJava([
    ["use(«box.items»);", "List<String> n = box.items; use(n);"],
    ["use(«kept.iterator()»);", "Iterator<Integer> n = kept.iterator(); use(n);"],
    ["«kept.stream()».count();", "java.util.stream.Stream<Integer> n = kept.stream(); n.count();"],
    ["use(«new Box.Tag[1]»);", "Box.Tag[] n = new Box.Tag[1]; use(n);"],
    ["«some.iterator()».next();", "var n = some.iterator(); n.next();"],
    ["Box raw = box; use(«raw.item»);", "Box raw = box; var n = raw.item; use(n);"],
    ["class String {} use(«s»);", "class String {} java.lang.String n = s; use(n);"],
    ['List<Object> l = «listOf("")»;', 'List<Object> n = listOf(""); List<Object> l = n;'],
    ["Runnable r = «() -> {}»;", "Runnable n = () -> {}; Runnable r = n;"],
    ["if («Objects.isNull(s)») x++;", "boolean n = Objects.isNull(s); if (n) x++;"],
    ["byte c = «K + 1»;", "final int n = K + 1; byte c = n;"],
    ["long c = «1 + 2» * 3L;", /not an expression.*part of `1 \+ 2 \* 3L`/s],
    ["long c = «1 * 2» + 3;", "int n = 1 * 2; long c = n + 3;"],
    ["use(«new ArrayList<>()»);", /may depend on where it stands/],
    ["use(«null»);", /no type of its own/],
  ]);
});

test("in Java nothing is evaluated more often, less often or in another order", () => {
  inJava([
    ["System.out.println(«next()»);", "int n = next(); System.out.println(n);"],
    ["kept.add(«next()» + next());", "int n = next(); kept.add(n + next());"],
    ["a[x] = «a[x]» + a[x];", "int n = a[x]; a[x] = n + n;"],
    ["use(«x + 1», x++, x + 1);", "int n = x + 1; use(n, x++, x + 1);"],
    ["use(b && «x > 0»);", "boolean n = x > 0; use(b && n);"],
    ["use(next(), «next()»);", /side effect/],
    ["count += «next()»;", /side effect/],
    ["use(x++, «x + 1»);", /assignment/],
    ["use(s != null && «s.isEmpty()»);", /under a condition/],
    ["use(x == 0 ? 0 : «1 / x»);", /under a condition/],
    ["int y; if («b && (y = 1) > 0») use(y);", /assigns to a variable/],
    ["while («x > 0») x--;", /each time round/],
    ["assert «next() > 0»;", /switched off/],
    ["«a[0]» = 1;", /assigned to/],
    ["«use()»;", /`void`/],
    ["«next()»;", /whole statement/],
    ["switch (x) { case «K»: }", /`case`/],
    ["«Math».abs(x);", /not an expression/],
    ["Runnable r = () -> use(«next()»);", /give it a block/],
  ]);
  refuses("java", "class A { int x = «1» + 2; }", /field's initializer/);
  refuses("java", "class A { A(int x) {} A() { this(«1» + 2); } }", /`this\(…\)`/);
});

test("a body without braces gets some", () => {
  inJava([
    ["if (b) use(«next()»); else x++;", "if (b) { int n = next(); use(n); } else x++;"],
    ["l: for (int i = «a[0]»; b;) x++;", "int n = a[0]; l: for (int i = n; b;) x++;"],
    ["use(() -> («next()» + 1));", "use(() -> { int n = next(); return (n + 1); });"],
    [
      "x = switch (x) { default -> «next()» + 1; };",
      "x = switch (x) { default -> { int n = next(); yield n + 1; } };",
    ],
  ]);
  gives(
    "java",
    method("while (b)\n      use(«next()»);"),
    method("while (b) {\n      int n = next();\n      use(n);\n    }"),
  );
});

test("in LMR it is a `let` at the nearest body, with the inferred type", () => {
  const shapes = "module M { record R { v : Int } } def g = fun (r : M.R) { r.v }\n";
  gives(
    "lmr",
    `${shapes}def a = «g» (new M.R { v = 1 })`,
    `${shapes}def a = let n : M.R -> Int = g in n (new M.R { v = 1 })`,
  );
  gives(
    "lmr",
    "def f = fun (x) { («x - 3») + (x - 3) * x }",
    "def f = fun (x) { let n : Int = x - 3 in n + n * x }",
  );
  gives("lmr", "def f = «fun (x) { x }»", "def f = let n = fun (x) { x } in n");
  gives(
    "lmr",
    "def b = true && «1» == 2 || true",
    "def b = true && (let n : Int = 1 in n == 2) || true",
  );
  refuses("lmr", "module M { def v = 1 } def a = «M».v", /not an expression/);
  refuses("lmr", "def a : «Int» = 1", /not an expression/);
});

test("in Records and System F it is a `let`, and the program's type stays as it was", () => {
  gives(
    "records",
    "let a = 1 in\n  // Twice.\n  {p = «a + 1», q = (/* same */ a + 1)}\n",
    "let a = 1 in\n  // Twice.\n  let n = a + 1 in\n  {p = n, q = (/* same */ n)}\n",
  );
  gives("records", "{a = 1} extends «{b = 2}»", "{a = 1} extends let n = {b = 2} in n");
  gives("systemf", "Fun(X) { «fun(x : X) { x }» }", "Fun(X) { let n = fun(x : X) { x } in n }");
  refuses("records", "fun(x : «num») { x }", /not an expression/);
});

test("a language of one's own gives its fragment, and brackets are added where they must be", () => {
  fs.mkdirSync(join(folder, "own"));
  save(
    "own/syntax.sdf3",
    `module syntax
context-free start-symbols E
lexical syntax
  ID = [a-z]
  INT = [0-9]
  LAYOUT = [\\ \\n]
context-free syntax
  E.Num = INT
  E.Var = ID
  E.Add = <<E> + <E>> {left}
  E.With = <<E> @ <ID> : <E>> {left}
  E = <[<E>]> {bracket}
context-free priorities
  E.With > E.Add
`,
  );
  const rules = (fragment) => `main(es) :- {s} new s, es match { e : [] -> ok(s, e) }.
ok(s, e) :- e match
  { Num(_) -> true
  | Add(a, b) -> ok(s, a), ok(s, b)
  | With(b, x, v) -> {d} ok(s, v), new d -> D(x), d -[ \`P ]-> s, ok(d, b)
  | Var(x) -> {all, named} query s \`P* as all, filter all (D(y) where y == x) named, inhabited(named)
  //@ defines it outer: ${fragment}
  | Selected(it, outer : _) -> ok(s, it)
  }.
`;
  const marked = "1 + [«2 + 3»]";
  save("own/main.mstx", rules("$body @ $name : $value"));
  gives("txt", marked, "[1 + n] @ n : [2 + 3]", "n", "--spec", "own");
  save("own/main.mstx", rules("$body @ $name"));
  refuses("txt", marked, /main.mstx:7:.*a fragment needs/, "n", "--spec", "own");
});

test("a bad name, selection, program or language is told", () => {
  refuses("java", method("use(«x + 1»);"), /error\[syntax\]: `int` is a reserved word/, "int");
  refuses("lmr", "def a = «1»", /`in` is a reserved word/, "in");
  refuses("records", "«1»", /`a b` is not an identifier/, "a b");
  refuses("records", "1 +« »2", /nothing is selected/);
  refuses("records", "«1» + y", /error\[unresolved\].*nothing is extracted/s);
  refuses("lmr", "def a = «1» + true", /error\[type\].*nothing is extracted/s);
  refuses("pcf", "«1»", /PCF does not say how/);
  refuses("scala", "object A { val a = «1» }", /Scala does not say how/);
  for (const words of [[], ["--end", "1:1"], ["--end", "x"]])
    assert.equal(
      scopewalk(["extract", "case.pcf", "--at", "1:2", "--to", "n", ...words]).status,
      2,
    );
});

test("--write changes one file of a folder, in its own encoding and line ends", () => {
  fs.mkdirSync(join(folder, "p"));
  save("p/A.java", "package q; public class A { public static A é(int i) { return null; } }");
  const marked = "class B {\n  void f() {\n    «q.A.é(1 +\n      2)».toString();\n  }\n}\n";
  const after =
    "class B {\n  void f() {\n    q.A n = q.A.é(1 +\n      2);\n    n.toString();\n  }\n}\n";
  const saved = (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
  save("p/B.java", saved(plain(marked)));
  const [at, ...end] = selection(marked);
  const write = (to) =>
    scopewalk(["extract", "p", "--at", `B.java:${at}`, ...end, "--to", to, "--write"]).status;
  assert.equal(write("q"), 1);
  assert.deepEqual(fs.readFileSync(join(folder, "p/B.java")), saved(plain(marked)));
  assert.equal(write("n"), 0);
  assert.deepEqual(fs.readFileSync(join(folder, "p/B.java")), saved(after));
});
