// The manual: its links lead somewhere, its counts are true, and its guide can be followed.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { execute, folder, program, save } from "../support/processes.mjs";
import { languages, root } from "../support/programs.mjs";

const read = (path) => readFileSync(join(root, path), "utf8");
const prose = (path) => read(path).replace(/^```.*?^```/gms, "");
const pages = [
  "README.md",
  "samples/README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

function anchorsOf(path) {
  return [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function linksOf(page) {
  const text = prose(page).replace(/`[^`\n]*`/g, "");
  return [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    target: path ? join(dirname(page), path) : page,
    anchor,
  }));
}

const lessonsOf = (language) =>
  readdirSync(join(root, "samples", language)).flatMap(
    (name) => name.match(/^\d\d-([^.]+)\./)?.[1] ?? [],
  );

test("every link leads to a file, and to a heading in it", () => {
  const broken = pages.flatMap((page) =>
    linksOf(page)
      .filter(
        ({ target, anchor }) =>
          !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor)),
      )
      .map(({ target, anchor }) => `${page}: ${target}#${anchor}`),
  );
  assert.deepEqual(broken, []);
});

test("the README leads to every page", () => {
  const linked = linksOf("README.md").map(({ target }) => target);
  for (const page of pages.slice(1)) assert.ok(linked.includes(page), page);
});

test("the lessons that are named exist, and are rightly counted", () => {
  for (const page of pages) {
    for (const [link, language, slug] of read(page).matchAll(/#sample=(\w+)\/([\w-]+)/g))
      assert.ok(lessonsOf(language).includes(slug), `${page}: ${link}`);
  }
  const counts = languages.map((language) => lessonsOf(language).length);
  const rows = [...read("docs/teaching.md").matchAll(/^\|[^|]+\| (\d+) \|/gm)];
  assert.deepEqual(rows.map(([, count]) => Number(count)).sort(), counts.sort());
  assert.match(read("README.md"), new RegExp(` ${counts.reduce((a, b) => a + b)} lessons`));
});

test("the guide to defining a language prints what it says", () => {
  mkdirSync(join(folder, "calc"));
  const env = { PATH: `${dirname(program)}:${process.env.PATH}` };
  const blocks = /(?:Save [a-z ]+ as `([^`]+)`.*?^```|^```console)\n(.*?)^```/gms;
  let commands = 0;
  for (const [, name, text] of read("docs/define-a-language.md").matchAll(blocks)) {
    if (name) {
      save(name, text);
      continue;
    }
    for (const [, command, printed] of text.matchAll(/^\$ (.*)\n((?:[^$].*\n)*)/gm)) {
      const { out, err } = execute(["sh", "-c", command], { env });
      assert.equal(out + err, printed, command);
      commands++;
    }
  }
  assert.equal(commands, read("docs/define-a-language.md").match(/^\$ /gm).length);
});
