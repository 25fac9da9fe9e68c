// The limits as the command line has them: its flags, its exit status, and its streams.
import assert from "node:assert/strict";
import { test } from "node:test";
import { execute, program, save, scopewalk } from "../support/processes.mjs";
import { growing, long, looping, recursing } from "./endless.mjs";
import { chained, nested } from "./shapes.mjs";

function stopped(words, message, options) {
  const { status, err, out } = scopewalk(words, options);
  assert.equal(status, 1, err);
  assert.match(err, /^\S+:\d+:\d+: error\[limit\]: /);
  assert.match(err, message);
  return out;
}

const shell = (line) => execute(["sh", "-c", line, program]);

for (const language of ["grace", "prototypes", "pcf", "lmr"]) {
  test(`${language}: --max-nesting raises the limit, and the stack with it`, () => {
    const forms = Object.entries(nested[language]);
    const file = save(`deep.${language}`, forms[0][1](100_000));
    stopped(["run", file], /nesting limit is 1000 levels.*--max-nesting/s);
    assert.equal(scopewalk(["run", file, "--max-nesting", "100K"]).status, 0);
    // The stack is in proportion to the limit, so each form need only go a little beyond the usual.
    for (const [form, shape] of forms) {
      const text = shape(Math.floor((shape.most ?? 1000) * 1.1));
      const { status, err } = scopewalk(["run", save(file, text), "--max-nesting", "1100"]);
      assert.equal(status, 0, `${form}: ${err}`);
    }
  });
}

test("--max-source raises the limit, and an endless input is not read to its end", () => {
  const file = save("large.pcf", "7".padEnd(5 * 2 ** 20));
  stopped(["run", file], /source limit is 4 MiB.*--max-source/s);
  assert.equal(scopewalk(["run", file, "--max-source", "5M"]).out, "7\n");
  assert.match(shell('yes | "$0" run -').err, /^<stdin>:1:1: error\[limit\]: .*source limit/);
});

test("--max-calls raises the limit", () => {
  const text = "(fix f : int -> int (fun n : int (ifz n then 0 else 1 + f (n - 1)))) 150000";
  const file = save("deep.pcf", text);
  stopped(["run", file], /calls limit is 100000 calls.*--max-calls/s);
  assert.equal(scopewalk(["run", file, "--max-calls", "200K"]).out, "150000\n");
});

test("run has no limit on steps unless it is given one", () => {
  const file = save("count.prototypes", "local i; i = 0; while i < 3000000 do i = i + 1; print i");
  assert.equal(scopewalk(["run", file]).out, "3000000\n");
  stopped(["run", file, "--max-steps", "1M"], /steps limit is 1000000 steps.*--max-steps/s);
});

test("endless output flows, and ends when its reader does", () => {
  for (const language of ["grace", "prototypes"]) {
    const file = save(`endless.${language}`, looping[language].printing);
    assert.equal(shell(`"$0" run ${file} | head -n 100000 | wc -l`).out.trim(), "100000");
  }
});

test("garbage is collected, so a long run fits in a small heap", () => {
  const programs = {
    grace: 'for (1..300000) do { i -> object { def s = "item {i}" } }\nprint 1',
    prototypes: "local i; local o; i = 0; while i < 300000 do { o object; i = i + 1 }; print 1",
  };
  for (const [language, text] of Object.entries(programs))
    assert.equal(
      scopewalk(["run", save(`churn.${language}`, text), "--max-heap", "16M"]).out,
      "1\n",
    );
});

test("what was recorded before a limit can be listed, explained and drawn", () => {
  const words = [save("endless.grace", recursing.grace.method), "--max-calls", "50"];
  assert.match(stopped(["trace", ...words], /calls limit/), / error .*\n$/);
  assert.match(stopped(["graph", ...words], /calls limit/), /<\/svg>\n$/);
  const lookup = stopped(["explain", ...words, "--at", "1:21", "--nth", "40", "--json"], /calls/);
  assert.equal(JSON.parse(lookup).candidates[0].value, "39");
});

test("running out of real memory is an error in every language", () => {
  const texts = {
    ...Object.fromEntries(Object.entries(growing).map(([id, all]) => [id, Object.values(all)[0]])),
    lmr: long.lmr(300_000),
    scopes: chained.scopes.scopes(900_000)[0],
  };
  for (const [language, text] of Object.entries(texts)) {
    const words = [
      "run",
      save(`greedy.${language}`, text),
      "--max-calls",
      "1G",
      "--max-source",
      "1G",
    ];
    stopped(words, /the machine is out of memory/, { mebibytes: 128 });
  }
});
