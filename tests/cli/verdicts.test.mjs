// Explanations and cards of a language whose rules choose among what their lookups find.
import assert from "node:assert/strict";
import { test } from "node:test";
import { engines, save, scopewalk } from "../support/processes.mjs";

// `use f x` means a `val f`, or else the `def f` of kind x. `see A f x` asks that of the class A.
const grammar = `//@ units
module classes
context-free start-symbols File
context-free syntax
  File.File = Line*
  Line.Class = <class <ID> <Parent?> { <Line*> }>
  Parent.Parent = <: <ID>>
  Line.Val = <val <ID>>
  Line.Def = <def <ID> <ID>>
  Line.Use = <use <ID> <ID>>
  Line.See = <see <ID> <ID> <ID>>
  Line.Native = <native <ID>>
lexical syntax
  ID = [a-zA-Z]
  LAYOUT = [\\ \\n]
`;
const rules = `//@ inherits S
//@ way P out to
//@ show Def(x, kind) as {x}({kind})
//@ show Class(x, _) as class {x}
main(files) :- {s}
  //@ caption program
  new s, files(s, files).
files(s, files) :- files match { [] -> true | File(ls) : rest -> lines(s, ls), files(s, rest) }.
lines(s, ls) :- ls match { [] -> true | l : rest -> line(s, l), lines(s, rest) }.
line(s, l) :- l match
  { Class(x, parent, body) -> {c, d}
      //@ caption class {x}
      //@ object
      new c, c -[ \`P ]-> s,
      new d -> Class(x, c), s -[ \`C ]-> d,
      parent match { None() -> true | Some(Parent(y)) -> {k} class(s, y, k), c -[ \`S ]-> k },
      lines(c, body)
  | Val(x) -> {d} new d -> Val(x), s -[ \`V ]-> d
  | Def(x, kind) -> {d} new d -> Def(x, kind), s -[ \`D ]-> d
  | Use(x, kind) -> value(s, x, kind)
  | See(y, x, kind) -> {k} class(s, y, k), method(k, x, kind)
  //@ outside x: it is native
  | Native(x) -> true
  }.
class(s, x, k) :- {all, named} query s \`P* \`C as all, filter all (Class(y, _) where y == x) named,
  named match { [] -> true | p : _ -> {d, y} end(p, d), d -> Class(y, k) }.
// A value comes first (§1).
value(s, x, kind) :- {all, named}
  query s \`P* \`V as all, filter all (Val(y) where y == x) named,
  named match { [] -> method(s, x, kind) | _ -> true }.
//@ quiet
method(s, x, kind) :- {all, named}
  query s \`P* \`S* \`D as all, filter all (Def(y, _) where y == x) named,
  named match
    //@ outside x: no file declares \`{x}\`
    { [] -> true
    | _ -> first(x, kind, named)
    }.
first(x, kind, paths) :- paths match
  //@ unsure x: none is of kind \`{kind}\`
  { [] -> true
  | p : rest -> {d, y, its} end(p, d), d -> Def(y, its), its match
      //@ means x d: it is the first of its kind
      { k where k == kind -> true
      //@ rule Kinds (§2)
      //@ rejects x d: it is of kind \`{its}\`
      | _ -> first(x, kind, rest)
      }
  }.
end(p, d) :- p match { End(e) -> d == e | Edge(_, _, rest) -> end(rest, d) }.
`;
const texts = {
  "src/a.k": "class A {\ndef f a\ndef f b\ndef f b\n}",
  "src/b.k": "class B : A {\nuse f b\nuse g a\nuse f c\nnative h\n}",
  "src/c.k": "class C { def f b }",
  "src/d.k": "class D : B { }\nclass E {\nsee D f a\n}",
};
const load = {
  op: "load",
  files: Object.entries(texts).map(([name, text]) => ({ name, text })),
  definition: [
    { name: "classes.sdf3", text: grammar },
    { name: "main.mstx", text: rules },
  ],
};
const ask = (...requests) => engines.native([load, { op: "run" }, ...requests]).slice(2);
const at = (file, line, column) => ({ file: `src/${file}.k`, line, column });
const explain = (place) => ask({ op: "explain", ...place })[0].lookup;
const fates = ({ candidates }) => candidates.map(({ fate, line }) => `${fate} ${line}`);

test("a name opens on the lookup that decided it, and the rule's choice wins", () => {
  const lookup = explain(at("b", 2, 5));
  assert.equal(lookup.headline, "`f` is the declaration on line 3 of a.k, `f(b)`.");
  assert.deepEqual(fates(lookup).sort(), ["chosen 3", "rejected 2", "rejected 4"]);
  assert.equal(lookup.candidates[0].reason, "it is the first of its kind");
  const { file, reason, rule } = lookup.candidates.find(({ line }) => line === 2);
  assert.deepEqual([file, reason, rule], ["src/a.k", "it is of kind `a`", "Kinds (§2)"]);
  const earlier = "An earlier lookup of `f` finds nothing. A value comes first (§1).";
  assert.ok(lookup.details.includes(earlier), String(lookup.details));
});

test("the editor agrees with the verdict", () => {
  const [use, chosen, rejected] = ask(
    ...[at("b", 2, 5), at("a", 3, 5), at("a", 4, 5)].map((place) => ({ op: "symbol", ...place })),
  ).map(({ symbol }) => symbol);
  const lines = (list) => list.map(({ span }) => span.line);
  assert.deepEqual([lines(use.declarations), use.hover.path], [[3], ["S", "D"]]);
  assert.equal(use.first, explain(at("b", 2, 5)).step);
  assert.deepEqual([lines(chosen.uses), lines(rejected.uses)], [[2], []]);
});

test("a name that is left unbound says why, even if it was never looked up", () => {
  for (const [place, status, reason, count] of [
    [at("b", 3, 5), "outside", "no file declares `g`", 0],
    [at("b", 4, 5), "unsure", "none is of kind `c`", 3],
    [at("b", 5, 8), "outside", "it is native", 0],
  ]) {
    const lookup = explain(place);
    assert.deepEqual(
      [lookup.status, lookup.details[0], lookup.candidates.length],
      [status, `That is no error: ${reason}.`, count],
    );
    const { step } = lookup;
    for (const answer of ask(...["view", "search", "whyNot"].map((op) => ({ op, step }))))
      assert.equal(answer.error, undefined);
  }
});

test("a class is a card, with its members as rows and its parent beside it", () => {
  const { step } = explain(at("b", 2, 5));
  const [{ diagram, lookup, values }] = ask({ op: "view", step, drawing: "objects" });
  const row = diagram.parts.find(({ name }) => name === lookup.candidates[0].node);
  const card = diagram.nodes.find(({ name }) => name === row.card);
  assert.deepEqual([values[row.name], card.label, card.caption], ["f(b)", "class A", "inherited"]);
  const stops = lookup.tree.map(({ text }) => text);
  assert.deepEqual(stops, ["the class `B`", "up to the class `A`"]);
});

test("a lookup needs the files on its paths, and no others", () => {
  const needs = (place) => ask({ op: "needs", step: explain(place).step })[0].files;
  assert.deepEqual(needs(at("b", 2, 5)), ["src/a.k", "src/b.k"]);
  assert.deepEqual(needs(at("d", 3, 7)), ["src/a.k", "src/b.k", "src/d.k"]);
  assert.match(ask({ op: "needs", step: 0 })[0].error, /not a lookup/);
});

test("an overridden method has that fate, and an overload that does not fit is rejected", () => {
  const text = `class A { void m() {} }
class B extends A { void m() {}
void m(int i) { m(); } }`;
  const { out } = scopewalk(["explain", save("B.java", text), "--at", "3:17", "--json"]);
  assert.deepEqual(fates(JSON.parse(out)).sort(), ["chosen 2", "overridden 1", "rejected 3"]);
});
