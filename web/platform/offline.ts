// Installs service-worker.js, which keeps a copy of the site for when there is no network.

import { isSingleFile } from "./assets.ts";

export async function keepForOffline(): Promise<void> {
  if (isSingleFile) return;
  try {
    await navigator.serviceWorker.register("service-worker.js");
  } catch {
    // There are no service workers without HTTPS or with storage blocked. The page works online.
  }
}
