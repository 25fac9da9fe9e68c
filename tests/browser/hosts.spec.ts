// On other people's hosts: in a frame, in a sandbox, behind redirects, and with no network.

import { cp, readFile, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { Page } from "@playwright/test";
import { serveFolder } from "../../web/tools/static-server.mjs";
import { expect, test } from "./fixtures.ts";
import { codeLink, Playground } from "./playground.ts";
import { calls, rivals } from "./programs.ts";

/** Opens a teacher's page that holds the frame. */
async function host(page: Page, site: string, iframe: string) {
  const body = `<link rel="icon" href="data:,">${iframe}`;
  await page.route(`${site}notes.html`, (route) =>
    route.fulfill({ contentType: "text/html", body }),
  );
  await page.goto(`${site}notes.html`);
  return page.frameLocator("iframe");
}

function sandboxed(site: string, allowed: string): string {
  const link = site + codeLink(rivals, "&embed=1");
  return `<iframe sandbox="${allowed}" src="${link}" width="100%" height="560"></iframe>`;
}

test("the snippet that Share offers is a compact view that steps", async ({ app, page }) => {
  await app.run(rivals);
  const step = await app.step();
  await app.button("Share").click();
  const snippet = await page.getByRole("textbox", { name: "Embed" }).inputValue();

  const frame = await host(page, app.site, snippet);
  await expect(frame.getByRole("region", { name: "Explanation" })).toContainText("shadowed");
  await expect(frame.getByRole("button", { name: "Lessons" })).toBeHidden();
  await frame.getByRole("button", { name: "Step forward" }).click();
  await expect(frame.getByRole("slider", { name: "Step" })).toHaveValue(String(step + 1));
});

test("in a sandbox that allows only scripts it runs, and gives the link that it may not open", async ({
  page,
  site,
  visitor,
}) => {
  const frame = await host(page, site, sandboxed(site, "allow-scripts"));
  await expect(frame.getByRole("region", { name: "Scope graph" })).toContainText("shadowed");
  const slider = frame.getByRole("slider", { name: "Step" });
  const step = Number(await slider.inputValue());
  await frame.getByRole("button", { name: "Step forward" }).click();
  await expect(slider).toHaveValue(String(step + 1));

  await frame.getByRole("button", { name: "Open the full page" }).click();
  const link = frame.getByRole("textbox", { name: "may not open a tab" });
  await expect(link).toBeFocused();
  await new Playground(visitor.page, await link.inputValue()).open();
  expect(await visitor.step()).toBe(step + 1);
});

test("a sandbox that allows pop-ups opens the full page", async ({ page, site }) => {
  const frame = await host(page, site, sandboxed(site, "allow-scripts allow-popups"));
  const opening = page.waitForEvent("popup");
  await frame.getByRole("button", { name: "Open the full page" }).click();
  const full = new Playground(await opening, site);
  await expect(full.button("Lessons")).toBeVisible();
  await expect(full.explanation).toContainText("colour");
  await expect(frame.getByText("may not open a tab")).toBeHidden();
});

test.describe("once visited", () => {
  test.use({ serviceWorkers: "allow" });

  test("the site works offline, and takes up a new release", async ({ page }, { outputDir }) => {
    await cp("build/site", outputDir, { recursive: true });
    let server = await serveFolder(outputDir, { base: "/site/" });
    const app = new Playground(page, server.url);
    const releases = () => page.evaluate(() => caches.keys());
    await app.open();
    await page.waitForFunction(() => navigator.serviceWorker.controller);

    await server.close();
    // The browser's ordinary cache must not be what makes this pass.
    await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
    await page.reload();
    await app.settled();
    await app.write(calls);
    await app.expectOutput("2", "10");
    await app.open(codeLink("{a = 1}.a", "", "records"));
    await app.expectOutput("type = num");
    await app.run(calls);

    const edit = async (name: string, from: string, to: string) => {
      const path = resolve(outputDir, name);
      await writeFile(path, (await readFile(path, "utf8")).replace(from, to));
    };
    await edit("index.html", '<html lang="en"', '<html lang="en" data-release="next"');
    await edit("service-worker.js", '"hash":"', '"hash":"next');
    server = await serveFolder(outputDir, {
      base: "/site/",
      port: Number(new URL(server.url).port),
    });
    await page.reload();
    await expect(page.locator("html")).toHaveAttribute("data-release", "next");
    await expect.poll(releases).toContainEqual(expect.stringContaining("next"));
    const isUpdating = async () => {
      const { installing, waiting } = await navigator.serviceWorker.ready;
      return Boolean(installing ?? waiting);
    };
    await expect.poll(() => page.evaluate(isUpdating)).toBe(false);

    await server.close();
    await page.reload();
    await expect(page.locator("html")).toHaveAttribute("data-release", "next");
    await app.expectOutput("2", "10");
  });

  test("it works on a slow network and offline where index.html is redirected", async ({
    page,
  }) => {
    let isSlow = false;
    const server = await serveFolder("build/site", {
      base: "/site/",
      answersFirst(path, response) {
        if (isSlow) return true;
        if (!path.endsWith("/index.html")) return false;
        response.writeHead(308, { Location: "./" }).end();
        return true;
      },
    });
    const app = new Playground(page, server.url);
    await app.open();
    await page.waitForFunction(() => navigator.serviceWorker.controller);

    isSlow = true;
    await page.reload();
    await app.settled();

    await server.close();
    await new Playground(page, `${server.url}index.html`).run(calls);
    await app.expectOutput("2", "10");
  });
});
