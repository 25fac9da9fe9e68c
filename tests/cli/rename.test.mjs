// `scopewalk rename`: what it takes along, what it refuses, and how it writes.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { execute, folder, program, save, scopewalk } from "../support/processes.mjs";

const read = (name) => fs.readFileSync(join(folder, name));

/** In the text, `^` is the cursor, and `#` stands before each word that is to change. */
function attempt(extension, marked, to, ...more) {
  const plain = marked.replaceAll("#", "");
  const above = plain.slice(0, plain.indexOf("^")).split("\n");
  const at = `${above.length}:${above.at(-1).length + 1}`;
  const file = save(`case.${extension}`, plain.replace("^", ""));
  return scopewalk(["rename", file, "--at", at, "--to", to, ...more]);
}

function renames(extension, marked, to = "zed") {
  const { status, out, err } = attempt(extension, marked, to);
  assert.equal(status, 0, err);
  assert.equal(out, marked.replace("^", "").replace(/#\w+/g, to));
}

function refuses(extension, marked, to, pattern, ...more) {
  const { status, out, err } = attempt(extension, marked, to, ...more);
  assert.match(err, pattern);
  assert.deepEqual([status, out], [1, ""]);
}

test("a name changes with its uses, and its namesakes stay", () => {
  renames("pcf", "let #^x : int = 1 in (let x : int = #x in x) + #x");
  renames("lmr", "module A { def #x = 1 } module B { import A def y = #^x + A.#x } def x = 2");
  renames("records", "(fun (r : {#a : num}) { r.#^a })({#a = 1, b = 2})");
  renames("grace", 'var #^n := 1 // n\n#n := #n + 1\nprint "n is {#n}"\n');
  renames("prototypes", "local a; a object; local b; b object; a.#^v = 1; b.v = 2; print a.#v");
});

test("a capture names the reference, its old declaration and its new one", () => {
  const report = /3:1: error\[capture\].*1:5: note: it means.*2:5: note: it would mean/s;
  refuses("pcf", "let x : int = 1 in\nlet ^y : int = 2 in\nx", "x", report);
  refuses("pcf", "let ^x : int = 1 in\nlet y : int = 2 in\nx", "y", report);
  refuses("grace", 'method ^say(s) { }\nprint "a"\n', "print", /2:1: error\[capture\]/);
  refuses("java", "class A { int n; int f(int ^k) { return n + k; } }", "n", /error\[capture\]/);
  const dynamic =
    "let x : int = 1 in let f : int -> int = fun u : int (x) in let ^y : int = 2 in f 0";
  assert.equal(attempt("pcf", dynamic, "x").status, 0);
  refuses("pcf", dynamic, "x", /error\[capture\]/, "--policy", "scoping=dynamic");
});

test("a new error is a refusal, also in code that does not run", () => {
  refuses("grace", "method m(a, ^b) { 1 }\n", "a", /error\[duplicate\]: this would become/);
  refuses("records", "let ^a = 1 in missing", "c", /error\[unresolved\]/);
  refuses("lmr", "def ^a = 1 def a = 2 def b = a", "c", /the program has an error/);
  const printed = "def o = object { }\ntry { o.^gone } catch { e -> print(e.message) }\n";
  refuses("grace", `${printed}def p = object { method gone { } }\n`, "z", /is not declared/);
  const shown = "class ^point { }\nprint(point.asString)\n";
  refuses("grace", shown, "spot", /would print something else/);
});

test("the new name must be an identifier, and the old one the program's own", () => {
  for (const bad of ["", "1a", "a b", "a+b", "a(_)", "a//"])
    refuses("grace", "def ^x = 1\n", bad, /error\[syntax\]: .* is not an identifier/);
  refuses("grace", "def ^x = 1\n", "method", /`method` is a reserved word/);
  refuses("java", "class A { int ^x; }", "null", /`null` is a reserved word/);
  renames("java", "class A { int #^x; }", "record");
  refuses("grace", "^print 1\n", "p", /`print\(_\)` is not declared in the program/);
  refuses("grace", "d^ef x = 1\n", "p", /there is no name here/);
  assert.equal(scopewalk(["rename", "case.grace", "--at", "1:5"]).status, 2);
  assert.equal(scopewalk(["rename", "case.grace", "--at", "no:1:5", "--to", "y"]).status, 2);
});

test("Grace: overriding, aliases, exclusions, setters and signatures go along", () => {
  renames(
    "grace",
    `type T = interface { #m }
trait t { method #^m { 1 } }
class a {
  use t alias old = #m
  method #m { old + 1 } }
class b { use t exclude #m }
method f(o : T) { o.#m }
print(f(a))
`,
  );
  renames("grace", "def o = object {\n  method #^v { 1 }\n  method #v:=(n) { }\n}\no.#v := o.#v\n");
  renames("grace", "type #^A = interface { }\ntype B = interface { f(a : #A) -> #A }\n");
});

test("Grace: a name of several parts changes whole, or a part at a time", () => {
  renames("grace", "method at(i) #put(v) { }\nat 1 #^put 2\n");
  for (const whole of ["in(_)set(_)", "in()set()", "in set"]) {
    const { out } = attempt("grace", "method ^at(i) put(v) { }\nat 1 put 2\n", whole);
    assert.equal(out, "method in(i) set(v) { }\nin 1 set 2\n");
  }
  refuses("grace", "method ^at(i) put(v) { }\n", "a(_,_)b(_)", /each of the 2 parts/);
});

test("a request is named if the text does not show which object it reaches", () => {
  const two = "def a = object { method #^m { 1 } }\ndef b = object { method m { 2 } }\n";
  renames("grace", `${two}print(a.#m + b.m)\n`);
  refuses("grace", `${two}method f(o) { o.m }\n`, "z", /3:17: error\[refused\].*which object/);
  refuses("grace", "def a = object { method ^asString { 1 } }\n", "z", /must keep its name/);
  const objects =
    "local a; a object; local b; b object; a.^v = 1; b.v = 2;\nlocal c; c = a; print c.v";
  refuses("prototypes", objects, "z", /2:25: error\[refused\].*which object/);
});

test("overriding methods, constructors and accessors keep one name", () => {
  const fgj = (a, m) => `class ${a}<> extends Object<> { ${a.replace("^", "")}() { super(); }
  <> Object<> ${m}() { return this; } }
class B<> extends ${a.replace("^", "")}<> { B() { super(); }
  <> Object<> ${m.replace("^", "")}() { return this; } }`;
  renames("scala", "class A { def #m = 1 }\nclass B extends A { override def #^m = 2 }\n");
  renames("scala", "package #^p { class A }\npackage #p { class B extends A }\n");
  renames("fgj", fgj("A", "#^m"));
  renames("fgj", fgj("#^A", "m"));
  renames(
    "java",
    "class A { void #m() {} void m(int i) {} } class B extends A { public void #^m() {} }",
  );
  renames(
    "java",
    "interface I { void #^m(); } class A { public void #m() {} } class B extends A implements I {}",
  );
  renames("java", "record R(int #^x) { R { #x++; } int f(R r) { return r.#x() + #x; } }");
  renames(
    "java",
    "record #^R(int x) { #R { } #R() { this(1); } Object o() { return new #R(2); } }",
  );
  renames("java", "record R(int #x) { public int #^x() { return #x; } }");
  refuses(
    "java",
    "class A { void m() {} } class B extends A { void ^n() {} }",
    "m",
    /would override/,
  );
});

test("Java: what may be tied to something outside keeps its name", () => {
  refuses("java", "class A implements Runnable { public void ^run() {} }", "go", /`Runnable`/);
  refuses("java", "import org.lib.B; class A extends B { void ^m() {} }", "go", /may override/);
  refuses("java", "class A { public int ^code() { return 1; } }", "hashCode", /not free to take/);
  const supplier = "record R(String ^get) implements java.util.function.Supplier<String> {}";
  refuses("java", supplier, "it", /`Supplier/);
  refuses("java", "@interface N { int ^value(); } @N(1) class A {}", "v", /without naming it/);
  const unsure = "import org.lib.B; class A { int ^m() { return B.f(a -> a.m()); } }";
  refuses("java", unsure, "go", /1:57: error\[refused\]: this `m` may or may not/);
  renames("java", "import org.lib.B; class A { int f(int #^m) { return #m + B.f(a -> a.m()); } }");
});

function project(name, files) {
  fs.mkdirSync(join(folder, name));
  for (const [file, content] of Object.entries(files)) save(join(name, file), content);
  return () =>
    Object.fromEntries(fs.readdirSync(join(folder, name)).map((it) => [it, read(join(name, it))]));
}

test("--write keeps each file's encoding, line ends and permissions, and moves a class's file", () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const files = (name) => ({
    [`${name}.java`]: Buffer.from(`\uFEFF// é\r\npublic class ${name} {\r${name}() {}\n}`),
    "B.java": utf16(`// 😀\r\nclass B extends ${name} {}\r\n`),
    "C.java": utf16(`class C { ${name} a; }`).swap16(),
  });
  const contents = project("kept", files("A"));
  fs.chmodSync(join(folder, "kept/A.java"), 0o750);
  const words = ["rename", "kept", "--at", "B.java:2:17", "--to", "Größe"];
  assert.match(scopewalk(words).out, /^==> kept\/Größe.java <==\n.*==> kept\/C.java <==\n/s);
  assert.deepEqual(contents(), files("A"));
  assert.equal(scopewalk([...words, "--write"]).status, 0);
  assert.deepEqual(contents(), files("Größe"));
  assert.equal(fs.statSync(join(folder, "kept/Größe.java")).mode & 0o777, 0o750);
});

test("--write changes every file or none", () => {
  const main = 'import "lib" as lib\nprint(lib.f)\n';
  const lib = `method f { 1 }\n${"// padding\n".repeat(400)}`;
  const contents = project("whole", { "main.grace": main, "lib.grace": lib });
  const before = contents();
  const words = ["rename", "whole/main.grace", "--at", "2:11", "--to", "g", "--write"];
  const full = execute(["sh", "-c", 'ulimit -f 2; exec "$@"', "sh", program, ...words]);
  assert.match(full.err, /cannot write `whole\/lib.grace`.*no file was changed/);
  fs.chmodSync(join(folder, "whole/lib.grace"), 0o444);
  assert.equal(scopewalk(words).status, 2);
  assert.deepEqual(contents(), before);
  fs.chmodSync(join(folder, "whole/lib.grace"), 0o644);
  assert.equal(scopewalk(words).status, 0);
  assert.deepEqual(Object.values(contents()).map(String), [
    lib.replace("f {", "g {"),
    main.replace(".f", ".g"),
  ]);
});

test("a signal that comes during --write waits until every file has changed", async () => {
  const users = Array.from({ length: 300 }, (_, i) => [`U${i}.java`, `class U${i} { Old o; }`]);
  const files = Object.fromEntries([["A.java", "class Old {}"], ...users]);
  // The signal is sent on seeing the first hidden file. A busy machine may see that too late.
  for (let round = 0; round < 20; round++) {
    const contents = project(`signal${round}`, files);
    const place = join(folder, `signal${round}`);
    const words = ["rename", place, "--at", "A.java:1:7", "--to", "New", "--write"];
    const child = spawn(program, words, { stdio: "ignore" });
    const isWriting = () => fs.readdirSync(place).some((name) => name.startsWith("."));
    let wasWriting = false;
    const watcher = fs.watch(place, () => {
      watcher.close();
      child.kill("SIGINT");
      wasWriting = isWriting();
    });
    const [, signal] = await once(child, "exit");
    watcher.close();
    const texts = Object.values(contents()).map(String);
    assert.deepEqual(
      [texts.length, texts.filter((text) => text.includes("New")).length],
      [301, 301],
    );
    if (wasWriting) return assert.equal(signal, "SIGINT");
  }
  assert.fail("no signal came in time");
});
