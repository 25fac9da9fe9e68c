// A Vite plugin that moves Graphviz's WebAssembly out of the string that Viz.js carries it in, and
// into a file of its own. As bytes it is 45 kB smaller gzipped, and there is no megabyte of script to
// parse. Viz.js has no option for this, so the build fails loudly if a new version's text differs.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { runInNewContext } from "node:vm";
import type { Plugin } from "vite";

const script = "node_modules/@viz-js/viz/dist/viz.js";
const binary = resolve("build/graphviz/graphviz.wasm");

/** The script, cut around the expression that gives the binary. */
function cutScript(): [before: string, expression: string, after: string] {
  const text = readFileSync(script, "utf8");
  const opening = "function findWasmBinary(){return ";
  const [from, to] = [text.indexOf(opening), text.indexOf("}function getBinarySync(")];
  if (from < 0 || to < from) throw new Error(`${script} no longer holds its binary as expected`);
  const start = from + opening.length;
  return [text.slice(0, start), text.slice(start, to), text.slice(to)];
}

export function graphviz(): Plugin {
  return {
    name: "scopewalk-graphviz",
    resolveId(id) {
      if (id !== "scopewalk:graphviz-binary") return undefined;
      // The string has a character for each byte.
      const binaryDecode = (text: string) => Buffer.from(text, "latin1");
      mkdirSync(resolve(binary, ".."), { recursive: true });
      writeFileSync(binary, runInNewContext(cutScript()[1], { binaryDecode }));
      return `${binary}?url`;
    },
    load(id) {
      if (!id.endsWith(script)) return undefined;
      const [before, , after] = cutScript();
      return `${before}globalThis.graphvizBinary${after}`;
    },
  };
}
