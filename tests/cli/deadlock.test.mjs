// Compilation units on the command line and in requests: deadlocks, boxes, lanes and waits.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { engines, save, scopewalk } from "../support/processes.mjs";
import { root } from "../support/programs.mjs";

const hasty = ["--spec", join(root, "samples/java/hasty")];
const heir = save("B.java", "package p;\nclass B extends A {}\n");
const base = save("A.java", "package p;\nclass A {}\n");

test("a deadlock names its units and their waits, in either order of the files", () => {
  const { status, err } = scopewalk(["check", ...hasty, heir, base]);
  assert.equal(status, 1);
  const lines = err.split("\n").filter((line) => line.startsWith("B.java"));
  assert.deepEqual(lines, [
    "B.java:2:17: error[stuck]: deadlock: B.java waits for package p, which waits for B.java",
    "B.java:2:17: note: B.java waits for package p to seek `A` in s1, open in CLS",
    "B.java:2:1: note: package p waits for B.java to close CLS in s1",
  ]);
  assert.match(err, /`query s2 LEX\* CLS as \?all` waits for an edge CLS out of s1/);
  assert.equal(scopewalk(["check", ...hasty, base, heir]).err.split("\n")[0], lines[0]);
});

test("where the rules have their own words for a cycle, the units are in the hint", () => {
  const files = [
    save("X.java", "class X extends Y.Inner {}\n"),
    save("Y.java", "class Y extends X.Inner {}\n"),
  ];
  const { err } = scopewalk(["check", ...files]);
  assert.match(err, /error\[stuck\]: The supertypes of these classes/);
  assert.match(
    err,
    /hint: This is a deadlock: (.)\.java waits for .\.java, which waits for \1\.java/,
  );
  const alone = save("Z.java", "class X extends Y.Inner {}\nclass Y extends X.Inner {}\n");
  assert.doesNotMatch(scopewalk(["check", alone]).err, /deadlock/);
});

test("a specification's units may wait for one another's variables, in a ring of any length", () => {
  const names = [..."abcdef"];
  const calls = names.map((x, n) => `pass("${x}", ${x}, ${names[(n + 1) % 6]})`);
  const spec = `main(i) :- {${names}} ${calls}.
    //@ unit part {name}
    pass(name, mine, other) :- other match { Go() -> mine == Go() }.`;
  assert.match(
    scopewalk(["solve", save("ring.mstx", spec)]).err,
    /deadlock: part a waits for part b, (which waits for part ., ){3}and so on for 2 more, back to part a/,
  );
});

test("`unit` goes above a predicate only", () => {
  const spec = "main(i) :- i match\n//@ unit\n{ _ -> true }.";
  assert.match(scopewalk(["solve", save("branch.mstx", spec)]).err, /2:5: error\[syntax\]/);
});

test("a figure nests the boxes of units, whose captions stay text", () => {
  const spec = String.raw`main(i) :- {s} new s, outer(s), inner(s, "<b>\\N").
    //@ unit outer
    outer(s) :- {t} new t, t -[ ${"`"}P ]-> s, inner(t, "&amp;").
    //@ unit {name}
    inner(s, name) :- {t} new t, s -[ ${"`"}D ]-> t.`;
  const draw = (format) => scopewalk(["graph", save("boxes.mstx", spec), "-T", format]).out;
  const clusters = [...draw("dot").matchAll(/^(\t+)subgraph cluster_u(\d)/gm)];
  assert.deepEqual(clusters.map(([, tabs, unit]) => [tabs.length, unit]).sort(), [
    [1, "0"],
    [2, "1"],
    [2, "2"],
    [3, "3"],
  ]);
  assert.match(draw("svg"), />&lt;b&gt;\\+N/);
  assert.match(draw("svg"), />&amp;amp;/);
});

function ask(files, ...requests) {
  const load = { op: "load", language: "java", files };
  return engines.native([load, { op: "run", fuel: 1e8 }, ...requests]).slice(2);
}

test("Java's files are units under their packages, and namesakes go by their folders", () => {
  const file = (name) => ({ name, text: readFileSync(join(root, "samples/java", name), "utf8") });
  const [{ lanes }, { units }, view] = ask(
    ["fruit/Diary.java", "calendar/Date.java", "fruit/Date.java"].map(file),
    { op: "lanes" },
    { op: "waits", step: 5 },
    { op: "view", step: 5 },
  );
  assert.deepEqual(
    lanes.map(({ caption, parent }) => `${lanes[parent]?.caption ?? ""} > ${caption}`),
    [
      " > the program",
      "the program > package fruit",
      "package fruit > Diary.java",
      "package fruit > fruit/Date.java",
      "the program > package calendar",
      "package calendar > calendar/Date.java",
    ],
  );
  assert.deepEqual(units.map(({ does }) => does).join(), "ready,waits,works,idle,idle,idle");
  assert.match(units[1].waits[0].text, /^for Diary.java to close Type/);
  const { state, owner, sharedWith, open } = view.units.states.s2;
  assert.deepEqual([state, owner, sharedWith, open.Type.sort()], ["sharing", 1, [2], [1, 2]]);
});

test("of very many units, the first have lanes and all are counted", () => {
  const files = Array.from(Array(320), (_, n) => ({ name: `C${n}.java`, text: `class C${n} {}` }));
  const [{ lanes, count, stride }] = ask(files, { op: "lanes", cells: 100 });
  assert.deepEqual([lanes.length, count], [300, 321]);
  assert.ok(stride > 1);
  const [alone, view] = ask(files.slice(0, 1), { op: "lanes" }, { op: "view", step: 3 });
  assert.deepEqual([alone.lanes, view.units], [[], undefined]);
});
