// What every browser test gets: the built site on a sub-path of a plain server, a Playground to drive
// it with, and a failure if the page logs an error or asks anything of another origin.

import { isDeepStrictEqual } from "node:util";
import { type BrowserContext, test as base, expect } from "@playwright/test";
import { serveFolder } from "../../web/tools/static-server.mjs";
import { Playground } from "./playground.ts";
import { Profile } from "./profile.ts";

interface Fixtures {
  /** For a test that changes its context in a way that `Profile.clear` does not undo. */
  ownProfile: boolean;
  app: Playground;
  /** Somebody else, with a browser of their own. */
  visitor: Playground;
  /** One tab that stays open from test to test, with all that it has stored. */
  student: Playground;
}

interface WorkerFixtures {
  site: string;
  kept: { profile?: Profile; student?: Playground; faults?: string[] };
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serveFolder("build/site", { base: "/course/scopewalk/" });
      await use(server.url);
      await server.close();
    },
    { scope: "worker" },
  ],

  // biome-ignore lint/correctness/noEmptyPattern: as above.
  kept: [({}, use) => use({}), { scope: "worker" }],

  ownProfile: [false, { option: true }],

  context: async (
    { browser, site, kept, ownProfile, colorScheme, reducedMotion, serviceWorkers, viewport },
    use,
    { project },
  ) => {
    const asked = { ...project.use, colorScheme, reducedMotion, serviceWorkers, viewport };
    if (ownProfile || !isDeepStrictEqual(asked, project.use)) {
      const context = await browser.newContext();
      await use(context);
      return context.close();
    }
    kept.profile ??= await Profile.open(browser, site);
    await use(kept.profile.context);
    await kept.profile.clear();
  },

  app: async ({ context, page, site }, use) => {
    const faults = watch(context);
    await use(new Playground(page, site));
    expect(faults).toEqual([]);
  },

  visitor: async ({ browser, site }, use) => {
    const context = await browser.newContext();
    const faults = watch(context);
    await use(new Playground(await context.newPage(), site));
    await context.close();
    expect(faults).toEqual([]);
  },

  student: async ({ browser, site, kept }, use) => {
    kept.student ??= new Playground(await browser.newPage(), site);
    kept.faults ??= watch(kept.student.page.context());
    await use(kept.student);
    expect(kept.faults).toEqual([]);
  },
});

function watch(context: BrowserContext): string[] {
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(String(error.error().stack)));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => {
    const from = request.serviceWorker()?.url() ?? context.pages().at(-1)?.url() ?? "";
    const { protocol, origin } = new URL(request.url());
    const leaves =
      protocol.startsWith("http") && !request.isNavigationRequest() && !from.startsWith(origin);
    if (leaves && from !== "about:blank") faults.push(`request to ${request.url()}`);
  });
  return faults;
}

export { expect };
