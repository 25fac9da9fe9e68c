// The Units region: a lane for each compilation unit, over the slider and in step with it.

import { signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Gives, Lane, UnitNow, UnitWait } from "../../wasm/api.ts";
import { narrow } from "../platform/screen.ts";
import { switchDrawing } from "../state/inspect.ts";
import { goTo } from "../state/navigation.ts";
import { pointed, pointsAt } from "../state/pointing.ts";
import { coalesced } from "../state/scheduling.ts";
import { lastStep, main } from "../state/side.ts";
import { classes } from "../widgets/classes.ts";
import { counted, grouped } from "../widgets/counted.ts";
import { withoutMarkup } from "../widgets/Prose.tsx";
import { activities, LaneTrack } from "./LaneTrack.tsx";
import { WaitArrows } from "./WaitArrows.tsx";

const cells = 500;
/** The style sheet has room for so many lanes, until more is asked for. */
const fewLanes = 6;
const tall = signal(false);

/** A lane with its unit's number, and how deep that lies. */
interface Row {
  unit: number;
  depth: number;
  lane: Lane;
}

interface Moment {
  step: number;
  all: Gives<"lanes">;
  now: UnitNow[];
}

export function Lanes() {
  const moment = useMoment();
  const region = useRef<HTMLElement>(null);
  const rows = useMemo(() => inTreeOrder(moment?.all.lanes ?? []), [moment?.all]);
  const { working, deadlock } = main.view.value?.units ?? {};
  useSliderColumn(region);

  // As the editor follows the step's line. Only this list scrolls, and never the page.
  const followed = working ?? deadlock?.[0]?.unit;
  useLayoutEffect(() => {
    const list = region.current?.querySelector(".lane-list");
    const row = list?.querySelector<HTMLElement>(`[data-lane="${followed}"]`);
    if (!list || !row) return;
    const least = row.offsetTop + row.offsetHeight - list.clientHeight;
    list.scrollTop = Math.min(row.offsetTop, Math.max(least, list.scrollTop));
  }, [followed, rows, tall.value]);

  return (
    <section ref={region} id="lanes" class="lanes" aria-label="Units" data-step={moment?.step}>
      {moment && <Heading moment={moment} />}
      {moment && (
        <div class={classes("lane-list", { tall: tall.value })}>
          <div class="lane-rows" style={{ "--at": moment.step / Math.max(1, lastStep.value) }}>
            <ul onKeyDown={moveAmongLanes}>
              {rows.map((row) => (
                <LaneRow key={row.unit} row={row} moment={moment} deadlock={deadlock} />
              ))}
            </ul>
            <WaitArrows
              order={rows.map(({ unit }) => unit)}
              waits={deadlock ?? moment.now.flatMap(({ waits }) => waits[0] ?? [])}
              isDeadlock={deadlock !== undefined}
            />
          </div>
        </div>
      )}
    </section>
  );
}

/** The lanes and what each unit does now, from one and the same recording. */
function useMoment(): Moment | undefined {
  const [moment, setMoment] = useState<Moment>();
  const catchUp = useMemo(() => {
    let held: { recording: object; steps: number; all: Gives<"lanes"> } | undefined;
    return coalesced(async () => {
      const { recording, view } = main.shown.peek() ?? {};
      if (!recording || !view) return;
      const steps = recording.steps.peek();
      const isFresh = held?.recording === recording && held.steps === steps;
      const all = isFresh ? held?.all : await recording.ask("lanes", { cells });
      const now = await recording.ask("waits", { step: view.step });
      if (!all || !now) return;
      held = { recording, steps, all };
      setMoment({ step: view.step, all, now: now.units });
    });
  }, []);
  const { recording, view } = main.shown.value ?? {};
  useEffect(() => void catchUp(), [recording, view?.step, main.steps.value]);
  return moment;
}

/** Tells the style sheet where the slider's thumb can be, so that the lanes lie straight above. */
function useSliderColumn(region: { current: HTMLElement | null }): void {
  useLayoutEffect(() => {
    const marks = document.querySelector(".timeline .marks");
    const resizes = new ResizeObserver(() => {
      const { left = 0, width = 0 } = marks?.getBoundingClientRect() ?? {};
      region.current?.style.setProperty("--slider-left", `${left}px`);
      region.current?.style.setProperty("--slider-width", `${width}px`);
    });
    if (marks) resizes.observe(marks);
    return () => resizes.disconnect();
  }, []);
}

function inTreeOrder(lanes: Lane[], parent?: number, depth = 0): Row[] {
  return lanes.flatMap((lane, unit) =>
    lane.parent === parent ? [{ unit, depth, lane }, ...inTreeOrder(lanes, unit, depth + 1)] : [],
  );
}

function Heading({ moment: { all, now } }: { moment: Moment }) {
  const { lanes, count = 0, stride = 1 } = all;
  const { working = 0, caption } = main.view.value?.units ?? {};
  // A lane has room for one wait. All of them take the legend's place while it is pointed at.
  const unit = pointed.value?.unit ?? -1;
  const told = waitsInWords(now[unit]);
  return (
    <div class="lane-heading">
      <p>
        <strong>
          {lanes.length < count && `The first ${lanes.length} of `}
          {counted(count, "unit")}
        </strong>
        {working >= lanes.length && `; ${caption} works`}
        {stride > 1 && <span class="quiet">, drawn {grouped(stride)} steps at a time</span>}
      </p>
      {told && !narrow.value ? (
        <p class="lane-told" aria-hidden="true">
          <strong>{lanes[unit]?.caption}</strong> {told}
        </p>
      ) : (
        <>
          <ul class="lane-legend" aria-hidden="true">
            {Object.entries(activities).map(([does, words]) => (
              <li key={does}>
                <i class={`is-${does}`} />
                {words}
              </li>
            ))}
          </ul>
          <p class="lane-column" aria-hidden="true">
            Waits…
          </p>
        </>
      )}
      <div class="lane-actions">
        {main.drawing.value === "objects" && (
          <button type="button" class="link" onClick={() => switchDrawing("scopes")}>
            Draw boxes
          </button>
        )}
        {lanes.length > fewLanes && !narrow.value && (
          <button
            type="button"
            class="link"
            onClick={() => {
              tall.value = !tall.value;
            }}
          >
            {tall.value ? "Fewer lanes" : "More lanes"}
          </button>
        )}
      </div>
    </div>
  );
}

function waitsInWords({ waits = [], unlisted = 0 }: Partial<UnitNow> = {}): string {
  const each = waits.map(({ text }) => withoutMarkup(text));
  if (unlisted > 0) each.push(`and ${grouped(unlisted)} more`);
  return each.length > 0 ? `waits ${each.join("; ")}` : "";
}

function LaneRow(props: { row: Row; moment: Moment; deadlock?: UnitWait[] }) {
  const { row, moment, deadlock = [] } = props;
  const { unit, depth, lane } = row;
  const { does = "idle", next = null, waits = [], unlisted = 0 } = moment.now[unit] ?? {};
  const stuck = deadlock.find((wait) => wait.unit === unit);
  const first = stuck ?? waits[0];
  const others = waits.length + unlisted - 1;
  const words = {
    idle: moment.step < lane.born ? "" : "done",
    ready: "ready",
    waits: "waits",
    delayed: "waits",
    works: "works",
  };
  const { onFocus, onBlur, ...hover } = pointsAt({ unit, node: first?.scope });
  return (
    <li class={classes("lane", `is-${does}`, { stuck })} data-lane={unit} {...hover}>
      <span class="lane-name" style={{ "--depth": depth }}>
        <button
          type="button"
          title={next === null ? "It has no step of its own" : "Go to its next turn"}
          aria-label={`${lane.caption}: next turn`}
          tabIndex={unit === 0 ? 0 : -1}
          aria-describedby={`lane-does-${unit} lane-waits-${unit}`}
          aria-disabled={next === null || undefined}
          onClick={() => next !== null && goTo(next)}
          onFocus={onFocus}
          onBlur={onBlur}
        >
          <bdi>{lane.caption}</bdi>
        </button>
        <span id={`lane-does-${unit}`} class="lane-does">
          {stuck ? "in deadlock" : words[does]}
        </span>
        <span id={`lane-waits-${unit}`} class="visually-hidden">
          {waitsInWords(moment.now[unit])}
        </span>
      </span>
      <LaneTrack lane={lane} last={lastStep.value} />
      <span class="lane-why" aria-hidden="true">
        {first && narrow.value && "waits "}
        {first && withoutMarkup(first.text)}
        {others > 0 && `; and ${grouped(others)} more`}
      </span>
    </li>
  );
}

/** Tab stops once. Up and down go through the lanes, and left and right step as they do anywhere. */
function moveAmongLanes(event: KeyboardEvent): void {
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!by) return;
  event.preventDefault();
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll("button")];
  buttons[buttons.indexOf(event.target as HTMLButtonElement) + by]?.focus();
}
