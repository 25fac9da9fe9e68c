// What a terminal gets: colour when it wants it, and no figure that is not text.
import assert from "node:assert/strict";
import { test } from "node:test";
import { execute, program, save, scopewalk } from "../support/processes.mjs";
import { eachExample } from "./examples.mjs";

const [{ right, wrong, at }] = eachExample;
const commands = [
  `run ${save("wrong.grace", wrong)}`,
  `explain ${save("a.grace", right)} --at ${at}`,
];
const ESCAPE = "\x1b";
const colours = new RegExp(`${ESCAPE}\\[[0-9;]*m`, "g");

// The `script` program gives a command a terminal of its own.
function onTerminal(words, env = {}) {
  return execute(["script", "-qec", `"$PROGRAM" ${words}`, "/dev/null"], {
    env: { PROGRAM: program, SHELL: "/bin/sh", TERM: "xterm", NO_COLOR: "", ...env },
  });
}

for (const words of commands) {
  test(`${words} has colour on a terminal, unless that is refused`, () => {
    const { out } = onTerminal(words);
    assert.ok(out.includes(ESCAPE));
    const plain = out.replace(colours, "");
    assert.equal(onTerminal(words, { NO_COLOR: "1" }).out, plain);
    assert.equal(onTerminal(words, { TERM: "dumb" }).out, plain);
    assert.equal(onTerminal(`${words} --color never`).out, plain);
    assert.equal(onTerminal(`${words} --color always`, { NO_COLOR: "1" }).out, out);
  });

  test(`${words} has no colour in a pipe, unless that is asked for`, () => {
    const all = ({ out, err }) => out + err;
    assert.ok(!all(scopewalk(words.split(" "))).includes(ESCAPE));
    assert.ok(all(scopewalk([...words.split(" "), "--color", "always"])).includes(ESCAPE));
  });
}

test("a PNG or a PDF is not written to a terminal", () => {
  for (const format of ["png", "pdf"]) {
    const { status, out } = onTerminal(`graph a.grace -T ${format}`);
    assert.equal(status, 2);
    assert.match(out, /^scopewalk: .* give -o OUT\r\n$/);
  }
});
