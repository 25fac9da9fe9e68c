// Gives a diagram to Graphviz, and reads the places of its nodes and edges from the `json0` output.
// Graphviz decides only where things are: lettering.ts adds the words, and Drawing.tsx the looks.

import type { CardPart, Diagram, DiagramEdge, Subgraph } from "../../wasm/api.ts";
import {
  arrowhead,
  type Box,
  boxAround,
  cardMargin,
  centreOf,
  distance,
  heightOf,
  type Point,
  pointSpacing,
  textWidth,
  widthOf,
} from "./geometry.ts";

/** The middle of its baseline is given from the centre of its scope. */
export interface CaptionLine extends Point {
  text: string;
  /** The width to squeeze it into, if it would overrun its room. */
  squeezed?: number;
}

export interface NodePlace extends Point {
  /** Of the circle or rectangle. */
  width: number;
  height: number;
  /** All that is drawn for the node, with a scope's caption. */
  box: Box;
  caption?: CaptionLine[];
  /** The baseline of its state, from its centre. */
  stateAt?: number;
  /** The room that is kept for a word beside it. */
  tagRoom?: Box;
}

export interface EdgePlace {
  /** SVG path data. */
  line: string;
  head: string;
  boldHead: string;
  tip: Point;
  /** Points along the line, from its tail. */
  curve: Point[];
  label?: Box;
}

export interface Layout {
  box: Box;
  /** The parts of cards too. */
  nodes: Map<string, NodePlace>;
  /** Edges that take turns at one place have one entry between them. */
  edges: Map<string, EdgePlace>;
  outlines: Map<string, Box>;
}

interface Output {
  bb?: string;
  objects?: { name: string; pos?: string; bb?: string; width: string; height: string }[];
  edges?: { id: string; pos?: string; lp?: string }[];
}

const pointsPerInch = 72;

/** For each edge, the one that is laid out for it: the first that joins the same places. */
function leadersOf({ nodes, edges }: Diagram): Map<string, DiagramEdge> {
  const places = new Map(nodes.map(({ name, place }) => [name, place ?? name]));
  const shared = new Set(nodes.flatMap(({ place }) => place ?? []));
  const firsts = new Map<string, DiagramEdge>();
  return new Map(
    edges.map((edge) => {
      const [tail = "", head = ""] = [places.get(edge.tail), places.get(edge.head)];
      const { tailport, headport } = edge.attributes;
      const key = shared.has(tail)
        ? String([tail, tailport, head, headport, edge.label])
        : edge.name;
      const first = firsts.get(key) ?? { ...edge, tail, head };
      firsts.set(key, first);
      return [edge.name, first];
    }),
  );
}

export function forGraphviz(diagram: Diagram): Diagram {
  const nodes = diagram.nodes.filter(({ place }) => !place);
  const kept = new Set(nodes.map(({ name }) => name));
  const edges = [...new Set(leadersOf(diagram).values())].map((edge) => {
    const { tail, head, attributes } = edge;
    return edge.runsBack
      ? { ...edge, tail: head, head: tail, attributes: { ...attributes, dir: "back" } }
      : edge;
  });
  const keptOf = (group: Subgraph): Subgraph => ({
    ...group,
    nodes: group.nodes.filter(({ name }) => kept.has(name)),
    subgraphs: group.subgraphs?.map(keptOf),
  });
  return { ...diagram, nodes, edges, subgraphs: diagram.subgraphs.map(keptOf) };
}

export function readLayout(diagram: Diagram, json: string): Layout {
  const output: Output = JSON.parse(json);
  const [, , right = 0, bottom = 0] = (output.bb ?? "").split(",").map(Number);
  const point = (text: string): Point => {
    const [x = 0, y = 0] = text.split(",").slice(-2).map(Number);
    return { x, y: Math.round((bottom - y) * 10) / 10 };
  };
  const layout: Layout = {
    box: { left: 0, top: 0, right, bottom },
    nodes: new Map(),
    edges: new Map(),
    outlines: new Map(),
  };

  const nodes = new Map(diagram.nodes.map((node) => [node.name, node]));
  for (const { name, pos, bb, ...inches } of output.objects ?? []) {
    const node = nodes.get(name);
    if (bb) {
      const [left = 0, low = 0, across = 0, high = 0] = bb.split(",").map(Number);
      layout.outlines.set(name, { left, top: bottom - high, right: across, bottom: bottom - low });
    }
    if (!node || !pos) continue;
    const size = (of: { width?: unknown; height?: unknown }) => ({
      width: Number(of.width) * pointsPerInch,
      height: Number(of.height) * pointsPerInch,
    });
    const room = size(inches);
    const whole = boxAround(point(pos), room.width, room.height);
    const place = placeOf({ ...whole, right: whole.right - (node.tagRoom ?? 0) });
    if (node.tagRoom) place.tagRoom = { ...whole, left: place.box.right };
    // For a scope, Graphviz reports the room that it left for the caption, with the circle in it.
    layout.nodes.set(name, node.kind === "scope" ? { ...place, ...size(node.attributes) } : place);
  }
  for (const { name, place } of diagram.nodes) {
    const shared = layout.nodes.get(place ?? "");
    if (shared) layout.nodes.set(name, shared);
  }
  for (const part of diagram.parts ?? []) {
    const card = layout.nodes.get(part.card);
    if (card) layout.nodes.set(part.name, placeOf(boxOfPart(part, card.box)));
  }

  const splines = new Map<unknown, EdgePlace>();
  for (const { id, pos, lp } of output.edges ?? []) {
    if (pos) splines.set(id, readSpline(pos, point, lp ? point(lp) : undefined));
  }
  for (const [name, leader] of leadersOf(diagram)) {
    const spline = splines.get(leader.attributes.id);
    if (spline) layout.edges.set(name, joinedTo(layout.nodes.get(leader.tail), spline));
  }
  return layout;
}

/** Graphviz starts an edge at the rim of the room for a tag, which is often empty. */
function joinedTo(tail: NodePlace | undefined, edge: EdgePlace): EdgePlace {
  const [start] = edge.curve;
  if (!tail?.tagRoom || !start || start.x <= tail.box.right) return edge;
  const joint = { x: tail.box.right, y: start.y };
  const line = edge.line.replace(/^M[^C]*/, `M${joint.x},${joint.y}`);
  return { ...edge, line, curve: [joint, ...edge.curve] };
}

function placeOf(box: Box): NodePlace {
  return { ...centreOf(box), width: widthOf(box), height: heightOf(box), box };
}

function boxOfPart({ kind, label, top, height }: CardPart, card: Box): Box {
  const box = { ...card, top: card.top + top, bottom: card.top + top + height };
  const [left, right] = [card.left + cardMargin - 4, card.right - 3];
  if (kind === "scope") return box;
  if (kind === "fold") return { ...box, left: right - textWidth(label) - 8, right };
  if (kind === "declaration") return { ...box, left, right };
  return { left, top: box.top + 3, right: left + textWidth(label) + 14, bottom: box.bottom - 3 };
}

/**
 * A spline is the tip of its arrow, then the control points of its Bézier curves. The tip is
 * `e,x,y` if it is at the end of those, and `s,x,y` if it is at their start.
 */
function readSpline(pos: string, point: (text: string) => Point, label?: Point): EdgePlace {
  const parts = pos.split(/[\s;]+/);
  const controls = parts.filter((part) => !/^[es],/.test(part)).map(point);
  const end = parts.find((part) => /^[es],/.test(part));
  if (end?.startsWith("s")) controls.reverse();
  const at = (index: number) => controls.at(index) ?? { x: 0, y: 0 };
  const [from, tip] = end ? [at(-1), point(end)] : [at(-2), at(-1)];
  const [first, ...rest] = controls.map(({ x, y }) => `${x},${y}`);
  return {
    line: `M${first}C${rest.join(" ")}`,
    head: arrowhead(from, tip, 9),
    boldHead: arrowhead(from, tip, 13),
    tip,
    curve: [...pointsAlong(controls), tip],
    label: label && boxAround(label, 0, 0),
  };
}

function pointsAlong(controls: Point[]): Point[] {
  const points = controls.slice(0, 1);
  for (let first = 0; first + 3 < controls.length; first += 3) {
    const piece = controls.slice(first, first + 4);
    const length = piece.reduce((sum, at, n) => sum + distance(at, piece[n - 1] ?? at), 0);
    const count = Math.ceil(length / pointSpacing);
    for (let n = 1; n <= count; n++) {
      const t = n / count;
      const weights = [(1 - t) ** 3, 3 * (1 - t) ** 2 * t, 3 * (1 - t) * t ** 2, t ** 3];
      const mix = (axis: "x" | "y") =>
        piece.reduce((sum, control, k) => sum + (weights[k] ?? 0) * control[axis], 0);
      points.push({ x: mix("x"), y: mix("y") });
    }
  }
  return points;
}
