// The graph as a list, for screen readers and keyboards. Each button does what a click on its node does.

import type { DiagramEdge, Item, View } from "../../wasm/api.ts";
import { providerOfPromise } from "../state/constraints.ts";
import { pickNode, visitConstraint } from "../state/names.ts";
import { pointsAt } from "../state/pointing.ts";
import type { Side } from "../state/side.ts";
import { isLinked, textOf, visibleIn } from "./visible.ts";

export function GraphText({ side }: { side: Side }) {
  const shown = side.shown.value;
  if (!shown) return null;
  const { nodes, parts, edges } = visibleIn(shown);
  const items: Item[] = [...nodes, ...parts];
  const named = new Map(items.map((item) => [item.name, item]));
  const unknownEnds = new Set(edges.flatMap(({ kind, head }) => (kind === "pending" ? head : [])));

  const button = (node: Item, text: string) => (
    <button
      type="button"
      class="link"
      aria-pressed={pins(node) ? side.pinned.value.includes(node.scope ?? node.name) : undefined}
      title={pins(node) ? "Pin this, so that it is never folded away" : undefined}
      onClick={() => pickNode(side, node)}
      {...pointsAt({ node: node.name, span: node.span })}
    >
      {text}
    </button>
  );
  const edgesFrom = (item: Item) =>
    edges
      .filter(({ kind }) => kind !== "declares" && kind !== "resolved" && kind !== "fold")
      .filter(({ from, tail, kind }) =>
        from ? from === item.name : tail === item.name && kind !== "refers",
      )
      .map((edge) => ({
        edge,
        text: describeEdge(shown.view, edge, named.get(edge.head), named.get(edge.to ?? "")),
      }));
  const states = shown.view.units?.states ?? {};
  const contents = (scope: Item) => [
    states[scope.name] && <li key="state">{states[scope.name]?.text}</li>,
    ...edgesFrom(scope).map(({ edge, text }) => (
      <li key={edge.name}>
        {edge.kind === "pending" && shown.view.constraints ? (
          <PromisedEdge view={shown.view} edge={edge} />
        ) : (
          text
        )}
      </li>
    )),
    ...items
      .filter((item) => item.scope === scope.name && item.kind in verbs)
      .map((item) => (
        <li key={item.name}>
          {item.filter ? "filters" : verbs[item.kind]} {button(item, textOf(item, shown.view))}
          {edgesFrom(item).map(({ text }) => `, ${text}`)}
        </li>
      )),
  ];
  const bandsOf = (card: Item) =>
    parts
      .filter((part) => part.card === card.name && part.kind === "scope" && !part.small)
      .map((band) =>
        band.label ? (
          <li key={band.name}>
            {card.object ? "part " : ""}
            {button(band, band.label)}
            {!isLinked(band, shown.view) && ", not linked yet"}
            <ul>{contents(band)}</ul>
          </li>
        ) : (
          contents(band)
        ),
      );

  return (
    <ul class="graph-text" aria-label="The graph as text">
      {nodes
        .filter(
          ({ kind, scope, datum }) =>
            kind === "scope" || kind === "card" || datum || (kind === "fold" && !scope),
        )
        .filter(({ name }) => !(shown.view.constraints && unknownEnds.has(name)))
        .map((node) => (
          <li key={node.name}>
            {button(node, node.datum ? textOf(node, shown.view) : describe(node))}
            <ul>{node.kind === "card" ? bandsOf(node) : contents(node)}</ul>
          </li>
        ))}
    </ul>
  );
}

function PromisedEdge({ view, edge }: { view: View; edge: DiagramEdge }) {
  const constraint = providerOfPromise(view, edge.name);
  return (
    <>
      promised {edge.label} edge{constraint && ", awaited from "}
      {constraint && (
        <button
          type="button"
          class="link"
          onClick={() => visitConstraint(constraint)}
          {...pointsAt({ constraint })}
        >
          {constraint.text}
        </button>
      )}
    </>
  );
}

const pins = ({ kind }: Item) => kind === "scope" || kind === "card";

const verbs: Partial<Record<Item["kind"], string>> = {
  reference: "refers to",
  declaration: "declares",
  fold: "and",
};

function describe({ kind, name, label, caption, small }: Item): string {
  const title = kind === "scope" && small ? name : label;
  return caption ? `${title} (${caption})` : title;
}

function describeEdge(
  view: View,
  { kind, label, owner }: DiagramEdge,
  head?: Item,
  band?: Item,
): string {
  const words = [kind === "pending" && "awaited", label, kind === "import" ? "import" : "edge"];
  const end = head ? (head.label || !head.datum ? describe(head) : textOf(head, view)) : "a scope";
  const what = kind === "names" ? "naming" : `${words.filter(Boolean).join(" ")} to`;
  return `${what} ${band?.label ? `${band.label} in ` : ""}${end}${owner ? `, owned by ${owner}` : ""}`;
}
