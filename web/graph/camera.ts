// Pan and zoom. Left alone, the camera shows the whole window if its labels stay readable, and
// otherwise follows the action, panning as little as it can. It draws back only for a lookup whose
// candidates could not otherwise all be seen. Once the user has moved it, it keeps their zoom, and
// pans only when the action is wholly out of sight.

import { signal } from "@preact/signals";
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { Size } from "../../wasm/api.ts";
import { type Box, centreOf, fontSize, heightOf, overlapArea, union, widthOf } from "./geometry.ts";
import type { Layout } from "./layout.ts";

/** At ordinary type size labels are between these, in pixels; a little over 13, against rounding. */
const usualLabel = 13.02;
const largestLabel = 16;
/** What a label may shrink to, at any type size, to bring a whole lookup into view. */
const smallestLabel = 11.02;
const margin = 8;
/** The corner that the toolbar covers, at ordinary type size. */
const toolbar = { width: 380, height: 40 };
/** The room changes in steps of this, so that dragging a splitter does not redraw at each pixel. */
const roomStep = 20;

/** How large a diagram can be, in its own units, and be seen whole in a viewport of this size. */
export function roomIn({ width, height }: Size, magnify: number): Size | undefined {
  const units = (pixels: number) => Math.max(1, Math.floor(pixels / magnify / roomStep)) * roomStep;
  if (width === 0 || height === 0) return undefined;
  return {
    width: units(width - 2 * margin),
    height: units(height - margin - toolbar.height * magnify),
  };
}

export interface Subject {
  /** What to keep in view, the most important first. */
  boxes: Box[];
  /** Whether seeing all of them matters more than the size of the type. */
  whole: boolean;
  /** What else to keep in view, if there is room. */
  around: Box[];
}

interface Shot {
  x: number;
  y: number;
  k: number;
}

export class Camera {
  readonly steered = signal(false);
  /** Left alone, it cannot show all of a subject that should be seen whole. */
  readonly cropped = signal(false);

  private readonly viewport: Element;
  private readonly stage: SVGGElement;
  private readonly behaviour = zoom<Element, unknown>().scaleExtent([0.05, 5]).clickDistance(4);
  private readonly resizes: ResizeObserver;
  private size = { width: 0, height: 0 };
  private magnify = 1;
  private layout: Layout | undefined;
  private subject: Subject = { boxes: [], whole: false, around: [] };

  /** `wheelZooms` is false where the wheel is better left to scroll the page around the graph. */
  constructor(viewport: Element, stage: SVGGElement, wheelZooms: () => boolean) {
    this.viewport = viewport;
    this.stage = stage;
    this.behaviour
      .extent(() => [
        [0, 0],
        [this.size.width, this.size.height],
      ])
      .filter((event) => (event.type === "wheel" ? event.ctrlKey || wheelZooms() : !event.button))
      .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<Element, unknown>) => {
        if (sourceEvent) {
          this.steered.value = true;
          this.cropped.value = false;
          stage.classList.remove("gliding");
        }
        stage.setAttribute("transform", transform.toString());
        // The title of a unit's box slides along it, to stay in view.
        stage
          .querySelector<SVGGElement>(".outlines")
          ?.style.setProperty("--seen-from", `${-transform.x / transform.k}px`);
      });
    select(viewport).call(this.behaviour).on("dblclick.zoom", null);

    // This also gives the first size, before anything is painted.
    this.resizes = new ResizeObserver(() => {
      const { width, height } = viewport.getBoundingClientRect();
      this.size = { width, height };
      this.aim(this.steered.peek() ? this.shot : this.framing(), false);
    });
    this.resizes.observe(viewport);
  }

  dispose(): void {
    this.resizes.disconnect();
  }

  show(layout: Layout, subject: Subject, magnify: number): void {
    const before = this.layout;
    this.layout = layout;
    this.subject = subject;
    this.magnify = magnify;

    let shot = before && layout !== before ? carried(this.shot, before, layout) : this.shot;
    if (!this.steered.peek()) {
      const framing = this.framing();
      // Where the window is too large to show whole, staying put is the calmer choice.
      if (!before || framing.k !== shot.k || this.fits(layout.box, shot.k)) shot = framing;
    }
    this.aim(shot, before !== undefined);
  }

  follow(): void {
    this.steered.value = false;
    this.aim(this.framing(), true);
  }

  fit(): void {
    if (this.layout) this.steer(this.centredOn(this.layout.box, 0));
  }

  fitWanted(): void {
    if (this.subject.boxes.length > 0)
      this.steer(this.centredOn(this.subject.boxes.reduce(union), 0));
  }

  zoomBy(factor: number): void {
    const { x, y, k } = this.shot;
    const [least, most] = this.behaviour.scaleExtent();
    const by = Math.min(most, Math.max(least, k * factor)) / k;
    const [cx, cy] = [this.size.width / 2, this.size.height / 2];
    this.steer({ x: cx + (x - cx) * by, y: cy + (y - cy) * by, k: k * by });
  }

  panBy(dx: number, dy: number): void {
    const { x, y, k } = this.shot;
    this.steer({ x: x + dx, y: y + dy, k });
  }

  private get shot(): Shot {
    return zoomTransform(this.viewport);
  }

  private steer(shot: Shot): void {
    this.steered.value = true;
    this.cropped.value = false;
    this.move(shot, true);
  }

  private move({ x, y, k }: Shot, glide: boolean): void {
    const now = this.shot;
    if (x === now.x && y === now.y && k === now.k) return;
    this.stage.classList.toggle("gliding", glide);
    this.behaviour.transform(select(this.viewport), zoomIdentity.translate(x, y).scale(k));
  }

  /** The whole layout, centred; or the subject, if it takes smaller type to see all of that. */
  private framing(): Shot {
    if (!this.layout) return this.shot;
    const shot = this.centredOn(this.layout.box, (usualLabel / fontSize) * this.magnify);
    const { boxes, whole } = this.subject;
    const all = whole && boxes.length > 0 ? boxes.reduce(union) : undefined;
    if (!all || this.fits(all, shot.k)) return shot;
    const drawnBack = this.centredOn(all, smallestLabel / fontSize);
    return drawnBack.k < shot.k ? drawnBack : shot;
  }

  /** As large as will fit but no smaller than `least`, and clear of the toolbar if that allows. */
  private centredOn(box: Box, least: number): Shot {
    const { width, height } = this.size;
    const below = (top: number): Shot => {
      const fitting = Math.min(
        (width - 2 * margin) / Math.max(1, widthOf(box)),
        (height - top - margin) / Math.max(1, heightOf(box)),
      );
      const k = Math.max(0.05, least, Math.min(fitting, (largestLabel / fontSize) * this.magnify));
      const centre = centreOf(box);
      return { x: width / 2 - centre.x * k, y: (height + top - margin) / 2 - centre.y * k, k };
    };
    const shot = below(margin);
    const nodes = [...(this.layout?.nodes.values() ?? [])];
    const isCovered = nodes.some(
      (node) => overlapArea(node.box, box) > 0 && this.underToolbar(node.box, shot) > 0,
    );
    return isCovered ? below(toolbar.height * this.magnify) : shot;
  }

  /** How far a box would have to come down to be clear of the toolbar. */
  private underToolbar(box: Box, { x, y, k }: Shot): number {
    const inCorner = box.right * k + x > this.size.width - toolbar.width * this.magnify;
    return inCorner ? Math.max(0, toolbar.height * this.magnify - (box.top * k + y)) : 0;
  }

  private fits(box: Box, k: number, spare = margin): boolean {
    const room = (length: number) => length - 2 * spare + 0.5;
    return widthOf(box) * k <= room(this.size.width) && heightOf(box) * k <= room(this.size.height);
  }

  /** Moves to `shot`, shifted just enough to hold as much of what is wanted as can be held. */
  private aim(shot: Shot, glide: boolean): void {
    const { x, y, k } = shot;
    const { width, height } = this.size;
    const seen = { left: -x / k, top: -y / k, right: (width - x) / k, bottom: (height - y) / k };
    const { boxes, whole, around } = this.subject;
    const [first, ...rest] = [...boxes, ...around];
    if (!first || (this.steered.peek() && boxes.some((box) => overlapArea(box, seen) > 0))) {
      this.cropped.value = false;
      this.move(shot, glide);
      return;
    }
    // To be seen whole, a subject may take up the margins too.
    const all = boxes.reduce(union, first);
    const isWhole = whole && this.fits(all, k, 1);
    const target = rest.reduce(
      (held, box) => {
        const both = union(held, box);
        return this.fits(both, k) ? both : held;
      },
      isWhole ? all : first,
    );
    this.cropped.value = whole && !this.steered.peek() && !isWhole;
    const dx = shiftInto(target.left * k + x, target.right * k + x, width);
    let dy = shiftInto(target.top * k + y, target.bottom * k + y, height);
    for (const box of [...boxes, ...around]) {
      const down = this.underToolbar(box, { x: x + dx, y: y + dy, k });
      dy += Math.max(0, Math.min(down, height - 2 - (target.bottom * k + y + dy)));
    }
    this.move({ x: x + dx, y: y + dy, k }, glide);
  }
}

/** The least shift that brings `from`..`to` inside `0`..`length`, with a margin if it must move. */
function shiftInto(from: number, to: number, length: number): number {
  const left = length - (to - from);
  const spare = left < 0 ? margin : Math.min(margin, left / 2);
  if (from < 0) return spare - from;
  return to > length ? length - spare - to : 0;
}

/** The shot that leaves the nodes of both layouts, on average, where they were on the screen. */
function carried({ x, y, k }: Shot, before: Layout, after: Layout): Shot {
  const moved = { x: 0, y: 0, count: 0 };
  for (const [name, place] of after.nodes) {
    const was = before.nodes.get(name);
    if (!was) continue;
    moved.x += place.x - was.x;
    moved.y += place.y - was.y;
    moved.count++;
  }
  const share = k / Math.max(1, moved.count);
  return { x: x - moved.x * share, y: y - moved.y * share, k };
}
