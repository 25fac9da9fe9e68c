// Runs Graphviz, away from the page's thread and from the core's.

import { instance } from "@viz-js/viz";
import type { Diagram } from "../../wasm/api.ts";
import { characterWidth, fontSize } from "../graph/geometry.ts";
import { forGraphviz, type Layout, readLayout } from "../graph/layout.ts";
import { addLettering, type Ruler } from "../graph/lettering.ts";
import { answerWith } from "./answering.ts";

export interface LayoutQuestion {
  diagram: Diagram;
  format: "layout" | "dot";
}

answerWith(async (binary) => {
  // tools/graphviz.ts has Viz.js look for its binary here.
  Object.assign(globalThis, { graphvizBinary: binary });
  const viz = await instance();
  const ruler = makeRuler();

  return ({ diagram, format }: LayoutQuestion): Layout | string => {
    const graph = forGraphviz(diagram);
    if (format === "dot") return viz.renderString(graph, { format: "canon" });
    const layout = readLayout(diagram, viz.renderString(graph, { format: "json0" }));
    addLettering(diagram, layout, ruler);
    return layout;
  };
});

/** Measures in the font that styles/graph.css gives to captions. */
function makeRuler(): Ruler {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d");
  if (!canvas) return (text) => text.length * characterWidth;
  canvas.font = `${fontSize}px Helvetica, Arial, "Liberation Sans", sans-serif`;
  return (text) => canvas.measureText(text).width;
}
