// Brings places in the source into view, each in the editor that holds its file.

import { batch, signal } from "@preact/signals";
import type { Span } from "../../wasm/api.ts";
import { showFile } from "./work.ts";

/** Set anew to have each editor scroll to a span of its own and, with `focus`, select it. */
export const revealed = signal<{ spans: Span[]; focus: boolean }>();

export function reveal(span: Span, focus = true): void {
  revealAll([span], focus);
}

/** Where several are for one editor, the first has it. */
export function revealAll(spans: Span[], focus = false): void {
  batch(() => {
    for (const { file } of spans.toReversed()) showFile(file);
    revealed.value = { spans, focus };
  });
}
