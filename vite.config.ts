// Builds the site into build/site/, or in the mode `single-file` its scopewalk.html, and says where
// the unit tests are.

import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { core } from "./web/tools/core.ts";
import { graphviz } from "./web/tools/graphviz.ts";
import { licences } from "./web/tools/licences.ts";
import { noOrigin } from "./web/tools/no-origin.ts";
import { offlineCopy } from "./web/tools/offline-copy.ts";
import { singleFile } from "./web/tools/single-file.ts";

export default defineConfig(({ mode }) => ({
  base: "./",
  publicDir: false,
  resolve: { alias: { "d3-transition": resolve("web/graph/no-transition.ts") } },
  plugins: [
    core(),
    graphviz(),
    licences(),
    mode === "single-file" ? singleFile() : [noOrigin(), offlineCopy()],
  ],
  worker: { format: "iife", plugins: () => [core(), graphviz()] },
  build: {
    outDir: "build/site",
    modulePreload: false,
    cssCodeSplit: false,
    // V8 then compiles the script as it arrives, on another thread, and not function by function in
    // the page's first tasks, which that made twice as long.
    rolldownOptions: { output: { postBanner: "//# allFunctionsCalledOnLoad" } },
    reportCompressedSize: false,
    // The themes rely on light-dark(), which these browsers have.
    target: ["chrome123", "firefox121", "safari17.5"],
    chunkSizeWarningLimit: 700,
  },
  test: { include: ["tests/web/**/*.test.ts"] },
}));
