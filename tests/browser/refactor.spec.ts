// Rename and Extract definition in the page: the keys, the menu, one undo, and the picture of a capture.

import { expect, test } from "./fixtures.ts";
import { codeLink, type Playground } from "./playground.ts";

async function nameIt(app: Playground, name: string): Promise<void> {
  await app.page.getByRole("textbox", { name: "New name" }).fill(name);
  await app.page.keyboard.press("Enter");
}

test("a capture is refused and drawn, and another name is then one undo", async ({ app, page }) => {
  const text = "let x : int = 1 in\nlet y : int = 2 in\nx + y";
  await app.open(codeLink(text, "", "pcf"));
  await app.clickName(2, "y");
  await page.keyboard.press("F2");
  await nameIt(app, "x");
  const dialog = page.getByRole("dialog", { name: "Rename" });
  await expect(dialog.getByRole("alert")).toContainText("captured by the declaration on line 2");
  for (const [name, line] of [
    ["As it is", "let x : int = 1 in"],
    ["If y were x", "let x : int = 2 in"],
  ]) {
    const half = dialog.getByRole("region", { name, exact: true });
    await expect(half.locator(".canvas")).toBeVisible();
    await expect(half.locator("dd:has(.meant)")).toHaveText(line ?? "");
  }
  expect(await app.text()).toBe(text);

  await nameIt(app, "two");
  await expect.poll(() => app.text()).toBe(text.replaceAll("y", "two"));
  await expect(app.editor).toBeFocused();
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => app.text()).toBe(text);
});

test("a class is renamed across files, with its own, in one undo", async ({ app, page }) => {
  await app.open();
  await app.openFiles({
    "Use.java": "class Use extends Base {}\n",
    "Base.java": "public class Base { Base() {} }\n",
  });
  await app.button(/^Use.java/).click();
  await expect.poll(() => app.text()).toContain("extends Base");
  await app.clickName(1, "Base");
  await app.choose("File", /^Rename the name/);
  await nameIt(app, "Root");
  await expect(page.getByRole("alert")).toContainText("Renamed 3 places in 2 files");
  await expect.poll(() => app.text()).toContain("extends Root");
  await expect(app.button(/^Root.java/)).toBeVisible();

  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => app.text()).toContain("extends Base");
  await app.button(/^Base.java/).click();
  await expect.poll(() => app.text()).toContain("public class Base { Base() {} }");
});

test("an extraction that would capture is drawn, and another is one undo", async ({
  app,
  page,
}) => {
  const text = "class C {\n  int k;\n  int f(int x) {\n    return k * (x - 3)\n    ;\n  }\n}";
  await app.open(codeLink(text, "", "java"));
  await app.clickName(4, "k");
  await page.keyboard.press("End");
  for (const _ of "(x - 3)") await page.keyboard.press("Shift+ArrowLeft");
  await page.keyboard.press("Shift+F2");
  await nameIt(app, "k");
  const dialog = page.getByRole("dialog", { name: "Extract definition" });
  await expect(dialog.getByRole("alert")).toContainText("captured by the new definition");
  for (const [name, line] of [
    ["As it is", "int k;"],
    ["With a definition of k", "int k = x - 3;"],
  ]) {
    const half = dialog.getByRole("region", { name, exact: true });
    await expect(half.locator(".canvas")).toBeVisible();
    await expect(half.locator("dd:has(.meant)")).toHaveText(line ?? "");
  }
  await page.keyboard.press("Escape");

  await app.choose("File", /^Extract a definition/);
  await nameIt(app, "less");
  await expect.poll(() => app.text()).toContain("    int less = x - 3;\n    return k * less\n");
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => app.text()).toBe(text);
});
