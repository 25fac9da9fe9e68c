// Taking it elsewhere: pictures, files, the clipboard and the single file.

import { cp, mkdir } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { graphvizVersion, instance } from "@viz-js/viz";
import { expect, test } from "./fixtures.ts";
import { Playground } from "./playground.ts";
import { calls, rivals } from "./programs.ts";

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

test("an export is light in a dark theme, and keeps what has receded", async ({ app, page }) => {
  await app.run(rivals);
  const recede = (group: SVGElement) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(".receded { opacity: 0.35 }");
    document.adoptedStyleSheets.push(sheet);
    group.classList.add("receded");
  };
  await app.graph.locator(".stage > g:has([data-node])").first().evaluate(recede);
  const light = String((await app.download("Export", "SVG")).bytes);
  expect(light).toContain('opacity="0.35"');

  const background = () =>
    page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
  await page.emulateMedia({ colorScheme: "dark" });
  const dark = await background();
  expect(dark).not.toBe("rgb(255, 255, 255)");
  expect(String((await app.download("Export", "SVG")).bytes)).toBe(light);
  expect(await background()).toBe(dark);
});

test("a PNG keeps within what iOS can draw, and a failure says what failed", async ({
  app,
  page,
}) => {
  await app.run(rivals);
  await app.graph
    .locator(".stage > g:has([data-node])")
    .first()
    .evaluate((group) => group.setAttribute("transform", "scale(30)"));
  const { bytes: png } = await app.download("Export", "PNG");
  expect(Math.max(png.readUInt32BE(16), png.readUInt32BE(20))).toBe(4096);
  await expect(page.getByText("reduced to 4096 pixels")).toBeVisible();

  await page.evaluate(() => {
    HTMLCanvasElement.prototype.toBlob = (give) => give(null);
  });
  await app.choose("Export", "PNG");
  await expect(page.getByText("could not make a PNG")).toBeVisible();
});

test("Share copies during the click itself, as Safari demands", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.addInitScript(() => {
    for (const name of ["write", "writeText"] as const) {
      const write = navigator.clipboard[name].bind(navigator.clipboard);
      navigator.clipboard[name] = (content: never) =>
        window.event?.type === "click" ? write(content) : Promise.reject(new Error("too late"));
    }
  });
  await app.run(rivals);
  await app.button("Share").click();
  const copied = () => page.evaluate(() => navigator.clipboard.readText());
  await expect(page.getByText("Link copied.")).toBeVisible();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(await copied());
  await app.button("Copy embed").click();
  await expect.poll(copied).toMatch(/^<iframe/);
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
  // The site fetches this code on demand.
  expect((await app.download("Export", "DOT")).bytes.toString()).toContain("digraph");
  expect(asked.filter((url) => !/^(blob|data):|alone\.html/.test(url))).toEqual([]);
});

test("index.html opened from disk goes on to the single file", async ({ page }) => {
  await new Playground(page, pathToFileURL("build/site/index.html").href).run(calls);
  await expect(page.getByRole("textbox", { name: "Program" })).toContainText("double(5)");
});

test("the site credits the licences of what it holds", async ({ app, page, request }) => {
  await app.open();
  await app.button("View").click();
  const address = await page.getByRole("link", { name: "Credits" }).getAttribute("href");
  const credits = await (await request.get(app.site + address)).text();
  for (const name of [
    "The Scopewalk authors",
    `Graphviz ${graphvizVersion} (Eclipse Public License 2.0)`,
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
  await expect(app.graph).toContainText("box = an object");
});
