// `explain`, `trace` and errors, for a language that is defined by rules.
import assert from "node:assert/strict";
import { test } from "node:test";
import { program, save, scopewalk, succeed } from "../support/processes.mjs";

const classes = save(
  "box.fgj",
  `let class Box<X extends Object<>> extends Object<> {
  X item;
  Box(X item) { super(); this.item = item; }
  <> Box<X> same() { return this; }
}
in new Box<Object<>>(new Object<>()).<>same().item
`,
);

test("each sort of name is explained, with the line of its declaration", () => {
  const lines = {
    "2:3": 1,
    "3:31": 2,
    "3:38": 3,
    "4:29": 1,
    "6:8": 1,
    "6:12": 0,
    "6:40": 4,
    "6:47": 2,
  };
  for (const [at, line] of Object.entries(lines)) {
    const { candidates } = JSON.parse(succeed([program, "explain", classes, "--at", at, "--json"]));
    assert.deepEqual([at, candidates[0].fate, candidates[0].line], [at, "chosen", line]);
  }
});

test("a loser is told in the definition's words", () => {
  const text = succeed([program, "explain", classes, "--at", "3:38"]);
  assert.match(text, /shadowed +P D +line 2 +from s\d+ it takes P \(to the enclosing scope\)/);
});

test("an error mentions the rules only on request", () => {
  const wrong = save("wrong.records", "{x = 1}.y\n");
  const brief = scopewalk(["run", wrong]);
  assert.match(brief.err, /wrong\.records:1:9: error\[unresolved\]/);
  assert.doesNotMatch(brief.err, /\.mstx/);
  assert.match(scopewalk(["trace", wrong, "--builtins"]).err, /\.mstx:\d+:\d+: note: in `field\(/);
});
