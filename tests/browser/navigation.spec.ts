// Moving through a run, and the editor's services.

import { expect, test } from "./fixtures.ts";
import { calls, rivals } from "./programs.ts";

test("step into, out and over, with the stack", async ({ app, page }) => {
  await app.run(calls);
  await page.getByRole("tab", { name: "Stack" }).click();
  const stack = page.getByRole("region", { name: "Stack" });
  await app.clickName(5, "double");
  await expect(app.editor.locator(".mark-step")).toHaveText("double");
  const lookup = await app.step();

  await app.move("ArrowRight");
  await app.move("ArrowRight");
  await expect(stack.getByRole("listitem").first()).toContainText(/double.*n = 1/);
  await app.move(app.button("Step out"));
  await expect(stack).not.toContainText("n = 1");

  await app.slider.fill(String(lookup));
  await app.move(app.button("Step over"));
  expect(await app.step()).toBeGreaterThan(lookup + 3);
  await expect(app.currentLine).not.toContainText("twice =");
});

test("seek lookups, contested lookups and objects, or click a mark", async ({ app, page }) => {
  await app.run(rivals, "&step=0");
  const target = page.getByRole("combobox", { name: "What to seek" });
  await app.move(app.button("Next lookup"));
  await expect(app.explanation).toContainText("chosen");

  await target.selectOption("contested");
  await app.move(app.button("Next contested lookup"));
  await expect(app.currentLine).toContainText("print(colour)");
  const contested = await app.step();
  await app.button("Next contested lookup").click();
  await expect(page.getByText("No contested lookup after this step")).toBeVisible();

  await target.selectOption("object");
  await app.move(app.button("Previous object"));
  await expect(app.currentLine).toContainText("method gloss");
  await app.move(page.getByTitle("A contested lookup"));
  expect(await app.step()).toBe(contested);
});

test("play runs to a breakpoint in the gutter, and then to the next", async ({ app, page }) => {
  await app.run(calls);
  await page.locator(".cm-lineNumbers").getByText("6", { exact: true }).click();
  await app.editor.press("ControlOrMeta+End");
  await app.editor.press("ArrowUp");
  await app.editor.press("F9");
  await expect(page.locator(".cm-lineNumbers .breakpoint")).toHaveText(["6", "7"]);

  await page.getByRole("combobox", { name: "Speed" }).selectOption("30");
  await app.button("Play").click();
  await expect(app.currentLine).toContainText("def box");
  await expect(app.button("Play")).toBeVisible();
  await expect(app.output).toHaveText("2");
  await app.move("b");
  await expect(app.currentLine).toContainText("print(double(5))");
});

test("the Desugared pane shows the program rewritten", async ({ app, page }) => {
  await app.run("class point(x) { }\n");
  await page.getByRole("tab", { name: "Desugared" }).click();
  await expect(page.getByRole("region", { name: "Desugared" })).toContainText(
    /method point.*object/s,
  );
});

test("a click on a name goes to its lookup, and steps among them", async ({ app }) => {
  await app.run(calls);
  await app.clickName(3, "twice");
  await expect(app.graph).toContainText("twice = 2");
  await expect(app.page.getByRole("region", { name: "Picked name" })).toContainText("2 lookups");
  await app.move(app.button("Later lookup of this name"));
  await expect(app.graph).toContainText("twice = 10");
  await expect(app.editor.locator(".mark-step")).toHaveText("twice");
});

test("go to declaration, and find uses", async ({ app, page }) => {
  await app.run(rivals);
  await app.clickName(14, "gloss");
  await page.keyboard.press("F12");
  await expect
    .poll(() =>
      page.evaluate(
        () => getSelection()?.anchorNode?.parentElement?.closest(".cm-line")?.textContent,
      ),
    )
    .toContain("method gloss");

  await app.write(calls);
  await expect(app.graph).toContainText("double");
  await app.clickName(1, "double");
  const picked = page.getByRole("region", { name: "Picked name" });
  await expect(picked.getByRole("button", { name: "line" })).toHaveText(["line 5", "line 7"]);
  await expect(app.editor.locator(".mark-use")).toHaveCount(2);
  await app.move(picked.getByRole("button", { name: "line 7" }));
  await expect(app.currentLine).toContainText("print(double(5))");
});

test("hovering over a name gives its path", async ({ app, page }) => {
  await app.run(rivals);
  await page.mouse.move(...(await app.pointOf(14, "gloss")));
  await expect(page.getByRole("tooltip")).toContainText("Path: P I(2) I I");
});

test("completion offers the names that are visible there, and Enter is still a new line", async ({
  app,
  page,
}) => {
  await app.run("def total = 1\nmethod m(toll) {\n    \n}\nmethod other(token) { }\n");
  for (const key of ["ControlOrMeta+Home", "ArrowDown", "ArrowDown", "End"])
    await app.editor.press(key);
  await page.keyboard.type("to");
  const offered = page.getByRole("listbox");
  await expect(offered).toContainText("toll");
  await expect(offered).toContainText("total");
  await expect(offered).not.toContainText("token");
  await page.keyboard.press("Enter");
  expect(await app.text()).toContain("    to\n    \n");

  await page.keyboard.type("tot");
  await offered.getByRole("option", { name: "total" }).click();
  expect(await app.text()).toContain("    to\n    total\n");
});
