// What the mouse or the keyboard's focus is on. The editor, the graph and the explanation each
// light up whatever of theirs is the same thing.

import { signal } from "@preact/signals";
import type { Candidate, Constraint, Span } from "../../wasm/api.ts";
import type { Subterm } from "../formats/subterms.ts";

export interface Pointed {
  span?: Span;
  node?: string;
  /** Its path is then drawn alone. */
  candidate?: Candidate;
  /** Its rule, its term, its provider and the edge that it awaits light up with it. */
  constraint?: Constraint;
  /** Its box lights up. */
  unit?: number;
  /** In the tab Term. */
  subterm?: Subterm;
  /** Set by the editor, which knows only a place in the text. */
  place?: { file: string; offset: number };
}

export const pointed = signal<Pointed>();

export function isPointedAt(thing: { node?: string; span?: Span }): boolean {
  const { node, place } = pointed.value ?? {};
  const { span } = thing;
  if (!place) return node !== undefined && node === thing.node;
  return span?.file === place.file && span.from <= place.offset && place.offset < span.to;
}

/** Event handlers for an element that stands for `thing`. */
export function pointsAt(thing: Pointed) {
  const enter = () => {
    pointed.value = thing;
  };
  return { onMouseEnter: enter, onFocus: enter, onMouseLeave: unpoint, onBlur: unpoint };
}

export function unpoint(): void {
  pointed.value = undefined;
}
