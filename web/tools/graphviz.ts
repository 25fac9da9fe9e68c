// A Vite plugin that moves Graphviz's WebAssembly out of the string that Viz.js carries it in, and
// into a file of its own. As bytes it is 45 kB smaller gzipped, and there is no megabyte of script to
// parse. What the page never asks of Graphviz is left out of it. Viz.js has no option for either,
// so the build fails loudly if a new version differs.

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

/** Each row is a plugin's list of its layout engines or its output formats. */
const unusedPlugins = [
  { names: "neato fdp sfdp twopi circo patchwork osage nop nop1 nop2", functions: 1 },
  ...["svg svg_inline", "ps", "fig", "map", "pic", "pov", "tk"].map((names) => ({
    names,
    functions: 30,
  })),
];

/** The function that a feature starts in is known by a message that only it can give. */
const unusedFeatures = {
  "splines=ortho": "horizontal trapezoid construction failed\n",
  "packing of components": "bb[%s] %.5g %.5g %.5g %.5g\n",
};

/** It lays out with dot alone, and writes only JSON and DOT. */
export function pruned(whole: Uint8Array): Uint8Array {
  const module = new Module(whole);
  const memory = module.memory();
  const pointers = unusedPlugins.flatMap(({ names, functions }) =>
    pointersOf(memory, names.split(" "), functions),
  );
  const messages = Object.entries(unusedFeatures).map(([feature, message]) => {
    const at = memory.indexOf(`${message}\0`);
    if (at < 0) throw new Error(`${script} no longer has the expected message for ${feature}`);
    return at;
  });
  return module.without(pointers, messages);
}

/**
 * A plugin's list is an array of `gvplugin_installed_t`. That is five words, of which the second
 * points to a name and the fourth to a structure of functions. Gives the first `count` of each.
 */
function pointersOf(memory: Buffer, names: string[], count: number): number[] {
  const word = (at: number) => (at + 4 <= memory.length ? memory.readUInt32LE(at) : 0);
  const spells = (at: number, name: string) =>
    memory.toString("latin1", at, at + name.length + 1) === `${name}\0`;
  for (let at = 0; at < memory.length; at += 4) {
    const entry = (n: number) => at + 20 * n;
    const isList = names.every(
      (name, n) => spells(word(entry(n) + 4), name) && word(entry(n) + 12) && word(entry(n) + 16),
    );
    if (!isList || word(entry(names.length) + 4) !== 0) continue;
    return names.flatMap((_, n) =>
      Array.from({ length: count }, (_, k) => word(word(entry(n) + 12) + 4 * k)),
    );
  }
  throw new Error(`${script} no longer lists ${names[0]} as expected`);
}

export function graphviz(): Plugin {
  return {
    name: "scopewalk-graphviz",
    resolveId(id) {
      if (id !== "scopewalk:graphviz-binary") return undefined;
      mkdirSync(resolve(binary, ".."), { recursive: true });
      writeFileSync(binary, pruned(wholeBinary()));
      return `${binary}?url`;
    },
    load(id) {
      if (!id.endsWith(script)) return undefined;
      const [before, , after] = cutScript();
      return `${before}globalThis.graphvizBinary${after}`;
    },
  };
}
