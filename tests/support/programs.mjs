// The project's own programs: every lesson and every language test, with the files it imports.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const languagesInC = ["grace", "prototypes", "pcf", "lmr", "scopes", "statix"];
const definedLanguages = ["pcfdef", "imp", "records", "systemf", "fgj", "java", "scala", "own"];
export const languages = [...languagesInC, ...definedLanguages];

/** The files of the definition in a folder, as a request takes them. */
export function definitionIn(folder) {
  return readdirSync(join(root, folder), { recursive: true })
    .filter((name) => /\.(sdf3|nab|ts|mstx|ds)$/.test(name))
    .sort()
    .map((name) => ({ name, text: readFileSync(join(root, folder, name), "utf8") }));
}

function definitionOf(language, [main]) {
  if (!definedLanguages.includes(language)) return undefined;
  const own = main.text.match(/^\/\/ definition: (\S+)/m)?.[1];
  return definitionIn(own ? join(posix.dirname(main.name), own) : `core/lang/${language}`);
}

function withImports(name, files = []) {
  if (files.some((file) => file.name === name) || !existsSync(join(root, name))) return files;
  const text = readFileSync(join(root, name), "utf8");
  files.push({ name, text });
  for (const [, module] of text.matchAll(/^\s*(?:import|dialect) "([^"]+)"/gm))
    withImports(posix.join(posix.dirname(name), `${module.replace(/\.grace$/, "")}.grace`), files);
  const beside = (other) => posix.join(posix.dirname(files[0].name), other);
  for (const [, unit] of text.matchAll(/^\/\/ tab: (\S+\.(?:java|scala))/gm))
    withImports(beside(unit), files);
  if (!name.endsWith(".mstx")) return files;
  for (const [, module] of text.matchAll(/^import (\S+)/gm))
    withImports(beside(`${module.replaceAll(".", "/")}.mstx`), files);
  for (const [, term] of text.matchAll(/^\/\/ tab: (\S+\.aterm)/gm))
    withImports(beside(term), files);
  return files;
}

/** Each has a `name`, a `language`, and `files` and any `definition` as `load` takes them. */
export function programs() {
  return ["samples", "tests/language"]
    .flatMap((top) => readdirSync(join(root, top), { recursive: true }).map((it) => join(top, it)))
    .map((name) => ({ name, language: extname(name).slice(1).replace("mstx", "statix") }))
    .filter(({ language }) => languages.includes(language))
    .filter(({ name, language }) => language !== "statix" || name.includes("/statix/"))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((program) => ({ ...program, files: withImports(program.name) }))
    .map((program) => ({ ...program, definition: definitionOf(program.language, program.files) }));
}
