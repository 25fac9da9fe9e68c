// What ./dev decides on machines other than this one, each imitated by a folder of small commands.
import assert from "node:assert/strict";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { execute, folder, succeed } from "../support/processes.mjs";
import { root } from "../support/programs.mjs";

const where = (name) => succeed(["sh", "-c", `command -v ${name}`]).trim();
const basics = ["bash", "env", "readlink", "sed", "cp"].map((name) => [name, where(name)]);

/** Runs `script` where the PATH has only these commands, each a line of shell. `~` is the machine. */
function onMachine(commands, script, env = {}) {
  const home = mkdtempSync(join(folder, "machine-"));
  const bin = join(home, "bin");
  mkdirSync(bin);
  for (const [name, path] of basics) symlinkSync(path, join(bin, name));
  for (const [name, body] of Object.entries(commands)) {
    const path = join(bin, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
    if (name.startsWith("../share")) symlinkSync(path, join(bin, "npm"));
  }
  const start = `PATH=${bin} HOME=${home}; cd; . "$0/setup.sh"; . "$0/lint.sh"`;
  const { status, out, err } = execute(
    ["bash", "-euo", "pipefail", "-c", `${start}; ${script}`, join(root, "scripts")],
    { env: { CHROMIUM: "", NODE_PATH: "", LLVM: "", ...env } },
  );
  const log = join(home, "log");
  const asked = existsSync(log) ? readFileSync(log, "utf8") : "";
  return { status, out: out.replaceAll(home, "~"), err, asked };
}

const logs = 'echo "$*" >>~/log';
const findBrowser = 'need_browser; echo "$CHROMIUM"';
const apt = (candidate) => ({
  sudo: '"$@"',
  "apt-get": `${logs}; for last; do :; done; case $last in chromium*) cp ~/bin/sudo ~/bin/$last; echo : >~/bin/$last;; esac`,
  "apt-cache": `echo "  Candidate: ${candidate}"`,
});

test("CHROMIUM and Google Chrome are taken, with no apt and no folder of fonts", () => {
  assert.equal(onMachine({ "google-chrome": ":" }, findBrowser).out, "~/bin/google-chrome\n");
  const both = { chromium: ":", mine: ":" };
  assert.equal(onMachine(both, findBrowser, { CHROMIUM: "mine" }).out, "~/bin/mine\n");
  assert.match(onMachine(both, findBrowser, { CHROMIUM: "gone" }).err, /CHROMIUM is gone/);
});

test("Debian's Chromium is installed, and Ubuntu's stand-in for a snap is not", () => {
  assert.match(
    onMachine(apt("140.0-1"), findBrowser).out,
    /Installing: chromium-headless-shell\n.*~\/bin\/chromium-headless-shell/s,
  );
  const noShell = { ...apt("140.0-1"), "apt-cache": '[ "$1" != show ]' };
  assert.match(onMachine(noShell, findBrowser).out, /Installing: chromium\n.*~\/bin\/chromium\n/s);
  const ubuntu = onMachine(
    { ...apt("2:1snap1-0ubuntu2"), "chromium-browser": "exit 1" },
    findBrowser,
  );
  assert.equal(ubuntu.status, 1);
  assert.match(ubuntu.err, /snap.*google-chrome.*CHROMIUM/);
  assert.doesNotMatch(ubuntu.asked, /install/);
});

test("a Node that Vite refuses is replaced", () => {
  const versions = ["18.19.0", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "24.0.0"];
  const kept = versions.filter(
    (version) => !onMachine({ node: `echo v${version}`, npm: logs }, "need_node").asked,
  );
  assert.deepEqual(kept, ["20.19.0", "22.12.0", "24.0.0"]);
});

test("Debian's npm finds its modules under another Node, from its first use", () => {
  const commands = {
    node: "echo v21.0.0",
    "../share/nodejs/npm/bin/npm-cli.js": 'echo "$NODE_PATH"',
  };
  assert.match(onMachine(commands, "need_node").out, /\/share\/nodejs\n$/);
});

test("a job in the background fails the run, and does not outlive one that has failed", () => {
  const commands = {
    renice: ":",
    sleep: `exec ${where("sleep")} "$@"`,
    cat: `exec ${where("cat")} "$@"`,
  };
  const run = (script) => onMachine(commands, `. "$0/background.sh"; ${script}`);
  const failed = run(
    "job() { echo why; false; echo on; }; in_background log job; await_background",
  );
  assert.deepEqual([failed.status, failed.out], [1, "why\n"]);
  assert.equal(run("in_background log true; await_background").status, 0);
  const left = run("job() { sleep 60; echo late >~/log; }; in_background out job 3>&1; exit 4");
  assert.deepEqual([left.status, left.asked], [4, ""]);
});

test("only the LLVM that the project is kept clean for can fail the lint", () => {
  const tidy = (version) => `[ "$1" = --version ] && echo "LLVM version ${version}.0.1"`;
  const lint = (commands) =>
    onMachine(commands, 'check() { "$1" a.c; }; run_llvm_tool clang-tidy check');
  const newer = lint({ "clang-tidy": tidy(19) });
  assert.deepEqual([newer.status, /advice from clang-tidy 19/.test(newer.out)], [0, true]);
  assert.equal(lint({ "clang-tidy": tidy(14) }).status, 1);
  assert.equal(lint({ "clang-tidy": tidy(19), "clang-tidy-14": tidy(14) }).status, 1);
});
