// `npm run bench`: measures the built site in Chromium, and prints each figure beside its target.
// It is not a test: times depend on the machine, so nothing here fails.
// `npm run bench -- PART...` measures only those of `parts`, below.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "../../web/tools/chromium.mjs";
import { serveFolder } from "../../web/tools/static-server.mjs";
import * as probes from "./browser-probes.mjs";

/** @typedef {import("@playwright/test").Page} Page */

const site = await serveFolder("build/site");
const browser = await chromium.launch(launchOptions);

/** @type {(values: number[], share: number) => number} */
const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? Number.NaN;

/** @type {(what: string, figure: number, unit: string, target?: string) => void} */
const report = (what, figure, unit, target = "") =>
  console.log(`${what.padEnd(58)}${figure.toFixed(1).padStart(9)} ${unit.padEnd(6)}${target}`);

/** Keeps `objects` objects alive, then works on them for as many rounds. */
const longRun = (objects = 0, rounds = 0) => `class link(rest) { def next is public = rest }
method twice(n) { n * 2 }
var chain := 0
var total := 0
for (1..${objects}) do { i -> chain := link(chain) }
for (1..${rounds}) do { i -> total := total + twice(i) }
print(total)`;

const longSource = (methods = 0) =>
  Array.from(Array(methods), (_, n) => `method m${n}(x) { x + ${n} }\nm${n}(1)\n`).join("");

async function openPage() {
  const page = await browser.newPage({
    viewport: { width: 1366, height: 768 },
    serviceWorkers: "block",
  });
  await page.addInitScript(probes.watchPage);
  await page.route(/worker-.*\.js$/, async (route) => {
    const body = `(${probes.watchWorker})();${await (await route.fetch()).text()}`;
    await route.fulfill({ body, contentType: "text/javascript" });
  });
  return page;
}

/** @param {Page} page */
async function idle(page) {
  await page
    .locator("[data-starting=false]:not(:has([role=progressbar])) [aria-busy=false] .canvas")
    .waitFor({ timeout: 120_000 });
}

/** The median of five recordings. @type {(page: Page, code: string) => Promise<{ ms: number, steps: number, bytes: number }>} */
async function record(page, code) {
  const times = [];
  for (let run = 0; run < 5; run++) {
    await page.goto(
      `${site.url}#lang=grace&code=${encodeURIComponent(`${code}\n// ${run}`)}&step=0`,
    );
    await idle(page);
    const { began, ended } = await page.evaluate(probes.readSeen);
    times.push(ended - began);
  }
  return { ...(await page.evaluate(probes.readSeen)), ms: quantile(times, 0.5) };
}

/** @type {number[]} The tasks over 50 ms that came while stepping, and not while opening a program. */
const blockedStepping = [];

/** @type {(page: Page, steps: number[]) => ReturnType<typeof probes.visitSteps>} */
async function visit(page, steps) {
  const before = (await page.evaluate(probes.readSeen)).blocked.length;
  const times = await page.evaluate(probes.visitSteps, steps);
  blockedStepping.push(...(await page.evaluate(probes.readSeen)).blocked.slice(before));
  return times;
}

/** Times to paint, for jumps spread evenly but visited out of order. @type {(page: Page, steps: number) => Promise<number[]>} */
async function jumps(page, steps) {
  const goldenRatio = 0.6180339887;
  const targets = Array.from(Array(60), (_, n) =>
    Math.floor((((n + 1) * goldenRatio) % 1) * steps),
  );
  return (await visit(page, targets)).map(({ painted }) => painted);
}

async function firstLoad() {
  const page = await openPage();
  const paths = new Set(["/service-worker.js"]);
  page.on("request", (request) => paths.add(new URL(request.url()).pathname));
  await page.goto(`${site.url}index.html`);
  await idle(page);
  const sizes = [...paths].map((path) => gzipSync(readFileSync(`build/site${path}`)).length);
  report(
    "First load, gzipped",
    sizes.reduce((sum, size) => sum + size) / 1000,
    "kB",
    "at most 1,000",
  );
  const { blocked } = await page.evaluate(probes.readSeen);
  report("Longest task over 50 ms while loading", Math.max(0, ...blocked), "ms");
  await page.close();
}

async function longRuns() {
  const page = await openPage();
  await page.goto(site.url);
  await idle(page);
  const loading = (await page.evaluate(probes.readSeen)).blocked.length;

  const short = await record(page, longRun(1_000, 8_000));
  const shortJumps = await jumps(page, short.steps);
  const long = await record(page, longRun(10_000, 80_000));
  const longJumps = await jumps(page, long.steps);
  console.log(
    `The long run has ${long.steps} steps and 10,000 live objects; the short, ${short.steps} steps.`,
  );
  report("Recording a million steps", (long.ms * 1e6) / long.steps, "ms", "about 1,000");
  report("Size of a step", long.bytes / long.steps, "bytes", "at most 64");
  report("A jump, to paint: median", quantile(longJumps, 0.5), "ms");
  report("A jump, to paint: 95th percentile", quantile(longJumps, 0.95), "ms", "at most 200");
  report("Ten times the steps: time to record", long.ms / short.ms, "x", "at most 12");
  report("Ten times the steps: memory", long.bytes / short.bytes, "x", "at most 12");
  report(
    "Ten times the steps: median jump",
    quantile(longJumps, 0.5) / quantile(shortJumps, 0.5),
    "x",
    "at most 2",
  );

  const walk = Array.from(Array(200), (_, n) => Math.floor(long.steps / 10) + n);
  const within = (await visit(page, walk)).filter((time) => time.sameWindow);
  report(
    "A step within a window, ready to paint: median",
    quantile(
      within.map(({ ready }) => ready),
      0.5,
    ),
    "ms",
    "at most 16.7",
  );
  report(
    "The same, painted, with the wait for a frame: median",
    quantile(
      within.map(({ painted }) => painted),
      0.5,
    ),
    "ms",
  );

  const small = await record(page, longSource(500));
  const smallJumps = await jumps(page, small.steps);
  const large = await record(page, longSource(5_000));
  const largeJumps = await jumps(page, large.steps);
  report("Ten times the source: time to record", large.ms / small.ms, "x", "at most 12");
  report("Ten times the source: memory", large.bytes / small.bytes, "x", "at most 12");
  report(
    "Ten times the source: median jump",
    quantile(largeJumps, 0.5) / quantile(smallJumps, 0.5),
    "x",
    "at most 2",
  );

  const blocked = (await page.evaluate(probes.readSeen)).blocked.slice(loading);
  report(
    `Longest of ${blockedStepping.length} tasks over 50 ms in 440 jumps and steps`,
    Math.max(0, ...blockedStepping),
    "ms",
    "none",
  );
  report(
    `Longest of ${blocked.length} with the opening of 20 links too`,
    Math.max(0, ...blocked),
    "ms",
    "none",
  );
  await page.close();
}

async function manyEdits() {
  const page = await openPage();
  await page.goto(`${site.url}#lang=grace&code=1`);
  await idle(page);
  const devtools = await page.context().newCDPSession(page);
  const memory = async () => {
    await devtools.send("HeapProfiler.collectGarbage");
    const workers = await Promise.all(
      page.workers().map((worker) => worker.evaluate(probes.wasmBytes)),
    );
    const { usedSize } = await devtools.send("Runtime.getHeapUsage");
    return {
      page: usedSize / 2 ** 20,
      workers: workers.reduce((sum, size) => sum + size) / 2 ** 20,
    };
  };

  await page.evaluate(probes.makeEdits, { from: 0, count: 200 });
  const before = await memory();
  await page.evaluate(probes.makeEdits, { from: 200, count: 1000 });
  const after = await memory();
  report(
    `1,000 edits: growth of the page's heap, from ${before.page.toFixed(1)} MiB`,
    after.page - before.page,
    "MiB",
    "flat",
  );
  report(
    `1,000 edits: growth of WebAssembly memory, from ${before.workers.toFixed(0)} MiB`,
    after.workers - before.workers,
    "MiB",
    "flat",
  );
  await page.close();
}

/** Each edit lengthens a caption, so the definition is read, the program run and the graph laid out. */
async function definitionEdits() {
  const page = await openPage();
  const code = "let point = {x = 1, y = 2} in\nlet x = {} in\nwith point do x + y";
  await page.goto(`${site.url}#lang=records&code=${encodeURIComponent(code)}&edit=1`);
  await idle(page);
  const folder = "core/lang/records/";
  const texts = readdirSync(folder).map((name) => readFileSync(folder + name, "utf8"));
  const lines = texts.join("").split("\n").length - 1;

  const editor = page.getByRole("textbox", { name: "Definition" });
  await page.getByRole("button", { name: "main.mstx", exact: true }).click();
  await editor.press("Control+Home");
  await editor.getByText("caption program").click();
  await editor.press("End");
  const times = [];
  for (let edit = 1; edit <= 20; edit++) {
    const result = `program${"s".repeat(edit)}`;
    times.push(await page.evaluate(probes.editDefinition, { text: "s", result }));
    await idle(page);
  }
  const what = `An edit to a definition of ${lines} lines, to paint`;
  report(`${what}: median`, quantile(times, 0.5), "ms", "at most 200");
  report(`${what}: worst`, quantile(times, 1), "ms");
  await page.close();
}

/** Opens a folder of real Java, then clicks names all through its first file, and types in that. */
async function project(name = "", target = "") {
  const folder = `build/deps/java/${name}`;
  if (!existsSync(folder)) return console.log(`There is no ${folder}: ./dev bench fetches it.`);
  const page = await openPage();
  await page.goto(site.url);
  await idle(page);
  await page.getByRole("button", { name: /^File/ }).click();
  const [picker] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Open a folder" }).click(),
  ]);
  const began = performance.now();
  await picker.setFiles(folder);
  await page.getByRole("tree").waitFor();
  await idle(page);
  const ready = performance.now() - began;
  const { steps, blocked } = await page.evaluate(probes.readSeen);
  report(`${name}, ${steps} steps: ready`, ready, "ms", target);

  const clicks = await page.evaluate(probes.clickNames, 60);
  /** @type {(what: string, times: number[], most?: string) => void} */
  const reportTimes = (what, times, most) => {
    report(`  ${times.length} clicks, ${what}: median`, quantile(times, 0.5), "ms");
    report(`  ${times.length} clicks, ${what}: worst`, quantile(times, 1), "ms", most);
  };
  const explained = clicks.map((click) => click.explained);
  const drawn = clicks.map((click) => click.drawn);
  reportTimes("explained", explained, target && "at most 200");
  reportTimes("drawn", drawn);

  await page.getByRole("textbox", { name: "Program" }).press("Control+End");
  await page.keyboard.type("// Typed in one file of a project", { delay: 100 });
  await idle(page);
  const since = (await page.evaluate(probes.readSeen)).blocked.slice(blocked.length);
  report("  Longest task over 50 ms, clicking and typing", Math.max(0, ...since), "ms");
  await page.close();
}

async function projects() {
  await project("commons-csv", "at most 3,000");
  await project("commons-io");
  await project("libcommons-lang3-java");
}

const parts = { firstLoad, definitionEdits, longRuns, manyEdits, projects };
const wanted = process.argv.slice(2);

try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  for (const [name, measure] of Object.entries(parts)) {
    if (wanted.length === 0 || wanted.includes(name)) await measure();
  }
} finally {
  await browser.close();
  await site.close();
}
