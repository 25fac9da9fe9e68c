// Closer looks at a lookup: its search hop by hop, and why some other declaration did not win.

import { batch } from "@preact/signals";
import type { Route, Takes } from "../../wasm/api.ts";
import type { Inspection, Side } from "./side.ts";

/** No more scopes than this are unfolded for an inspection. */
const mostBorrowed = 30;

const isScope = (node: string) => /^s\d+$/.test(node);

export async function openSearch(side: Side): Promise<void> {
  const shown = side.shown.value;
  const answer = await shown?.recording.ask("search", { step: shown.view.step });
  if (!answer || side.view.value?.step !== shown?.view.step) return;
  const { hops, truncated = false } = answer;
  open(side, { kind: "search", hops, truncated, index: 0 }, hops);
}

/** Lists every declaration of the name. `which` picks one of them, by its node or its place. */
export async function openWhyNot(side: Side, which?: Omit<Takes<"whyNot">, "step">): Promise<void> {
  const shown = side.shown.value;
  if (!shown) return;
  const { step } = shown.view;
  const [all, one] = await Promise.all([
    shown.recording.ask("whyNot", { step }),
    which && shown.recording.ask("whyNot", { step, ...which }),
  ]);
  if (!all || side.view.value?.step !== step) return;

  const { declarations } = all;
  const asked = one?.declarations[0];
  const listed = declarations.find(
    (d) => d.node === asked?.node && d.span?.from === asked?.span?.from,
  );
  if (asked && !listed) declarations.push(asked);
  const picked = asked ? (listed ?? asked) : declarations.find(({ fate }) => fate !== "chosen");
  open(side, { kind: "whyNot", declarations, picked }, declarations);
}

function open(side: Side, inspection: Inspection, routes: Route[]): void {
  const drawn = new Set(side.shown.value?.diagram.nodes.map(({ name }) => name));
  const passed = new Set(routes.flatMap(({ nodes }) => nodes ?? []));
  const missing = [...passed]
    .filter((name) => isScope(name) && !drawn.has(name))
    .slice(0, mostBorrowed);
  batch(() => {
    side.inspection.value = inspection;
    if (missing.some((name) => !side.borrowed.value.includes(name))) {
      side.borrowed.value = [...new Set([...side.borrowed.value, ...missing])];
    }
  });
}
