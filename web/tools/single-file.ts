// A Vite plugin that folds a build into scopewalk.html, which works from disk. The script and the
// styles go inline, allowed by their hashes; platform/assets.ts finds the other files by their ids.

import { basename } from "node:path";
import type { Plugin } from "vite";
import { allowedByHash } from "./content-policy.ts";

export function singleFile(): Plugin {
  return {
    name: "scopewalk-single-file",
    // It goes beside the site. What that loads with `import()` has to be a part of the one script.
    config: () => ({
      build: { emptyOutDir: false, rolldownOptions: { output: { codeSplitting: false } } },
    }),
    // After Vite has finished the script and the page.
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const take = (file: string) => {
          const part = bundle[file] ?? this.error(`${file} was not built`);
          delete bundle[file];
          return Buffer.from(part.type === "chunk" ? part.code : part.source);
        };
        let html = take("index.html").toString();
        const swap = (pattern: RegExp, replace: (file: string) => string) => {
          if (!pattern.test(html)) this.error(`index.html has nothing like ${pattern}`);
          html = html.replace(pattern, (_, file) => replace(file));
        };

        let script = "";
        let style = "";
        swap(/<script type="module"[^>]* src="\.\/([^"]+)"><\/script>/, (file) => {
          // Either of these would change where the HTML parser thinks that the script ends.
          script = take(file)
            .toString()
            .replace(/<(?=\/script|!--)/gi, "\\x3C");
          return "";
        });
        swap(/<link rel="stylesheet"[^>]* href="\.\/([^"]+)">/, (file) => {
          style = take(file).toString();
          return `<style>${style}</style>`;
        });
        swap(
          /<link rel="icon" href="\.\/([^"]+)"/,
          (file) =>
            `<link rel="icon" href="data:image/svg+xml;base64,${take(file).toString("base64")}"`,
        );
        swap(/(?<=http-equiv="Content-Security-Policy"\s+content=")[^"]+/, () =>
          policyFor(script, style),
        );
        swap(/<\/body>/, () => {
          const assets = Object.keys(bundle).map(
            (file) =>
              `<script type="text/plain" id="asset:${basename(file)}">${take(file).toString("base64")}</script>`,
          );
          return `${assets.join("\n")}\n<script type="module">${script}</script>\n</body>`;
        });
        this.emitFile({ type: "asset", fileName: "scopewalk.html", source: html });
      },
    },
  };
}

function policyFor(script: string, style: string): string {
  return [
    "default-src 'none'",
    `script-src ${allowedByHash(script)} 'wasm-unsafe-eval'`,
    `style-src ${allowedByHash(style)}`,
    "worker-src blob:",
    "img-src blob: data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}
