// Decides what is drawn over the plain graph at a step: which paths, in which line styles, with
// which words, and what the camera should keep in view.

import type { Candidate, Diagram, Hop, Lookup, Onward, Route, View } from "../../wasm/api.ts";
import { stuckChain } from "../state/constraints.ts";
import type { Inspection } from "../state/side.ts";

/** Colour follows the tone. Dashes and a word say the same without colour. */
export type Tone = "winner" | "loser" | "fault" | "probe";

export interface Stroke {
  tone: Tone;
  dashes?: string;
}

export interface Overlay {
  /** By edge, the scopes that it passes without a stop. */
  skips: Map<string, string[]>;
  edges: Map<string, Stroke>;
  nodes: Map<string, Tone>;
  /** The same paths, whole, the most important first. */
  routes: { route: Route; stroke: Stroke }[];
  /** A word beside a node. */
  tags: Map<string, { text: string; tone: Tone }>;
  /** Where a path cannot go on. */
  cross?: { edge?: string; scope?: string };
  /** What the step is about. */
  focus: Set<string>;
  /** Nodes and edges to keep in view, the most important first. */
  follow: string[];
  /** Whether the reader has to see all of those, even if that takes smaller type. */
  followAll: boolean;
  /** Whether what is not marked should recede. */
  isLookup: boolean;
}

export interface Situation {
  view: View;
  diagram: Diagram;
  inspection?: Inspection;
  /** The answer is being held back. */
  asking: boolean;
  /** A candidate to draw alone. */
  solo?: Candidate;
}

const loserDashes = ["9 5", "1 6", "13 5 1 5", "4 5", "18 6", "9 5 1 5 1 5"];

export const promisedDashes = "2 7";

/** `rank` is the candidate's place in its list, which gives each loser dashes of its own. */
export function strokeOf({ fate }: Pick<Candidate, "fate">, rank: number): Stroke {
  if (fate === "chosen" || fate === "outside") return { tone: "winner" };
  const dashes = loserDashes.at((rank - 1) % loserDashes.length);
  return { tone: fate === "ambiguous" || fate === "confidential" ? "fault" : "loser", dashes };
}

export function overlayOf({ view, diagram, inspection, asking, solo }: Situation): Overlay {
  const { lookup } = view;
  const about = lookup ? [lookup.reference] : view.focus;
  const overlay: Overlay = {
    skips: new Map(
      diagram.edges.flatMap(({ name, through }) => (through ? [[name, through]] : [])),
    ),
    edges: new Map(),
    nodes: new Map(),
    routes: [],
    tags: new Map(),
    focus: new Set(about),
    follow: [...about],
    // A solver's boxes are so wide that even one path is often more than the pane holds.
    followAll:
      lookup !== undefined &&
      (lookup.candidates.length > 1 || inspection !== undefined || view.constraints !== undefined),
    isLookup: lookup !== undefined,
  };

  if (!lookup && view.waiting?.length) showWaiting(overlay, view, view.waiting);
  else if (!lookup) overlay.follow.push(view.stack[0]?.scope ?? "");
  else if (asking) showQuestion(overlay, lookup);
  else if (inspection?.kind === "search") showSearch(overlay, inspection.hops, inspection.index);
  else if (inspection?.picked) showWhyNot(overlay, lookup, inspection.picked);
  else {
    showCandidates(overlay, lookup, solo);
    // The arrow from the winner to its type, which would give a question's answer away.
    for (const { kind, name } of diagram.edges) {
      if (kind === "names" && view.focus.includes(name)) overlay.focus.add(name);
    }
  }
  if (inspection?.kind !== "search") overlay.follow.push(...overlay.edges.keys());
  return overlay;
}

/** Each route is drawn up to its promised edge, which stays dashed. A stuck run's are numbered. */
function showWaiting(overlay: Overlay, view: View, routes: Route[]): void {
  const chain = stuckChain(view);
  const tone = chain.length > 0 ? "fault" : "probe";
  overlay.focus.clear();
  overlay.follow = [];
  overlay.followAll = overlay.isLookup = true;
  for (const route of routes) {
    const { nodes = [], edges = [] } = route;
    const [reference = "", unknown = "", promise = ""] = [nodes[0], nodes.at(-1), edges.at(-1)];
    const waiter = chain.findIndex(({ awaits }) => awaits?.edge === promise);
    const provider = chain.findIndex(({ id }) => id === chain[waiter]?.provider);
    overlay.edges.set(promise, { tone, dashes: promisedDashes });
    trace(overlay, route, { tone });
    tag(overlay, unknown, provider < 0 ? "promised" : `promised by ${provider + 1}`, tone);
    tag(overlay, reference, waiter < 0 ? "waits" : `${waiter + 1} waits`, tone);
    overlay.focus.add(reference);
    overlay.follow.push(unknown, ...nodes);
  }
}

function showQuestion(overlay: Overlay, lookup: Lookup): void {
  // Sorted, or the camera would lean toward the winner.
  for (const node of lookup.candidates.flatMap(({ node }) => node ?? []).sort()) {
    overlay.nodes.set(node, "probe");
    overlay.tags.set(node, { text: "this one?", tone: "probe" });
    overlay.follow.push(node);
  }
}

function showCandidates(overlay: Overlay, lookup: Lookup, solo?: Candidate): void {
  const alone = solo && lookup.candidates.includes(solo);
  // Where only one end of the path fits, the reference can be seen in the editor.
  const answers = lookup.candidates.filter(({ fate }, rank) => rank === 0 || fate === "ambiguous");
  overlay.follow.unshift(...answers.flatMap(({ node }) => node ?? []));
  // Paths share their first edges. The first to claim an edge keeps it, and the winner is first.
  for (const [rank, candidate] of lookup.candidates.entries()) {
    overlay.follow.push(candidate.node ?? "", ...asDrawn(overlay, candidate).nodes);
    for (let next = candidate.then; next; next = next.then) overlay.follow.push(next.node ?? "");
    if (!alone || candidate === solo) showCandidate(overlay, candidate, strokeOf(candidate, rank));
  }
  if (lookup.searched && !alone) {
    trace(overlay, lookup.searched, { tone: "probe", dashes: promisedDashes });
    tag(overlay, lookup.reference, lookup.status ?? "", "probe");
    overlay.follow.push(...asDrawn(overlay, lookup.searched).nodes);
  }
  if (lookup.dispatch && !alone) {
    // If the heir changes nothing, the way to it would only double the path that is drawn.
    if (String(lookup.dispatch.path) === String(lookup.candidates[0]?.path)) {
      tag(overlay, lookup.dispatch.scope, "is self", "winner");
    }
  }
}

function showCandidate(overlay: Overlay, candidate: Candidate, stroke: Stroke): void {
  tag(overlay, candidate.node, candidate.fate, stroke.tone);
  for (let leg: Onward | undefined = candidate; leg; leg = leg.then) {
    trace(overlay, leg, stroke);
    if (candidate.fate === "chosen") tag(overlay, leg.node, "aliased", stroke.tone);
  }
}

function showWhyNot(overlay: Overlay, lookup: Lookup, picked: Candidate): void {
  showCandidate(overlay, picked, strokeOf(picked, 1));
  const winner = lookup.candidates.find(({ fate }) => fate === "chosen");
  if (winner) showCandidate(overlay, winner, { tone: "winner" });
  overlay.cross = picked.breaks;
  overlay.follow.unshift(picked.breaks?.scope ?? "", picked.node ?? "");
  overlay.follow.push(...asDrawn(overlay, picked).nodes);
}

export const hopWords: Record<Hop["action"], string> = {
  start: "start",
  follow: "follow",
  found: "found",
  rename: "rename",
  blocked: "dead end",
  back: "back up",
};

function showSearch(overlay: Overlay, hops: Hop[], index: number): void {
  const hop = hops[index];
  if (!hop) return;
  const tone = hop.action === "blocked" ? "fault" : hop.hidden ? "loser" : "probe";
  const here = hop.node ?? hop.scope;
  if (hop.action === "found") tag(overlay, here, hop.hidden ? "found, hidden" : "found", tone);
  else tag(overlay, here, hop.action === "follow" ? "look here" : hopWords[hop.action], tone);
  if (hop.action === "blocked") {
    // A hop with a label was refused an edge, which is then the last of its route.
    const edge = hop.label === undefined ? undefined : hop.edges?.at(-1);
    overlay.cross = { scope: hop.scope, edge };
    if (edge) overlay.edges.set(edge, { tone, dashes: "4 5" });
  }
  trace(overlay, hop, { tone: hop.hidden ? "loser" : "probe" });
  // What was tried and left stays as a dotted trail.
  for (const earlier of hops.slice(0, index)) {
    const stroke: Stroke = { tone: "loser", dashes: "1 6" };
    overlay.routes.push({ route: earlier, stroke });
    for (const edge of earlier.edges ?? [])
      if (!overlay.edges.has(edge)) overlay.edges.set(edge, stroke);
  }
  overlay.follow = [here ?? "", ...(hop.nodes ?? []).toReversed()];
}

/** A call that an edge skips may be drawn all the same, and is then no part of the path. */
function asDrawn({ skips }: Overlay, { nodes = [], edges = [] }: Route): Required<Route> {
  const skipped = new Set(edges.flatMap((name) => skips.get(name) ?? []));
  let covered = 0;
  return {
    nodes: nodes.filter((name) => !skipped.has(name)),
    edges: edges.filter((name) => {
      if (covered-- > 0) return false;
      covered = skips.get(name)?.length ?? 0;
      return true;
    }),
  };
}

function trace(overlay: Overlay, whole: Route, stroke: Stroke): void {
  const route = asDrawn(overlay, whole);
  const { nodes, edges } = route;
  overlay.routes.push({ route, stroke });
  for (const edge of edges) if (!overlay.edges.has(edge)) overlay.edges.set(edge, stroke);
  for (const node of nodes) if (!overlay.nodes.has(node)) overlay.nodes.set(node, stroke.tone);
}

function tag(overlay: Overlay, node: string | undefined, text: string, tone: Tone): void {
  if (!node || overlay.tags.has(node)) return;
  overlay.tags.set(node, { text, tone });
  overlay.nodes.set(node, tone);
}
