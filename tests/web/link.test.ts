// Links: both forms, what mail and chat programs do to them, and the ones that must be refused.

import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { isEmbedded, readLink, writeLink } from "../../web/formats/link.ts";
import { pack } from "../../web/formats/packing.ts";
import { plainWork } from "../../web/formats/work.ts";

const work = plainWork("grace", [{ name: "main.grace", text: 'print "héllo 🌍"\n' }], ["spec"]);
const anchor = { kind: "lookup", file: "main.grace", line: 1, column: 1, nth: 1 };
const written = await writeLink(work, { anchor });

describe("a packed link", () => {
  test("gives back the work and the anchor", async () => {
    expect(await readLink(`#${written}`)).toMatchObject({ work, viewpoint: { anchor } });
  });

  test("of version 1 still opens", async () => {
    const fixture = JSON.parse(readFileSync("tests/web/fixtures/link-v1.json", "utf8"));
    expect(await readLink(fixture.fragment)).toMatchObject(fixture.holds);
  });

  test.each([
    ["a full stop", `${written}.`],
    ["a bracket and a comma", `${written}),`],
    ["percent-encoding", encodeURIComponent(written)],
    ["percent-encoding twice", encodeURIComponent(encodeURIComponent(written))],
    ["every mark encoded", written.replace(/[-_.=]/g, (c) => `%${c.charCodeAt(0).toString(16)}`)],
    ["an escaped ampersand", `${written}&amp;embed=1.`],
  ])("survives %s", async (_, mangled) => {
    expect(await readLink(`#${mangled}`)).toMatchObject({ work });
  });

  test("says so wherever it is cut short", async () => {
    for (let length = "v1=".length; length < written.length; length++) {
      await expect(readLink(written.slice(0, length))).rejects.toThrow(/cut short/);
    }
  });

  test("is refused if a character was changed", async () => {
    const changed = written.slice(0, 40) + (written[40] === "A" ? "B" : "A") + written.slice(41);
    await expect(readLink(changed)).rejects.toThrow(/damaged/);
  });

  test.each([
    "not JSON",
    "null",
    '{"work": {"language": "grace", "files": []}}',
    '{"work": {"language": "grace", "files": [{"name": "a", "text": 3}]}}',
    JSON.stringify({ work: { ...work, files: [...work.files, ...work.files] } }),
    JSON.stringify({ work, viewpoint: { anchor: { ...anchor, nth: -1 } } }),
  ])("is refused if it holds %s", async (json) => {
    await expect(readLink(`v1=${await pack(json)}`)).rejects.toThrow(/damaged/);
  });

  test("is refused if it inflates past the limit", async () => {
    const body = deflateSync(Buffer.alloc(100 * 1024 * 1024, " ")).toString("base64url");
    await expect(readLink(`v1=${body}.${body.length}`)).rejects.toThrow(/4 MiB/);
  });

  test("is not written if it could not be read", async () => {
    const huge = plainWork("grace", [{ name: "main.grace", text: "x".repeat(5_000_000) }]);
    await expect(writeLink(huge, {})).rejects.toThrow(/4 MiB/);
  });

  test("of a later version asks for an update", async () => {
    await expect(readLink("#v2=abc.3")).rejects.toThrow(/newer/);
  });
});

describe("a definition", () => {
  const grammar = { name: "syntax.sdf3", text: "module syntax\n" };
  const definition = [grammar, { name: "lib/rules.mstx", text: "main(_) :- true.\n" }];
  const program = plainWork("own", [{ name: "main.own", text: "1" }]);

  test("travels with its program, its pinned version and the comparison of the two", async () => {
    const work = { ...program, definition, pinned: [grammar] };
    const viewpoint = { compare: [], against: "pinned" as const, editing: true, tab: grammar.name };
    expect(await readLink(await writeLink(work, viewpoint))).toMatchObject({ work, viewpoint });
  });

  test("is absent from work that has none", async () => {
    const link = await readLink(await writeLink({ ...program, definition: undefined }, {}));
    expect(link).toHaveProperty("work.files");
    expect(link).not.toHaveProperty("work.definition");
  });

  test.each([
    ["no file", []],
    ["one name twice", [grammar, grammar]],
    ["a file with the program's name", [{ ...grammar, name: "main.own" }]],
    ["text in place of files", "module syntax"],
  ])("with %s is damaged", async (_, definition) => {
    const json = JSON.stringify({ work: { ...program, definition } });
    await expect(readLink(`v1=${await pack(json)}`)).rejects.toThrow(/damaged/);
  });

  test("is shown or hidden by a plain link that says which", async () => {
    const editing = async (rest: string) => (await readLink(`#code=1${rest}`))?.viewpoint.editing;
    expect(await Promise.all(["&edit=1", "&edit=0", ""].map(editing))).toEqual([
      true,
      false,
      undefined,
    ]);
  });
});

describe("the drawing", () => {
  const work = plainWork("grace", [{ name: "main.grace", text: "" }]);
  const drawingOf = async (fragment: string) => (await readLink(fragment))?.viewpoint.drawing;

  test("travels in a packed link, and is Scopes in one that names none", async () => {
    expect(await drawingOf(await writeLink(work, { drawing: "objects" }))).toBe("objects");
    expect(await drawingOf(await writeLink(work, {}))).toBe("scopes");
  });

  test("is left to the page by a plain link that names none that is known", async () => {
    expect(await drawingOf("#code=x&drawing=scopes")).toBe("scopes");
    expect(await drawingOf("#sample=grace/outer&drawing=objects")).toBe("objects");
    expect(await drawingOf("#code=x&drawing=sketch")).toBeUndefined();
    expect(await drawingOf("#code=x")).toBeUndefined();
  });
});

describe("a plain link", () => {
  const code = 'print(1 + 2 % 3)\nprint("a&b=c #d")';
  const plain = `lang=grace&code=${encodeURIComponent(code)}`;

  test("carries code, a step, a policy and the embed flag", async () => {
    const fragment = `#${plain}&step=7&policy=spec,ambiguity=lexical&embed=1`;
    expect(await readLink(fragment)).toMatchObject({
      language: "grace",
      code,
      policy: ["spec", "ambiguity=lexical"],
      viewpoint: { step: 7 },
    });
    expect(isEmbedded(fragment)).toBe(true);
    expect(isEmbedded(plain)).toBe(false);
  });

  test.each([
    ["a full stop after the code", `${plain}.`],
    ["a full stop after the step", `${plain}&step=3.`],
    ["being encoded whole", encodeURIComponent(plain)],
    ["having its escapes encoded again", plain.replaceAll("%", "%25")],
  ])("survives %s", async (_, mangled) => {
    expect(await readLink(mangled)).toMatchObject({ code });
  });

  test("says when it has taken a full stop off the code", async () => {
    expect(await readLink("#code=true.&step=1")).toMatchObject({ code: "true", stopped: true });
    expect(await readLink("#code=true%2E")).toMatchObject({ code: "true.", stopped: false });
  });

  test.each([
    ["print(1+2)", "print(1+2)"],
    ["print(10%2520)", "print(10%20)"],
    ["%EF%BB%BFa%0D%0Ab%0Dc", "a\nb\nc"],
  ])("reads %s as it was meant", async (encoded, meant) => {
    expect(await readLink(`#code=${encoded}`)).toMatchObject({ code: meant });
  });

  test("that ends inside an escape was cut short", async () => {
    await expect(readLink("#lang=grace&code=print%2")).rejects.toThrow(/cut short/);
  });

  test("may name a lesson", async () => {
    expect(await readLink("#sample=grace/up-or-out.")).toMatchObject({ id: "grace/up-or-out" });
  });
});

test("a fragment with no program is no link, and one of nonsense is damaged", async () => {
  expect(await readLink("")).toBeUndefined();
  expect(await readLink("#embed=1")).toBeUndefined();
  await expect(readLink("#qwerty")).rejects.toThrow(/damaged/);
});
