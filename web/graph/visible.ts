// A diagram holds a whole window of steps. This picks out what exists at one of them.

import type { DiagramEdge, DiagramNode, View } from "../../wasm/api.ts";
import type { Shown } from "../state/side.ts";

export interface Visible {
  nodes: DiagramNode[];
  edges: DiagramEdge[];
}

export function visibleIn({ diagram, view }: Shown): Visible {
  const exists = ({ born, died }: { born: number; died?: number }) =>
    born <= view.step && (died === undefined || view.step < died);
  const nodes = diagram.nodes.filter(exists);
  const names = new Set(nodes.map(({ name }) => name));
  const edges = diagram.edges.filter((e) => exists(e) && names.has(e.tail) && names.has(e.head));
  return { nodes, edges };
}

/** What follows a declaration's name in its box: its value, or its type. */
export function valueSuffix(node: DiagramNode, value: string | undefined): string {
  return value ? ` ${node.typed ? ":" : "="} ${value}` : "";
}

export function textOf(node: DiagramNode, view: View): string {
  return node.label + valueSuffix(node, view.values[node.name]);
}
