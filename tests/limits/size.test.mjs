// Programs that are deep, long or large, natively and in WebAssembly.
import assert from "node:assert/strict";
import { test } from "node:test";
import { engines, tryCases } from "../support/processes.mjs";
import { languagesInC as languages } from "../support/programs.mjs";
import { finishes, isRejected, load, prints } from "./cases.mjs";
import { chained, nested } from "./shapes.mjs";

const NESTING = 1000;
const SOURCE = 4 * 2 ** 20;
// Any recursion along a chain of this length would overflow a worker's stack.
const LINKS = 20_000;

for (const [name, engine] of Object.entries(engines)) {
  // The forms of a specification and its input are in statix.test.mjs.
  for (const language of languages.filter((it) => it !== "statix")) {
    test(`${name}, ${language}: every form nests up to the limit, and no further`, () => {
      const cases = Object.entries(nested[language]).flatMap(([form, shape]) => {
        const most = shape.most ?? NESTING;
        const of = (n) => load(language, `${n} ${form}`, shape(n));
        const looks = [{ op: "view", step: most }, { op: "desugar" }, { ...of(most), op: "check" }];
        // Indentation grows with the depth, so that form would meet the limit on size first.
        const far = form === "indented bodies" ? 2 * most : 20 * most;
        return [
          finishes(of(most), looks),
          ...[most + 1, far].map((n) => isRejected(of(n), /nests? too deeply/)),
        ];
      });
      // Optimised code has frames of another size, and V8 brings it in at no fixed moment.
      tryCases(engine, cases, { optimise: false });
    });
  }

  for (const language of languages) {
    test(`${name}, ${language}: a chain is not nesting, however long`, () => {
      const cases = Object.entries(chained[language]).flatMap(([form, shape]) => {
        const [text, ending] = shape(LINKS);
        const request = load(language, form, text);
        const looks = [{ op: "view", step: LINKS / 2 }, { op: "desugar" }];
        return [prints(request, ending), finishes(request, looks)];
      });
      tryCases(engine, cases);
    });
  }

  test(`${name}: a file may have 4 MiB, and no more`, () => {
    const cases = languages.flatMap((language) => {
      const [text, ending] = Object.values(chained[language])[0](3);
      const of = (size) => load(language, language, text.padEnd(size));
      return [prints(of(SOURCE), ending), isRejected(of(SOURCE + 1), /source limit is 4 MiB/)];
    });
    tryCases(engine, cases);
  });

  test(`${name}: a list of parents, modifiers or signatures may have 1,000 entries`, () => {
    const list = (n, entry) => Array.from({ length: n }, (_, i) => entry(i)).join("\n");
    const trait = "trait t { method m { 1 } }\n";
    const shapes = {
      parents: (n) => `${trait}object { ${list(n, () => "use t")} }`,
      "aliases and exclusions": (n) =>
        `${trait}object {\nuse t exclude m\nuse t\n${list(n - 1, (i) => `  alias a${i} = m`)} }`,
      methods: (n) => `type T = {\n${list(n, (i) => `m${i}`)} }\nT.matches(1)`,
    };
    tryCases(
      engine,
      Object.entries(shapes).flatMap(([things, shape]) => [
        finishes(load("grace", things, shape(1000))),
        isRejected(load("grace", things, shape(1001)), new RegExp(`1000 ${things} at most`)),
      ]),
    );
  });

  test(`${name}: a lookup among 20,000 imports is explained, with fewer losers`, () => {
    const numbers = Array.from({ length: LINKS }, (_, i) => i);
    const modules = numbers.map((i) => `module M${i} { }\n`).join("");
    const text = `module U { ${numbers.map((i) => `import M${i}`).join("\n")} }\n${modules}`;
    const explain = { op: "explain", line: 100, column: 8 };
    const check = (_, __, { lookup }, view) => {
      assert.deepEqual([lookup.candidates[0].fate, lookup.truncated], ["chosen", true]);
      assert.ok(view.diagram.nodes.length > 0);
    };
    const [run, view] = [
      { op: "run", fuel: 2 ** 31 },
      { op: "view", step: 2 ** 31 },
    ];
    const requests = [load("lmr", "wide", text), run, explain, view];
    tryCases(engine, [{ requests, check }]);
  });

  test(`${name}: a chain of imports is nesting`, () => {
    const importing = (n) => ({
      ...load("grace"),
      files: Array.from({ length: n + 1 }, (_, i) => ({
        name: `m${i}.grace`,
        text: i < n ? `import "m${i + 1}" as next` : "",
      })),
    });
    tryCases(engine, [
      finishes(importing(NESTING)),
      isRejected(importing(NESTING + 1), /nesting limit is 1000/),
    ]);
  });
}

test("wasm: where the stack is too small, that is a limit, and the session goes on", () => {
  const cases = ["grace", "prototypes", "pcf", "lmr"].flatMap((language) => {
    const [text, ending] = chained[language].operators(3);
    return [
      isRejected(load(language, "deep", nested[language].parentheses(NESTING)), /browser's stack/),
      prints(load(language, "shallow", text), ending),
    ];
  });
  tryCases(engines.wasm, cases, { stack: 100 });
});
