// An accepted rename changes no binding and no output. Words are picked at random from the lessons
// and the language tests, and are given a fresh name, or another of the program's to invite a
// capture. What is accepted is then run, and held against the original. SEED and CASES vary this.
import assert from "node:assert/strict";
import { test } from "node:test";
import { engines } from "../support/processes.mjs";
import { languages, programs } from "../support/programs.mjs";
import { picker } from "../support/random.mjs";

const CASES = Number(process.env.CASES ?? 40);
const limits = { steps: 20_000 };
const pick = picker();

function randomRename({ language, files, definition }) {
  const code = files[0].text.replace(/(\/\/|--).*|"[^"\n]*"/g, (it) => " ".repeat(it.length));
  const words = [...code.matchAll(/[A-Za-z]\w*/g)];
  const to = pick(["fresh9", pick(words)?.[0] ?? "x"]);
  const offset = pick(words)?.index ?? 0;
  return { op: "rename", language, files, definition, limits, offset, to };
}

/** Runs without a recording for the output, and with one for the names. */
function observations({ language, files, definition }) {
  const load = { op: "load", language, files, definition, limits };
  const run = { op: "run", fuel: 10_000_000 };
  const unrecorded = [{ ...load, record: false }, run];
  return [...unrecorded, ...(definition ? [run, run] : [load, run]), { op: "names" }];
}

/** Columns move, so a place goes by its line and by how many changed columns there were before. */
function outcome([, { output, state, diagnostics }, , , { names = [] }], changes) {
  const moved = ({ file, line, column }) => {
    const edits = changes.find((change) => change.file === file)?.edits ?? [];
    const earlier = edits.filter(({ span }) => span.line === line && span.column < column);
    const growth = earlier.map(({ span, text }) => text.length - (span.to - span.from));
    return `${file}:${line}:${growth.reduce((a, b) => a + b, column)}`;
  };
  return {
    state,
    output,
    errors: diagnostics.map(({ code, span }) => [code, span?.line]),
    names: names.map((use) => [moved(use), use.status, use.declaration && moved(use.declaration)]),
  };
}

const all = programs().filter(({ files }) => files[0].text.length < 6000);
for (const language of languages.filter((id) => !["statix", "own"].includes(id))) {
  test(`an accepted rename in ${language} changes no binding and no output`, () => {
    const own = all.filter((program) => program.language === language);
    const requests = Array.from({ length: CASES }, () => randomRename(pick(own)));
    const accepted = engines
      .native(requests)
      .map(({ error, changes }, i) => ({ request: requests[i], error, changes }))
      .filter(({ error, changes }) => assert.equal(error, undefined) ?? changes?.length);
    if (!process.env.SEED) assert.ok(accepted.length > 0, "nothing was accepted");
    const responses = engines.native(
      accepted.flatMap(({ request, changes }) => {
        const files = request.files.map(({ name, text }) => ({
          name,
          text: changes.find(({ file }) => file === name)?.text ?? text,
        }));
        return [...observations(request), ...observations({ ...request, files })];
      }),
    );
    for (const { request, changes } of accepted) {
      const before = outcome(responses.splice(0, 5), changes);
      const after = outcome(responses.splice(0, 5), []);
      // Where a run is a check, what it prints is a type, which may hold the name.
      if (!["grace", "prototypes", "pcf"].includes(language)) after.output = before.output;
      assert.deepEqual(after, before, `${request.files[0].name}: ${request.offset}, ${request.to}`);
    }
  });
}
