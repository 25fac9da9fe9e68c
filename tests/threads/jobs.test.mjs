// Any number of jobs gives the same bytes. The program here is built with ThreadSanitizer, which
// makes it fail at a data race.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { execute } from "../support/processes.mjs";
import { root } from "../support/programs.mjs";
import { javaProject, lines, saveAll } from "./projects.mjs";

// ThreadSanitizer needs all the address space, and on recent kernels needs it not to be shuffled.
const unshuffled = execute(["setarch", "-R", "true"]).status === 0 ? ["setarch", "-R"] : [];
const options = { mebibytes: 0, env: { TSAN_OPTIONS: "exitcode=66 halt_on_error=1" } };

function scopewalk(...words) {
  const program = join(root, "build/threads/scopewalk");
  const { status, out, err } = execute([...unshuffled, program, ...words], options);
  assert.doesNotMatch(err, /ThreadSanitizer/);
  return { status, out, err };
}

function sameAtAnyJobs(...words) {
  const alone = scopewalk(...words, "--jobs", "1");
  for (const jobs of ["2", "7"]) assert.deepEqual(scopewalk(...words, "--jobs", jobs), alone);
  return alone;
}

// With a limit on steps, one solver does everything.
const byOneSolver = (...words) => scopewalk(...words, "--jobs", "1", "--max-steps", "1G");

const spec = ["--spec", saveAll("lines", lines)];
const filesOf = (...texts) => Object.fromEntries(texts.map((text, nth) => [`${nth}.l`, text]));

test("a Java project's names are those that one solver finds", () => {
  const project = saveAll("java", javaProject(16));
  const names = sameAtAnyJobs("names", "--json", project);
  assert.deepEqual([names.status, names.err], [0, ""]);
  assert.ok(names.out.split("\n").length > 512);
  assert.deepEqual(byOneSolver("names", "--json", project), names);
});

test("errors in some files leave the rest as they were", () => {
  const files = javaProject(9);
  files["p0/C3.java"] = files["p0/C3.java"].replace("int deep = sum;", "int deep = 1, deep;");
  files["p1/C7.java"] = files["p1/C7.java"].replace("return a + count0", "return a + + ;");
  files["p2/C8.java"] = files["p2/C8.java"].replace("twice(count8)", "twice(1, 2)");
  files["p1/C4.java"] = files["p1/C4.java"].replace("int add(String", "C4<T, T> add(String");
  files["p2/C5.java"] = files["p2/C5.java"].replace("import java.util.*", "import p0.C0.Gone");
  files["p2/Bytes.java"] = Buffer.from("class Bytes { \xff }", "latin1");
  const project = saveAll("faulty", files);
  const names = sameAtAnyJobs("names", project);
  assert.equal(names.status, 1);
  for (const error of [/C3.java:.*\[duplicate/, /C7.java:.*\[syntax/, /Bytes.java:.*\[encoding/])
    assert.match(names.err, error);
  assert.match(names.err, /C4.java:.*type arguments.*C5.java:.*no class `Gone`/s);
  assert.deepEqual(byOneSolver("names", project), names);
});

test("--timings has a line for each file that is parsed and each unit that is solved", () => {
  const project = saveAll("plain", filesOf("def a use b", "def b use a", "use a use b"));
  const { status, err } = scopewalk("check", ...spec, project, "--timings");
  const told = err.trimEnd().split("\n").map(JSON.parse);
  const tasks = (name) => told.filter(({ stage, task }) => stage === name && task);
  assert.equal(status, 0);
  for (const stage of ["parse", "solve"]) {
    const names = tasks(stage).map(({ task }) => task);
    assert.deepEqual(names.toSorted(), ["plain/0.l", "plain/1.l", "plain/2.l"]);
  }
});

test("only a Java file with an error is solved again", () => {
  const files = javaProject(6);
  files["p0/C3.java"] = files["p0/C3.java"].replace("int deep = sum;", "int deep = 1, deep;");
  files["p1/C4.java"] = files["p1/C4.java"].replace("T held4", "C4<T, T> held4");
  const { err } = scopewalk("check", saveAll("redone", files), "--jobs", "2", "--timings");
  const told = err.match(/^\{.*"task".*/gm).map(JSON.parse);
  const tasks = (name) => told.filter(({ stage }) => stage === name);
  // Each file's imports, and then its signatures; its bodies, and the checks of three packages.
  assert.deepEqual([tasks("results").length, tasks("solve").length], [6 + 6, 6 + 3]);
  assert.deepEqual(
    told.filter(({ redone }) => redone).map(({ stage, task }) => `${stage} ${task}`),
    ["results redone/p1/C4.java", "solve redone/p0/C3.java"],
  );
});

test("units that bind what they share are solved together", () => {
  const agreed = saveAll("agreed", filesOf("def a fix a k", "fix a k", "use a"));
  assert.equal(sameAtAnyJobs("check", ...spec, agreed).status, 0);
  const clashing = saveAll("clashing", filesOf("def a fix a k", "fix a m", "use a"));
  assert.match(sameAtAnyJobs("check", ...spec, clashing).err, /error\[unsatisfied\]/);
});

test("a limit in one thread ends the run, with one error", () => {
  for (const [line, flag, limit] of [
    ["loop", ["--max-calls", "2000"], /calls limit/],
    ["grow", ["--max-heap", "12M"], /heap limit/],
  ]) {
    const project = saveAll(line, filesOf("def a", "use a", line, "use a", line, "use a use a"));
    const { status, err } = sameAtAnyJobs("check", ...spec, project, ...flag);
    assert.equal(status, 1);
    assert.equal(err.match(/error\[/g).length, 1);
    assert.match(err, limit);
  }
});

test("so does running out of memory while the files are read", () => {
  const project = saveAll("large", filesOf(...Array(8).fill("use a\n".repeat(4000)), "def a"));
  for (const heap of ["600K", "3M"])
    assert.match(sameAtAnyJobs("check", ...spec, project, "--max-heap", heap).err, /heap limit/);
});

test("--jobs wants a number", () => {
  const { status, err } = scopewalk("check", "any.java", "--jobs", "0");
  assert.deepEqual([status, err], [2, "scopewalk: --jobs wants a number from 1, not `0`\n"]);
});
