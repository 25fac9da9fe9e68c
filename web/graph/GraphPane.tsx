// The Scope graph region: the picture, its toolbar, and the same graph as text.

import { useState } from "preact/hooks";
import { main, type Side } from "../state/side.ts";
import { classes } from "../widgets/classes.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { Menu } from "../widgets/Menu.tsx";
import { Canvas } from "./Canvas.tsx";
import type { Camera } from "./camera.ts";
import { GraphText } from "./GraphText.tsx";
import { Legend } from "./Legend.tsx";
import { visibleIn } from "./visible.ts";

const zoomStep = 1.3;
const panStep = 80;

export function GraphPane({ side }: { side: Side }) {
  const [camera, setCamera] = useState<Camera>();
  const [asText, setAsText] = useState(false);
  const scene = side.scene.value;
  const stale = side.rejection.value !== undefined;
  const drawing = side.shown.value?.diagram !== scene?.diagram && !side.layoutFailed.value;

  return (
    <section
      class={classes("graph-pane", { stale })}
      aria-label={side === main ? "Scope graph" : "Second graph"}
      aria-busy={drawing}
      tabIndex={-1}
      onKeyDown={(event) => camera && steerByKey(camera, event)}
    >
      <div class="viewport">
        {scene ? (
          <Canvas side={side} scene={scene} onCamera={setCamera} />
        ) : (
          <p class="placeholder">{placeholderOf(side)}</p>
        )}
        {scene && visibleIn(scene).nodes.length === 0 && (
          <p class="placeholder">No scope exists yet. Step forward to see the first.</p>
        )}
        {scene && stale && <p class="badge">The last graph that ran</p>}
        {scene && drawing && !stale && <p class="badge late">Drawing…</p>}
      </div>
      <div class="graph-tools">
        {camera?.steered.value && (
          <button
            type="button"
            title="Go back to following the action (0)"
            onClick={() => camera.follow()}
          >
            Follow
          </button>
        )}
        <Menu label="Legend" align="end">
          {() => <Legend side={side} />}
        </Menu>
        <button type="button" aria-pressed={asText} onClick={() => setAsText(!asText)}>
          As text
        </button>
        <IconButton icon="minus" label="Zoom out" onClick={() => camera?.zoomBy(1 / zoomStep)} />
        <IconButton icon="plus" label="Zoom in" onClick={() => camera?.zoomBy(zoomStep)} />
        <IconButton icon="fit" label="Fit the whole graph" onClick={() => camera?.fit()} />
      </div>
      {asText && <GraphText side={side} />}
    </section>
  );
}

function placeholderOf(side: Side): string {
  if (side.layoutFailed.value)
    return "Graphviz could not draw this step. Choose As text to read it.";
  return side.rejection.value ? "The graph appears once the program can run." : "Drawing…";
}

function steerByKey(camera: Camera, event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const pans: Record<string, () => void> = {
    ArrowLeft: () => camera.panBy(panStep, 0),
    ArrowRight: () => camera.panBy(-panStep, 0),
    ArrowUp: () => camera.panBy(0, panStep),
    ArrowDown: () => camera.panBy(0, -panStep),
  };
  const zooms: Record<string, () => void> = {
    "+": () => camera.zoomBy(zoomStep),
    "=": () => camera.zoomBy(zoomStep),
    "-": () => camera.zoomBy(1 / zoomStep),
    "0": () => camera.follow(),
  };
  const action = zooms[event.key] ?? (event.shiftKey ? pans[event.key] : undefined);
  if (!action) return;
  event.preventDefault();
  action();
}
