// The limits of a run by DynSem rules, natively and in WebAssembly.
import { test } from "node:test";
import { engines, tryCases } from "../support/processes.mjs";
import { definitionIn } from "../support/programs.mjs";
import { endsUnderAnyHeap, finishes, isRejected, isStopped, load, prints } from "./cases.mjs";

const shipped = (language) => (name, text, options) =>
  load(language, name, text, { definition: definitionIn(`core/lang/${language}`), ...options });
const [pcf, imp] = [shipped("pcfdef"), shipped("imp")];

function own(name, rules, options, text = "go") {
  const grammar =
    'module m context-free start-symbols E context-free syntax E.Go = "go" E.More = E "!"';
  const signature =
    "signature constructors Loop : int * term -> term  Done : term  Both : term * term -> term";
  const definition = [
    { name: "m.sdf3", text: grammar },
    { name: "m.ds", text: `${signature} rules ${rules}` },
  ];
  return load("own", name, text, { definition, ...options });
}

const small = { limits: { heap: 12_000_000, calls: 100 } };
const counting = (rounds, start, next) => `Loop(0, t) --> t
  Loop(n, t) --> v where Loop(subInt(n, 1), ${next}) --> v
  Go() --> "equal" where Loop(${rounds}, ${start}) --> a, Loop(${rounds}, ${start}) --> b, a == b`;

for (const [name, engine] of Object.entries(engines)) {
  test(`${name}: a run by rules that never ends meets a limit`, () => {
    const [quiet, steps] = [{ record: false }, { limits: { steps: 3000 } }];
    const forever = "while (true) { } return 0;";
    tryCases(engine, [
      isStopped(pcf("thunks", "fix x : int (x)", quiet), /calls limit/),
      isStopped(pcf("deep", "fix x : int (1 + x)", { limits: { calls: 500 } }), /calls limit/),
      isStopped(
        imp("calls", "proc f() : int { return 1 + f(); } return f();", quiet),
        /calls limit/,
      ),
      isStopped(imp("recorded", forever, steps), /steps limit/),
      isStopped(imp("unrecorded", forever, { ...quiet, ...steps }), /steps limit/),
      isStopped(
        imp("text", 'var s = "a"; while (true) { s = s ++ s; } return s;', { ...quiet, ...small }),
        /heap limit/,
      ),
      endsUnderAnyHeap(own("any heap", counting(3000, "Done()", "Both(t, t)"))),
    ]);
  });

  test(`${name}: a long loop takes no more calls or memory than a short one`, () => {
    const until = "Go() --> v where Loop(200000, Go()) --> v  Loop(0, _) --> Done()";
    const again = "Loop(subInt(n, 1), t)";
    const tested = (result) => `Go() --> v where Loop(200000, Go()) --> v
      Loop(n, t) --> Done() where n != 0, ${again} --> ${result}  Loop(n, _) --> Done() where n == 0`;
    const loop = `proc next(n : int) : int { return n + 1; }
      var i = 0; while (i < 60000) { var j = next(i); i = j; } return i;`;
    tryCases(engine, [
      prints(imp("loop", loop, small), "I(60000)\n"),
      prints(own("tail", `${until} Loop(n, t) --> v where ${again} --> v`, small), "Done()\n"),
      prints(own("matched", tested("Done()"), small), "Done()\n"),
      prints(own("dropped", tested("_"), small), "Done()\n"),
    ]);
  });

  test(`${name}: deep and shared values and terms take none of the caller's stack`, () => {
    const chain = 'Go() --> Done()  More(e) --> Both(v, "") where e --> v';
    const long = `go${"!".repeat(20_000)}`;
    const nested = (depth) => `Go() --> ${"{1 |--> ".repeat(depth)}0${"}".repeat(depth)}`;
    tryCases(engine, [
      prints(own("deep", counting(100_000, "Done()", "[t]")), '"equal"\n'),
      prints(own("shared", counting(200, "Done()", "Both(t, t)")), '"equal"\n'),
      prints(own("chain", chain, { limits: { calls: 10 } }, long), '"")\n'),
      finishes(own("recorded chain", chain, {}, long), [{ op: "view", step: 20_000 }]),
      finishes(own("nested", nested(990)), [{ op: "desugar" }]),
      isRejected(own("too nested", nested(2000)), /nesting limit/),
    ]);
  });
}
