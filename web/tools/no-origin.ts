// A Vite plugin for where index.html has no origin: in a sandboxed frame, or opened from disk. There
// it may load no module, worker or WebAssembly, not even from its own folder. scopewalk.html loads
// nothing, so a line of inline script goes on to that, with the same link.

import type { Plugin } from "vite";
import { allowedByHash } from "./content-policy.ts";

const script = `if (origin === "null" || location.protocol === "file:") location.replace("scopewalk.html" + location.hash)`;

export function noOrigin(): Plugin {
  return {
    name: "scopewalk-no-origin",
    transformIndexHtml: (html) =>
      html
        .replace("script-src 'self'", `script-src 'self' ${allowedByHash(script)}`)
        .replace("</title>", `</title>\n    <script>${script}</script>`),
  };
}
