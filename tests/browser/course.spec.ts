// The course: its first screen, the way through it, its exercises, its notes' honesty and its terms.

import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";
import { Playground } from "./playground.ts";

const card = (page: Page) => page.getByRole("region", { name: "Lesson" });
const doubt = "This note may no longer be true";

/** Replaces a word of the program by typing over it. */
async function retype(app: Playground, line: number, word: string, text: string): Promise<void> {
  await app.page.mouse.dblclick(...(await app.pointOf(line, word)));
  await app.page.keyboard.insertText(text);
}

async function answer(app: Playground, line: number): Promise<void> {
  await app.explanation.getByRole("button", { name: `, line ${line}` }).click();
}

test("a first visit opens on the first lesson, with one lookup explained", async ({
  app,
  page,
}) => {
  await app.open();
  await expect(card(page)).toContainText(/First steps.*Lesson 1 of/);
  expect((await app.text()).trimEnd().split("\n")).toHaveLength(5);
  await expect(page.getByRole("note")).toBeInViewport({ ratio: 1 });
  await expect(app.graph.locator(".tag")).toHaveText(["chosen", "shadowed"]);
  await expect(app.explanation).not.toContainText("Decided by the rule");
  const { width = 0, height = 0 } = (await app.graph.boundingBox()) ?? {};
  expect((width * height) / (1366 * 768)).toBeGreaterThanOrEqual(0.4);
});

test("a student reads the notes, mends the program and goes on", async ({ app, page }) => {
  await app.open();
  await app.move(app.button("Next note"));
  await app.button("Now the exercise").click();
  await expect(card(page)).toContainText("Not yet. It prints small where large is wanted.");

  await retype(app, 3, "small", "large");
  await expect(card(page)).toContainText('Not yet. Keep = "small" as it was.');
  await retype(app, 3, "large", "small");
  await app.button("Show a solution").click();
  await expect(card(page)).toContainText('def other = "small"');
  await expect(card(page)).not.toContainText("Done");
  await retype(app, 3, "size", "tiny");
  await expect(card(page)).toContainText("That mends it.");

  await page.reload();
  await expect(app.editor).toContainText("def tiny");
  await expect(card(page)).toContainText("Solved");
  await app.button("Next lesson").first().click();
  await expect(card(page)).toContainText("Lesson 2 of");
  await expect(page.getByText("Note 1 of")).toBeVisible();
  await expect(card(page)).not.toContainText(/Done|Solved/);
  await app.button("Previous lesson").click();
  await expect(card(page)).toContainText(/Done.*Lesson 1 of/);
  await expect(app.editor).not.toContainText("tiny");
});

test("Java's lesson leads to Grace's answer, and Back returns from it", async ({ app, page }) => {
  await app.open("#sample=java/inherited-or-enclosing");
  await app.button("Grace's answer").click();
  await expect(card(page)).toContainText("Inherited or enclosing?");
  await app.press("End");
  await expect(app.explanation).toContainText("error[ambiguous]");
  await page.goBack();
  await expect(card(page)).toContainText("Up, or out?");
  await expect(app.editor).toContainText("class Novel extends Book");
});

test("changing the rules mends nothing", async ({ app, page }) => {
  await app.open("#sample=grace/locals-may-not-shadow&policy=local-allow-shadow-method=true");
  await card(page).getByText("Exercise: mend").click();
  await expect(card(page)).toContainText("under the rules that the lesson began with");
  await expect(card(page)).not.toContainText("Done");
});

test("a lesson's question hides its answer, and counts only when it is right", async ({
  app,
  page,
}) => {
  await app.open("#sample=grace/requests");
  await app.move(app.button("Exercise: a question"));
  await expect(page.locator("main")).not.toContainText(/chosen|shadowed|comes to cat/);
  await answer(app, 5);
  await expect(app.explanation).toContainText(/Not quite.*comes to cat before the module/);
  await expect(card(page)).not.toContainText("Done");
  await app.button("Ask me again").click();
  await answer(app, 2);
  await expect(card(page)).toContainText("Done");
  await app.button("On to the next lesson").click();
  await expect(card(page)).toContainText(/Scopes inside scopes.*Lesson 5 of/);
  await expect(card(page)).toBeFocused();
});

test("progress is kept, shared between tabs, and can be forgotten", async ({
  app,
  page,
  context,
}) => {
  const second = new Playground(await context.newPage(), app.site);
  await second.open("#sample=grace/members-shadow");
  await app.open("#sample=grace/requests");
  for (const [tab, line] of [
    [app, 2],
    [second, 3],
  ] as const) {
    // A tab in the background is painted once a second.
    await tab.page.bringToFront();
    await tab.move(tab.button("Exercise: a question"));
    await answer(tab, line);
    await expect(card(tab.page)).toContainText("Done");
  }

  await page.bringToFront();
  await page.goto("about:blank");
  await app.open();
  await expect(card(page)).toContainText("Lesson 7 of");
  await app.button(/^Lessons/).click();
  await expect(page.getByRole("heading", { name: /^Grace 2 of \d+ done/ })).toBeVisible();
  await expect(app.button("The nearest member wins done")).toBeVisible();
  await app.button("Forget my progress").click();
  await app.button("Forget it for good").click();
  await app.button("Start the course").click();
  await expect(card(page)).toContainText("Lesson 1 of");
});

test("closing the lesson leaves a plain page, now and on the next visit", async ({ app, page }) => {
  await app.open();
  await app.button("Close the lesson").click();
  await expect(page.locator(".lesson, .guide")).toHaveCount(0);
  await page.goto("about:blank");
  await app.open();
  await expect(app.editor).toContainText("print(size)");
  await expect(page.locator(".lesson, .guide")).toHaveCount(0);
});

test("a lesson opens by its id and by any name that its file has had", async ({ app, page }) => {
  for (const id of ["grace/14-alias-and-exclude.grace", "15-up-or-out", "pcf/factorial", "doors"]) {
    await page.goto("about:blank");
    await app.open(`#sample=${id}`);
    await expect(card(page)).not.toContainText("Lesson 1 of");
    await expect(page.getByText("Note 1 of")).toBeVisible();
  }
});

test("a lesson opens in its own drawing, unless the link names another", async ({ app, page }) => {
  const expectDrawing = (name: string) =>
    expect(app.graph.getByRole("button", { name, exact: true })).toHaveAttribute(
      "aria-pressed",
      "true",
    );
  await app.open("#sample=grace/overriding");
  await expectDrawing("Objects");
  await app.button("Next lesson").click();
  await expect(card(page)).toContainText("From cards to circles");
  await expectDrawing("Scopes");
  await app.button("Next lesson").click();
  await expectDrawing("Objects");
  await app.open("#sample=grace/cards-and-circles&drawing=objects");
  await expect(card(page)).toContainText("From cards to circles");
  await expectDrawing("Objects");
});

test("a lesson's error is not announced over its notes", async ({ app }) => {
  await app.open("#sample=grace/just-enough-grace");
  await expect(app.explanation).toContainText("Note 1 of");
  await expect(app.explanation).not.toContainText("error[");
  await app.move("Home");
  await expect(app.explanation).toContainText("This run ends in error[unresolved]");
});

test("a lesson offers the rule that is worth comparing with", async ({ app, page }) => {
  await app.open("#sample=grace/two-parents");
  await app.button("Try another rule").click();
  const second = page.getByRole("region", { name: "Second account" });
  await expect(second).toContainText("error[composition]");
});

test("a note is doubted after an edit, until that is undone", async ({ app, page, visitor }) => {
  await app.open("#sample=grace/nested-scopes");
  for (let note = 1; note < 4; note++) await app.move(app.button("Next note"));
  await expect(page.getByRole("note")).toContainText("city is one scope further out");
  await expect(app.explanation).not.toContainText(doubt);

  await retype(app, 4, "price", 'city := "Quito"; var price');
  await app.clickName(7, "city");
  await expect(app.explanation).toContainText("city is the field on line 4");
  await expect(app.explanation).toContainText(doubt);
  await expect(page.locator("#announcer")).toContainText(doubt);
  await visitor.open(await app.share());
  await expect(visitor.explanation).toContainText(doubt);
  await visitor.button("Back to the original").click();
  await expect(visitor.editor).not.toContainText("Quito");

  await app.editor.press("ControlOrMeta+z");
  await app.clickName(7, "city");
  await expect(app.explanation).toContainText("city is the field on line 1");
  await expect(page.getByRole("note")).toContainText("city is one scope further out");
  await expect(app.explanation).not.toContainText(doubt);
});

test("a note returns to its line when the line does", async ({ app, page }) => {
  await app.open();
  const original = await app.text();
  await app.write(original.replace("small", "tiny"));
  await expect(app.editor).toContainText("tiny");
  await app.write(original);
  await app.clickName(4, "size");
  await expect(page.getByText("Note 1 of 2")).toBeVisible();
  await expect(app.explanation).not.toContainText(doubt);
});

test("a note is doubted under other rules, until they are put back", async ({ app }) => {
  await app.open("#sample=grace/no-capture");
  await app.move(app.button("Next note"));
  await app.button("Flip it to from-self").click();
  await expect(app.explanation).toContainText(doubt);
  await app.button("Flip it to lexical").click();
  await expect(app.explanation).not.toContainText(doubt);
  await expect(app.explanation).toContainText("The heir is never asked");
});

test("a first release's link, and its draft of a lesson, open whole", async ({ app, page }) => {
  const fixture = (name: string) => JSON.parse(readFileSync(`tests/web/fixtures/${name}`, "utf8"));
  await app.open(fixture("link-v1.json").fragment);
  await expect(page.getByRole("note")).toHaveText("The second greeting.");
  await expect(app.button(/^Scopes$/)).toHaveAttribute("aria-pressed", "true");
  await expect(app.explanation).not.toContainText(doubt);

  // This title is still a lesson's, whose task and program are no longer these.
  const { key, value } = fixture("draft-v1.json");
  value.work.title = "Up or out?";
  await page.evaluate(
    ([name, json]) => localStorage.setItem(name, json),
    [key, JSON.stringify(value)],
  );
  await page.goto("about:blank");
  await app.open();
  await card(page).getByText("Something to try").click();
  await expect(card(page)).toContainText(/Up or out\?.*nearer name win.*Remove the inner name/);
  await app.move(app.button("Next note"));
  await expect(app.explanation).toContainText(new RegExp(`${doubt}.*The first line`));
});

test("a term is explained on hover, in any prose, and underlined once", async ({ app, page }) => {
  await app.open("#sample=grace/alias-and-exclude");
  const uses = app.explanation.locator('[data-term="parent"]');
  await expect(page.getByRole("note")).toContainText("Both parents");
  expect(await uses.count()).toBeGreaterThan(1);
  await expect(uses.first()).toHaveCSS("text-decoration-line", "underline");
  await expect(uses.last()).toHaveCSS("text-decoration-line", "none");
  await uses.last().hover();
  await expect(page.getByRole("tooltip")).toContainText("parent: An object that is built into");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tooltip")).toBeHidden();

  await uses.first().hover();
  await expect(page.getByRole("tooltip")).toBeVisible();
  await app.move("Home");
  await expect(page.getByRole("tooltip").filter({ hasText: "parent:" })).toBeHidden();
});

test("a pane's terms are one stop for Tab, and the arrows go through them", async ({
  app,
  page,
}) => {
  await app.open();
  await expect(page.getByRole("note")).toBeVisible();
  await expect(app.explanation.locator('[data-term][tabindex="0"]')).toHaveCount(1);
  const step = await app.step();
  await app.press("Tab");
  await expect(page.locator(":focus")).toHaveAccessibleDescription(/^scope: A part of/);
  await page.keyboard.press("ArrowDown");
  await expect(page.getByRole("tooltip")).toContainText("reference:");
  await page.keyboard.press("Tab");
  await expect(app.button("Edit this note")).toBeFocused();
  await expect(page.getByRole("tooltip")).toBeHidden();
  expect(await app.step()).toBe(step);
});

test("each language has a glossary to read, which leads to its lessons", async ({ app, page }) => {
  await app.open();
  const step = await app.step();
  await app.choose("Lessons", "Glossary");
  const glossary = page.getByRole("dialog", { name: "Glossary of Grace" });
  await expect(glossary).not.toContainText("thunk");
  await app.button("Close the glossary").press("ArrowRight");
  await page.getByRole("textbox", { name: "Find a term" }).fill("Heirs");
  await expect(glossary.getByRole("term")).toHaveText(["heir"]);
  expect(await app.step()).toBe(step);
  await glossary.getByRole("button", { name: "Lesson" }).click();
  await expect(card(page)).toContainText("Inheriting members");

  await app.choose("Language", /^PCF /);
  await app.choose("Lessons", "Glossary");
  await expect(page.getByRole("dialog", { name: "Glossary of PCF" })).toContainText("thunk");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
});
