// All that the site is shipped with beside its code: the core's own languages, those that are a
// folder of core/lang with a grammar in it, and the samples.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, parse, sep } from "node:path";
import type { Gives, Op, SourceFile, Takes } from "../../wasm/api.ts";
import type { Session } from "../../wasm/binding.ts";
import { cleanText } from "../formats/work.ts";

export interface Shipped extends Gives<"languages"> {
  /** By language. */
  definitions: Map<string, SourceFile[]>;
  /** By path under samples/. */
  samples: Map<string, string>;
}

export function readShipped(session: Session): Shipped {
  const ask = <O extends Op>(op: O, takes: Takes<O>): Gives<O> => {
    const answer = session.request(op, takes);
    if ("error" in answer) throw new Error(String(answer.error));
    return answer;
  };
  const { version, languages, notations = [] } = ask("languages", {});

  // The grammar comes before the rules, as it does for a program, and a module before its imports.
  const kindOf = (name: string) => notations.findIndex((n) => name.endsWith(`.${n.extension}`));
  const definitions = new Map<string, SourceFile[]>();
  for (const entry of readdirSync("core/lang", { withFileTypes: true })) {
    if (!entry.isDirectory()) continue;
    const files = readFolder(join("core/lang", entry.name), (name) => kindOf(name) >= 0);
    if (!files.some(({ name }) => kindOf(name) === 0)) continue;
    const rank = ({ name }: SourceFile) => 2 * kindOf(name) + Number(isImported(name, files));
    definitions.set(
      entry.name,
      files.toSorted((a, b) => rank(a) - rank(b)),
    );
  }

  // The courses follow this order, so the shortest definition comes first.
  const sizeOf = (files: SourceFile[]) => files.reduce((sum, { text }) => sum + text.length, 0);
  const defined = [...definitions]
    .sort(([, a], [, b]) => sizeOf(a) - sizeOf(b))
    .map(([id, definition]) => {
      const { language, diagnostics } = ask("define", { language: id, definition });
      if (language) return language;
      const faults = diagnostics.map(
        ({ span, message }) => `${span?.file}:${span?.line}: ${message}`,
      );
      throw new Error(`core/lang/${id} is no definition:\n${faults.join("\n")}`);
    });
  // The core's one defined language is the user's own. The shipped ones lead up to its group.
  const own = languages.find((language) => language.defined);
  const before = languages.findIndex(({ group }) => group === own?.group);
  return {
    version,
    notations,
    languages: languages.toSpliced(before, 0, ...defined),
    definitions,
    samples: new Map(readFolder("samples", () => true).map(({ name, text }) => [name, text])),
  };
}

function isImported(file: string, files: SourceFile[]): boolean {
  const module = parse(file).name;
  const imports = files.flatMap(({ text }) => text.match(/^imports?\s.*/gm) ?? []);
  return imports.some((line) => line.split(/[\s./]/).includes(module));
}

function readFolder(folder: string, isWanted: (name: string) => boolean): SourceFile[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => isWanted(path) && statSync(join(folder, path)).isFile())
    .sort()
    .map((path) => ({
      name: path.replaceAll(sep, "/"),
      text: cleanText(readFileSync(join(folder, path), "utf8")),
    }));
}
