// Renames seeded random names in commons-csv, one after another, and has javac compile the result.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { execute, folder, program, scopewalk, succeed } from "../support/processes.mjs";
import { root } from "../support/programs.mjs";
import { picker } from "../support/random.mjs";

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

function declarations() {
  const lines = succeed([program, "names", "--json", "project"]).trim().split("\n");
  const found = lines.map((line) => JSON.parse(line)).filter(({ declaration }) => declaration);
  const places = found.map(
    ({ declaration: { file, line, column } }) => `${file}:${line}:${column}`,
  );
  return { uses: found.length, places: [...new Set(places)].sort() };
}

test(`javac compiles commons-csv after ${WANTED} random renames`, (t) => {
  cpSync(original, join(folder, "project"), { recursive: true });
  mkdirSync(join(folder, "classes"));
  compile();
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
