// Starts and changes the comparison of one program under two sets of rules: two policies, two
// versions of its language's definition, or both.

import { batch, computed } from "@preact/signals";
import type { Language } from "../../wasm/api.ts";
import type { Version } from "../formats/link.ts";
import { contrastingPolicy, readRules, withSwitch } from "../formats/policy.ts";
import { openNextRunAt } from "./runner.ts";
import { comparedVersion, comparePolicy } from "./settings.ts";
import { main, type Side } from "./side.ts";
import { differsFrom, pin, versions } from "./versions.ts";
import { editingLanguage, language, policy, work } from "./work.ts";

export const canCompare = computed(
  () =>
    language.value.switches.length > 0 ||
    editingLanguage.value ||
    comparePolicy.value !== undefined ||
    versions.value.some(differsFrom),
);

/** Picks the difference that the user is most likely to be after. */
export function startComparing(): void {
  const { contrast } = work.value;
  const version = versions.value.find(differsFrom);
  if (version) compareWithVersion(version);
  else if (contrast.length > 0) compareWith([...policy.value, ...contrast]);
  else if (language.value.switches.length > 0) {
    compareWith(contrastingPolicy(language.value, policy.value));
  } else {
    // Nothing differs yet. The second run stays as it is while the first follows the edits.
    if (versions.value.length === 0) pin();
    compareWithVersion(versions.value[0]);
  }
}

export function compareWith(second: string[]): void {
  openNextRunAt({ to: "parting" });
  comparePolicy.value = second;
}

export function compareWithSwitch(id: string, value: string): void {
  compareWith(withSwitch(language.value, policy.value, id, value));
}

/** Without a version, both runs have the definition that is being edited. */
export function compareWithVersion(version: Version | undefined): void {
  batch(() => {
    comparedVersion.value = version;
    compareWith([...(comparePolicy.value ?? policy.value)]);
  });
}

export function stopComparing(): void {
  batch(() => {
    comparePolicy.value = undefined;
    comparedVersion.value = undefined;
  });
}

/** Another version of a definition may have other switches. */
export function languageOn(side: Side): Language {
  return (side !== main && side.recording.value?.language) || language.value;
}

/** The switches that the two sides set differently, as `id=value` for the side with `own`. */
export function differences(side: Side, own: string[], theirs: string[]): string[] {
  const { values } = readRules(languageOn(side), theirs);
  return Object.entries(readRules(languageOn(side), own).values)
    .filter(([id, value]) => values[id] !== value)
    .map(([id, value]) => `${id}=${value}`);
}
