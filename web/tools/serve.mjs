// `npm run serve`: serves the built site to this machine only.

import { existsSync } from "node:fs";
import { serveFolder } from "./static-server.mjs";

const port = Number(process.env.PORT || 8000);
if (!Number.isInteger(port) || port < 0 || port > 65535) {
  console.error(`PORT must be a number up to 65535, not "${process.env.PORT}".`);
  process.exit(2);
}
if (!existsSync("build/site/index.html")) {
  console.error("The site is not built. Run ./dev build first.");
  process.exit(2);
}

const { url } = await serveFolder("build/site", { port });
console.log(`Scopewalk is at ${url}`);
