// A Vite plugin that writes the service worker, with the list of this release's files and its hash.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

export function offlineCopy(): Plugin {
  return {
    name: "scopewalk-offline-copy",
    writeBundle({ dir = "" }, bundle) {
      const files = Object.keys(bundle).sort();
      const hash = createHash("sha256");
      for (const file of files) hash.update(readFileSync(join(dir, file)));
      const release = JSON.stringify({ hash: hash.digest("hex").slice(0, 16), files });
      const worker = readFileSync("web/platform/service-worker.js", "utf8");
      writeFileSync(join(dir, "service-worker.js"), `const release = ${release};\n${worker}`);
    },
  };
}
