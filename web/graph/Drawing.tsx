// Draws one step of a laid-out window, in either drawing: the edges, the nodes, the paths, the words.

import type { CardPart, DiagramNode, Item, View } from "../../wasm/api.ts";
import { isPromiseOf } from "../state/constraints.ts";
import { isPointedAt, pointed } from "../state/pointing.ts";
import type { Scene } from "../state/side.ts";
import { classes } from "../widgets/classes.ts";
import { Card, type PlacedPart } from "./Card.tsx";
import { type Box, overlapArea, type Point } from "./geometry.ts";
import type { Layout } from "./layout.ts";
import type { Overlay } from "./overlay.ts";
import { CrossShape, EdgeShape, NodeShape, OutlineShape, PathShape, TagShape } from "./shapes.tsx";
import { stretchesOf, trunk } from "./stretches.ts";
import type { PlacedTag } from "./tags.ts";
import { isLinked, type Visible } from "./visible.ts";

interface Props {
  scene: Scene;
  visible: Visible;
  overlay: Overlay;
  tags: PlacedTag[];
  pinned: string[];
}

export function Drawing(props: Props) {
  const { scene, visible, overlay, tags } = props;
  const { view, layout } = scene;
  const cross = crossAt(overlay, layout, visible);
  // A new window's lines fade in afresh, while its nodes glide to their new places.
  const paths = (
    <g key={`paths ${view.window.key}`} class="edges">
      {stretchesOf(overlay, layout, visible).map((stretch) => (
        <PathShape key={stretch.name} stretch={stretch} />
      ))}
    </g>
  );
  const hasCards = scene.diagram.parts !== undefined;
  return (
    <>
      <g key="outlines" class="outlines">
        <g key={view.window.key} class="edges">
          {visible.outlines.map(({ name, label, unit }) => {
            const box = layout.outlines.get(name);
            const state = unit === undefined ? undefined : stateOfUnit(unit, view);
            return (
              box && <OutlineShape key={name} box={box} title={label} unit={unit} state={state} />
            );
          })}
        </g>
      </g>
      <g key={view.window.key} class="edges">
        {edgeShapes(props)}
      </g>
      {!hasCards && paths}
      <g key="nodes">{visible.nodes.map((node) => nodeShape(node, props))}</g>
      {hasCards && paths}
      {tags.map((tag) => (
        <TagShape key={tag.node} tag={tag} />
      ))}
      {cross && <CrossShape key="cross" at={cross} />}
    </>
  );
}

function stateOfUnit(unit: number, { units }: View): string {
  return classes("unit", {
    working: unit === units?.working,
    stuck: units?.deadlock?.some((wait) => wait.unit === unit),
    pointed: unit === pointed.value?.unit,
  });
}

function isCovered(box: Box | undefined, tags: PlacedTag[]): boolean {
  return box !== undefined && tags.some((tag) => overlapArea(tag.box, box) > 0);
}

function edgeShapes({ scene: { view, layout }, visible, overlay, tags }: Props) {
  return visible.edges.map((edge) => {
    const { name } = edge;
    const place = layout.edges.get(name);
    const [focus, covered] = [overlay.focus.has(name), overlay.edges.has(name)];
    const isMarked = focus || covered || overlay.cross?.edge === name;
    if (!place || (edge.quiet && !isMarked)) return null;
    const newborn = edge.born === view.step;
    const state = classes({
      focus,
      newborn,
      covered,
      recedes: overlay.isLookup && !isMarked,
      pointed: edge.kind === "pending" && isPromiseOf(view, pointed.value?.constraint, name),
    });
    const unlabelled = isCovered(place.label, tags);
    return <EdgeShape key={name} edge={edge} place={place} state={state} unlabelled={unlabelled} />;
  });
}

function isMarked({ name }: Item, overlay: Overlay): boolean {
  return overlay.nodes.has(name) || overlay.focus.has(name);
}

/** Class names for what an item is at this step. */
function stateOf(item: Item, { scene: { view }, overlay, pinned }: Props): string {
  const { name, kind, ended } = item;
  const scope = kind === "card" ? item.scope : name;
  const span = kind === "scope" || kind === "card" ? undefined : item.span;
  return classes(overlay.nodes.get(name), {
    focus: overlay.focus.has(name),
    newborn: item.born === view.step,
    current: view.stack[0]?.scope === scope,
    ended: ended !== undefined && ended <= view.step,
    pinned: pinned.includes(scope ?? ""),
    pointed:
      isPointedAt({ node: scope, span }) ||
      (item.small && isPromiseOf(view, pointed.value?.constraint, name)),
  });
}

function nodeShape(node: DiagramNode, props: Props) {
  const { scene, visible, overlay } = props;
  const place = scene.layout.nodes.get(node.name);
  if (!place) return null;
  const parts = visible.parts.filter(({ card }) => card === node.name);
  const isAbout = [node, ...parts].some((item) => isMarked(item, overlay));
  const state = classes(stateOf(node, props), { recedes: overlay.isLookup && !isAbout });
  if (node.kind !== "card") {
    const value = scene.view.values[node.name];
    const { state: stage, brief, text } = scene.view.units?.states[node.name] ?? {};
    return (
      <NodeShape
        key={node.name}
        node={node}
        place={place}
        value={value}
        state={classes(state, stage && `is-${stage}`)}
        brief={brief}
        told={text}
      />
    );
  }
  const placed = parts.flatMap((part) => placedPart(part, isAbout, props) ?? []);
  return <Card key={node.name} card={node} box={place.box} state={state} parts={placed} />;
}

function placedPart(part: CardPart, isAboutCard: boolean, props: Props): PlacedPart | undefined {
  const { scene, overlay, tags } = props;
  const place = scene.layout.nodes.get(part.name);
  // A band's word stands where its count of folded rows does.
  if (!place || (part.kind === "fold" && isCovered(place.box, tags))) return undefined;
  const state = classes(stateOf(part, props), {
    unlinked: !isLinked(part, scene.view),
    aside: overlay.isLookup && isAboutCard && !isMarked(part, overlay),
  });
  return { part, place, value: scene.view.values[part.name], state };
}

function crossAt({ cross }: Overlay, layout: Layout, visible: Visible): Point | undefined {
  const edge = layout.edges.get(cross?.edge ?? "");
  if (edge) return edge.curve[edge.curve.length >> 1];
  const scope = layout.nodes.get(cross?.scope ?? "");
  const band = visible.parts.find(({ name }) => name === cross?.scope);
  if (scope && band) return { x: scope.box.left + trunk, y: scope.box.top + band.lane - band.top };
  return scope && { x: scope.x + scope.width / 2 + 8, y: scope.y };
}
