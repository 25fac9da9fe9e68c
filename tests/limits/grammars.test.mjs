// The limits of grammars and of the parser, natively and in WebAssembly.
import assert from "node:assert/strict";
import { test } from "node:test";
import { engines, tryCases } from "../support/processes.mjs";
import { definitionIn } from "../support/programs.mjs";
import { endsUnderAnyHeap, isRejected, isStopped, load } from "./cases.mjs";

function parsing(name, productions, text, rules) {
  const grammar = `module m context-free start-symbols E context-free syntax ${productions}`;
  const definition = [{ name: "grammar.sdf3", text: grammar }];
  if (rules) definition.push({ name: "rules.mstx", text: rules });
  return load("own", name, text, { definition });
}

const records = (name, text) =>
  load("records", name, text, { definition: definitionIn("core/lang/records") });

const many = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join(" ");

/** It parses, and its term can be shown and its text formatted. */
function isRead(request) {
  return {
    requests: [request, { op: "term" }, { op: "format" }],
    check(status, term, formatted) {
      assert.deepEqual(status.diagnostics, [], request.files[0].name);
      assert.ok(term.parts.length > 0 && formatted.text, request.files[0].name);
    },
  };
}

for (const [name, engine] of Object.entries(engines)) {
  test(`${name}: a wildly ambiguous grammar meets a limit`, () => {
    const ways = /in too many ways/;
    const letters = "a".repeat(5000);
    tryCases(engine, [
      isRejected(parsing("pairs", 'E.A = "a" E.P = E E', letters), ways),
      isRejected(parsing("eights", 'E.A = "a" E.P = E E E E E E E E', letters), ways),
      isRejected(parsing("words", "E.L = W* lexical syntax W = [a]+", letters), ways),
      isRejected(parsing("rejects", "E.W = W lexical syntax W = [a] W = W {reject}", "a"), ways),
    ]);
  });

  test(`${name}: a grammar's size has limits`, () => {
    const wide = many(20_001, (i) => `E.C${i} = "${i};"`);
    const ranked = many(1001, (i) => `E.C${i} = E "${i};" E {left}`);
    tryCases(engine, [
      isRejected(parsing("wide", wide, "1;"), /20000 productions/),
      isRejected(parsing("ranked", `E.X = "x" ${ranked}`, "x"), /more than 1000 productions/),
      isRejected(parsing("long", `E.C = ${'"a" '.repeat(201)}`, "a"), /more than 200 symbols/),
      isRejected(parsing("deep", `lexical syntax E = ${"(".repeat(100_000)}`, "a"), /100 deep/),
      isRead(
        parsing("chain", `E = S0 ${many(1000, (i) => `S${i} = S${i + 1}`)} S1000.X = "x"`, "x"),
      ),
    ]);
  });

  test(`${name}: a chain may be long, and brackets nest to the limit`, () => {
    const postfix = `E.X = "x" E.Mul = E "*" E {left} E.Add = E "+" E {left} E.Is = E "?"
      context-free priorities E.Mul > E.Add > E.Is lexical syntax LAYOUT = [\\ \\n]`;
    const nested = (depth) => `${"(".repeat(depth)}1${")".repeat(depth)}`;
    tryCases(engine, [
      isRead(records("sums", `${"1 + ".repeat(20_000)}1`)),
      isRead(parsing("under a postfix", postfix, `${"x+".repeat(20_000)}x`)),
      isRead(records("lets", `${"let x = 1 in ".repeat(10_000)}x`)),
      isRead(records("nested", nested(990))),
      isRejected(records("deeper", nested(50_000)), /nesting limit is 1000 /),
    ]);
  });

  test(`${name}: endless rules meet a limit, and memory may run out at any stage`, () => {
    const endless = "main(p) :- {s} new s, again(s). again(s) :- again(s).";
    // Each ascription looks up every field, so solving takes far more than parsing.
    const fields = (rest) => Array.from({ length: 20 }, (_, i) => `f${i} ${rest}`).join(", ");
    const uses = "(r : t).f0 + ".repeat(30);
    const wide = `type t = {${fields(": num")}} in let r = {${fields("= 1")}} in ${uses}1`;
    tryCases(engine, [
      isStopped(parsing("endless", 'E.A = "a"', "a", endless), /calls limit/),
      endsUnderAnyHeap(records("heap", wide)),
    ]);
  });
}
