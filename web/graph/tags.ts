// Finds room for the words beside nodes. They come and go with each lookup, so Graphviz leaves no
// space for them; each takes whichever side of its node covers the least.

import { Crowd, cheapest } from "./crowd.ts";
import {
  type Box,
  boxAround,
  centreOf,
  characterWidth,
  heightOf,
  overlapArea,
  widthOf,
} from "./geometry.ts";
import type { Layout } from "./layout.ts";
import type { Overlay, Tone } from "./overlay.ts";
import type { Visible } from "./visible.ts";

export interface PlacedTag {
  node: string;
  text: string;
  tone: Tone;
  box: Box;
}

const height = 19;
const gap = 3;
/** How much nearer a word may come where room is short, which is up to the text in the box. */
const tuck = 8;

export function placeTags(overlay: Overlay, layout: Layout, visible: Visible): PlacedTag[] {
  if (overlay.tags.size === 0) return [];
  const crowd = new Crowd();
  for (const { name } of visible.edges) {
    const edge = layout.edges.get(name);
    const onPath = overlay.edges.has(name);
    if (edge) crowd.addCurve(edge.curve, onPath ? 2 : 0.3);
    if (edge?.label) crowd.add(edge.label, onPath ? 4 : 1);
  }
  const boxes = new Map(visible.nodes.map(({ name }) => [name, layout.nodes.get(name)?.box]));
  for (const box of boxes.values()) if (box) crowd.add(box, 2);

  // A word that sticks out of the graph's side may be out of sight, the more so the wider that is.
  const overhang = ({ left, right }: Box) =>
    (Math.max(0, -left, right - layout.box.right) * widthOf(layout.box)) / 100;
  return [...overlay.tags].flatMap(([node, { text, tone }]) => {
    const beside = boxes.get(node);
    if (!beside) return [];
    const sides = sidesOf(beside, text.length * characterWidth + 16);
    // Covering the border of its own node matters far less than covering another.
    const covered = (side: Box) => crowd.cost(side) - 1.5 * overlapArea(side, beside);
    const box = cheapest(sides, (side) => covered(side) + overhang(side) + doubt(side, beside));
    if (!box) return [];
    crowd.add(box, 4);
    return { node, text, tone, box };
  });
}

/** To the right of a declaration is its scope, and a word there might be read as the scope's. */
function doubt(side: Box, beside: Box): number {
  return side.left > beside.right ? 400 : 0;
}

/** In order of preference. */
function sidesOf(box: Box, width: number): Box[] {
  const { x, y } = centreOf(box);
  const across = (widthOf(box) + width) / 2 + gap;
  const down = (heightOf(box) + height) / 2 + gap;
  const flush = (width - widthOf(box)) / 2;
  const offsets = [
    [0, -down],
    [0, down],
    [flush, -down],
    [flush, down],
    [-flush, -down],
    [-flush, down],
    [-across, 0],
    [0, tuck - down],
    [0, down - tuck],
    [across, -height / 2 - gap],
    [across, height / 2 + gap],
  ] as const;
  return offsets.map(([dx, dy]) => boxAround({ x: x + dx, y: y + dy }, width, height));
}
