// The Scope graph region: the picture, its toolbar, and the same graph as text.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Drawing, View } from "../../wasm/api.ts";
import { switchDrawing } from "../state/inspect.ts";
import { typeSize } from "../state/settings.ts";
import { main, type Scene, type Side } from "../state/side.ts";
import { drawing, isProject, language } from "../state/work.ts";
import { classes } from "../widgets/classes.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { Menu } from "../widgets/Menu.tsx";
import { Canvas } from "./Canvas.tsx";
import { type Camera, roomIn } from "./camera.ts";
import { GraphText } from "./GraphText.tsx";
import { Legend } from "./Legend.tsx";
import { visibleIn } from "./visible.ts";

const zoomStep = 1.3;
const panStep = 80;
const presentingMagnifies = 1.3;

export function GraphPane({ side, label }: { side: Side; label?: string }) {
  const [camera, setCamera] = useState<Camera>();
  const [asText, setAsText] = useState(false);
  const scene = side.scene.value;
  const stale = side.rejection.value !== undefined;
  const shown = side.shown.value;
  const isBehind = shown !== undefined && shown.options !== side.options.value;
  const busy = (isBehind || shown?.diagram !== scene?.diagram) && !side.layoutFailed.value;
  const magnify = typeSize.value === "presenting" ? presentingMagnifies : 1;
  const viewport = useRoom(side, magnify);

  return (
    <section
      class={classes("graph-pane", { stale })}
      aria-label={label ?? (side === main ? "Scope graph" : "Second graph")}
      aria-busy={busy}
      tabIndex={-1}
      onKeyDown={(event) => camera && steerByKey(camera, event)}
    >
      <div class="viewport" ref={viewport}>
        {scene ? (
          <Canvas side={side} scene={scene} magnify={magnify} onCamera={setCamera} />
        ) : (
          <p class="placeholder">{placeholderOf(side)}</p>
        )}
        {scene && visibleIn(scene).nodes.length === 0 && (
          <p class="placeholder">{whyEmpty(scene.view)}</p>
        )}
        {scene && stale && <p class="badge">The last graph that ran</p>}
        {scene && busy && !stale && <p class="badge late">Drawing…</p>}
        {scene && !busy && !stale && <Shortfall scene={scene} camera={camera} />}
      </div>
      <div class="graph-tools">
        {side === main && <DrawingSwitch />}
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

/** Tells the side how large a picture fits the element that is given this reference. */
function useRoom(side: Side, magnify: number) {
  const viewport = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const resizes = new ResizeObserver(([entry]) => {
      const room = entry && roomIn(entry.contentRect, magnify);
      const { width, height } = side.room.peek() ?? {};
      if (room && (room.width !== width || room.height !== height)) side.room.value = room;
    });
    if (viewport.current) resizes.observe(viewport.current);
    return () => resizes.disconnect();
  }, [side, magnify]);
  return viewport;
}

const drawings: Record<Drawing, [label: string, title: string]> = {
  objects: ["Objects", "A card for each object and call"],
  scopes: ["Scopes", "A circle for each scope. An outline holds those that make up one card"],
};

function DrawingSwitch() {
  if (language.value.drawings.length < 2) return null;
  return (
    <fieldset class="drawings" aria-label="Drawing">
      {language.value.drawings.map((each) => (
        <button
          key={each}
          type="button"
          title={drawings[each][1]}
          aria-pressed={each === drawing.value}
          onClick={() => switchDrawing(each)}
        >
          {drawings[each][0]}
        </button>
      ))}
    </fieldset>
  );
}

/** Says so when the picture does not show all of a lookup. */
function Shortfall({ scene, camera }: { scene: Scene; camera?: Camera }) {
  if (!scene.view.lookup) return null;
  if (scene.diagram.abridged) return <p class="badge">A path here is too long to draw whole</p>;
  if (!camera?.cropped.value) return null;
  return (
    <button type="button" class="badge" onClick={() => camera.fitWanted()}>
      Some of this lookup is out of view: zoom out to it
    </button>
  );
}

function whyEmpty({ constraints, step, steps }: View): string {
  // A project's graph is drawn only around what the step is about.
  if (isProject.value) return "Click a name to see its lookup.";
  if (constraints && step === steps - 1) return "These rules make no node.";
  return "No scope exists yet. Step forward to see the first.";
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
