// The five commands, in every language: what they print, and their exit statuses.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { execute, folder, program, save, scopewalk, succeed } from "../support/processes.mjs";
import { eachExample } from "./examples.mjs";

const output = (...words) => succeed([program, ...words]);
const rows = (text) => text.trimEnd().split("\n");

for (const { language, right, wrong, printed, at, ...example } of eachExample) {
  describe(language, () => {
    const file = save(`right.${language}`, right);
    const faulty = save(`wrong.${language}`, wrong);

    test("run prints the output and nothing else", () => {
      const { status, out, err } = scopewalk(["run", file]);
      assert.deepEqual({ status, out, err }, { status: 0, out: printed, err: "" });
    });

    test("check passes a right program without running it", () => {
      assert.equal(output("check", file), ["lmr", "scopes"].includes(language) ? printed : "");
    });

    test("--lang overrides the extension, and - is standard input", () => {
      const other = save(language === "pcf" ? "other.lmr" : "other.pcf", right);
      assert.equal(output("run", other, "--lang", language), printed);
      assert.equal(output("run", save(`LOUD.${language.toUpperCase()}`, right)), printed);
      assert.equal(scopewalk(["run", "--lang", language, "-"], { input: right }).out, printed);
      const { err } = scopewalk(["run", "--lang", language, "-"], { input: wrong });
      assert.ok(err.startsWith(`<stdin>:${at}: error[unresolved]: `), err);
    });

    test("a diagnostic has its place, its code, the line, a caret and a hint", () => {
      for (const command of ["run", "check", "trace", "graph"]) {
        const { status, err } = scopewalk([command, faulty]);
        const [head, line, caret, ...rest] = rows(err);
        assert.equal(status, 1, command);
        assert.ok(head.startsWith(`${faulty}:${at}: error[unresolved]: `), head);
        assert.match(head, /`levle`/);
        assert.equal(line, `    ${example.line} | ${wrong.split("\n")[example.line - 1]}`);
        assert.equal(caret, `      | ${" ".repeat(example.column - 1)}^~~~~`);
        assert.match(rest.join("\n"), /^hint: .*`level`/m);
      }
    });

    test("a text that does not parse gives no output from any command", () => {
      const broken = save(`broken.${language}`, `${right})\n`);
      for (const words of [["run"], ["check"], ["trace"], ["graph"], ["explain", "--at", at]]) {
        const { status, out, err } = scopewalk([...words, broken]);
        assert.deepEqual({ status, out }, { status: 1, out: "" });
        assert.ok(err.startsWith(`${broken}:${rows(right).length + 1}:1: error[syntax]: `), err);
      }
    });

    test("explain gives the winner and the loser, from any character of the name", () => {
      const lookup = JSON.parse(output("explain", file, "--at", at, "--json"));
      assert.equal(lookup.name, "level");
      assert.deepEqual(
        lookup.candidates.map(({ line, fate }) => ({ line, fate })),
        [
          { line: example.chosen, fate: "chosen" },
          { line: example.hidden, fate: "shadowed" },
        ],
      );
      assert.ok(lookup.candidates[1].path.length > lookup.candidates[0].path.length);
      const text = output("explain", file, "--at", `${example.line}:${example.column + 4}`);
      assert.match(text, new RegExp(`^  chosen .* line ${example.chosen} `, "m"));
      assert.match(text, new RegExp(`^  shadowed .* line ${example.hidden} `, "m"));
      assert.ok(text.endsWith(`This is step ${lookup.step}.\n`));
    });

    test("explain says when there is no such lookup", () => {
      const late = scopewalk(["explain", file, "--at", at, "--nth", "9"]);
      assert.equal(late.status, 2);
      assert.match(late.err, /is looked up only [12] time/);
      const nowhere = scopewalk(["explain", file, "--at", "99:1"]);
      assert.equal(nowhere.status, 2);
      assert.match(nowhere.err, /no name at 99:1/);
    });

    test("explain tells of a lookup that failed", () => {
      const { status, out } = scopewalk(["explain", faulty, "--at", at, "--json"]);
      const { name, candidates } = JSON.parse(out);
      assert.deepEqual([status, name, candidates], [1, "levle", []]);
    });

    test("trace has a line for each step, as text and as JSON", () => {
      const steps = rows(output("trace", file, "--json")).map((line) => JSON.parse(line));
      assert.deepEqual([steps[0].kind, steps.at(-1).kind], ["start", "end"]);
      const text = rows(output("trace", file));
      assert.equal(text.length, steps.length);
      steps.forEach((step, index) => {
        assert.equal(step.step, index);
        assert.match(text[index], new RegExp(`^ *${index} .* ${step.kind} `));
        assert.ok(text[index].endsWith(step.text));
      });
      assert.ok(text.some((line) => new RegExp(` ${at} +lookup `).test(line)));
      assert.match(rows(scopewalk(["trace", faulty]).out).at(-1), / error /);
    });

    test("graph draws in every format", () => {
      assert.match(output("graph", file), /<svg.*>level.*<\/svg>\n$/s);
      assert.match(output("graph", file, "-T", "dot"), /^digraph scopes \{.*level/s);
      const { objects } = JSON.parse(output("graph", file, "-T", "json"));
      assert.ok(objects.some(({ label, pos }) => label.startsWith("level") && pos));
      for (const [format, shape] of [
        ["pdf", /^%PDF-.*%%EOF\s*$/s],
        ["png", /^.PNG.*IEND.{4}$/s],
      ]) {
        assert.match(scopewalk(["graph", file, "-T", format]).bytes.toString("latin1"), shape);
        assert.equal(output("graph", file, "-o", `figure.${format}`), "");
        assert.match(readFileSync(join(folder, `figure.${format}`), "latin1"), shape);
      }
    });

    test("graph --step marks the fates at a lookup, and refuses a step past the end", () => {
      const { step } = JSON.parse(output("explain", file, "--at", at, "--json"));
      const figure = output("graph", file, "--step", `${step}`);
      assert.match(figure, />chosen</);
      assert.match(figure, />shadowed</);
      assert.doesNotMatch(output("graph", file, "--step", "0"), />chosen</);
      const { status, err } = scopewalk(["graph", file, "--step", "9999"]);
      assert.equal(status, 2);
      assert.match(err, /there is no step 9999; the steps are 0 to \d+/);
    });
  });
}

test("standard input is Grace unless --lang says otherwise", () => {
  assert.equal(scopewalk(["run", "-"], { input: 'print "hello"' }).out, "hello\n");
});

test("--nth picks among the lookups of one name", () => {
  const file = save("twice.grace", "method show(n) { print(n) }\nshow(10)\nshow(20)\n");
  const value = (nth) =>
    JSON.parse(output("explain", file, "--at", "1:24", "--nth", nth, "--json")).candidates[0].value;
  assert.deepEqual([value("1"), value("2")], ["10", "20"]);
});

test("--builtins records a request on a number, and --all unfolds the dialect", () => {
  const file = save("sum.grace", "print(1 + 2)\n");
  assert.match(scopewalk(["explain", file, "--at", "1:9"]).err, /add --builtins/);
  assert.match(output("explain", file, "--at", "1:9", "--builtins"), /chosen .* built in/);
  assert.ok(output("graph", file, "--all").length > output("graph", file).length);
});

test("a module is read from beside the file that imports it", () => {
  save("tools.grace", "method double(n) { n * 2 }\n");
  save("user.grace", 'import "tools" as tools\nprint(tools.double(21))\n');
  const elsewhere = ["bash", "-c", 'cd / && exec "$@"', "bash", program];
  assert.equal(succeed([...elsewhere, "run", join(folder, "user.grace")]), "42\n");
});

test("output comes before the error that follows it, and a related place is a note", () => {
  const file = save("late.grace", 'print "before"\n1.missing\n');
  const { out } = execute(["bash", "-c", `"$0" run ${file} 2>&1`, program]);
  assert.match(out, /^before\nlate.grace:2:3: error\[unresolved\]/);
  const { err } = scopewalk(["check", save("twice.lmr", "def a = 1\ndef a = 2\n")]);
  assert.match(err, /^twice.lmr:2:5: error\[duplicate\]: .*\ntwice.lmr:1:5: note: /s);
});
