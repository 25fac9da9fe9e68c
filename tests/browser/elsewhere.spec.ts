// Taking it elsewhere: embedding, pictures, files, offline use, and the single file.

import { cp, mkdir, readFile, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { instance } from "@viz-js/viz";
import { serveFolder } from "../../web/tools/static-server.mjs";
import { expect, test } from "./fixtures.ts";
import { Playground } from "./playground.ts";
import { calls, rivals } from "./programs.ts";

test("the snippet that Share offers is a compact view that steps", async ({ app, page }) => {
  await app.run(rivals);
  const step = await app.step();
  await app.button("Share").click();
  const snippet = await page.getByRole("textbox", { name: "Embed" }).inputValue();

  const host = `${app.site}notes.html`;
  await page.route(host, (route) =>
    route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="data:,">${snippet}` }),
  );
  await page.goto(host);
  const frame = page.frameLocator("iframe");
  await expect(frame.getByRole("region", { name: "Explanation" })).toContainText("shadowed");
  await expect(frame.getByRole("button", { name: "Lessons" })).toBeHidden();
  await frame.getByRole("button", { name: "Step forward" }).click();
  await expect(frame.getByRole("slider", { name: "Step" })).toHaveValue(String(step + 1));
});

test("a step exports as SVG and PNG as it looks, and as DOT", async ({ app, page, visitor }) => {
  await app.run(rivals);
  const looks = (root: Element) =>
    [...root.querySelectorAll("text, path, ellipse")].map((shape) => {
      const { fill, stroke, strokeWidth, strokeDasharray } = getComputedStyle(shape);
      return [shape.textContent, fill, stroke, strokeWidth, strokeDasharray];
    });

  const svg = await app.download("Export", "SVG");
  await visitor.page.setContent(String(svg.bytes));
  const picture = visitor.page.locator("svg");
  await page.mouse.move(0, 0);
  expect(await picture.evaluate(looks)).toEqual(await app.graph.locator(".stage").evaluate(looks));
  expect(svg.name).toBe(`scopewalk-step-${await app.step()}.svg`);

  const { bytes: png } = await app.download("Export", "PNG");
  expect(png.subarray(1, 4).toString()).toBe("PNG");
  expect(png.readUInt32BE(16)).toBe(2 * Number(await picture.getAttribute("width")));
  expect(png.length).toBeGreaterThan(20_000);

  const dot = String((await app.download("Export", "DOT")).bytes);
  expect((await instance()).renderString(dot, { format: "svg" })).toContain("shadowed");
});

test("files open by picker and by drop, and save", async ({ app, page }) => {
  await app.open();
  await app.openFiles({
    "lib.grace": "method two { 2 }",
    "use.grace": 'import "lib" as lib\nprint(lib.two)',
  });
  await expect(app.button("use.grace")).toBeVisible();
  await app.expectOutput("2");

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.grace"));
    return transfer;
  }, calls);
  await app.editor.dispatchEvent("drop", { dataTransfer });
  await expect(app.button("dropped.grace")).toBeVisible();
  const saved = await app.download("File", "Save dropped.grace");
  expect([saved.name, String(saved.bytes)]).toEqual(["dropped.grace", calls]);
});

test("the single file works from disk, and asks for nothing", async ({ app, page }, {
  outputDir,
}) => {
  await mkdir(outputDir, { recursive: true });
  const file = resolve(outputDir, "alone.html");
  await cp("build/site/scopewalk.html", file);
  const asked: string[] = [];
  page.on("request", (request) => asked.push(request.url()));

  await new Playground(page, pathToFileURL(file).href).open();
  await app.write(calls);
  await app.expectOutput("2", "10");
  expect(await app.share()).toMatch(/^#v1=/);
  expect(asked.filter((url) => !/^(blob|data):|alone\.html/.test(url))).toEqual([]);
});

test("the site credits the licences of what it holds", async ({ app, page, request }) => {
  await app.open();
  await app.button("View").click();
  const address = await page.getByRole("link", { name: "Credits" }).getAttribute("href");
  const credits = await (await request.get(app.site + address)).text();
  for (const name of [
    "Graphviz",
    "cJSON",
    "Emscripten",
    "musl",
    "preact",
    "@codemirror/view",
    "d3-zoom",
  ]) {
    expect(credits).toContain(name);
  }
});

test("the editor can be used before Graphviz arrives", async ({ app, page }) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(/graphviz.*\.wasm/, (route) => held.then(() => route.continue()));
  await page.goto(app.site);
  await app.write(calls);
  await app.expectOutput("2", "10");
  await expect(app.graph.locator("[data-scope]")).toHaveCount(0);
  release();
  await expect(app.graph).toContainText("twice = 10");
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
});
