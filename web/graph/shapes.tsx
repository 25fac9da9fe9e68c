// The shapes that the graph is drawn with, in the papers' notation. The legend uses them too.

import type { DiagramEdge, DiagramNode } from "../../wasm/api.ts";
import { classes } from "../widgets/classes.ts";
import { memo } from "../widgets/memo.ts";
import {
  type Box,
  baseline,
  centreOf,
  heightOf,
  lineHeight,
  type Point,
  widthOf,
} from "./geometry.ts";
import type { EdgePlace, NodePlace } from "./layout.ts";
import { titleOfOutline } from "./lettering.ts";
import type { Stroke } from "./overlay.ts";
import type { Stretch } from "./stretches.ts";
import type { PlacedTag } from "./tags.ts";
import { valueSuffix } from "./visible.ts";

interface NodeProps {
  node: DiagramNode;
  place: NodePlace;
  value?: string;
  /** Class names for what the node is at this step. */
  state: string;
  /** Among units, its scope state: in a few words, and in full. */
  brief?: string;
  told?: string;
}

export const NodeShape = memo(({ node, place, value, state, brief, told }: NodeProps) => {
  const { x, y, width, height, caption = [] } = place;
  const { kind, small, builtin, filter } = node;
  const isScope = kind === "scope";
  const unknown = small && node.label === "?";
  const tellsState = node.stateRoom !== undefined && brief !== undefined;
  // A box has its state within it, on a second line.
  const lift = tellsState && !isScope ? lineHeight / 2 + 1 : 0;
  return (
    <g
      class={classes("node", kind, state, { small, builtin, filter, unknown })}
      transform={`translate(${x},${y})`}
      data-node={node.name}
      data-scope={isScope ? node.name : undefined}
    >
      {told && <title>{told}</title>}
      {isScope ? (
        <ellipse class="shape" rx={width / 2} ry={height / 2} />
      ) : (
        <rect
          class="shape"
          x={-width / 2}
          y={-height / 2}
          width={width}
          height={height}
          rx={kind === "declaration" ? 2 : kind === "reference" ? 7 : 12}
        />
      )}
      {(!small || unknown) && (
        <text class="label" y={baseline - lift}>
          {node.label}
          {value && <tspan class="value">{valueSuffix(node, value)}</tspan>}
        </text>
      )}
      {tellsState && (
        <text class="scope-state" y={place.stateAt ?? baseline + lift}>
          {brief}
        </text>
      )}
      {caption.length > 0 && (
        <text class="caption">
          {caption.map((line) => (
            <tspan
              key={line.text}
              x={line.x}
              y={line.y}
              textLength={line.squeezed}
              lengthAdjust="spacingAndGlyphs"
            >
              {line.text}
            </tspan>
          ))}
        </text>
      )}
    </g>
  );
});

interface EdgeProps {
  edge: DiagramEdge;
  place: EdgePlace;
  state: string;
  /** A word has been put where its label is. */
  unlabelled: boolean;
}

export const EdgeShape = memo(({ edge, place, state, unlabelled }: EdgeProps) => (
  <g
    class={classes("edge", `is-${edge.kind}`, state, { dynamic: edge.dynamic })}
    data-edge={edge.name}
  >
    {edge.owner && <title>{`This edge is owned by ${edge.owner}.`}</title>}
    {edge.kind === "pending" && <path class="halo" d={place.line} />}
    <path class="line" d={place.line} />
    <path class="head" d={place.head} />
    {edge.label && place.label && !unlabelled && (
      <text x={centreOf(place.label).x} y={centreOf(place.label).y + baseline}>
        {edge.label}
      </text>
    )}
  </g>
));

export function PathShape({ stretch: { name, line, head, stroke } }: { stretch: Stretch }) {
  return (
    <g class={`path ${stroke.tone}`} data-path={name}>
      <path class="line" d={line} stroke-dasharray={stroke.dashes} />
      {head && <path class="head" d={head} />}
    </g>
  );
}

interface OutlineProps {
  box: Box;
  title: string;
  unit?: number;
  state?: string;
}

/** Round the circles that are one card in the other drawing, or round all that a unit owns. */
export function OutlineShape({ box, title, unit, state }: OutlineProps) {
  const text = titleOfOutline(box, title);
  const slide = { "--left": `${box.left}px`, "--play": `${box.right - text.right - 8}px` };
  const rx = unit === undefined ? 10 : 3;
  return (
    <g class={classes("outline", state)} data-unit={unit}>
      <rect x={box.left} y={box.top} width={widthOf(box)} height={heightOf(box)} rx={rx} />
      <text
        style={unit === undefined ? undefined : slide}
        x={text.left}
        y={centreOf(text).y + baseline}
      >
        {title}
      </text>
    </g>
  );
}

export function TagShape({ tag: { box, text, tone, node } }: { tag: PlacedTag }) {
  const { x, y } = centreOf(box);
  return (
    <g class={`tag ${tone}`} data-tag={node}>
      <rect
        x={box.left}
        y={box.top}
        width={widthOf(box)}
        height={heightOf(box)}
        rx={heightOf(box) / 2}
      />
      <text x={x} y={y + baseline}>
        {text}
      </text>
    </g>
  );
}

export function CrossShape({ at }: { at: Point }) {
  return (
    <g class="cross" transform={`translate(${at.x},${at.y})`}>
      <circle r={10} />
      <path d="M-4,-4L4,4M-4,4L4,-4" />
    </g>
  );
}

/** A sample of a path's line, to stand beside its words. */
export function Swatch({ stroke }: { stroke: Stroke }) {
  return (
    <svg class="swatch graph" viewBox="0 0 40 10" aria-hidden="true">
      <g class={`path ${stroke.tone}`}>
        <path class="line" d="M2,5H38" stroke-dasharray={stroke.dashes} />
      </g>
    </svg>
  );
}
