// The graph as a list, for screen readers and keyboards. Each button does what a click on its node does.

import type { DiagramEdge, DiagramNode } from "../../wasm/api.ts";
import { pickNode } from "../state/names.ts";
import { pointsAt } from "../state/pointing.ts";
import type { Side } from "../state/side.ts";
import { textOf, visibleIn } from "./visible.ts";

export function GraphText({ side }: { side: Side }) {
  const shown = side.shown.value;
  if (!shown) return null;
  const { nodes, edges } = visibleIn(shown);
  const named = new Map(nodes.map((node) => [node.name, node]));

  const button = (node: DiagramNode, text: string) => (
    <button
      type="button"
      class="link"
      aria-pressed={node.kind === "scope" ? side.pinned.value.includes(node.name) : undefined}
      title={node.kind === "scope" ? "Pin this scope, so that it is never folded away" : undefined}
      onClick={() => pickNode(side, node)}
      {...pointsAt({ node: node.name, span: node.span })}
    >
      {text}
    </button>
  );
  const edgesFrom = (node: DiagramNode) =>
    edges
      .filter(({ tail, kind }) => tail === node.name && kind !== "declares" && kind !== "refers")
      .map((edge) => describeEdge(edge, named.get(edge.head)));

  return (
    <ul class="graph-text" aria-label="The graph as text">
      {nodes
        .filter(({ kind }) => kind === "scope" || kind === "fold")
        .map((scope) => (
          <li key={scope.name}>
            {button(scope, describe(scope))}
            <ul>
              {edgesFrom(scope).map((text) => (
                <li key={text}>{text}</li>
              ))}
              {nodes
                .filter((node) => node.scope === scope.name)
                .map((node) => (
                  <li key={node.name}>
                    {node.kind === "reference" ? "refers to" : node.filter ? "filters" : "declares"}{" "}
                    {button(node, textOf(node, shown.view))}
                    {edgesFrom(node).map((text) => `, ${text}`)}
                  </li>
                ))}
            </ul>
          </li>
        ))}
    </ul>
  );
}

function describe(node: DiagramNode): string {
  if (node.kind !== "scope") return node.label;
  return node.caption ? `${node.name} (${node.caption})` : node.name;
}

function describeEdge({ kind, label }: DiagramEdge, head: DiagramNode | undefined): string {
  const words = [kind === "pending" && "awaited", label, kind === "import" ? "import" : "edge"];
  const what = kind === "names" ? "naming" : `${words.filter(Boolean).join(" ")} to`;
  return `${what} ${head ? describe(head) : "a scope"}`;
}
