// Runs Graphviz, away from the page's thread and from the core's.

import { instance } from "@viz-js/viz";
import type { Diagram } from "../../wasm/api.ts";
import { type Layout, readLayout } from "../graph/layout.ts";
import { answerWith } from "./answering.ts";

export interface LayoutQuestion {
  diagram: Diagram;
  format: "layout" | "dot";
}

const graphviz = instance();

answerWith(async ({ diagram, format }: LayoutQuestion): Promise<Layout | string> => {
  const viz = await graphviz;
  if (format === "dot") return viz.renderString(diagram, { format: "canon" });
  return readLayout(diagram, viz.renderString(diagram, { format: "json0" }));
});
