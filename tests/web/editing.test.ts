// The plain functions behind Format, the completion of phrases, and the Term tab.

import { snippet } from "@codemirror/autocomplete";
import { ChangeSet, EditorState, Text, type Transaction } from "@codemirror/state";
import { describe, expect, test } from "vitest";
import type { Proposal, TermText } from "../../wasm/api.ts";
import { changesBetween } from "../../web/editor/respacing.ts";
import { templateOf } from "../../web/editor/snippets.ts";
import { subtermAt, subtermOf } from "../../web/formats/subterms.ts";

describe("formatting", () => {
  const changeSet = (before: string, after: string) =>
    ChangeSet.of(changesBetween(before, after), before.length);

  test.each([
    ["let  x=1 in\n\n  x‸yz+2", "let x = 1 in\nx‸yz + 2\n"],
    ["1   +   ‸2", "1 + ‸2"],
    ["1‸+2", "1‸ + 2"],
    ["((first))+(sec‸ond)+((third))", "first + sec‸ond + third"],
    ["a+b*c+la‸st", "a + (b * c) + la‸st"],
    ["😀+😁‸x", "😀 + 😁‸x"],
  ])("keeps the cursor of %j by its text", (before, after) => {
    const changes = changeSet(before.replace("‸", ""), after.replace("‸", ""));
    expect(changes.mapPos(before.indexOf("‸"))).toBe(after.indexOf("‸"));
  });

  test("changes nothing in a text that is formatted", () => {
    expect(changesBetween("1 + 2\n", "1 + 2\n")).toEqual([]);
  });

  test("comes to the formatted text, however unlike the two are", () => {
    let seed = 1;
    const below = (bound: number) => {
      seed = (seed * 48271) % 2147483647;
      return seed % bound;
    };
    const letters = [..."ab() \n😀😁"];
    const text = () => Array.from({ length: below(60) }, () => letters[below(8)]).join("");
    for (let round = 0; round < 500; round++) {
      const [before, after] = [text(), text()];
      expect(String(changeSet(before, after).apply(Text.of(before.split("\n"))))).toBe(after);
    }
  });
});

describe("a phrase as a snippet", () => {
  function inserted(...pieces: Proposal["pieces"]) {
    let state = EditorState.create({ extensions: EditorState.allowMultipleSelections.of(true) });
    const dispatch = (transaction: Transaction) => {
      state = transaction.state;
    };
    snippet(templateOf({ label: "", what: "", pieces }))({ state, dispatch }, null, 0, 0);
    const selected = state.selection.ranges.map(({ from, to }) => state.sliceDoc(from, to));
    return { text: String(state.doc), selected };
  }

  test("has a field of its own for each hole", () => {
    expect(inserted({ hole: "Exp" }, { text: " + " }, { hole: "Exp" })).toEqual({
      text: "Exp + Exp",
      selected: ["Exp"],
    });
  });

  test.each(["$\u007bx}", "#{1:x}", "\\", "\\{\\}", "{{{{", "$", "}", "\\\\{"])(
    "takes %s for text",
    (text) => {
      const halves = [{ text: text.slice(0, 1) }, { text: text.slice(1) }];
      expect(inserted(...halves, { hole: "Exp" }, { text })).toEqual({
        text: `${text}Exp${text}`,
        selected: ["Exp"],
      });
    },
  );
});

describe("a subterm", () => {
  // The term of `f(x)`.
  const text = 'Call("f", [Ref("x")])';
  const part = (written: string, from: number, to: number) => ({
    from: text.indexOf(written),
    to: text.indexOf(written) + written.length,
    span: { file: "main.own", line: 1, column: from + 1, from, to },
  });
  const [call, f, list, ref, x] = [
    part(text, 0, 4),
    part('"f"', 0, 1),
    part('[Ref("x")]', 2, 3),
    part('Ref("x")', 2, 3),
    part('"x"', 2, 3),
  ];
  const term: TermText = { text, parts: [call, f, list, ref, x] };

  test("is the innermost at a place in the term", () => {
    const found = [0, 5, 8, 10, 11, 16, text.length].map((offset) => subtermAt(term, offset));
    expect(found).toEqual([call, f, call, list, ref, x, undefined]);
  });

  test("is the constructor of the smallest phrase at a place in the program", () => {
    const at = (from: number, file = "main.own") => subtermOf(term, { file, from, to: from + 1 });
    expect([at(0), at(1), at(2), at(4)]).toEqual([f, call, ref, undefined]);
    expect(at(0, "rules.mstx")).toBeUndefined();
  });
});
