// Finds room for the words beside nodes. They come and go with each lookup, so Graphviz leaves no
// space for them; each takes whichever side of its node covers the least.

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

export interface PlacedTag {
  node: string;
  text: string;
  tone: Tone;
  box: Box;
}

const height = 19;
const gap = 3;

export function placeTags(overlay: Overlay, layout: Layout, visible: string[]): PlacedTag[] {
  if (overlay.tags.size === 0) return [];
  const taken = visible.flatMap((name) => layout.nodes.get(name)?.box ?? []);
  for (const name of overlay.edges.keys()) {
    const edge = layout.edges.get(name);
    for (const point of edge?.curve ?? []) taken.push(boxAround(point, 12, 8));
    if (edge?.label) taken.push(boxAround(edge.label, 30, 14));
  }

  const placed: PlacedTag[] = [];
  for (const [node, { text, tone }] of overlay.tags) {
    const beside = layout.nodes.get(node)?.box;
    if (!beside || !visible.includes(node)) continue;
    // Sticking out of the graph's side costs a little: the camera may have to pan to show the word.
    const overhang = ({ left, right }: Box) => Math.max(0, -left, right - layout.box.right) * 3;
    const cost = (box: Box) =>
      taken.reduce((sum, other) => sum + overlapArea(box, other), overhang(box));
    const box = sidesOf(beside, text.length * characterWidth + 12).reduce((best, next) =>
      cost(next) < cost(best) ? next : best,
    );
    taken.push(box);
    placed.push({ node, text, tone, box });
  }
  return placed;
}

/** In order of preference. */
function sidesOf(box: Box, width: number): Box[] {
  const { x, y } = centreOf(box);
  const across = (widthOf(box) + width) / 2 + gap;
  const down = (heightOf(box) + height) / 2 + gap;
  const offsets = [
    [0, -down],
    [0, down],
    [-across, 0],
    [across, -height / 2 - gap],
    [across, height / 2 + gap],
  ] as const;
  return offsets.map(([dx, dy]) => boxAround({ x: x + dx, y: y + dy }, width, height));
}
