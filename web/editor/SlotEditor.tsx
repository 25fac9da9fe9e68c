// The place in the page where a slot's editor is.

import { useEffect, useRef } from "preact/hooks";
import { mountEditor } from "./editor.ts";
import type { Slot } from "./slots.ts";

export function SlotEditor({ slot }: { slot: Slot }) {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => (frame.current ? mountEditor(frame.current, slot) : undefined), [slot]);
  return <div class="editor" ref={frame} />;
}
