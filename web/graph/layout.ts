// Reads Graphviz's `json0` output into the places of a diagram's nodes and edges. Graphviz decides
// only where things are; Drawing.tsx decides how they look.

import type { Diagram } from "../../wasm/api.ts";
import { captionLines } from "./captions.ts";
import { arrowhead, type Box, boxAround, lineHeight, type Point } from "./geometry.ts";

export interface NodePlace extends Point {
  /** Of the circle or rectangle. */
  width: number;
  height: number;
  /** All that is drawn for the node, with a scope's caption. */
  box: Box;
}

export interface EdgePlace {
  /** SVG path data. */
  line: string;
  head: string;
  boldHead: string;
  /** Points along the line, from its tail. */
  curve: Point[];
  label?: Point;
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
const labelGap = 11;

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
    const width = Number(inches.width) * pointsPerInch;
    const height = Number(inches.height) * pointsPerInch;
    const box = boxAround(centre, width, height);
    if (node.kind === "scope") {
      // Graphviz reports the room that it left for the caption, of which the circle is a part.
      const across = Number(node.attributes.width) * pointsPerInch;
      const down = Number(node.attributes.height) * pointsPerInch;
      box.top = centre.y - down / 2;
      box.bottom = centre.y + down / 2 + captionLines(node).length * lineHeight + 3;
      layout.nodes.set(name, { ...centre, width: across, height: down, box });
    } else {
      layout.nodes.set(name, { ...centre, width, height, box });
    }
  }

  const edgeNames = new Map(diagram.edges.map(({ name, attributes }) => [attributes.id, name]));
  for (const { id, pos, lp } of output.edges ?? []) {
    const name = edgeNames.get(id);
    if (name && pos) layout.edges.set(name, readSpline(pos, point, lp ? point(lp) : undefined));
  }
  return layout;
}

/** A spline is `e,x,y` for the tip of its arrow, then the control points of its Bézier curves. */
function readSpline(pos: string, point: (text: string) => Point, label?: Point): EdgePlace {
  const parts = pos.split(/[\s;]+/);
  const controls = parts.filter((part) => !/^[es],/.test(part)).map(point);
  const at = (index: number) => controls.at(index) ?? { x: 0, y: 0 };
  const end = parts.find((part) => part.startsWith("e,"));
  const [from, tip] = end ? [at(-1), point(end)] : [at(-2), at(-1)];
  const [first, ...rest] = controls.map(({ x, y }) => `${x},${y}`);
  const curve = pointsAlong(controls);
  return {
    line: `M${first}C${rest.join(" ")}`,
    head: arrowhead(from, tip, 9),
    boldHead: arrowhead(from, tip, 13),
    curve: curve.filter((_, index) => index % 2 === 0),
    label: label && besideCurve(label, curve),
  };
}

function pointsAlong(controls: Point[]): Point[] {
  const points: Point[] = [];
  for (let first = 0; first + 3 < controls.length; first += 3) {
    for (let t = 0; t <= 1; t += 1 / 16) {
      const weights = [(1 - t) ** 3, 3 * (1 - t) ** 2 * t, 3 * (1 - t) * t ** 2, t ** 3];
      const mix = (axis: "x" | "y") =>
        weights.reduce((sum, weight, n) => sum + weight * (controls[first + n]?.[axis] ?? 0), 0);
      points.push({ x: mix("x"), y: mix("y") });
    }
  }
  return points;
}

/** Graphviz leaves some labels adrift and sets others on the line. This puts each just beside it. */
function besideCurve(label: Point, curve: Point[]): Point {
  const distance = ({ x, y }: Point) => Math.hypot(label.x - x, label.y - y);
  const near = curve.reduce(
    (best, next) => (distance(next) < distance(best) ? next : best),
    curve[0] ?? label,
  );
  if (distance(near) < 1) return { x: near.x, y: near.y - labelGap };
  const share = labelGap / distance(near);
  return { x: near.x + (label.x - near.x) * share, y: near.y + (label.y - near.y) * share };
}
