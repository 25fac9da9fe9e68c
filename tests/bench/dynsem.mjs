// PCF by its DynSem rules, against the PCF that is written in C; and a long loop in Imp.
import { mkdirSync, writeFileSync } from "node:fs";
import { NATIVE, nativeOn, race, report, timeProcess } from "./measure.mjs";

const recursive = (name, body) => `fix ${name} : int -> int (fun n : int (${body}))`;
const repeat = (call) => recursive("r", `ifz n then 0 else ${call} - ${call} + r (n - 1)`);
const church = "(int -> int) -> int -> int";

const workloads = {
  factorial: `let fac : int -> int = ${recursive("f", "ifz n then 1 else n * f (n - 1)")} in
    ${repeat("fac 20")} 30000`,
  fibonacci: `${recursive("f", "ifz n then 0 else ifz n - 1 then 1 else f (n - 1) + f (n - 2)")} 29`,
  sum: `let sum : int -> int = ${recursive("s", "ifz n then 0 else n + s (n - 1)")} in
    ${repeat("sum 20000")} 30`,
  closures: `let twice : ${church} = fun f : int -> int (fun x : int (f (f x))) in
    let add : int -> int = twice (twice (twice (twice (twice (fun x : int (x + 1)))))) in
    ${repeat("add n")} 20000`,
};

const loop = (rounds) => `proc next(n : int) : int { var m = n + 1; return m; }
  var i = 0; while (i < ${rounds}) { var j = next(i); i = j; } return i;`;

export async function measureDynSem() {
  console.log("\nDynSem: time, as a multiple of the built-in PCF's");
  mkdirSync("build/bench", { recursive: true });
  for (const [name, text] of Object.entries(workloads)) {
    const file = `build/bench/${name}.pcf`;
    writeFileSync(file, text);
    const [builtIn, defined] = await race([
      () => timeProcess(NATIVE, ["run", file]),
      () => timeProcess(NATIVE, ["run", "--spec", "core/lang/pcfdef", file]),
    ]);
    if (defined.output !== `I(${builtIn.output.trim()})\n`) throw new Error(`${name} differs`);
    const times = `${defined.ms.toFixed(0)} and ${builtIn.ms.toFixed(0)} ms`;
    report(`${name}: ${times}`, defined.ms / builtIn.ms, 10);
  }
  const [short, long] = await race(
    [100_000, 1_000_000].map((rounds) => nativeOn(["run"], `loop-${rounds}.imp`, loop(rounds))),
  );
  console.log("\nDynSem: a loop in Imp, ten times as long");
  report(`time: ${short.ms.toFixed(0)} and ${long.ms.toFixed(0)} ms`, long.ms / short.ms, 12);
  const memory = `${short.mebibytes.toFixed(1)} and ${long.mebibytes.toFixed(1)} MiB`;
  report(`peak resident memory: ${memory}`, long.mebibytes / short.mebibytes, 1.2);
}
