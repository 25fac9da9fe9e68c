// Makes seeded random refactorings in commons-csv, one after another, and has javac compile the result.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { execute, folder, program, scopewalk, succeed } from "../support/processes.mjs";
import { root } from "../support/programs.mjs";
import { picker } from "../support/random.mjs";
import { randomSelection } from "../support/selections.mjs";

const WANTED = Number(process.env.CASES ?? 50);
const original = process.env.PROJECT ?? join(root, "build/deps/java/commons-csv");

const sources = () =>
  readdirSync(join(folder, "project"), { recursive: true })
    .filter((name) => name.endsWith(".java"))
    .map((name) => join("project", name));

function compile() {
  const words = ["javac", "-nowarn", "-proc:none", "-encoding", "UTF-8", "-d", "classes"];
  const { status, err } = execute([...words, ...sources()], { mebibytes: 0 });
  assert.equal(status, 0, err.slice(0, 3000));
}

function startAfresh() {
  rmSync(join(folder, "project"), { recursive: true, force: true });
  cpSync(original, join(folder, "project"), { recursive: true });
  mkdirSync(join(folder, "classes"), { recursive: true });
  compile();
}

function declarations() {
  const lines = succeed([program, "names", "--json", "project"]).trim().split("\n");
  const found = lines.map((line) => JSON.parse(line)).filter(({ declaration }) => declaration);
  const places = found.map(
    ({ declaration: { file, line, column } }) => `${file}:${line}:${column}`,
  );
  return { uses: found.length, places: [...new Set(places)].sort() };
}

test(`javac compiles commons-csv after ${WANTED} random renames`, (t) => {
  startAfresh();
  const pick = picker();
  const { uses } = declarations();
  let [accepted, refused] = [0, 0];
  for (let { places } = declarations(); accepted < WANTED; ) {
    const [place, name] = [pick(places), `renamed${accepted}x`];
    const { status, err } = scopewalk([
      "rename",
      "project",
      "--at",
      place,
      "--to",
      name,
      "--write",
    ]);
    if (status === 0) {
      accepted++;
      assert.ok(sources().some((file) => readFileSync(join(folder, file), "utf8").includes(name)));
      ({ places } = declarations());
    } else {
      assert.match(err, /error\[refused\]/, `a fresh name can capture nothing, at ${place}`);
      assert.ok(++refused < WANTED, "more are refused than accepted");
    }
  }
  assert.equal(declarations().uses, uses);
  compile();
  t.diagnostic(`${accepted} renamed, ${refused} refused`);
});

test(`javac compiles commons-csv after ${WANTED} random extractions`, (t) => {
  startAfresh();
  const pick = picker();
  const read = (file) => readFileSync(join(folder, file), "utf8");
  const byWeight = sources().flatMap((file) => read(file).match(/;$/gm)?.fill(file) ?? []);
  const reasons = new Map();
  for (let accepted = 0, tried = 0; accepted < WANTED; ) {
    assert.ok(++tried < 10 * WANTED, "too few are accepted");
    const [file, name] = [pick(byWeight), `extracted${accepted}x`];
    const text = read(file);
    const { from, to } = randomSelection(text, pick);
    const place = (end) => {
      const lines = text.slice(0, end).split("\n");
      return `${lines.length}:${[...lines.at(-1)].length}`;
    };
    const selection = ["--at", `${file}:${place(from + 1)}`, "--end", place(to)];
    const { status, err } = scopewalk([
      "extract",
      "project",
      ...selection,
      "--to",
      name,
      "--write",
    ]);
    if (status === 0) {
      accepted++;
      assert.match(read(file), new RegExp(`${name} = `));
    } else {
      assert.match(err, /error\[refused\]|outside that declaration's scope/);
      assert.equal(read(file), text);
      const reason = err.match(/\]: (?:`.*` )?(.*)/)[1];
      reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
    }
  }
  compile();
  for (const [reason, count] of reasons) t.diagnostic(`${count} refused: ${reason}`);
});
