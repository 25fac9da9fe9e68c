// A Vite plugin that supplies the core, its languages and their packs, as the modules in env.d.ts.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "vite";
import { instantiate, Session } from "../../wasm/binding.ts";
import { outlineOf, packOf } from "../formats/pack.ts";
import { readShipped, type Shipped } from "./shipped.ts";

const glue = resolve("build/wasm/scopewalk.mjs");
const binary = resolve("build/wasm/scopewalk.wasm");
const built: Record<string, string> = {
  "scopewalk:core-others": resolve("build/wasm/others.mjs"),
  "scopewalk:core-others-binary": `${resolve("build/wasm/others.wasm")}?url`,
  "scopewalk:core-first": resolve("build/wasm/first.mjs"),
  "scopewalk:core-first-binary": `${resolve("build/wasm/first.wasm")}?url`,
};
const packFolder = resolve("build/packs");

export function core(): Plugin {
  let shipped: Promise<Shipped> | undefined;
  return {
    name: "scopewalk-core",
    resolveId(id) {
      if (!/^scopewalk:(core|languages|packs)/.test(id)) return undefined;
      if (!existsSync("build/wasm/others.wasm"))
        this.error("The core is not built. Run ./dev wasm first.");
      return built[id] ?? `\0${id}`;
    },
    async load(id) {
      if (id !== "\0scopewalk:languages" && id !== "\0scopewalk:packs") return undefined;
      shipped ??= askTheCore();
      return (id === "\0scopewalk:packs" ? packsModule : languagesModule)(await shipped);
    },
  };
}

async function askTheCore(): Promise<Shipped> {
  const { default: factory } = await import(pathToFileURL(glue).href);
  return readShipped(new Session(await instantiate(factory, readFileSync(binary))));
}

function languagesModule({ version, languages, notations }: Shipped): string {
  return `export default ${JSON.stringify({ version, languages, notations })};`;
}

/** A first visit opens in the first language, so its pack is a part of the page. */
function packsModule({ languages, definitions, samples }: Shipped): string {
  const [first, ...others] = languages.map((language) => ({
    id: language.id,
    json: JSON.stringify(packOf(language, samples, definitions.get(language.id))),
  }));
  mkdirSync(packFolder, { recursive: true });
  const imports = others.map(({ id, json }, n) => {
    const file = resolve(packFolder, `${id}.json`);
    writeFileSync(file, json);
    return `import url${n} from ${JSON.stringify(`${file}?url&no-inline`)};`;
  });
  return [
    ...imports,
    `export const packUrls = {${others.map(({ id }, n) => `${JSON.stringify(id)}: url${n}`)}};`,
    `export const firstPack = ${first?.json};`,
    `export const outlines = ${JSON.stringify(languages.map((each) => outlineOf(each, samples)))};`,
  ].join("\n");
}
