// The WebAssembly module answers exactly as the native library does, on all of our own programs.
import assert from "node:assert/strict";
import { test } from "node:test";
import { engines } from "../support/processes.mjs";
import { definitionIn, languages, programs } from "../support/programs.mjs";

const limits = { steps: 20_000, calls: 2000 };
const run = { op: "run", fuel: 10_000_000 };

function everyAnswer(load, steps, lookup) {
  const spread = [...new Set([steps >> 2, steps >> 1, lookup ?? 0, steps])];
  const offset = load.files[0].text.length >> 1;
  return [
    { ...load, op: "check" },
    ...[{ ...load, record: false }, run, load, run],
    { op: "steps", from: 0, count: 300 },
    { op: "fingerprints", from: 0, count: steps },
    ...spread.map((step) => ({ op: "view", step })),
    ...["search", "whyNot", "figure"].map((op) => ({ op, step: lookup ?? 0 })),
    ...["symbol", "complete"].map((op) => ({ op, offset, step: 0 })),
    { op: "marks" },
    { op: "desugar" },
    ...(load.definition
      ? [{ op: "term" }, { op: "format" }, { ...load, op: "propose", offset }]
      : []),
  ];
}

// The size of a recording in memory depends on the size of a pointer.
const comparable = ({ bytes: _, ...response }) => response;

test("the languages are described alike, once WebAssembly is given the definitions", () => {
  const [native] = engines.native([{ op: "languages" }]);
  const isShipped = ({ id, defined }) => defined && id !== "own";
  const shipped = native.languages.filter(isShipped);
  const define = ({ id }) => ({
    op: "define",
    language: id,
    definition: definitionIn(`core/lang/${id}`),
  });
  const [wasm, ...defined] = engines.wasm([{ op: "languages" }, ...shipped.map(define)]);
  assert.deepEqual(wasm, { ...native, languages: native.languages.filter((it) => !isShipped(it)) });
  assert.deepEqual(
    defined.map(({ language }) => language),
    shipped,
  );
});

for (const language of languages) {
  test(`${language}: status, output, steps and views are the same`, (t) => {
    const loads = programs()
      .filter((program) => program.language === language)
      .map(({ files, definition }) => ({ op: "load", language, files, definition, limits }));
    const lastLookup = { op: "find", what: "lookup", from: limits.steps, backward: true };
    const survey = engines.native(loads.flatMap((load) => [load, run, lastLookup]));
    const requests = loads.flatMap((load, index) =>
      everyAnswer(load, survey[3 * index + 1].steps, survey[3 * index + 2].step),
    );

    const native = engines.native(requests);
    // These are the page's two modules.
    const wasm = engines.wasm(requests, { module: language === "grace" ? "first" : "others" });
    let name = "";
    requests.forEach((request, index) => {
      name = request.files?.[0].name ?? name;
      const pair = (response) => ({ name, op: request.op, ...comparable(response) });
      assert.deepEqual(pair(wasm[index]), pair(native[index]));
    });

    // Two engines that refused everything would agree too.
    const explained = native.filter((response) => response.lookup).length;
    const ran = loads.filter((_, index) => survey[3 * index + 1].steps > 0).length;
    assert.ok(ran >= 5 && explained >= ran / 2);
    t.diagnostic(`${loads.length} programs, ${requests.length} responses`);
  });
}
