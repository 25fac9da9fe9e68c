// A long caption is set on two lines, broken where core/view/style.c breaks the label that Graphviz
// leaves room for.

import type { DiagramNode } from "../../wasm/api.ts";

const longestLine = 15;

export function captionLines({ caption, small }: DiagramNode): string[] {
  if (!caption || small) return [];
  const cut = caption.length > longestLine ? caption.lastIndexOf(", ") : -1;
  return cut < 0 ? [caption] : [caption.slice(0, cut + 2), caption.slice(cut + 2)];
}
