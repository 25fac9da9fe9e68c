// The lines that one version of a definition has and another lacks.

import { expect, test } from "vitest";
import { linesOnlyIn } from "../../web/formats/differences.ts";

const file = (text: string, name = "a") => ({ name, text });
const letters = (word: string) => [file([...word].join("\n"))];
const only = (these: string, those: string) =>
  linesOnlyIn(letters(these), letters(those))
    .map(({ text }) => text)
    .join("");

test.each([
  ["abc", "abc", ""],
  ["axc", "abc", "x"],
  ["ac", "abc", ""],
  ["aab", "ab", "a"],
  ["xbcdy", "abcde", "xy"],
  ["bcda", "abcd", "a"],
  ["abcd", "bcda", "a"],
])("%s against %s leaves '%s'", (these, those, left) => {
  expect(only(these, those)).toBe(left);
});

test("a line has its place, and blank lines and indentation do not count", () => {
  expect(linesOnlyIn([file("one\n\n   two\n  three\n")], [file("  one\ntwo\n")])).toEqual([
    { file: "a", line: 4, text: "three", from: 14 },
  ]);
});

test("a file that the other version lacks differs in every line", () => {
  const found = linesOnlyIn([file("same"), file("x\ny", "b")], [file("same")]);
  expect(found.map(({ file, line }) => `${file}:${line}`)).toEqual(["b:1", "b:2"]);
});

test("in a very long file, a change at each end takes in all that is between", () => {
  const middle = "m".repeat(5000);
  expect(only(`ab${middle}cd`, `ax${middle}yd`)).toBe(`b${middle}c`);
});
