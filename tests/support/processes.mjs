// Runs what ./dev has built, as a user would: the program, and the library natively or as
// WebAssembly. Each process has a cap on its memory and on its processor time.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./programs.mjs";

export const program = join(root, "build/native/scopewalk");

/** The working folder of every process here. It is removed when the tests end. */
export const folder = mkdtempSync(join(tmpdir(), "scopewalk-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** Writes a file in that folder, and gives its name. */
export function save(name, content) {
  writeFileSync(join(folder, name), content);
  return name;
}

// Processor time does not depend on how busy the machine is, as the time on the clock would.
const SECONDS = 100;
const MEBIBYTES = 3072;

/** Gives `status`, `out`, `err`, and the output as `bytes`. A signal fails the test. */
export function execute(words, { input = "", env = {}, mebibytes = MEBIBYTES } = {}) {
  const caps = `ulimit -t ${SECONDS}${mebibytes ? `; ulimit -v ${mebibytes * 1024}` : ""}`;
  const { status, signal, error, stdout, stderr } = spawnSync(
    "sh",
    ["-c", `${caps}; exec "$@"`, "sh", ...words],
    { cwd: folder, input, env: { ...process.env, ...env }, maxBuffer: 2 ** 29, timeout: 900_000 },
  );
  // A process may rightly end before it has read all of its input.
  if (error && error.code !== "EPIPE") throw error;
  assert.equal(signal, null, `${words.join(" ")} was ended by ${signal}\n${stderr}`);
  return { status, out: stdout.toString(), err: stderr.toString(), bytes: stdout };
}

/** The output of a command that must succeed. */
export function succeed(words, options) {
  const { status, out, err } = execute(words, options);
  assert.equal(status, 0, `${words.join(" ")}\n${err.slice(-2000)}`);
  return out;
}

export const scopewalk = (words, options) => execute([program, ...words], options);

function relay(words, requests, options) {
  const input = requests.map((request) => `${JSON.stringify(request)}\n`).join("");
  const { status, out, err } = execute(words, { ...options, input });
  const lines = out.split("\n").slice(0, -1);
  if (status !== 0 || lines.length !== requests.length) {
    const last = requests.slice(0, lines.length + 1).findLast(({ files }) => files);
    const reason = err.split("\n").filter((line) => line.length < 200);
    assert.fail(`died at ${requests[lines.length]?.op} on ${last?.files[0].name}: ${reason}`);
  }
  return lines.map((line) => JSON.parse(line));
}

/** Sends each case's `requests` to one session, and gives its `check` their responses. */
export function tryCases(engine, cases, options) {
  const all = cases.flatMap(({ requests }) => requests);
  const responses = engine(all, options);
  for (const { requests, check } of cases) check(...responses.splice(0, requests.length));
}

/** Each sends a list of requests to one new session, and gives the list of responses. */
export const engines = {
  native: (requests, options) => relay([join(root, "build/native/relay")], requests, options),

  // A browser's worker has about 500 kB of stack. V8 reserves far more address space than it uses,
  // so here it is the module's own memory that is capped.
  wasm(requests, { mebibytes = 2048, stack = 450, optimise = true, module = "scopewalk" } = {}) {
    const flags = [`--stack-size=${stack}`, `--wasm-max-mem-pages=${mebibytes * 16}`];
    if (!optimise) flags.push("--no-wasm-tier-up", "--no-wasm-dynamic-tiering");
    const words = [process.execPath, ...flags, join(root, "tests/wasm/relay.mjs"), module];
    return relay(words, requests, { mebibytes: 0 });
  },
};
