// Timing, and printing what was timed.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

export const NATIVE = "build/native/scopewalk";
const TURNS = Number(process.env.TURNS ?? 5);

/** In Grace an indented line continues the one before, so a program written inline is unindented. */
export function flush(program) {
  return program.replace(/^ +/gm, "");
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Runs each contender in turn, several times over. Each gives `{ ms, output }`. */
export async function race(contenders, turns = TURNS) {
  const results = contenders.map(() => []);
  for (let turn = 0; turn < turns; turn++) {
    for (const [index, contender] of contenders.entries()) results[index].push(await contender());
  }
  return results.map((runs) => ({ ...runs[0], ms: median(runs.map((run) => run.ms)) }));
}

/** The whole process is timed, start-up included. */
export function timeProcess(command, words, input) {
  const start = performance.now();
  const done = spawnSync(command, words, { input, encoding: "utf8", maxBuffer: 2 ** 29 });
  const ms = performance.now() - start;
  if (done.status !== 0)
    throw new Error(`${command} ${words.join(" ")}: ${done.error ?? done.stderr}`);
  return { ms, output: done.stdout, errors: done.stderr };
}

/** Gives `ms`, and the peak resident `mebibytes`. */
export function timeNative(words) {
  const run = timeProcess("/usr/bin/time", ["-f", "%M", NATIVE, ...words]);
  return { ms: run.ms, mebibytes: Number(run.errors) / 1024 };
}

/** A contender that runs a command on a text, which is left in build/bench/ to be profiled. */
export function nativeOn(words, name, text) {
  const file = `build/bench/${name}`;
  mkdirSync("build/bench", { recursive: true });
  writeFileSync(file, text);
  return () => ({ ...timeNative([...words, file]), length: text.length });
}

/** Reports by how much the second of two such contenders costs more than the first. */
export async function measureGrowth(what, contenders, target) {
  const [before, after] = await race(contenders);
  const both = (key) => `${before[key].toFixed(1)} and ${after[key].toFixed(1)}`;
  const growth = (key) => after[key] / before[key];
  console.log(`\n${what}: ${growth("length").toFixed(1)} times the text`);
  report(`time: ${both("ms")} ms`, growth("ms"), target);
  report(`peak resident memory: ${both("mebibytes")} MiB`, growth("mebibytes"), target);
}

/** A session of the WebAssembly build, as a function from request to response. */
export async function openWasm() {
  const { default: create } = await import("../../build/wasm/scopewalk.mjs");
  const core = await create({ wasmBinary: readFileSync("build/wasm/scopewalk.wasm") });
  const session = core._scopewalk_open();
  return (request) => {
    const text = JSON.stringify(request);
    const size = core.lengthBytesUTF8(text) + 1;
    const pointer = core._malloc(size);
    core.stringToUTF8(text, pointer, size);
    const response = JSON.parse(core.UTF8ToString(core._scopewalk_request(session, pointer)));
    core._free(pointer);
    if (response.error) throw new Error(response.error);
    return response;
  };
}

/** Loads a Grace program and runs it to its end, in slices, as the page does. */
export function timeWasm(ask, text, record) {
  const start = performance.now();
  let status = ask({
    op: "load",
    language: "grace",
    files: [{ name: "main.grace", text }],
    record,
  });
  let output = "";
  while (status.state === "running") {
    status = ask({ op: "run", fuel: 200_000 });
    output += status.output ?? "";
  }
  if (status.state !== "finished") throw new Error(status.diagnostics[0].message);
  return { ms: performance.now() - start, output, steps: status.steps, bytes: status.bytes };
}

export function report(what, figure, target, digits = 2) {
  const verdict = figure <= target ? "ok" : "MISSED";
  console.log(
    `  ${what.padEnd(58)}${figure.toFixed(digits).padStart(9)}   at most ${target}: ${verdict}`,
  );
}
