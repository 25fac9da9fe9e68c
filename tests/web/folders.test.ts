import { expect, test } from "vitest";
import { rowsOf } from "../../web/formats/file-tree.ts";
import {
  commonFolder,
  exclusionsAmong,
  shortName,
  withNearest,
} from "../../web/formats/folders.ts";

const file = (name: string, text = "") => ({ name, text });

test("what is built or hidden is passed over, but not a package of such a name", () => {
  const verdicts = {
    "p/target/A.java": "target/",
    "p/core/build/gen/B.java": "core/build/",
    "p/core/src/org/build/C.java": undefined,
    "p/core/src/out/D.java": undefined,
    "p/core/src/.cache/E.java": "core/src/.cache/",
    "p/._F.java": "._F.java",
    ".hidden/G.java": undefined,
    "src/build/H.java": undefined,
  };
  const paths = Object.keys(verdicts);
  expect(paths.map(exclusionsAmong(paths))).toEqual(Object.values(verdicts));
});

test("names are cut at whole folders", () => {
  expect(commonFolder(["p/ab/A", "p/abc/B"])).toBe("p/");
  expect(commonFolder(["p/A", "B"])).toBe("");
  const files = ["x/a/List", "x/b/List", "x/b/MyList", "List"].map((name) => file(name));
  expect(files.map(({ name }) => shortName(name, files))).toEqual([
    "a/List",
    "b/List",
    "MyList",
    "List",
  ]);
});

test("a tree has folders first, and one row for a chain of them", () => {
  const rows = rowsOf(["a", "x/y/z/B", "x/y/C", "w/D"], (folder) => folder !== "w/");
  expect(rows.map(({ level, label }) => `${level} ${label}`)).toEqual([
    "1 w",
    "1 x/y",
    "2 z",
    "3 B",
    "2 C",
    "1 a",
  ]);
});

test("the nearest files are those that are named, as far as they fit", () => {
  const files = [file("A.x", "B"), file("B.x", "C"), file("C.x", "...."), file("D.x", "....")];
  const names = (size: number) => withNearest(file("A.x", "B"), files, size).map((f) => f.name);
  expect(names(2)).toEqual(["A.x", "B.x"]);
  expect(names(9)).toEqual(["A.x", "B.x", "C.x"]);
  expect(names(10)).toHaveLength(4);
});
