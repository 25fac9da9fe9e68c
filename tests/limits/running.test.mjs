// Runs that would not end, natively and in WebAssembly. Each limit is met once at its real value in
// each language, and in its other forms at a lowered one, which is much quicker.
import { test } from "node:test";
import { engines, tryCases } from "../support/processes.mjs";
import { endsUnderAnyHeap, finishes, isStopped, load, prints } from "./cases.mjs";
import { explosive, growing, long, looping, recursing } from "./endless.mjs";

const MEBIBYTE = 2 ** 20;

// Every program of a table, with recording on and off.
function everyWay(table, limits, message) {
  return Object.entries(table).flatMap(([language, programs]) =>
    Object.entries(programs).flatMap(([name, text]) =>
      [true, false].map((record) =>
        isStopped(load(language, `${language} ${name}`, text, { record, limits }), message),
      ),
    ),
  );
}

const firstOfEach = (table, options) =>
  Object.entries(table).map(([language, programs]) =>
    load(language, language, Object.values(programs)[0], options),
  );

const deep = {
  grace: (n) => `method f(n) { if (n == 0) then { return 0 }; 1 + f(n - 1) }\nprint(f(${n}))`,
  prototypes: (n) =>
    `local f; f = function(n) returns n if n > 0 then n = 1 + f(n - 1)\nprint f(${n})`,
  pcf: (n) => `(fix f : int -> int (fun n : int (ifz n then 0 else 1 + f (n - 1)))) ${n}`,
};

for (const [name, engine] of Object.entries(engines)) {
  test(`${name}: calls go nearly 100,000 deep`, () => {
    const of = ([language, text]) => prints(load(language, language, text(99_990)), "99990\n");
    tryCases(engine, Object.entries(deep).map(of));
  });

  test(`${name}: endless recursion meets the limit on calls`, () => {
    tryCases(engine, [
      ...firstOfEach(recursing).map((it) => isStopped(it, /calls limit is 100000 /)),
      isStopped(load("grace", "inherit", recursing.grace.inherit), /calls limit is 100000 /),
      ...everyWay(recursing, { calls: 20_000 }, /calls limit is 20000 /),
    ]);
  });

  test(`${name}: an endless loop, or endless output, meets the limit on steps`, () => {
    const printing = ([language, { printing: text, ...others }]) =>
      load(language, language, text ?? Object.values(others)[0]);
    tryCases(engine, [
      ...Object.entries(looping).map((it) => isStopped(printing(it), /steps limit is 5000000 /)),
      ...everyWay(looping, { steps: 10_000 }, /steps limit is 10000 /),
    ]);
  });

  test(`${name}: what keeps growing meets the limit on the heap`, () => {
    const doubling = load("grace", "doubling", growing.grace["doubling interpolation"]);
    tryCases(engine, [
      isStopped(doubling, /heap limit is 1024 MiB/),
      ...everyWay(growing, { heap: 16 * MEBIBYTE, calls: 2 ** 30 }, /heap limit is 16 MiB/),
    ]);
  });

  test(`${name}: the limits on steps and the heap hold in the languages that only check`, () => {
    const cases = Object.entries(long).flatMap(([language, text]) => [
      isStopped(load(language, language, text(2000), { limits: { steps: 999 } }), /steps limit/),
      endsUnderAnyHeap(load(language, language, text(2000))),
    ]);
    tryCases(engine, cases);
  });

  test(`${name}: a short program cannot make a check take for ever`, () => {
    tryCases(engine, [
      finishes(load("lmr", "doubling type", explosive.lmr["doubling type"])),
      isStopped(load("scopes", "dense cycle", explosive.scopes["dense cycle"]), /./),
    ]);
  });

  test(`${name}: running out of real memory is an error, and the session goes on`, () => {
    const limits = { heap: 2 ** 31, calls: 2 ** 30, steps: 2 ** 30 };
    const greedy = [true, false].flatMap((record) => firstOfEach(growing, { record, limits }));
    const cases = greedy.map((it) => isStopped(it, /the machine is out of memory/));
    const after = prints(load("pcf", "after", "6 * 7"), "42\n");
    tryCases(engine, [...cases, after], { mebibytes: 96 });
  });
}
