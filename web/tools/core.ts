// A Vite plugin that supplies the core, and its answer to `languages`, as the modules in env.d.ts.

import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "vite";
import { instantiate, Session } from "../../wasm/binding.ts";

const glue = resolve("build/wasm/scopewalk.mjs");
const binary = resolve("build/wasm/scopewalk.wasm");

export function core(): Plugin {
  return {
    name: "scopewalk-core",
    resolveId(id) {
      if (!/^scopewalk:(core|languages)/.test(id)) return undefined;
      if (!existsSync(binary)) this.error("The core is not built. Run ./dev wasm first.");
      if (id === "scopewalk:core") return glue;
      return id === "scopewalk:core-binary" ? `${binary}?url` : `\0${id}`;
    },
    async load(id) {
      if (id !== "\0scopewalk:languages") return undefined;
      const { default: factory } = await import(pathToFileURL(glue).href);
      const session = new Session(await instantiate(factory, readFileSync(binary)));
      return `export default ${JSON.stringify(session.request("languages", {}))};`;
    },
  };
}
