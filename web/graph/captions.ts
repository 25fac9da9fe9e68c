// A long caption is set on two lines, broken where core/view/style.c breaks the label that Graphviz
// leaves room for. Graphviz measures it in Helvetica, which not every machine has.

import type { DiagramNode } from "../../wasm/api.ts";
import { fontSize } from "./geometry.ts";

const longestLine = 15;

export function captionLines({ caption, small }: DiagramNode): string[] {
  if (!caption || small) return [];
  const cut = caption.length > longestLine ? caption.lastIndexOf(", ") : -1;
  return cut < 0 ? [caption] : [caption.slice(0, cut + 2), caption.slice(cut + 2)];
}

/** Graphviz measures at 12 points; the gap between columns absorbs the thirteenth. */
const allowance = 1.1;

let ruler: OffscreenCanvasRenderingContext2D | null | undefined;

/** The width to squeeze a line into, if this machine's font would make it overrun its `room`. */
export function squeezedWidth(line: string, room: number): number | undefined {
  ruler ??= new OffscreenCanvas(1, 1).getContext("2d");
  if (!ruler) return undefined;
  ruler.font = `${fontSize}px Helvetica, Arial, "Liberation Sans", sans-serif`;
  return ruler.measureText(line.trim()).width > room * allowance ? room * allowance : undefined;
}
