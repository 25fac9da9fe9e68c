// Gives a diagram to Graphviz, and reads the places of its nodes and edges from the `json0` output.
// Graphviz decides only where things are: lettering.ts adds the words, and Drawing.tsx the looks.

import type { Diagram } from "../../wasm/api.ts";
import { arrowhead, type Box, boxAround, distance, type Point, pointSpacing } from "./geometry.ts";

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
}

export interface EdgePlace {
  /** SVG path data. */
  line: string;
  head: string;
  boldHead: string;
  /** Points along the line, from its tail. */
  curve: Point[];
  label?: Box;
}

export interface Layout {
  box: Box;
  nodes: Map<string, NodePlace>;
  edges: Map<string, EdgePlace>;
}

interface Output {
  bb?: string;
  objects?: { name: string; pos?: string; width: string; height: string }[];
  edges?: { id: string; pos?: string; lp?: string }[];
}

const pointsPerInch = 72;

export function forGraphviz(diagram: Diagram): Diagram {
  const edges = diagram.edges.map((edge) => {
    const { tail, head, attributes } = edge;
    return edge.runsBack
      ? { ...edge, tail: head, head: tail, attributes: { ...attributes, dir: "back" } }
      : edge;
  });
  return { ...diagram, edges };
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
  };

  const nodes = new Map(diagram.nodes.map((node) => [node.name, node]));
  for (const { name, pos, ...inches } of output.objects ?? []) {
    const node = nodes.get(name);
    if (!node || !pos) continue;
    const centre = point(pos);
    const size = (of: { width?: unknown; height?: unknown }) => ({
      width: Number(of.width) * pointsPerInch,
      height: Number(of.height) * pointsPerInch,
    });
    // For a scope, Graphviz reports the room that it left for the caption, with the circle in it.
    const room = size(inches);
    const shape = node.kind === "scope" ? size(node.attributes) : room;
    layout.nodes.set(name, {
      ...centre,
      ...shape,
      box: boxAround(centre, room.width, room.height),
    });
  }

  const edgeNames = new Map(diagram.edges.map(({ name, attributes }) => [attributes.id, name]));
  for (const { id, pos, lp } of output.edges ?? []) {
    const name = edgeNames.get(id);
    if (name && pos) layout.edges.set(name, readSpline(pos, point, lp ? point(lp) : undefined));
  }
  return layout;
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
