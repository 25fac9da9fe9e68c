// The bar along the bottom: stepping, playing, the slider with its marks, and seeking. On a phone
// it is all that stays in view, so it holds the guide too.

import { useState } from "preact/hooks";
import { narrow } from "../platform/screen.ts";
import { marks, parting, placedNotes } from "../state/landmarks.ts";
import {
  goTo,
  goToEnd,
  notFound,
  playing,
  seek,
  speed,
  stepBy,
  type Target,
  targets,
  togglePlaying,
} from "../state/navigation.ts";
import { resume, running, starting, stop, unfinished } from "../state/runner.ts";
import { lastStep, position } from "../state/side.ts";
import { hasUnits, showsLanes, wantsLanes } from "../state/units.ts";
import { classes } from "../widgets/classes.ts";
import { grouped } from "../widgets/counted.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { Guide } from "./Guide.tsx";

const speeds = [0.5, 1, 2, 4, 10, 30];

export function Timeline() {
  return (
    <footer class="timeline">
      {narrow.value && <Guide />}
      <Transport />
      <Slider />
      <RunControl />
      <Seek />
      {hasUnits.value && !narrow.value && (
        <button
          type="button"
          title="A lane for each compilation unit"
          aria-pressed={showsLanes.value}
          onClick={() => {
            wantsLanes.value = !showsLanes.value;
          }}
        >
          Units
        </button>
      )}
    </footer>
  );
}

function Transport() {
  const atStart = position.value === 0;
  const atEnd = position.value >= lastStep.value && !running.value;
  return (
    <div class="transport">
      <IconButton
        icon="first"
        label="Go to the start"
        shortcut="Home"
        unavailable={atStart}
        onClick={() => goTo(0)}
      />
      <IconButton
        icon="back"
        class="large"
        label="Step back"
        shortcut="←"
        unavailable={atStart}
        onClick={() => stepBy(-1)}
      />
      <IconButton
        icon="forward"
        class="large primary"
        label="Step forward"
        shortcut="→, and into calls"
        unavailable={atEnd}
        onClick={() => stepBy(1)}
      />
      <IconButton
        icon="last"
        label="Go to the end"
        shortcut="End"
        unavailable={atEnd}
        onClick={goToEnd}
      />
      <IconButton
        icon="over"
        class="extra"
        label="Step over"
        shortcut="O"
        unavailable={atEnd}
        onClick={() => seek("over")}
      />
      <IconButton
        icon="out"
        class="extra"
        label="Step out"
        shortcut="U"
        unavailable={atEnd}
        onClick={() => seek("out")}
      />
      <IconButton
        icon={playing.value ? "pause" : "play"}
        label={playing.value ? "Pause" : "Play"}
        shortcut="P"
        onClick={togglePlaying}
      />
      <select
        class="extra"
        aria-label="Speed"
        title="Steps a second"
        value={speed.value}
        onChange={({ currentTarget }) => {
          speed.value = Number(currentTarget.value);
        }}
      >
        {speeds.map((each) => (
          <option key={each} value={each}>
            {each}/s
          </option>
        ))}
      </select>
    </div>
  );
}

function Slider() {
  const last = lastStep.value;
  return (
    <div class="slider">
      <div class="track">
        <Marks />
        <input
          type="range"
          aria-label="Step"
          min={0}
          max={last}
          value={position.value}
          aria-valuemin={0}
          aria-valuemax={last}
          aria-valuenow={position.value}
          onInput={({ currentTarget }) => goTo(currentTarget.valueAsNumber)}
        />
      </div>
      <span class="counter" style={{ minWidth: `${2 * grouped(last).length + 1}ch` }}>
        {grouped(position.value)}/{grouped(last)}
      </span>
    </div>
  );
}

/** More marks than this would run together, and are drawn as thin ticks. */
const roomyMarks = 70;

const markTitles: Record<string, string> = {
  object: "An object is made",
  contested: "A contested lookup",
  output: "Output",
  error: "The error",
  note: "A note",
  parting: "The runs part",
};

/** A shortcut for the mouse. The keyboard reaches the same steps by seeking. */
function Marks() {
  const all = [
    ...marks.value,
    ...placedNotes.value.map(({ step }) => ({ step, kind: "note" })),
    ...(parting.value == null ? [] : [{ step: parting.value, kind: "parting" }]),
  ];
  return (
    <div class={classes("marks", { dense: all.length > roomyMarks })} aria-hidden="true">
      {all.map(({ step, kind }) => (
        <i
          key={`${kind} ${step}`}
          class={`mark-${kind}`}
          title={`${markTitles[kind]}, step ${step}`}
          style={{ left: `${Math.min(100, (100 * step) / Math.max(1, lastStep.value))}%` }}
          onPointerDown={() => goTo(step)}
        />
      ))}
    </div>
  );
}

function RunControl() {
  if (running.value || starting.value) {
    // Most runs are over at once, so the style sheet holds this back for a moment.
    return (
      <div class={running.value ? "run-control" : "run-control late"}>
        <span class="spinner" role="progressbar" aria-label="Recording" />
        <button type="button" class="outlined" onClick={stop}>
          Stop
        </button>
      </div>
    );
  }
  if (!unfinished.value) return null;
  return (
    <div class="run-control">
      <span class="quiet">Stopped</span>
      <button type="button" class="outlined" onClick={resume}>
        Resume
      </button>
    </div>
  );
}

function Seek() {
  const [target, setTarget] = useState<Target>("lookup");
  return (
    <div class="seek">
      <p class="not-found" role="status">
        {notFound.value}
      </p>
      <span class="quiet">Seek</span>
      <select
        aria-label="What to seek"
        value={target}
        onChange={({ currentTarget }) => setTarget(currentTarget.value as Target)}
      >
        {Object.entries(targets).map(([id, words]) => (
          <option key={id} value={id}>
            {words}
          </option>
        ))}
      </select>
      <IconButton
        icon="back"
        label={`Previous ${targets[target]}`}
        onClick={() => seek(target, true)}
      />
      <IconButton icon="forward" label={`Next ${targets[target]}`} onClick={() => seek(target)} />
    </div>
  );
}
