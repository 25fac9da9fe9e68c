// Writes a fuzz target's first inputs, made from the project's own programs: seeds.mjs TARGET DIR
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { programs } from "../support/programs.mjs";

const [target, folder] = process.argv.slice(2);

// Comments are most of a lesson, and mutating them teaches the fuzzer nothing.
const bare = (text) => text.replace(/^\s*(\/\/|--) .*\n/gm, "");

// A specification's input term comes before its modules, even if it has none.
function inOrder({ language, definition, files: [main, ...others] }) {
  const joined = (extension) => ({
    text: definition
      .filter(({ name }) => name.endsWith(extension))
      .map(({ text }) => text)
      .join("\n"),
  });
  if (language === "own") return [main, joined(".sdf3"), joined(".mstx")];
  const isTerm = (file) => file.name.endsWith(".aterm");
  if (language !== "statix") return [main, ...others];
  return [main, others.find(isTerm) ?? { text: "" }, ...others.filter((file) => !isTerm(file))];
}

function languageSeed(program, index) {
  const files = inOrder(program);
  const switches = index % 3 === 0 ? (index * 2654435761).toString(3) : "0".repeat(20);
  const settings = `${index % 5 === 0 ? 1 : 0}${String.fromCharCode(48 + (index % 78))}${switches}`;
  return `${settings}\n${files.map((file) => bare(file.text)).join("\f")}`;
}

function dynsemSeed({ language, files, definition }, index) {
  const rules = definition.find(({ name }) => name.endsWith(".ds")).text;
  const settings = `${Number(language === "imp")}${String.fromCharCode(48 + (index % 78))}`;
  return `${settings}\n${bare(files[0].text)}\f${bare(rules)}`;
}

function apiSeed({ language, files, definition }, index) {
  const step = 3 + (index % 17);
  const place = { file: files[0].name, line: 2, column: 1 + (index % 9), nth: 1 };
  const questions = [
    { op: "view", step, pinned: ["s1"], opened: ["f1"], have: "0-9", showAll: index % 2 === 0 },
    { op: "figure", step },
    { op: "explain", ...place },
    { op: "search", step },
    { op: "whyNot", step, declaration: "d2" },
    { op: "whyNot", step, offset: step },
    { op: "steps", from: step, count: 5 },
    { op: "find", from: step, what: "breakpoint", backward: false, breakpoints: [place] },
    { op: "find", from: step, what: ["opening", "over", "out", "contested"][index % 4] },
    { op: "marks", buckets: 7 },
    { op: "locate", anchor: { kind: "lookup", ...place } },
    { op: "fingerprints", from: 0, count: 9 },
    { op: "symbol", offset: step, step },
    { op: "complete", offset: step * 3, step },
    { op: "source", file: files[0].name },
    { op: "desugar" },
    { op: "decode", name: "a", base64: Buffer.from("\ufeffé😀\r\n", "utf16le").toString("base64") },
    { op: "languages" },
    { op: "term" },
    { op: "format" },
    { op: "run" },
  ];
  const load = {
    op: ["check", "propose", "define", "rename", "extract"][index % 13] ?? "load",
    offset: step,
    end: step + (index % 5),
    to: "x",
    language,
    files: files.map(({ name, text }) => ({ name, text: bare(text) })),
    definition: language === "own" ? definition : undefined,
    policy: language === "grace" ? ["paper"] : [],
    record: index % 7 !== 0,
    limits: { steps: 300, calls: 30, nesting: 30, heap: 9000000, source: 9000 },
  };
  const asked = [0, 5, 11].map((offset) => questions[(index + offset) % questions.length]);
  return [load, { op: "run", fuel: 50 }, ...asked].map((it) => JSON.stringify(it)).join("\n");
}

mkdirSync(folder, { recursive: true });
// The grammar is the same for many seeds, so it has only what it needs of its spaces.
function nablSeed({ files, definition }, index) {
  const joined = (extension) =>
    definition
      .filter(({ name }) => name.endsWith(extension))
      .map(({ text }) => bare(text).replace(/ +/g, " ").replace(/\n+ ?/g, "\n"))
      .join("\n");
  const parts = [bare(files[0].text), ...[".sdf3", ".nab", ".ts"].map(joined)];
  return `0${String.fromCharCode(48 + (index % 78))}\n${parts.join("\f")}`;
}

/** A seed has room for one module of a grammar, and for one notation of rules. */
function suits({ definition = [] }) {
  const count = (extension) => definition.filter(({ name }) => name.endsWith(extension)).length;
  if (target === "nabl") return count(".nab") > 0 && count(".sdf3") === 1;
  return target !== "own" || count(".nab") === 0;
}

const seedOf = { api: apiSeed, dynsem: dynsemSeed, nabl: nablSeed }[target] ?? languageSeed;
const languages = { dynsem: ["pcfdef", "imp"], nabl: ["own"] }[target] ?? [target];
programs()
  .filter((program) => target === "api" || languages.includes(program.language))
  .filter(suits)
  .forEach((program, index) => {
    const seed = seedOf(program, index);
    writeFileSync(join(folder, `seed-${index}`), seed);
  });
