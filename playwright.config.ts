// The browser tests. They need the site built, and serve it themselves: see tests/browser/fixtures.ts.

import { defineConfig } from "@playwright/test";
import { launchOptions } from "./web/tools/chromium.mjs";

export default defineConfig({
  testDir: "tests/browser",
  outputDir: "build/playwright",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  // Generous, because a busy machine is not a failure. No test waits for a fixed time.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    launchOptions: {
      ...launchOptions,
      // Tabs share a process, for tests/browser/profile.ts. None lives long enough to gain from
      // the optimising compilers of JavaScript.
      args: [...launchOptions.args, "--process-per-site", "--js-flags=--max-opt=1"],
    },
    colorScheme: "light",
    viewport: { width: 1366, height: 768 },
    actionTimeout: 30_000,
    reducedMotion: "reduce",
    // Only the tests of offline use need the site copied.
    serviceWorkers: "block",
    screenshot: "only-on-failure",
  },
});
