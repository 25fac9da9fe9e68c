// Files as people save them give what the clean file gives, or an error that says what is wrong.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { program, save, scopewalk, succeed } from "../support/processes.mjs";
import { eachExample } from "./examples.mjs";

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const crlf = (text) => text.replaceAll("\n", "\r\n");

const ways = {
  "a UTF-8 mark": (text) => `\ufeff${text}`,
  "UTF-16, little end first": utf16,
  "UTF-16, big end first": (text) => utf16(text).swap16(),
  "UTF-16 and CRLF": (text) => utf16(crlf(text)),
  CRLF: crlf,
  CR: (text) => text.replaceAll("\n", "\r"),
  "mixed line ends": (text) => text.replace("\n", "\r").replace("\n", "\r\n"),
  "no last line end": (text) => text.trimEnd(),
  "a DOS end-of-file mark": (text) => `${crlf(text)}\x1a`,
  "spaces at the ends of lines": (text) => text.replaceAll("\n", " \t\n"),
  "non-breaking spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "some narrow non-breaking spaces": (text) => text.replaceAll("  ", " \u202f"),
};

const names = ["größe", "уровень", "επίπεδο", "高さ", "높이", "स्तर", "مستوى", "cafe\u0301", "𝑥"];

// The text above a diagnostic's caret, up to the caret; and how far in the caret is.
function caretOf(err) {
  const [, line, caret] = err.split("\n").map((it) => it.replace(/^[ \d]+\| /, ""));
  return { line, indent: caret.indexOf("^"), width: caret.trim().length };
}

for (const { language, right, wrong, printed, at, remark, ...example } of eachExample) {
  describe(language, () => {
    const saved = (content) => save(`saved.${language}`, content);
    const run = (content) => scopewalk(["run", saved(content)]);
    const explain = (content) =>
      succeed([program, "explain", saved(content), "--at", at, "--json"]);
    // Offsets move when spaces are added, and a rule is quoted with the spaces that it has.
    const places = (json) => json.replace(/"(from|to)":\d+/g, "").replaceAll("\u00a0", " ");
    const explained = places(explain(right));
    const remarked = (text) => `${text}${remark} é 😀\n`;

    for (const [way, change] of Object.entries(ways)) {
      test(`${way}: the same output, explanation and error`, () => {
        assert.equal(run(change(remarked(right))).out, printed);
        assert.equal(places(explain(change(right))), explained);
        const { status, err } = run(change(wrong));
        assert.equal(status, 1);
        assert.ok(err.startsWith(`saved.${language}:${at}: error[unresolved]`), err);
        assert.equal(caretOf(err).indent, example.column - 1);
      });
    }

    test("indentation by tabs", () => {
      assert.equal(run(right.replaceAll("    ", "\t")).out, printed);
      const { line, indent } = caretOf(run(wrong.replaceAll("    ", "\t")).err);
      assert.equal(indent, line.indexOf("levle"));
    });

    test("names in any script", () => {
      for (const name of names) {
        assert.equal(run(example.text(name, name)).out, example.output(name), name);
        assert.equal(JSON.parse(explain(utf16(example.text(name, name)))).name, name);
      }
    });

    test("a caret is as wide as a terminal draws the name", () => {
      const widths = { größe: 5, 高さ: 4, 높이: 4, "cafe\u0301": 4, स्तर: 3, 𝑥𝑦: 2 };
      for (const [name, width] of Object.entries(widths))
        assert.equal(caretOf(run(example.text("level", name)).err).width, width, name);
    });

    test("a legacy code page is refused at its first odd byte", () => {
      const text = example.text("level", "grün");
      const { status, out, err } = run(Buffer.from(text, "latin1"));
      assert.deepEqual({ status, out }, { status: 1, out: "" });
      const place = `${example.line}:${example.column + 2}`;
      assert.ok(err.startsWith(`saved.${language}:${place}: error[encoding]: the byte 0xFC`), err);
      assert.match(err, /^hint: Save the file as UTF-8/m);
    });

    test("UTF-16 that is unmarked or cut short, and UTF-32, are refused", () => {
      const utf32 = Buffer.from(
        Uint32Array.from(`\ufeff${right}`, (it) => it.codePointAt(0)).buffer,
      );
      for (const bytes of [utf16(right).subarray(2), utf16(right).subarray(0, -1), utf32])
        assert.match(run(bytes).err, /^saved\.\w+:\d+:\d+: error\[encoding\]: .*UTF-16/);
    });

    test("a curly quote is named", () => {
      for (const quoted of ["“level”", "‘level’", "„level“"]) {
        const { err } = run(example.text("level", quoted));
        assert.ok(err.startsWith(`saved.${language}:${at}: error[syntax]`), err);
        assert.match(err, /curly/);
      }
    });
  });
}

// Each puts some text before an unknown name, on its line. Scopes has no place for an emoji there,
// and Prototypes only for a name.
const before = {
  grace: (text) => `print("${text}" ++ `,
  pcf: (text) => `/* ${text} */ (`,
  lmr: (text) => `def a = /* ${text} */ (`,
  prototypes: (text) => `local ${text}; print (`,
};
const columns = {
  "😀": 2,
  "✅": 2,
  "🚀🀄": 4,
  "🇳🇱": 2,
  "⭐é": 3,
  名前: 4,
  ＡＢ: 4,
  "e\u0301": 1,
  ที่: 1,
};

for (const [language, start] of Object.entries(before)) {
  test(`in ${language}, a column counts characters and a caret allows for their widths`, () => {
    for (const [text, width] of Object.entries(columns)) {
      if (language === "prototypes" && !/^[\p{L}\p{M}]+$/u.test(text)) continue;
      const file = save(`wide.${language}`, `${start(text)}unknown)\n`);
      const place = `1:${[...start(text)].length + 1}`;
      const { out, err } = scopewalk(["explain", file, "--at", place, "--json"]);
      assert.ok(err.startsWith(`${file}:${place}: error[unresolved]`), err);
      assert.equal(caretOf(err).indent, start("").length + width, text);
      assert.equal(JSON.parse(out).span.from, start(text).length);
    }
  });
}

test("in scopes, a caret allows for wide characters", () => {
  const { err } = scopewalk(["run", save("wide.scopes", "scope s\nedge 親 -> unknown\n")]);
  assert.match(err, /^wide.scopes:2:11: /);
  assert.equal(caretOf(err).indent, 11);
});

test("a long line is cut around the place", () => {
  const { err } = scopewalk([
    "run",
    save("long.pcf", `${"1 + ".repeat(500)}oops${" + 1".repeat(500)}`),
  ]);
  const { line, indent } = caretOf(err);
  assert.match(err, /^long.pcf:1:2001: /);
  assert.match(line, /^….{100,150}…$/);
  assert.equal(indent, line.indexOf("oops"));
});

test("a module is decoded as the main file is", () => {
  const file = save("main.grace", 'import "part" as part\nprint(part.größe)\n');
  const part = 'method größe { "😀" }\n';
  save("part.grace", utf16(crlf(part)));
  assert.equal(scopewalk(["run", file]).out, "😀\n");
  save("part.grace", Buffer.from(part, "latin1"));
  assert.match(scopewalk(["run", file]).err, /^part.grace:1:10: error\[encoding\]/);
});
