// Reading and changing a policy list.

import { expect, test } from "vitest";
import type { Language } from "../../wasm/api.ts";
import { contrastingPolicy, fits, readRules, withSwitch } from "../../web/formats/policy.ts";

const language = {
  presets: [
    { id: "loose", values: { a: "no", b: "no" } },
    { id: "strict", values: { a: "yes", b: "yes" } },
  ],
  switches: [
    { id: "a", values: ["no", "yes"] },
    { id: "b", values: ["no", "yes"] },
  ],
} as unknown as Language;

test("later entries win, and a preset resets the switches before it", () => {
  expect(readRules(language, ["a=maybe", "strict", "b=no"])).toEqual({
    preset: "strict",
    values: { a: "yes", b: "no" },
    changed: ["b"],
  });
});

test("setting a switch back to the preset's value leaves no entry for it", () => {
  const flipped = withSwitch(language, [], "a", "yes");
  expect(flipped).toEqual(["loose", "a=yes"]);
  expect(withSwitch(language, flipped, "a", "no")).toEqual(["loose"]);
});

test("a setting whose switch or value is gone does not fit, and is no change", () => {
  const entries = ["a=yes", "a=maybe", "c=yes", "a"];
  expect(entries.filter((entry) => fits(language.switches, entry))).toEqual(["a=yes"]);
  expect(readRules(language, ["a=maybe", "c=yes"]).changed).toEqual([]);
  expect(withSwitch(language, ["a=maybe", "c=yes"], "b", "yes")).toEqual(["loose", "b=yes"]);
});

test("the rules to compare with differ from the present ones", () => {
  expect(contrastingPolicy(language, [])).toEqual(["strict"]);
  expect(contrastingPolicy(language, ["strict", "a=no"])).toEqual(["strict"]);
  const noPresets = { ...language, presets: [] };
  expect(contrastingPolicy(noPresets, [])).toEqual(["a=yes"]);
  expect(contrastingPolicy(noPresets, ["a=yes"])).toEqual([]);
});
