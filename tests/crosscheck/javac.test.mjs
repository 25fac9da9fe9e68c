// Java's rules against javac: on every name of three real projects, and on our own test programs.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { test } from "node:test";
import { programs } from "../support/programs.mjs";

const PROJECTS = "build/deps/java";
const LEAST_RIGHT = { variable: 0.99, type: 0.99, method: 0.9 };
const MOST_WRONG = 0.001;

/** Throws if the command fails, so neither side may find an error. */
function jsonLines(command, words) {
  const text = execFileSync(command, words, { encoding: "utf8", maxBuffer: 1 << 28 });
  return text.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
}

/** By file and offset, the file and offset of each name's declaration. */
function bindings(files) {
  const lines = new Map(files.map((file) => [file, readFileSync(file, "utf8").split(/(?<=\n)/)]));
  const starts = new Map();
  for (const [file, all] of lines) {
    const list = [0];
    for (const line of all) list.push(list.at(-1) + line.length);
    starts.set(file, list);
  }
  const offsetOf = ({ file, line, column }) =>
    starts.get(file)[line - 1] +
    [...lines.get(file)[line - 1]].slice(0, column - 1).join("").length;
  return new Map(
    jsonLines("build/native/scopewalk", ["names", "--json", ...files])
      .filter((use) => use.declaration)
      .map((use) => [
        `${use.file}@${offsetOf(use)}`,
        [use.declaration.file, offsetOf(use.declaration)],
      ]),
  );
}

function compare(files) {
  const ours = bindings(files);
  const uses = jsonLines("java", ["tests/crosscheck/JavacNames.java", ...files]);
  const tally = Object.fromEntries(
    Object.keys(LEAST_RIGHT).map((kind) => [kind, { right: 0, of: 0 }]),
  );
  const wrong = [];
  for (const [kind, file, offset, head] of uses) {
    const [home, at] = ours.get(`${file}@${offset}`) ?? [];
    if (head) tally[kind].of++;
    if (head && home === head[0] && head[1] <= at && at < head[2]) tally[kind].right++;
    else if (home) wrong.push(`${file}@${offset}`);
  }
  return { tally, wrong, count: uses.length };
}

for (const project of readdirSync(PROJECTS))
  test(`the names of ${project} are bound as javac binds them`, (t) => {
    const files = readdirSync(join(PROJECTS, project), { recursive: true })
      .filter((name) => name.endsWith(".java"))
      .map((name) => join(PROJECTS, project, name));
    const { tally, wrong, count } = compare(files);
    for (const [kind, { right, of }] of Object.entries(tally)) {
      t.diagnostic(`${kind}s: ${right} of ${of}`);
      assert.ok(right / of >= LEAST_RIGHT[kind], `${right} of ${of} ${kind}s`);
    }
    t.diagnostic(`wrong: ${wrong.length} of ${count}`);
    assert.ok(wrong.length <= MOST_WRONG * count, wrong.join("\n"));
  });

const ownPrograms = programs().filter(
  ({ name }) => name.startsWith("tests/language/java/") && !name.includes("/modules/"),
);

for (const { name, files } of ownPrograms)
  test(`javac agrees on ${name}`, (t) => {
    const folder = mkdtempSync(join(tmpdir(), "scopewalk-"));
    t.after(() => rmSync(folder, { recursive: true }));
    const paths = files.map((file, nth) => {
      mkdirSync(join(folder, `${nth}`));
      const path = join(folder, `${nth}`, basename(file.name));
      writeFileSync(path, file.text);
      return path;
    });
    if (files[0].text.includes("// expect error:")) {
      const { status, stderr } = spawnSync("javac", ["-d", folder, ...paths], { encoding: "utf8" });
      assert.equal(status, 1, stderr);
      return;
    }
    const { tally, wrong } = compare(paths);
    assert.deepEqual(wrong, []);
    if (!name.includes("/outside/"))
      for (const [kind, { right, of }] of Object.entries(tally)) assert.equal(right, of, kind);
  });
