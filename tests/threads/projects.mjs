// Programs of many compilation units.
import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { folder, save } from "../support/processes.mjs";

/** Saves `files`, a map from names to texts, in a folder, and gives its name. */
export function saveAll(name, files) {
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name, file)), { recursive: true });
    save(join(name, file), text);
  }
  return name;
}

/** Each class extends or uses those before and after it, which are in other packages. */
export function javaProject(count) {
  const inPackage = (nth) => `p${nth % 3}`;
  const files = {};
  for (let nth = 0; nth < count; nth++) {
    const [next, parent] = [(nth + 1) % count, nth >> 1];
    files[`${inPackage(nth)}/C${nth}.java`] = `package ${inPackage(nth)};
import java.util.*;
import ${inPackage(next)}.C${next};
import ${inPackage(parent)}.*;
public class C${nth}<T>${nth ? ` extends C${parent}<T>` : ""} {
  public T held${nth};
  public static int count${nth};
  public C${next}<String> next${nth}() { return new C${next}<>(); }
  public int add(int a) { return a + count0; }
  public int add(String a) { return add(a.length()); }
  public int work${nth}(List<T> all) {
    int sum = C${next}.count${next};
    for (T each : all) { this.held0 = each; sum += add("x") + next${nth}().add(sum); }
    class Local { int twice(int a) { return add(a) * 2; } }
    Runnable later = () -> { int inner = new Local().twice(count${nth}); };
    Object other = new Object() { int a = count${parent}; int get() { return a; } };
    { { { { { { { { { { int deep = sum; sum = deep + all.size(); } } } } } } } } } }
    return next${nth}().held${next}.length() + sum;
  }
}
`;
  }
  return files;
}

/** A file is a unit, and all its lines but `def` are in one call that can be put aside. */
export const lines = {
  "lines.sdf3": `//@ units
module lines
context-free start-symbols File
context-free syntax
  File.File = Line*
  Line.Def = <def <ID>>
  Line.Use = <use <ID>>
  Line.Fix = <fix <ID> <ID>>
  Line.Loop = <loop>
  Line.Grow = <grow>
lexical syntax
  ID = [a-z]
  LAYOUT = [\\ \\n]
`,
  "main.mstx": `main(files) :- {s} new s, files(s, files).
files(s, files) :- files match
  { [] -> true | Unparsed() : rest -> files(s, rest) | it : rest -> file(s, it), files(s, rest) }.
//@ unit
file(s, it) :- it match { File(ls) -> declare(s, ls), uses(s, ls) }.
declare(s, ls) :- ls match
  { [] -> true
  | Def(x) : rest -> {d, kind} new d -> Def(x, kind), s -[ \`D ]-> d, declare(s, rest)
  | _ : rest -> declare(s, rest)
  }.
uses(s, ls) :- ls match { [] -> true | l : rest -> use(s, l), uses(s, rest) }.
use(s, l) :- l match
  { Def(_) -> true
  | Use(x) -> {kind} kindOf(s, x, kind)
  | Fix(x, kind) -> kindOf(s, x, kind)
  | Loop() -> use(s, l)
  | Grow() -> grow(s)
  }.
kindOf(s, x, kind) :- {all, named, path, y}
  query s \`D as all, filter all (Def(z, _) where z == x) named, only(named, path),
  path -> Def(y, kind).
grow(s) :- wide(s, ${"S(".repeat(40)}Z()${")".repeat(40)}).
wide(s, n) :- n match { Z() -> true | S(m) -> {t} new t, wide(t, m), wide(t, m) }.
`,
};
