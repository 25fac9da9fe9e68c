// The site's Graphviz has only dot, which must lay out as it does in the whole of Graphviz.

import { instance, type RenderOptions } from "@viz-js/viz";
import { expect, test, vi } from "vitest";
import { pruned, wholeBinary } from "../../web/tools/graphviz.ts";

const binary = pruned(wholeBinary());

async function prunedInstance() {
  const { instantiate } = WebAssembly;
  const swap = (_: unknown, imports?: WebAssembly.Imports) => instantiate(binary.slice(), imports);
  vi.spyOn(WebAssembly, "instantiate").mockImplementationOnce(swap as typeof instantiate);
  return instance();
}

const graph = `digraph {
  rankdir=RL
  subgraph cluster_a { label="an object"; a; b; { rank=same; c; d } }
  card [shape=plain, label=<<table><tr><td port="p">x</td></tr></table>>]
  a -> b [label=P]; b -> a; a -> a; c -> d [label=I]; d -> card:p; card -> a [constraint=false]
  alone
}`;

test("dot gives the same layout and text, and the rest is gone", async () => {
  const [whole, small] = [await instance(), await prunedInstance()];
  for (const format of ["json0", "canon"]) {
    expect(small.renderString(graph, { format })).toBe(whole.renderString(graph, { format }));
  }
  const unused: RenderOptions[] = [
    { engine: "neato" },
    { format: "svg" },
    { graphAttributes: { splines: "ortho" } },
    { graphAttributes: { pack: true } },
  ];
  for (const options of unused) {
    const fresh = await prunedInstance();
    expect(() => fresh.renderString(graph, options)).toThrow(/unreachable/);
  }
  expect(binary.length).toBeLessThan(0.75 * wholeBinary().length);
}, 30_000);
