// The search, why-not, predictions, lessons and a teacher's own notes.

import { expect, test } from "./fixtures.ts";
import { calls, rivals } from "./programs.ts";

test("a lookup opens into its search, with dead ends and backtracking", async ({ app, page }) => {
  await app.open("#sample=grace/up-or-out");
  await app.clickName(13, "unit");
  await expect(app.currentLine).toContainText("method near");
  await app.button("Search, hop by hop").click();
  const hops = page.getByRole("list", { name: "Hops" });
  await expect(hops).toContainText(/start.*follow.*dead end.*back up.*found/s);
  const step = await app.step();

  await app.button("Next hop").click();
  await expect(hops.getByRole("button").nth(1)).toHaveAttribute("aria-current", "step");
  await hops.getByRole("button", { name: "dead end" }).first().click();
  await expect(app.graph.locator(".tag")).toHaveText("dead end");
  await expect(app.graph.locator(".cross")).toBeInViewport();
  await page.keyboard.press("ArrowDown");
  await expect(app.graph.locator(".tag")).toHaveText("back up");
  expect(await app.step()).toBe(step);
});

test("any declaration of the name says why it lost, and where its path breaks", async ({ app }) => {
  await app.run(rivals);
  await app.button("Why not that one?").click();
  const rows = app.explanation.getByRole("listitem");
  await expect(rows).toHaveCount(4);

  await rows.filter({ hasText: "line 3" }).click();
  await expect(rows.filter({ hasText: "line 3" })).toContainText("unreachable");
  await expect(app.graph.locator(".tag", { hasText: "unreachable" })).toBeVisible();
  await expect(app.graph.locator(".cross")).toBeInViewport();

  await app.button("Fit the whole graph").click();
  await app.node('"grey"').click();
  await expect(rows.getByRole("button", { pressed: true })).toContainText(/shadowed.*line 1/);

  await app.clickName(4, "colour");
  await app.button("Why not this one?").click();
  await expect(rows.getByRole("button", { pressed: true })).toContainText(/overridden.*line 4/);
});

test("Predict stops before a contested lookup, and a link carries it", async ({ app, visitor }) => {
  await app.run(rivals, "&step=0");
  await app.button("Predict").click();
  await visitor.open(await app.share());

  await visitor.move("End");
  await expect(visitor.explanation).toContainText("Which declaration does colour on line 13 mean?");
  await expect(visitor.page.locator("main")).not.toContainText(/chosen|shadowed|overridden/);
  await expect(visitor.page.locator(".path, .winner")).toHaveCount(0);
  await visitor.node('"blue"').click();
  await expect(visitor.explanation).toContainText("Right. 1 of 1 right.");
  await expect(visitor.graph.locator(".path.winner")).not.toHaveCount(0);
  await visitor.move(visitor.button("Next question"));
  await expect(visitor.output).toHaveText("blue 1");

  await app.page.getByRole("combobox", { name: "Speed" }).selectOption("30");
  await app.button("Play").click();
  await app.explanation.getByRole("button", { name: "line 1", exact: false }).first().click();
  await expect(app.explanation).toContainText("Not quite. Yours (line 1) is shadowed.");
  await expect(app.button("Play")).toBeVisible();
});

test("a lesson has a goal, notes tied to steps, and something to try", async ({ app, page }) => {
  await app.run(calls);
  await app.choose("Lessons", "Two parents, one name");
  const lesson = page.getByRole("region", { name: "Lesson" });
  await expect(lesson).toContainText("See which parent answers");
  await expect(page.getByRole("note")).toContainText("The first clause");
  await app.move(app.button("Next note"));
  await expect(app.currentLine).toContainText("use swimmer");
  await expect(lesson).toContainText("Note 2 of 3");

  await lesson.getByText("Something to try").click();
  await expect(lesson.getByText("Which declaration answers now?")).toBeVisible();
  await app.button("See it beside").click();
  await expect(page.getByRole("region", { name: "Second account" })).toContainText(
    "error[composition]",
  );
});

test("a teacher's title and notes follow edits, and travel in the link", async ({
  app,
  page,
  visitor,
}) => {
  await app.run(rivals);
  await app.press("n");
  await page.getByRole("textbox", { name: "Note" }).fill("Watch `colour` here.");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("note")).toHaveText("Watch colour here.");

  await app.editor.press("ControlOrMeta+Home");
  await page.keyboard.insertText('print "an extra line"\n');
  await page.mouse.click(...(await app.pointOf(14, "print")));
  await page.keyboard.press("Home");
  await page.keyboard.insertText('print "🌍"; ');
  await app.button("Share").click();
  await page.getByRole("textbox", { name: "Title" }).fill("Week 3");
  await page.keyboard.press("Escape");
  await app.move("Home");

  await visitor.open(await app.share());
  await expect(visitor.page.getByRole("heading", { name: "Week 3" })).toBeVisible();
  await visitor.move(visitor.button("Next note"));
  await expect(visitor.page.getByRole("note")).toHaveText("Watch colour here.");
  await expect(visitor.currentLine).toContainText("print(colour)");
});
