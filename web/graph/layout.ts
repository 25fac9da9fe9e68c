// Reads Graphviz's `json0` output into the places of a diagram's nodes and edges. Graphviz decides
// only where things are; Drawing.tsx decides how they look.

import type { Diagram } from "../../wasm/api.ts";
import { arrowhead, type Box, boxAround, fontSize, type Point } from "./geometry.ts";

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
  middle: Point;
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
      box.bottom = centre.y + down / 2 + (node.caption && !node.small ? fontSize + 5 : 0);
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
  const [before, after] = [at((controls.length - 1) >> 1), at(controls.length >> 1)];
  return {
    line: `M${first}C${rest.join(" ")}`,
    head: arrowhead(from, tip, 9),
    boldHead: arrowhead(from, tip, 13),
    middle: { x: (before.x + after.x) / 2, y: (before.y + after.y) / 2 },
    label,
  };
}
