// A policy is a list such as ["spec", "ambiguity=lexical"], in which later entries win. These
// functions read and change one, so that the Rules menu can show it before anything has run.

import type { Language, Switch } from "../../wasm/api.ts";

export function splitPolicy(text: string): string[] {
  return text
    .split(",")
    .map((entry) => entry.trim())
    .filter(Boolean);
}

/** Whether an entry sets one of these switches to one of its values. */
export function fits(switches: Switch[], entry: string): boolean {
  return switches.some(({ id, values }) => values.some((value) => entry === `${id}=${value}`));
}

export interface Rules {
  preset: string;
  /** The value of every switch. */
  values: Record<string, string>;
  /** The switches whose values are not the preset's. */
  changed: string[];
}

export function readRules(language: Language, policy: string[]): Rules {
  // Where a language has no presets, each switch starts at its first value.
  const firsts = language.switches.map(({ id, values }) => [id, values[0] ?? ""] as const);
  let preset = language.presets[0] ?? { id: "", values: Object.fromEntries(firsts) };
  let values = { ...preset.values };
  for (const entry of policy) {
    const [id = "", value] = entry.split("=");
    if (value !== undefined) {
      // A value may have been edited out of its switch's declaration.
      const isGone = language.switches.some((s) => s.id === id) && !fits(language.switches, entry);
      if (!isGone) values[id] = value;
    } else {
      preset = language.presets.find((known) => known.id === id) ?? preset;
      values = { ...preset.values };
    }
  }
  const changed = language.switches
    .map(({ id }) => id)
    .filter((id) => values[id] !== preset.values[id]);
  return { preset: preset.id, values, changed };
}

/** The shortest policy that is `policy` with one switch set. */
export function withSwitch(
  language: Language,
  policy: string[],
  id: string,
  value: string,
): string[] {
  const { preset, values, changed } = readRules(language, [...policy, `${id}=${value}`]);
  return [preset, ...changed.map((each) => `${each}=${values[each]}`)].filter(Boolean);
}

export function describeRules({ preset, values, changed }: Rules): string {
  const changes =
    changed.length > 1
      ? `${changed.length} changes`
      : changed.map((id) => `${id}=${values[id]}`)[0];
  return [preset, changes].filter(Boolean).join(", ");
}

/** Rules to compare with when nobody has chosen any: another preset, or else one switch flipped. */
export function contrastingPolicy(language: Language, policy: string[]): string[] {
  const { preset, values, changed } = readRules(language, policy);
  if (changed.length > 0) return [preset].filter(Boolean);
  const other = language.presets.find(({ id }) => id !== preset);
  if (other) return [other.id];
  const first = language.switches[0];
  const flipped = first?.values.find((value) => value !== values[first.id]);
  return first && flipped ? withSwitch(language, policy, first.id, flipped) : policy;
}
