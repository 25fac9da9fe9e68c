// What can be done with a name in the source or a node in the graph: go to its lookup, to its
// declaration or to its uses, ask why it did not win, or offer it as a prediction.

import { signal } from "@preact/signals";
import type { Constraint, Item, NameAt, Span } from "../../wasm/api.ts";
import { providerOfPromise, spansOf, visited } from "./constraints.ts";
import { openWhyNot } from "./inspect.ts";
import { goTo } from "./navigation.ts";
import { choices, guess, isAsking } from "./predict.ts";
import { reveal, revealAll } from "./revealing.ts";
import { inTurn, upToDate } from "./runner.ts";
import { main, type Side } from "./side.ts";

/** The name that was last clicked, which the strip under the editor describes. */
export const selectedName = signal<NameAt>();

/** Shows its rule and its term, and moves the focus to its row. */
export function visitConstraint(constraint: Constraint): void {
  if (upToDate.peek()) revealAll(spansOf(constraint));
  visited.value = { constraint };
}

export async function nameAt(file: string, offset: number): Promise<NameAt | undefined> {
  if (!upToDate.peek()) return undefined;
  const answer = await main.recording
    .peek()
    ?.ask("symbol", { file, offset, step: main.step.peek() });
  return answer?.symbol ?? undefined;
}

/** As `nameAt`, but waits for the latest edit to be run. */
const freshNameAt = (file: string, offset: number) => inTurn(() => nameAt(file, offset));

export async function pickName(file: string, offset: number): Promise<void> {
  const name = await freshNameAt(file, offset);
  const view = main.view.peek();
  const holds = (span?: Span) => span?.file === file && span.from <= offset && offset <= span.to;

  if (view?.lookup && isAsking(view) && name?.role !== "reference") {
    const [candidate, another] = choices(view.lookup).filter(({ span }) => holds(span));
    // A rule that made several of the nodes does not say which is meant.
    if (candidate && !(another && view.constraints)) return guess(view, candidate);
  }
  selectedName.value = name;
  if (name?.role !== "reference") return;
  const step = name.next ?? name.first;
  if (step != null) await visitLookup(name, step);
}

export async function visitLookup(name: NameAt, step: number): Promise<void> {
  await goTo(step);
  // Which lookups are the next and the previous depends on the step.
  selectedName.value = await nameAt(name.span.file, name.span.from);
}

export async function goToDeclaration(file: string, offset: number): Promise<void> {
  const span = (await freshNameAt(file, offset))?.declarations.find((found) => found.span)?.span;
  if (span) reveal(span);
}

export async function findUses(file: string, offset: number): Promise<void> {
  const name = await freshNameAt(file, offset);
  const span = name?.role === "reference" ? name.declarations[0]?.span : undefined;
  selectedName.value = span ? await nameAt(span.file, span.from) : name;
}

export async function pickNode(side: Side, node: Item): Promise<void> {
  const view = side.view.value;
  const asked = view?.lookup && isAsking(view) ? choices(view.lookup) : undefined;
  const choice = asked?.find((each) => each.node === node.name);
  const provider = providerOfPromise(view, node.name);
  if (view && choice) {
    guess(view, choice);
  } else if (provider) {
    visitConstraint(provider);
  } else if (node.kind === "fold") {
    side.opened.value = [...side.opened.value, node.name];
  } else if (node.kind === "scope" || node.kind === "card") {
    const scope = node.kind === "card" ? (node.scope ?? "") : node.name;
    const others = side.pinned.value.filter((name) => name !== scope);
    const wasPinned = others.length < side.pinned.value.length;
    side.pinned.value = wasPinned ? others : [...others, scope];
  } else if (node.span && !asked) {
    // Any node might have been a query's answer, but only a declaration of the name a lookup's.
    const isRival = node.datum || node.label.split(" = ")[0] === view?.lookup?.name;
    if (view?.lookup && node.kind === "declaration" && isRival) {
      openWhyNot(side, { declaration: node.name });
    }
    if (upToDate.value) reveal(node.span, false);
    await pickName(node.span.file, node.span.from);
  }
}
