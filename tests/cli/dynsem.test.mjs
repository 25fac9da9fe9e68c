// DynSem's notation, its checks and its machine, on a grammar of a few constructors.
import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folder, save, scopewalk } from "../support/processes.mjs";
import { root } from "../support/programs.mjs";
import { picker } from "../support/random.mjs";

const grammar = `module m context-free start-symbols E
  context-free syntax
    E.Go = "go"  E.Num = INT  E.Var = ID  E.Add = E "+" E {left}
    E.Let = "(" ID "=" E ";" E ")"  E.If = "(" E "?" E ":" E ")"  E.All = "[" {E ","}* "]"
  lexical syntax ID = [x-z]  INT = [0-9]+  LAYOUT = [\\ \\n]`;

mkdirSync(join(folder, "ds"));
save("ds/m.sdf3", grammar);

function run(rules, program = "go", words = ["run"]) {
  save("ds/m.ds", rules);
  return scopewalk([...words, "--spec", "ds", save("p.txt", program)]);
}

function gives(rules, program, expected, words) {
  const { status, out, err } = run(rules, program, words);
  assert.deepEqual([status, out, err], [0, `${expected}\n`, ""], rules);
}

function fails(rules, program, ...patterns) {
  const { status, out, err } = run(rules, program);
  assert.deepEqual([status, out], [1, ""], rules);
  for (const pattern of patterns) assert.match(err, pattern);
}

const signature = "signature constructors I : int -> value\n";
const numbers = `${signature} rules Num(i) --> I(i)
  Add(a, b) --> I(addInt(i, j)) where a --> I(i), b --> I(j)\n`;
const isWorth = (term, expected) => gives(`rules Go() --> ${term}`, "go", expected);

test("each way to write a rule means the same", () => {
  const program = "(x = 1; (y = x + 2; (x = 10; x + y)))";
  const bind = "E env |- Let(x, a, b) --> v where a --> w, E {x |--> w, env} |- b --> v";
  for (const rules of [
    `E env |- Var(x) --> v where env[x] => v  ${bind}`,
    `E env |- Var(x) --> I(i) where env[x] = I(i).  ${bind}.`,
    `E env |- Var(x) --> v' where v' == env[x] /* either way round */ ${bind}`,
    `E |- Var(x) --> E[x]  E |- Let(x, a, b) --> v where a --> w; {x |--> w, E} |- b --> v`,
    `E e ⊢ Var(x) → v where e[x] ⇒ v
     a → w, E {x ↦ w, e} ⊢ b → v\n ------- [Bind]\n E e ⊢ Let(x, a, b) → v`,
  ])
    gives(numbers + rules, program, "I(13)");
});

test("signatures, imports and line ends are read as they come", () => {
  const head = `module trans/semantics imports include/M-sig src-gen/signatures/-
    signature sorts int {native} string { native } Exp -> Start
      E -> Map(string, value)  Env = Map<string, List<value>>
    constructors Num : int -> Exp  Go : Exp  None : -> Exp
    signature constructors addInt : int * int -> int { native }
      internal-sorts value  arrows Exp --> value  semantic-components E : Env\n`;
  const text = `\ufeff${head}${numbers} Go --> Absent([None], "s")`.replaceAll("\n", "\r\n");
  gives(text, "1 + 2", "I(3)");
  gives(text, "go", 'Absent([None()], "s")');
});

test("stores go from premise to premise, and from the last to the conclusion", () => {
  gives(
    `${numbers}
     All(es) -init-> (vs, n, log) where es :: N 0, L [] -each-> vs :: N n, L log
     [] -each-> []
     [e | es] -each-> [v | vs] where e --> v, es -each-> vs
     Go() :: N n --> I(n) :: N addInt(n, 1)
     Var(x) :: L log --> I(0) :: L [x | log]`,
    "[go, x + go + go, y, go]",
    '([I(0), I(3), I(0), I(3)], 4, ["y", "x"])',
  );
});

test("native operations", () => {
  isWorth("[divInt(-7, 2), modInt(-7, 2), negInt(3), mulInt(-2, subInt(1, 5))]", "[-3, -1, -3, 8]");
  isWorth("(ltInt(1, 1), leInt(1, 1), gtInt(2, 1), geInt(1, 2))", "(false, true, true, false)");
  isWorth('[eqInt(1, "1"), neInt(1, 1), eqString("a", "b")]', "[true, false, false]");
  isWorth("[notBool(true), andBool(true, false), orBool(true, false)]", "[false, false, true]");
  isWorth('(concatString("a\\"", showInt(-4)), parseInt("-12"))', '("a\\"-4", -12)');
  isWorth('(lengthString("né"), substring("été", 1, 9), unquote("\'a\'"))', '(2, "té", "a")');
  isWorth("(hasKey({1 |--> 2}, 1), removeKey({1 |--> 2, 3 |--> 4}, 1))", "(true, {3 |--> 4})");
  isWorth(
    '{"b" |--> fresh, {"b" |--> 0, "a" |--> fresh}, {"a" |--> 0}}',
    '{"a" |--> @2, "b" |--> @1}',
  );
  fails("rules Go() --> modInt(1, 0)", "go", /p.txt:1:1: error\[runtime\]: division by zero/);
  fails("rules Go() --> addInt(9223372036854775807, 1)", "go", /integer overflow/);
  fails(numbers, "1 + 9223372036854775808", /1:5: error\[runtime\]: the number .* is too large/);
  fails(
    'rules Go() --> addInt(1, "a")',
    "go",
    /`addInt` needs an integer, but has `"a"`/,
    /m.ds:1:7/,
  );
  fails("rules Go() --> 1[2]", "go", /needs a map, but has `1`/);
});

test("a map that is changed many times holds what it should, and so do the earlier ones", () => {
  const pick = picker();
  const below = (limit) => pick([...Array(limit).keys()]);
  const maps = [new Map()];
  const premises = ["{} => m0"];
  for (let i = 1; i < 400; i++) {
    const [key, from] = [below(60), Math.max(0, i - 1 - below(2))];
    maps.push(new Map(maps[from]));
    if (below(3)) maps[i].set(key, i);
    else maps[i].delete(key);
    const change = maps[i].has(key)
      ? `{${key} |--> ${i}, m${from}}`
      : `removeKey(m${from}, ${key})`;
    premises.push(`${change} => m${i}`);
  }
  const written = (map) =>
    `{${[...map]
      .sort(([a], [b]) => a - b)
      .map((it) => it.join(" |--> "))
      .join(", ")}}`;
  const kept = [50, 200, 399];
  premises.push(...kept.map((i) => `m${i} == ${written(maps[i])}, m${i} != {99 |--> 0, m${i}}`));
  gives(
    `rules Go() --> [${kept.map((i) => `m${i}`)}] where ${premises.join(",\n")}`,
    "go",
    `[${kept.map((i) => written(maps[i])).join(", ")}]`,
  );
});

test("a premise that rules share is reduced once, even with another rule between them", () => {
  const nested = `${"(".repeat(60)}0${" ? 1 : 0)".repeat(60)}`;
  const zero = "If(c, a, _) --> v where c --> I(i), i = 0, a --> v\n";
  const other = "If(c, _, b) --> v where c --> I(n), n != 0, b --> v\n";
  for (const between of ["", "If(Go(), a, _) --> a\n"])
    gives(numbers + zero + between + other, nested, "I(0)", ["run", "--max-steps", "5000"]);
});

test("rules are tried in their order, and one for any term comes in its turn", () => {
  const rules = 'rules Num("1") --> "one"  e@Num(_) --> e  _ --> "other"  Go() --> "never"';
  gives(rules, "1", '"one"');
  gives(rules, "2", 'Num("2")');
  gives(rules, "go", '"other"');
  gives('rules Add(a, a) --> "same"  Add(_, _) --> "not"', "x + x", '"same"');
  gives('rules Add(a, a) --> "same"  Add(_, _) --> "not"', "x + y", '"not"');
});

test("a term that no rule fits says which premises failed, with the values", () => {
  const rules = `${numbers}If(c, a, _) --> a where c --> I(i), i = 0
    If(c, _, b) --> b where c --> I(i), i != 5
    If(c, _, _) --> c where c --> []
    E env |- Var(x) --> v where env[x] => v`;
  fails(
    rules,
    "1 +\n (2 + 3 ? 0 : 0)",
    /^p.txt:2:2: error\[runtime\]: no rule fits `\(2 \+ 3 \? 0 : 0\)`/,
    /m.ds:4:37: note: in the rule If-1, `i = 0` fails, as `5` is not `0`/,
    /m.ds:5:41: note: in the rule If-2, `i != 5` fails, as both sides are `5`/,
    /in the rule If-3, `c --> \[\]` fails, as `I\(5\)` does not match `\[\]`/,
  );
  fails(rules, "1 + x", /1:5: .*`env\[x\] => v` fails, as there is no `"x"` in `\{\}`/);
  fails(rules, "1 + go", /1:5: error\[runtime\]: no rule fits `Go\(\)`: there is none for `Go`/);
});

test("a fault in the rules has a place and a cause", () => {
  for (const [rules, expected] of [
    ["rules Go() --> v", /1:16: error\[unresolved\]: `v` has no value here/],
    ["rules Go() --> 1 where a != 1, 2 => a", /1:24: error\[unresolved\]: `a` has no value/],
    ["rules Nmu(i) --> i", /1:7: .*neither the grammar nor a signature has `Nmu`.*mean `Num`/s],
    ["rules Add(a) --> a", /1:7: error\[type\]: `Add` takes 2 arguments, but has 1/],
    ["rules Go() --> addInt(1)", /`addInt` takes 2 arguments/],
    ["constructors f : int -> int {native} rules Go() --> f(1)", /no native operation `f`/],
    ["rules Num(addInt(1, 2)) --> 0", /1:11: .*`addInt\(1, 2\)` cannot be a pattern/],
    ["rules Go() --> v where Go() -step-> v", /1:24: .*no rule has the arrow `-step->`/],
    ["rules S s |- Go() :: S t --> 0", /1:22: .*`S` is both an environment and a store/],
    ["rules Go() --> 0\n i == 0", /2:2: .*a conclusion must be a reduction/],
    ["rules Go() --> 0 where", /expected a term, but the \w+ ends here/],
    ["rules Go() --> {1 |--> 2", /expected `}`.*1:16: note: this is still open/s],
    ["Go() --> 0", /1:1: error\[syntax\]: expected `rules`/],
    [`rules Go() --> ${"{".repeat(100_000)}`, /error\[limit\].*nesting limit/],
  ])
    fails(rules, "go", /^ds\/m.ds:/, expected);
});

test("only a program that passes its check is run, and only by the commands that need a run", () => {
  const spec = ["--spec", join(root, "core/lang/pcfdef")];
  const endless = save("endless.pcf", "fix x : int (x)");
  for (const words of [["check"], ["names"], ["rename", "--at", "1:5", "--to", "y"]])
    assert.equal(scopewalk([...words, ...spec, endless]).status, 0, words[0]);
  assert.match(scopewalk(["run", ...spec, endless]).err, /error\[limit\]/);
  const { out, err } = scopewalk(["run", ...spec, save("wrong.pcf", "ifz 0 then 1 else 1 2")]);
  assert.equal(out, "");
  assert.match(err, /error\[type\]/);
});

test("a read of an environment is explained, traced and drawn", () => {
  const rules = `${numbers} E env |- Var(x) --> v where env[x] => v
    E env |- Let(x, a, b) --> v where a --> w, E {x |--> w, env} |- b --> v`;
  const program = "(x = 1;\n(x = 2;\n(y = 3; x)))";
  const lookup = JSON.parse(run(rules, program, ["explain", "--at", "3:9", "--json"]).out);
  assert.deepEqual(
    lookup.candidates.map(({ line, path, fate }) => [line, path.join(""), fate]),
    [
      [2, "E", "chosen"],
      [1, "EE", "shadowed"],
    ],
  );
  assert.match(
    run(rules, program, ["trace"]).out,
    /Let makes s3, which extends s2 with `x ↦ I\(2\)`/,
  );
  assert.match(run(rules, program, ["graph", "-T", "dot"]).out, /x = I\(2\)/);
});
