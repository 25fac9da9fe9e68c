// A Vite plugin that moves Graphviz's WebAssembly out of the string that Viz.js carries it in, and
// into a file of its own. As bytes it is 45 kB smaller gzipped, and there is no megabyte of script to
// parse. The layout engines other than dot are left out of it. Viz.js has no option for either, so
// the build fails loudly if a new version differs.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { runInNewContext } from "node:vm";
import type { Plugin } from "vite";
import { Module } from "./wasm-pruning.ts";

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

export function wholeBinary(): Uint8Array {
  // The string has a character for each byte.
  const binaryDecode = (text: string) => Buffer.from(text, "latin1");
  return runInNewContext(cutScript()[1], { binaryDecode });
}

const otherEngines = "neato fdp sfdp twopi circo patchwork osage nop nop1 nop2".split(" ");

/**
 * Their plugin lists them in an array of `gvplugin_installed_t`. That is five words, of which the
 * second points to the engine's name and the fourth to its functions, the one that lays out first.
 */
export function withDotAlone(whole: Uint8Array): Uint8Array {
  const module = new Module(whole);
  const [memory, table] = [module.memory(), module.table()];
  const word = (at: number) => (at + 4 <= memory.length ? memory.readUInt32LE(at) : 0);
  const spells = (at: number, name: string) =>
    memory.toString("latin1", at, at + name.length + 1) === `${name}\0`;
  for (let at = 0; at < memory.length; at += 4) {
    if (!otherEngines.every((name, n) => spells(word(at + 20 * n + 4), name))) continue;
    return module.without(
      otherEngines.flatMap((_, n) => table.get(word(word(at + 20 * n + 12))) ?? []),
    );
  }
  throw new Error(`${script} no longer lists its layout engines as expected`);
}

export function graphviz(): Plugin {
  return {
    name: "scopewalk-graphviz",
    resolveId(id) {
      if (id !== "scopewalk:graphviz-binary") return undefined;
      mkdirSync(resolve(binary, ".."), { recursive: true });
      writeFileSync(binary, withDotAlone(wholeBinary()));
      return `${binary}?url`;
    },
    load(id) {
      if (!id.endsWith(script)) return undefined;
      const [before, , after] = cutScript();
      return `${before}globalThis.graphvizBinary${after}`;
    },
  };
}
