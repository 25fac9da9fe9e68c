// What users bring: faulty programs, endless ones, damaged and hostile links, files in any encoding.

import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { writeLink } from "../../web/formats/link.ts";
import { plainWork } from "../../web/formats/work.ts";
import { expect, test } from "./fixtures.ts";
import { codeLink, Playground } from "./playground.ts";
import { calls, endless } from "./programs.ts";

test("while the text does not parse, the last graph stays, dimmed and steppable", async ({
  app,
}) => {
  await app.run(calls, "&step=5");
  await app.editor.press("ControlOrMeta+End");
  await app.page.keyboard.insertText("def = 3");
  await expect(app.explanation).toContainText("error[syntax]");
  await expect(app.editor.locator(".cm-lintRange-error")).toHaveText("=");
  await expect(app.graph.locator(".canvas")).toHaveCSS("opacity", "0.4");
  await app.expectOutput("2", "10");

  await app.editor.press("ControlOrMeta+z");
  await expect(app.explanation).not.toContainText("error[");
  await expect(app.graph.locator(".canvas")).toHaveCSS("opacity", "1");
});

test("a new syntax error takes the place of the error that the last run ended in", async ({
  app,
}) => {
  await app.run("print(missing)\n", "&step=99");
  await expect(app.explanation).toContainText("error[unresolved]");
  await app.write("int x = 5;");
  await expect(app.explanation).toContainText(/error\[syntax\].*Hint: Write var x :=/);
  await expect(
    app.page
      .locator("main, footer")
      .getByText(/unresolved|not declared/)
      .filter({ visible: true }),
  ).toHaveCount(0);
});

test("a failed lookup is marked after emoji, and explained as the last step", async ({ app }) => {
  await app.run('def größe = 1\nprint "first"\nprint("🌍🌍" ++ gröse)\n');
  await expect(app.editor.locator(".cm-lintRange-error")).toHaveText("gröse");
  await app.move(app.button("Go to the error"));
  expect(await app.step()).toBe(await app.lastStep());
  await expect(app.explanation).toContainText("error[unresolved]");
  await expect(app.explanation).toContainText(/Hint:.*größe/);
  await expect(app.output).toHaveText("first");
});

test("an endless loop can be looked at, stopped, resumed and replaced", async ({ app, page }) => {
  // Each slice is held back a little, so that even a fast machine is still running at the click.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (this: Worker, message) {
      if (message.question?.op === "run") setTimeout(() => post.call(this, message), 300);
      else post.call(this, message);
    };
  });
  await app.run(endless);
  await expect(page.getByRole("progressbar", { name: "Recording" })).toBeVisible();
  await app.slider.fill("30");
  await expect(app.output).toHaveText("started");
  await app.button("Stop").click();
  await expect(page.getByRole("progressbar")).toBeHidden();

  const recorded = await app.lastStep();
  await app.button("Resume").click();
  await expect.poll(() => app.lastStep()).toBeGreaterThan(recorded + 20_000);
  await app.write('print "free"');
  await app.expectOutput("free");
});

test("endless recursion ends in a limit, with its steps kept", async ({ app }) => {
  await app.run("method again { again }\nagain\n");
  await app.press("End");
  await expect(app.explanation.getByRole("heading")).toContainText("error[limit]");
  expect(await app.step()).toBeGreaterThan(100_000);
});

for (const [how, kill] of [
  ["throws", "setTimeout(() => { throw new Error('out of memory'); })"],
  ["vanishes", "setTimeout(() => close())"],
] as const) {
  test(`when the core's worker ${how}, another takes over`, async ({ page, site }) => {
    const app = new Playground(page, site);
    await app.run(calls, "&step=4");
    await page
      .workers()
      .find((worker) => worker.url().includes("core"))
      ?.evaluate(kill);
    await expect(page.getByRole("alert")).toContainText("started again");
    await app.settled();
    expect([await app.text(), await app.step()]).toEqual([calls, 4]);
    await app.expectOutput("2", "10");
  });
}

test.describe(() => {
  // The clock is the whole profile's.
  test.use({ ownProfile: true });

  test("when the core's worker hangs, another takes over", async ({ app, page }) => {
    await page.clock.install();
    await app.run(calls, "&step=4");
    await page
      .workers()
      .find((worker) => worker.url().includes("core"))
      ?.evaluate("void (self.postMessage = () => {})");
    await app.press("ArrowRight");
    await expect(app.slider).toHaveValue("5");
    await page.clock.runFor(20_000);
    await expect(page.getByRole("alert")).toBeHidden();
    await page.clock.runFor(30_000);
    await expect(page.getByRole("alert")).toContainText("it stopped answering");
    await app.expectOutput("2", "10");
  });
});

test("a link that is cut short, or inflates hugely, says so and loses no draft", async ({
  app,
  page,
}) => {
  await app.open();
  await app.write('print "mine"');
  const link = await app.share();
  const bomb = deflateSync(Buffer.alloc(50_000_000, " ")).toString("base64url");
  for (const [fragment, says] of [
    [link.slice(0, -20), "cut short"],
    [`#v1=${bomb}.${bomb.length}`, "4 MiB"],
    ["#sample=grace/none", "does not exist"],
    [codeLink("x", "", "cobol"), "unknown language"],
  ] as const) {
    await page.goto("about:blank");
    await app.open(fragment);
    await expect(page.getByRole("alert")).toContainText(says);
    expect(await app.text()).toBe('print "mine"');
  }
});

test("a link with an unknown switch lists the valid ones", async ({ app, page }) => {
  await page.goto(app.site + codeLink(calls, "&policy=ambiguty=lexical"));
  await expect(app.explanation).toContainText("trait-conflict");
  await app.button("Use the default rules").click();
  await app.expectOutput("2", "10");
});

test("the link and the draft of version 1 open", async ({ app, visitor }) => {
  const fixture = (name: string) =>
    JSON.parse(readFileSync(`tests/web/fixtures/${name}-v1.json`, "utf8"));
  await app.open(`${fixture("link").fragment}.`);
  await expect(app.page.getByRole("note")).toHaveText("The second greeting.");
  await expect(app.output).toHaveText("Hello, Zoë 🌍");

  await visitor.page.addInitScript(
    ({ key, value }) => localStorage.setItem(key, JSON.stringify(value)),
    fixture("draft"),
  );
  await visitor.open();
  await visitor.expectOutput("Hello, Zoë 🌍", "Zoë 🌍");
});

test("markup in a link stays text, on the page and in an exported picture", async ({
  app,
  page,
}) => {
  const markup = "<img src=x onerror=alert(1)>";
  const text = 'def s = "<b>\\\\N&lt;</b>"\nprint(s)\n';
  const file = `${markup}.grace`;
  const notes = [{ at: { kind: "end", file, line: 0, nth: 1 }, text: markup }];
  const work = {
    ...plainWork("grace", [{ name: file, text }]),
    title: markup,
    goal: markup,
    notes,
  };
  await app.open(`#${await writeLink(work, {})}`);
  await app.expectOutput("<b>\\N&lt;</b>");
  await app.settled();

  await expect(page.getByRole("heading", { name: markup })).toBeVisible();
  await expect(page.getByRole("note")).toHaveText(markup);
  await expect(app.button(file)).toBeVisible();
  await expect(app.graph).toContainText(/<b>\\+N&lt;<\/b>/);
  await expect(page.locator("img[onerror], b")).toHaveCount(0);
  const svg = String((await app.download("Export", "SVG")).bytes);
  expect(svg).toContain("&lt;b&gt;");
  expect(svg).not.toMatch(/<(b|img)\b/);
});

test("the Content-Security-Policy refuses inline script", async ({ page, site }) => {
  await page.goto(site);
  const refused = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        document.body.append(Object.assign(document.createElement("script"), { text: "0" }));
      }),
  );
  expect(refused).toBe("script-src-elem");
});

test("a file opens the same however it was saved", async ({ app, page }) => {
  const clean = 'def café = "é🌍"\nprint(café)';
  const saved = {
    "bom.grace": Buffer.from(`\uFEFF${clean.replace("\n", "\r\n")}`),
    "little.grace": Buffer.from(`\uFEFF${clean}`, "utf16le"),
    "big.grace": Buffer.from(`\uFEFF${clean.replace("\n", "\r")}`, "utf16le").swap16(),
  };
  await app.open();
  for (const [name, bytes] of Object.entries(saved)) {
    await app.openFiles({ [name]: bytes });
    await expect(app.button(name)).toBeVisible();
    expect(await app.text()).toBe(clean);
    await app.expectOutput("é🌍");
  }

  await app.openFiles({ "broken.grace": Buffer.from([0x61, 0x0a, 0x81, 0x00, 0x8d]) });
  await expect(page.getByRole("alert")).toContainText(/broken.grace:\d+:\d+: error\[encoding\]/);
  expect(await app.text()).toBe(clean);
});
