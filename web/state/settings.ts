// How the work is being looked at. Links carry the first group, and the browser keeps the last.

import { signal } from "@preact/signals";
import type { Breakpoint, Drawing } from "../../wasm/api.ts";
import type { Version } from "../formats/link.ts";
import { remembered } from "../platform/remembered.ts";

/** The policy of the second run, while comparing. */
export const comparePolicy = signal<string[]>();
/** The definition of the second run, if it is not the first one's. */
export const comparedVersion = signal<Version>();
export const predicting = signal(false);
export const builtins = signal(false);
export const showAll = signal(false);
/** The drawing that was asked for, if one was. `drawing` in work.ts is the one in use. */
export const wantedDrawing = signal<Drawing>();
export const breakpoints = signal<Breakpoint[]>([]);
export const embedded = signal(false);

/** `system`, `light` or `dark`. */
export const theme = remembered("theme", "system");
/** `normal` or `presenting`. */
export const typeSize = remembered("type-size", "normal");
/** `on` or `off`. Speech input can set off single-letter keys by accident. */
export const letterKeys = remembered("letter-keys", "on");

export function toggleBreakpoint(file: string, line: number): void {
  const others = breakpoints.value.filter((point) => point.file !== file || point.line !== line);
  breakpoints.value =
    others.length < breakpoints.value.length ? others : [...others, { file, line }];
}
