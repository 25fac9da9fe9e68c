// Starts and changes the comparison of one program under two sets of rules.

import { readRules, withSwitch } from "../formats/policy.ts";
import { openNextRunAt } from "./runner.ts";
import { comparePolicy } from "./settings.ts";
import { language, policy } from "./work.ts";

export function compareWith(second: string[]): void {
  openNextRunAt({ to: "parting" });
  comparePolicy.value = second;
}

export function compareWithSwitch(id: string, value: string): void {
  compareWith(withSwitch(language.value, policy.value, id, value));
}

export function stopComparing(): void {
  comparePolicy.value = undefined;
}

/** The switches that the two sides set differently, as `id=value` for the side with `own`. */
export function differences(own: string[], theirs: string[]): string[] {
  const { values } = readRules(language.value, theirs);
  return Object.entries(readRules(language.value, own).values)
    .filter(([id, value]) => values[id] !== value)
    .map(([id, value]) => `${id}=${value}`);
}
