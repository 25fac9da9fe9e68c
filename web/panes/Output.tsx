// The Output region: what was printed up to the current step, and nothing else.

import { useLayoutEffect, useRef } from "preact/hooks";
import { main, type Side } from "../state/side.ts";

/** Output is cut into blocks of lines, and the browser lays out only the blocks that are in view. */
const block = /(?:[^\n]*\n|[^\n]+$){1,100}/g;

export function Output({ side }: { side: Side }) {
  const { output = "", outputDropped = 0 } = side.view.value ?? {};
  const blocks = output.match(block) ?? [""];
  const scroller = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (scroller.current && output) scroller.current.scrollTop = scroller.current.scrollHeight;
  }, [output]);

  return (
    <section
      ref={scroller}
      class="output"
      aria-label={side === main ? "Output" : "Second printout"}
      tabIndex={0}
    >
      {outputDropped > 0 && <p class="quiet">Earlier lines are left out.</p>}
      {blocks.map((lines, index) => (
        <pre
          key={index}
          class={index < blocks.length - 2 ? "earlier" : undefined}
          data-empty="Nothing printed so far"
        >
          {lines}
        </pre>
      ))}
    </section>
  );
}
