// A browser profile that serves one test after another. Each test has new tabs and empty storage,
// but the site's files are cached and compiled already, as on a second visit, which is far quicker.

import { readdirSync } from "node:fs";
import type { Browser, BrowserContext, Page } from "@playwright/test";

export class Profile {
  readonly context: BrowserContext;
  /** It has no script of the site's. It keeps their process alive, and the WebAssembly compiled. */
  private readonly keeper: Page;

  private constructor(keeper: Page) {
    this.keeper = keeper;
    this.context = keeper.context();
  }

  static async open(browser: Browser, site: string): Promise<Profile> {
    const keeper = await (await browser.newContext()).newPage();
    await keeper.goto(`${site}licences.txt`);
    const binaries = readdirSync("build/site/assets").filter((name) => name.endsWith(".wasm"));
    await keeper.evaluate(async (names) => {
      // After a failure, Playwright quotes the oldest tab.
      document.body.textContent = "The test's own tabs are in the screenshots beside this report.";
      const compile = async (name: string) =>
        WebAssembly.compile(await (await fetch(`assets/${name}`)).arrayBuffer());
      Object.assign(window, { modules: await Promise.all(names.map(compile)) });
    }, binaries);
    return new Profile(keeper);
  }

  async clear(): Promise<void> {
    // A tab saves its draft as it closes, so this comes first.
    for (const page of this.context.pages()) if (page !== this.keeper) await page.close();
    await this.keeper.evaluate(() => localStorage.clear());
    await this.context.clearPermissions();
    await this.context.unrouteAll();
    await this.context.setOffline(false);
    await this.context.removeAllListeners();
  }
}
