// A diagram holds a whole window of steps. This picks out what exists at one of them.

import type {
  Candidate,
  CardPart,
  DiagramEdge,
  DiagramNode,
  Item,
  Subgraph,
  View,
} from "../../wasm/api.ts";
import type { Shown } from "../state/side.ts";

export interface Visible {
  nodes: DiagramNode[];
  parts: CardPart[];
  edges: DiagramEdge[];
  outlines: { name: string; label: string; unit?: number }[];
  /** Of the nodes and the parts. */
  names: Set<string>;
}

export function visibleIn({ diagram, view }: Shown): Visible {
  const exists = ({ born, died, onlyWith }: Pick<Item, "born" | "died" | "onlyWith">) =>
    born <= view.step &&
    (died === undefined || view.step < died) &&
    (onlyWith === undefined || onlyWith === view.lookup?.reference);
  const nodes = diagram.nodes.filter(exists);
  const names = new Set(nodes.map(({ name }) => name));
  const parts = (diagram.parts ?? []).filter((part) => exists(part) && names.has(part.card));
  for (const { name } of parts) names.add(name);
  const edges = diagram.edges.filter(
    (edge) => exists(edge) && names.has(edge.from ?? edge.tail) && names.has(edge.to ?? edge.head),
  );
  const outlines = subgraphsOf(diagram).flatMap(({ name, label, unit, nodes: members }) =>
    label && members.some((member) => names.has(member.name)) ? { name, label, unit } : [],
  );
  return { nodes, parts, edges, outlines, names };
}

/** All of them, each before those within it. */
export function subgraphsOf({ subgraphs = [] }: { subgraphs?: Subgraph[] }): Subgraph[] {
  return subgraphs.flatMap((each) => [each, ...subgraphsOf(each)]);
}

/** A part of an object is built before it is linked, and until then no search comes to it. */
export function isLinked(band: CardPart, view: View): boolean {
  return (band.linked ?? 0) <= view.step;
}

/** What follows a declaration's name in its box: its value, its type or its datum. */
export function valueSuffix(item: Item, value: string | undefined): string {
  if (item.datum && !item.label) return value ?? "";
  return value ? ` ${item.datum ? "↦" : item.typed ? ":" : "="} ${value}` : "";
}

export function textOf(item: Item, view: View): string {
  return item.label + valueSuffix(item, view.values[item.name]);
}

/**
 * What a solver's candidate is called in the picture. Its name and place would not tell it from the
 * others, since one rule makes them all. Gives nothing for any other language.
 */
export function nodeText(shown: Shown | undefined, { node }: Candidate): string | undefined {
  if (!shown?.view.constraints) return undefined;
  const item = shown.diagram.nodes.find(({ name }) => name === node);
  return item && textOf(item, shown.view);
}
