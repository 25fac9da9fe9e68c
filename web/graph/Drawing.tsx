// Draws one step of a laid-out window: the edges, the paths over them, the nodes, then the words.

import { isPointedAt } from "../state/pointing.ts";
import type { Scene } from "../state/side.ts";
import { classes } from "../widgets/classes.ts";
import type { Point } from "./geometry.ts";
import type { Layout } from "./layout.ts";
import type { Overlay } from "./overlay.ts";
import { CrossShape, EdgeShape, NodeShape, PathShape, TagShape } from "./shapes.tsx";
import type { PlacedTag } from "./tags.ts";
import type { Visible } from "./visible.ts";

interface Props {
  scene: Scene;
  visible: Visible;
  overlay: Overlay;
  tags: PlacedTag[];
  pinned: string[];
}

export function Drawing({ scene: { view, layout }, visible, overlay, tags, pinned }: Props) {
  const cross = crossAt(overlay, layout);
  const paths = visible.edges.filter(({ name }) => overlay.edges.has(name));
  return (
    <>
      {/* A new window's edges fade in afresh, while its nodes glide to their new places. */}
      <g key={view.window.key} class="edges">
        {visible.edges.map((edge) => {
          const place = layout.edges.get(edge.name);
          const state = classes({
            focus: overlay.focus.has(edge.name),
            newborn: edge.born === view.step,
            covered: overlay.edges.has(edge.name),
          });
          return place && <EdgeShape key={edge.name} edge={edge} place={place} state={state} />;
        })}
        <g>
          {paths.map(({ name }) => {
            const [place, stroke] = [layout.edges.get(name), overlay.edges.get(name)];
            return (
              place && stroke && <PathShape key={name} name={name} place={place} stroke={stroke} />
            );
          })}
        </g>
      </g>
      <g key="nodes">
        {visible.nodes.map((node) => {
          const { name, ended } = node;
          const place = layout.nodes.get(name);
          const span = node.kind === "scope" ? undefined : node.span;
          const state = classes(overlay.nodes.get(name), {
            focus: overlay.focus.has(name),
            newborn: node.born === view.step,
            current: view.stack[0]?.scope === name,
            ended: ended !== undefined && ended <= view.step,
            pinned: pinned.includes(name),
            pointed: isPointedAt({ node: name, span }),
          });
          const value = view.values[name];
          return (
            place && <NodeShape key={name} node={node} place={place} value={value} state={state} />
          );
        })}
      </g>
      {tags.map((tag) => (
        <TagShape key={tag.node} tag={tag} />
      ))}
      {cross && <CrossShape key="cross" at={cross} />}
    </>
  );
}

function crossAt({ cross }: Overlay, layout: Layout): Point | undefined {
  const edge = layout.edges.get(cross?.edge ?? "");
  const scope = layout.nodes.get(cross?.scope ?? "");
  return (
    edge?.curve[edge.curve.length >> 1] ??
    (scope && { x: scope.x - scope.width / 2 - 8, y: scope.y })
  );
}
