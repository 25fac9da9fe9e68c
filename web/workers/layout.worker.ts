// Runs Graphviz, away from the page's thread and from the core's.

import { instance } from "@viz-js/viz";
import type { Diagram } from "../../wasm/api.ts";
import { type Layout, readLayout } from "../graph/layout.ts";
import { answerWith } from "./answering.ts";

export interface LayoutQuestion {
  diagram: Diagram;
  format: "layout" | "dot";
}

answerWith(async (binary) => {
  // tools/graphviz.ts has Viz.js look for its binary here.
  Object.assign(globalThis, { graphvizBinary: binary });
  const viz = await instance();

  return ({ diagram, format }: LayoutQuestion): Layout | string =>
    format === "dot"
      ? viz.renderString(diagram, { format: "canon" })
      : readLayout(diagram, viz.renderString(diagram, { format: "json0" }));
});
