// The tables of core/lang/java/jdk.mstx, against what the installed JDK 17 says of itself.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const tables = readFileSync("core/lang/java/jdk.mstx", "utf8").replace(/\/\/.*/g, "");
const jdk = execFileSync("java", ["tests/crosscheck/JdkFacts.java"], {
  encoding: "utf8",
  maxBuffer: 1 << 28,
})
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

const strings = (text) => [...text.matchAll(/"(\w+)"/g)].map(([, it]) => it);
const sorted = (list) => [...new Set(list)].sort();
const firstWord = (text) => text.split(" ")[0];

/** A table's branches, less the last: what each guard lists, by its variable, and the `body`. */
function rowsOf(name) {
  const table = tables.match(new RegExp(`^${name}\\([^]*?\\}\\.`, "m"))[0].replace(/\s+/g, " ");
  const rows = [...table.matchAll(/_ where (.*?) -> (.*?) (?=\| _)/g)].map(([, guards, body]) => {
    const lists = [...guards.matchAll(/(\w+) (?:== |in \()((?:"\w+"(?:, )?)+)/g)];
    return {
      guards,
      body,
      ...Object.fromEntries(lists.map(([, key, list]) => [key, strings(list)])),
    };
  });
  assert.ok(rows.length > 3, `${name} has rows`);
  return rows;
}

const classes = new Map(
  rowsOf("jdkClass").flatMap(({ x, body }) => {
    const [home, ...supers] = strings(body);
    const real = (name) => jdk.find((it) => it.name === name && it.home === home);
    return x.map((name) => [name, { supers, real: real(name) }]);
  }),
);

const families = rowsOf("jdkFamily");
const familyOf = (name) =>
  strings(families.find(({ x }) => x.includes(name))?.body ?? "")[0] ?? name;

/** A type of the tables as a pattern for how JdkFacts writes one. UNKNOWN() is any. */
function patternOf(term, self) {
  const text = term
    .replace(/^.*?== /, "")
    .replace("class", `"${self}"`)
    .replaceAll("UNKNOWN()", ".+")
    .replace(/([A-Z]+)\(\)/g, (_, primitive) => primitive.toLowerCase());
  const inner = (_, name, list) =>
    list ? `${name}<${list.split(" : ").filter(Boolean).join(",")}>` : name;
  const once = (it) => it.replace(/JDK\("(\w+)", ((?:[^ ()]+ : )*)\[\]\)/, inner);
  return new RegExp(`^${once(once(text)).replace(/ARRAY\((.*)\)/, "$1\\[\\]")}$`);
}

test("every class of java.lang is there", () => {
  const missing = jdk.filter((it) => it.home === "lang" && classes.get(it.name)?.real !== it);
  assert.deepEqual(
    missing.map((it) => it.name),
    [],
  );
});

test("each class has just the supertypes that the table leads to", () => {
  const above = (name) => classes.get(name).supers.flatMap((it) => [it, ...above(it)]);
  for (const [name, { real }] of classes)
    assert.deepEqual(sorted(above(name)), sorted(real.supers), name);
});

test("each class passes on just the fields and classes that are listed", () => {
  const rows = rowsOf("jdkPassesOn");
  for (const [name, { real }] of classes) {
    const body = rows.find(({ x }) => x.includes(name))?.body ?? "";
    if (real.final || body.includes("Anything()")) continue;
    const [fields, types] = `${body}[][]`.split("[]").map(strings);
    assert.deepEqual(sorted(fields), sorted(real.fields.map(firstWord)), name);
    assert.deepEqual(sorted(types), sorted(real.classes), name);
  }
});

test("no class has a method that it is said to lack", () => {
  const rows = rowsOf("jdkDeclares");
  const ofObject = ["toString", "hashCode", "equals", "clone", "finalize"];
  for (const name of rows.flatMap(({ x }) => x)) {
    const listed = [...ofObject, ...rows.flatMap(({ x, m }) => (x.includes(name) && m) || [])];
    const passed = classes.get(name).real.methods.filter((it) => it.split(" ")[2] !== "own");
    assert.deepEqual(
      passed.map(firstWord).filter((it) => !listed.includes(it)),
      [],
      name,
    );
  }
});

test("each method returns what is listed, in all its overloads", () => {
  const rows = rowsOf("jdkResult");
  const wrong = [];
  let checked = 0;
  for (const [name, { real }] of classes) {
    const met = new Set();
    for (const [method, result, , parameters] of real.methods.map((it) => it.split(" "))) {
      const row = rows.find(({ x, m }) => m.includes(method) && (!x || x.includes(familyOf(name))));
      // The nearest with these parameters overrides the rest.
      if (met.has(`${method} ${parameters}`)) continue;
      met.add(`${method} ${parameters}`);
      if (!row || /First|Promoted/.test(row.body) || row.guards.includes(`!= "${name}"`)) continue;
      const body = row.body.replace(/(?:Mapped|Holding)\((.*)\)/, "JDK($1, UNKNOWN() : [])");
      checked++;
      if (!patternOf(body, name).test(result))
        wrong.push(`${result} ${name}.${method}(${parameters})`);
    }
  }
  assert.deepEqual(wrong, []);
  assert.ok(checked > 500);
});

test("each static field has the type that is listed", () => {
  for (const { x, f, body } of rowsOf("jdkField"))
    for (const name of f) {
      const field = classes.get(x[0]).real.fields.find((it) => firstWord(it) === name);
      assert.match(field.split(" ")[1], patternOf(body), `${x}.${name}`);
    }
});
