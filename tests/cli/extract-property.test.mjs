// An accepted extraction changes no other binding, no verdict and no output. Expressions are picked
// at random from the lessons and the language tests, and are given a fresh name, or another of the
// program's to invite a capture. SEED and CASES vary this.
import assert from "node:assert/strict";
import { test } from "node:test";
import { engines } from "../support/processes.mjs";
import { programs } from "../support/programs.mjs";
import { picker } from "../support/random.mjs";
import { randomSelection } from "../support/selections.mjs";

const CASES = Number(process.env.CASES ?? 40);
const pick = picker();

function observations({ language, files, definition }) {
  const load = { op: "load", language, files, definition };
  const run = { op: "run", fuel: 10_000_000 };
  return [
    { ...load, record: false },
    run,
    ...(definition ? [run, run] : [load, run]),
    { op: "names" },
  ];
}

/** Each use with its declaration, as the places of the two in the text. */
function bindings(names, { name, text }) {
  const lines = text.split("\n").map((line) => [...line]);
  const offset = ({ file, line, column }) =>
    file === name
      ? [...lines.slice(0, line - 1), lines[line - 1].slice(0, column - 1)]
          .map((each) => each.join(""))
          .join("\n").length
      : `${file}:${line}:${column}`;
  return names.map((use) => [offset(use), use.status, use.declaration && offset(use.declaration)]);
}

/** Where the edits take a place. One in a replaced piece goes to that piece's copy. */
function mover({ edits, text }, old, to) {
  const shift = (at) =>
    edits
      .filter(({ span }) => span.to <= at)
      .reduce((sum, edit) => sum + edit.text.length - (edit.span.to - edit.span.from), at);
  const definition = edits.find((edit) => edit.text.includes(" = "));
  const [head, value] = definition.text
    .match(/^(.*? = )(.*?)(;| in)(\s*| return | yield )$/s)
    .slice(1);
  const start = shift(definition.span.from) - definition.text.length + head.length;
  assert.ok(text.startsWith(value, start) && head.includes(to));
  return (at) => {
    if (typeof at !== "number") return at;
    const replaced = edits.find(({ span }) => span.from <= at && at < span.to);
    return replaced ? start + at - old.indexOf(value, replaced.span.from) : shift(at);
  };
}

const all = programs().filter(
  ({ files: [{ text }] }) => text.length < 6000 && !/\r|error/.test(text),
);
for (const language of ["lmr", "records", "systemf", "java"]) {
  test(`an accepted extraction in ${language} changes no other binding, verdict or output`, (t) => {
    const own = all.filter((program) => program.language === language);
    const requests = Array.from({ length: CASES }, () => {
      const { files, definition } = pick(own);
      const { from, to: end } = randomSelection(files[0].text, pick);
      const to = pick(["fresh9", pick(files[0].text.match(/\b[a-z]\w*(?= *[=:;,)])/g) ?? ["x"])]);
      return { op: "extract", language, files, definition, offset: from, end, to };
    });
    const accepted = engines
      .native(requests)
      .map(({ error, changes }, i) => ({ request: requests[i], error, changes }))
      .filter(({ error, changes }) => assert.equal(error, undefined) ?? changes?.length);
    t.diagnostic(`${accepted.length} accepted`);
    if (!process.env.SEED) assert.ok(accepted.length > CASES / 20, "too few were accepted");
    const responses = engines.native(
      accepted.flatMap(({ request, changes: [change] }) => [
        ...observations(request),
        ...observations({ ...request, files: [change, ...request.files.slice(1)] }),
      ]),
    );
    for (const { request, changes } of accepted) {
      const [, before, , , old] = responses.splice(0, 5);
      const [, after, , , now] = responses.splice(0, 5);
      const [file, [change]] = [request.files[0], changes];
      const about = `${file.name}: ${request.offset}-${request.end}, ${request.to}`;
      const verdict = ({ state, output, diagnostics }) => ({ state, output, diagnostics });
      assert.deepEqual(verdict(after), verdict(before), about);
      const moved = mover(change, file.text, request.to);
      const kept = new Set(bindings(now.names, change).map(String));
      for (const [use, status, declaration] of bindings(old.names, file))
        assert.ok(kept.has(String([moved(use), status, moved(declaration)])), `${about}: ${use}`);
    }
  });
}
