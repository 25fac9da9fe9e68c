// A long caption is set on two lines. Its width is its whole column's, so this makes a typical graph
// a fifth narrower, which is often the difference between seeing all of it and seeing part.

import type { Diagram, DiagramNode } from "../../wasm/api.ts";

const longestLine = 15;

export function captionLines({ caption, small }: DiagramNode): string[] {
  if (!caption || small) return [];
  const cut = caption.length > longestLine ? caption.lastIndexOf(", ") : -1;
  return cut < 0 ? [caption] : [caption.slice(0, cut + 2), caption.slice(cut + 2)];
}

/** Breaks the labels that Graphviz measures in the same places. */
export function withBrokenCaptions(diagram: Diagram): Diagram {
  const nodes = diagram.nodes.map((node) => {
    if (captionLines(node).length < 2) return node;
    // A label is centred on its circle, so a line more below needs a blank one above.
    const label = ` \\n${String(node.attributes.label).replace(/, (?!.*, )/, ",\\n")}`;
    return { ...node, attributes: { ...node.attributes, label } };
  });
  return { ...diagram, nodes };
}
