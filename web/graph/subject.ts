// What the camera should keep in view at a step.

import type { Scene } from "../state/side.ts";
import type { Subject } from "./camera.ts";
import {
  type Box,
  boxAround,
  cardMargin,
  cardTitleHeight,
  heightOf,
  textWidth,
  union,
} from "./geometry.ts";
import { titleOfOutline } from "./lettering.ts";
import type { Overlay } from "./overlay.ts";
import type { PlacedTag } from "./tags.ts";
import { subgraphsOf, textOf, type Visible } from "./visible.ts";

export function subjectOf(
  scene: Scene,
  visible: Visible,
  overlay: Overlay,
  tags: PlacedTag[],
): Subject {
  return {
    boxes: boxesToFollow(scene, visible, overlay, tags),
    whole: overlay.followAll,
    around: [...cardsAround(scene, visible, overlay), ...unitsAround(scene, visible, overlay)],
  };
}

/** To show the title of a taller box would push the action to the edge of the view. */
const tallestUnit = 360;

/** The boxes that hold what is followed, from the innermost: of each its title, and then the rest. */
function unitsAround({ diagram, layout }: Scene, visible: Visible, { follow }: Overlay): Box[] {
  const isFollowed = ({ name }: { name: string }) =>
    visible.names.has(name) && follow.includes(name);
  return subgraphsOf(diagram)
    .reverse()
    .flatMap(({ name, label = "", unit, nodes }) => {
      const box = unit !== undefined && nodes.some(isFollowed) && layout.outlines.get(name);
      return box && heightOf(box) <= tallestUnit ? [titleOfOutline(box, label), box] : [];
    });
}

/** The whole of each card that has a part to follow, as far as it is built. */
function cardsAround({ layout }: Scene, visible: Visible, overlay: Overlay): Box[] {
  const cards = overlay.follow.map(
    (name) => visible.parts.find((part) => part.name === name)?.card,
  );
  return [...new Set(cards)].flatMap((card) =>
    visible.parts.flatMap((part) => (part.card === card && layout.nodes.get(part.name)?.box) || []),
  );
}

function boxesToFollow(
  { layout, view }: Scene,
  visible: Visible,
  overlay: Overlay,
  tags: PlacedTag[],
): Box[] {
  const parts = new Map(visible.parts.map((part) => [part.name, part]));
  const edges = new Map(visible.edges.map((edge) => [edge.name, edge]));
  const boxOf = (name: string): Box[] => {
    const edge = edges.get(name);
    if (edge) {
      const points = layout.edges.get(name)?.curve ?? [];
      const line = points.map((point) => boxAround(point, 6, 6));
      const ends = [edge.from ?? edge.tail, edge.to ?? edge.head].flatMap(boxOf);
      return line.length > 0 ? [...ends, line.reduce(union)] : ends;
    }
    const box = visible.names.has(name) ? layout.nodes.get(name)?.box : undefined;
    if (!box) return [];
    const tag = tags.filter(({ node }) => node === name).map((each) => each.box);
    const part = parts.get(name);
    const card = layout.nodes.get(part?.card ?? "")?.box;
    if (!part || !card) return [tag.reduce(union, box)];
    // Of a band, which may be tall, its title will do; and of a row, as much as its text takes.
    const right = card.left + cardMargin + textWidth(textOf(part, view));
    const bottom = Math.min(box.bottom, box.top + cardTitleHeight);
    return [tag.reduce(union, { left: card.left, top: box.top, right, bottom })];
  };
  // A row means little without the titles of its band and its card.
  const titles = overlay.follow.flatMap((name) => {
    const part = parts.get(name);
    const title = visible.nodes.find((node) => node.name === part?.card)?.label ?? "";
    const card = layout.nodes.get(part?.card ?? "")?.box;
    if (!card) return [];
    const right = card.left + textWidth(title) + 8;
    return [...boxOf(part?.scope ?? ""), { ...card, right, bottom: card.top + cardTitleHeight }];
  });
  const followed = [...overlay.follow.flatMap(boxOf), ...titles];
  // A step that is about nothing drawn must still not show an empty corner of the window.
  return followed.length > 0 ? followed : visible.nodes.flatMap(({ name }) => boxOf(name));
}
