// Places the words that stay through a whole window: scopes' captions and edges' labels. Graphviz
// leaves room for them, but routes edges through it, so each moves to where it is crossed the least.

import type { Diagram, DiagramNode } from "../../wasm/api.ts";
import { Crowd, cheapest } from "./crowd.ts";
import {
  type Box,
  baseline,
  boxAround,
  centreOf,
  distance,
  lineHeight,
  overlapArea,
  textWidth,
  union,
  widthOf,
} from "./geometry.ts";
import type { CaptionLine, EdgePlace, Layout, NodePlace } from "./layout.ts";
import { subgraphsOf } from "./visible.ts";

/** The width of a text in the font of captions and labels. */
export type Ruler = (text: string) => number;

export function addLettering(diagram: Diagram, layout: Layout, ruler: Ruler): void {
  const crowd = new Crowd();
  for (const { name, place: shared } of diagram.nodes) {
    const place = layout.nodes.get(name);
    if (place && !shared) crowd.add(shapeOf(place), 2);
    if (place?.tagRoom) crowd.add(place.tagRoom, 2);
  }
  for (const { name, label } of subgraphsOf(diagram)) {
    const outline = layout.outlines.get(name);
    if (outline && label) crowd.add(titleOfOutline(outline, label), 3);
  }
  for (const { curve } of new Set(layout.edges.values())) {
    crowd.addCurve(curve, 1);
    // A covered arrowhead is worse than a covered line: the direction is lost.
    crowd.addCurve(curve.slice(-3), 2);
  }
  for (const node of diagram.nodes) {
    const place = layout.nodes.get(node.name);
    if (place && node.kind === "scope") addCaption(node, place, layout, crowd, ruler);
  }
  const labels = new Map(diagram.edges.map(({ name, label }) => [layout.edges.get(name), label]));
  for (const [place, label] of labels) if (place && label) addLabel(place, ruler(label), crowd);
}

export function titleOfOutline({ left, top }: Box, title: string): Box {
  return { left: left + 8, top: top + 4, right: left + 8 + textWidth(title), bottom: top + 20 };
}

function shapeOf(place: NodePlace): Box {
  return boxAround(place, place.width, place.height);
}

const longestLine = 15;

/** Broken where core/view/picture/circle_style.c breaks the label that Graphviz leaves room for. */
function linesOf({ caption, small, outlined }: DiagramNode): string[] {
  if (!caption || small || outlined) return [];
  const cut = caption.length > longestLine ? caption.lastIndexOf(", ") : -1;
  return cut < 0 ? [caption] : [caption.slice(0, cut + 2), caption.slice(cut + 2)];
}

/** Graphviz measures at 12 points; the gap between columns absorbs the thirteenth. */
const allowance = 1.1;
const captionGap = 2;
/** How far a caption may be off centre, as a share of its width. */
const slides = [0, -0.15, 0.15, -0.3, 0.3];

/** A caption goes below its circle, or above it, where Graphviz has left as much room. */
function addCaption(
  node: DiagramNode,
  place: NodePlace,
  layout: Layout,
  crowd: Crowd,
  ruler: Ruler,
): void {
  // Graphviz measures in Helvetica, which not every machine has, so a line may need squeezing.
  const room = widthOf(place.box) * allowance;
  const lines = linesOf(node).map((text) => ({ text, natural: ruler(text.trim()) }));
  const width = Math.min(room, Math.max(0, ...lines.map(({ natural }) => natural)));

  const setAt = (x: number, above: boolean) => {
    const reach = place.height / 2 + captionGap;
    const top = above ? -reach - lines.length * lineHeight : reach;
    const set = lines.map(({ text, natural }, index) => {
      const y = top + (index + 0.5) * lineHeight;
      const line: CaptionLine = { text, x, y: y + baseline };
      if (natural > room) line.squeezed = room;
      const centre = { x: place.x + x, y: place.y + y };
      return { line, box: boxAround(centre, Math.min(room, natural), lineHeight) };
    });
    // Its state goes on the other side.
    const stateAt = (above ? 1 : -1) * (reach + lineHeight / 2);
    const boxes = set.map(({ box }) => box);
    if (node.stateRoom) {
      boxes.push(
        boxAround({ x: place.x, y: place.y + stateAt }, ruler(node.stateRoom), lineHeight),
      );
    }
    return { set, boxes, whole: boxes.reduce(union, shapeOf(place)), x, above, stateAt };
  };
  const isFree = (box: Box) =>
    box.left >= layout.box.left &&
    box.right <= layout.box.right &&
    [...layout.nodes.values()].every((other) => other === place || !overlapArea(box, other.box));

  const best = cheapest(
    slides
      .flatMap((share) => [setAt(share * width, false), setAt(share * width, true)])
      .filter(({ x, whole }) => x === 0 || isFree(whole)),
    ({ boxes, x, above }) =>
      boxes.reduce((sum, box) => sum + crowd.cost(box), Math.abs(x) + (above ? 10 : 0)),
  );
  if (!best) return;
  place.caption = best.set.map(({ line }) => line);
  place.box = best.whole;
  if (node.stateRoom) place.stateAt = best.stateAt + baseline;
  for (const box of best.boxes) {
    crowd.add(box, 3);
    // Two captions that nearly touch would read as one.
    crowd.add({ ...box, left: box.left - lineHeight, right: box.right + lineHeight }, 0.5);
  }
}

const labelGap = 3;
/** How far a label may move along its edge, in the curve's points. */
const shifts = [0, -1, 1, -2, 2, -3, 3, -5, 5, -8, 8];

/** A label goes just beside its edge, on either side, near Graphviz's place for it or its middle. */
function addLabel(place: EdgePlace, width: number, crowd: Crowd): void {
  const { curve, label } = place;
  const wanted = label ? centreOf(label) : (curve[curve.length >> 1] ?? place.tip);
  const nearest = cheapest([...curve.entries()], ([, p]) => distance(p, wanted))?.[0] ?? 0;

  const choices = shifts.flatMap((shift) => {
    const [before, at, after] = [-1, 0, 1].map((step) => curve[nearest + shift + step]);
    if (!before || !at || !after) return [];
    const length = distance(before, after) || 1;
    const normal = { x: (before.y - after.y) / length, y: (after.x - before.x) / length };
    const reach = (Math.abs(normal.x) * width + Math.abs(normal.y) * lineHeight) / 2 + labelGap;
    return [reach, -reach].map((by) => {
      const centre = { x: at.x + normal.x * by, y: at.y + normal.y * by };
      const penalty = 3 * Math.abs(shift) + (centre.y > at.y ? 5 : 0);
      return { box: boxAround(centre, width, lineHeight), centre, penalty };
    });
  });
  // The margin keeps a label away from other edges, to which it might seem to belong.
  const best = cheapest(
    choices,
    ({ box, centre, penalty }) =>
      crowd.cost(box) + crowd.cost(boxAround(centre, width + 12, lineHeight + 10)) / 4 + penalty,
  );
  place.label = best?.box ?? boxAround(wanted, width, lineHeight);
  crowd.add(place.label, 3);
}
