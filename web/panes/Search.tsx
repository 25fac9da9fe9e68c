// The resolver's own search, as a list of hops. The graph draws the route up to the current one.

import { useLayoutEffect, useRef } from "preact/hooks";
import { hopWords } from "../graph/overlay.ts";
import type { Inspection, Side } from "../state/side.ts";
import { classes } from "../widgets/classes.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { Prose, withoutMarkup } from "../widgets/Prose.tsx";

/** Deeper hops are indented no further. */
const deepest = 10;

export function Search({ side, search }: { side: Side; search: Inspection & { kind: "search" } }) {
  const { hops, index, truncated } = search;
  const list = useRef<HTMLOListElement>(null);
  const go = (to: number) => {
    side.inspection.value = { ...search, index: Math.max(0, Math.min(hops.length - 1, to)) };
  };

  useLayoutEffect(() => {
    const hop = list.current?.querySelector<HTMLElement>("[aria-current]");
    hop?.scrollIntoView({ block: "nearest" });
    if (list.current?.contains(document.activeElement)) hop?.focus();
  }, [index]);

  const onKeyDown = (event: KeyboardEvent) => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    go(index + by);
  };

  return (
    <div class="search">
      <div class="hop-controls">
        <IconButton
          icon="back"
          label="Previous hop"
          unavailable={index === 0}
          onClick={() => go(index - 1)}
        />
        <span role="status">
          {index + 1}/{hops.length}
          <span class="visually-hidden">: {withoutMarkup(hops[index]?.text ?? "")}</span>
        </span>
        <IconButton
          icon="forward"
          label="Next hop"
          unavailable={index === hops.length - 1}
          onClick={() => go(index + 1)}
        />
      </div>
      <ol ref={list} class="hops" aria-label="Hops">
        {hops.map((hop, at) => (
          <li key={at} style={{ "--depth": Math.min(hop.depth, deepest) }}>
            <button
              type="button"
              class={classes("hop", hop.action, { ahead: at > index })}
              aria-current={at === index ? "step" : undefined}
              tabIndex={at === index ? 0 : -1}
              onClick={() => go(at)}
              onKeyDown={onKeyDown}
            >
              <span class="action">{hopWords[hop.action]}</span>{" "}
              <span>
                <Prose text={hop.text} />
              </span>
            </button>
          </li>
        ))}
        {truncated && <li class="quiet">The search goes on, further than is listed.</li>}
      </ol>
    </div>
  );
}
