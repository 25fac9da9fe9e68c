// Drafts: nobody's text is overwritten, and storage may be blocked, full or hold anything.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DraftStore } from "../../web/formats/drafts.ts";
import { plainWork } from "../../web/formats/work.ts";

class Shelf {
  readonly items = new Map<string, string>();
  full = false;

  get length() {
    return this.items.size;
  }
  key = (index: number) => [...this.items.keys()][index] ?? null;
  getItem = (key: string) => this.items.get(key) ?? null;
  removeItem = (key: string) => void this.items.delete(key);
  setItem(key: string, value: string) {
    if (this.full) throw new DOMException("full", "QuotaExceededError");
    this.items.set(key, value);
  }
}

const saying = (text: string) => plainWork("grace", [{ name: "main.grace", text }]);
const texts = (store: DraftStore) =>
  store
    .list()
    .map(({ work }) => work.files[0]?.text)
    .sort();

test("a save replaces the revision that it names", () => {
  const shelf = new Shelf();
  const store = new DraftStore(() => shelf);
  store.save(saying("two"), store.save(saying("one")).handle);
  expect(texts(new DraftStore(() => shelf))).toEqual(["two"]);
});

test("two tabs that change one draft end with a draft each", () => {
  const shelf = new Shelf();
  const [left, right] = [new DraftStore(() => shelf), new DraftStore(() => shelf)];
  const { handle } = left.save(saying("shared"));
  left.save(saying("left"), handle);
  right.save(saying("right"), handle);
  expect(texts(left)).toEqual(["left", "right"]);
});

test("full storage is reported, and the draft is stored once there is room", () => {
  const shelf = new Shelf();
  const store = new DraftStore(() => shelf);
  const first = store.save(saying("one"));
  shelf.full = true;
  const second = store.save(saying("two"), first.handle);
  expect([second.stored, texts(store)]).toEqual([false, ["two"]]);
  shelf.full = false;
  expect(store.save(saying("three"), second.handle).stored).toBe(true);
  expect(texts(new DraftStore(() => shelf))).toEqual(["three"]);
});

test("with storage blocked, drafts last as long as the page", () => {
  const store = new DraftStore(() => {
    throw new DOMException("blocked", "SecurityError");
  });
  const { handle, stored } = store.save(saying("one"));
  expect([store.blocked, stored, texts(store)]).toEqual([true, false, ["one"]]);
  store.remove(handle.id);
  expect(texts(store)).toEqual([]);
});

test("a draft that is damaged, or of a later version, is passed over and left alone", () => {
  const shelf = new Shelf();
  shelf.setItem("scopewalk.draft.a", "{");
  shelf.setItem("scopewalk.draft.b", '{"version": 2}');
  const store = new DraftStore(() => shelf);
  store.save(saying("one"), { id: "b", revision: "" });
  expect(texts(store)).toEqual(["one"]);
  expect(shelf.getItem("scopewalk.draft.b")).toBe('{"version": 2}');
});

test("a draft keeps a definition and its pinned version", () => {
  const shelf = new Shelf();
  const rules = (text: string) => [{ name: "rules.mstx", text }];
  const work = { ...saying("1"), definition: rules("new"), pinned: rules("old") };
  new DraftStore(() => shelf).save(work);
  expect(new DraftStore(() => shelf).list().map((draft) => draft.work)).toEqual([work]);
});

test("a draft of version 1 still opens", () => {
  const { key, value } = JSON.parse(readFileSync("tests/web/fixtures/draft-v1.json", "utf8"));
  const shelf = new Shelf();
  shelf.setItem(key, JSON.stringify(value));
  expect(new DraftStore(() => shelf).list()).toMatchObject([{ work: value.work }]);
});
