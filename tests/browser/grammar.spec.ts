// What a grammar gives the editor: the term, colours, Format and completion.

import type { Page } from "@playwright/test";
import { expectAccessible } from "./accessible.ts";
import { expect, test } from "./fixtures.ts";
import { codeLink, type Playground } from "./playground.ts";

const termOf = (page: Page) => page.getByRole("textbox", { name: "Term" });
const proposals = (page: Page) => page.getByRole("listbox").getByRole("option");
const lit = async (editor: Playground["editor"]) =>
  (await editor.locator(".mark-subterm").allTextContents()).join("");

/** In the language of the last lesson of "Make a language". */
async function openWith(app: Playground, program: string): Promise<void> {
  await app.open("#sample=own/modules");
  await app.write(program);
}

test("the term follows the program, and each points at the other", async ({ app, page }) => {
  await openWith(app, "let one = 1 in\none + 22");
  await page.getByRole("tab", { name: "Term" }).click();
  const term = termOf(page);
  await expect(term).toHaveText('Let("one", Num("1"), Add(Ref("one"), Num("22")))');
  await app.settled();

  await page.mouse.move(...(await app.pointOf(2, "22")));
  await expect.poll(() => lit(term)).toBe('Num("22")');
  await page.mouse.move(...(await app.pointOf(1, "Add", term)));
  await expect.poll(() => lit(app.editor)).toBe("one + 22");
  await expectAccessible(page);

  await page.mouse.click(...(await app.pointOf(1, "Ref", term)));
  await page.keyboard.press("Enter");
  await expect(app.editor).toBeFocused();

  await app.write("let one =");
  await expect(page.getByText("the last text that could be read")).toBeVisible();
  await expect(term).toContainText("Let(");
  await app.write("true");
  await expect(term).toHaveText("True()");
});

test("a new production is a keyword, and a term, at once", async ({ app, page }) => {
  await app.open("#sample=own/keywords");
  await page.getByRole("tab", { name: "Term" }).click();
  const keywords = app.editor.locator(".token-keyword");
  await expect(termOf(page)).toContainText('Ref("false")');
  await expect(keywords).toHaveText(["let", "true", "in", "let", "in", "if", "then", "else"]);

  await page.getByRole("button", { name: "grammar.sdf3", exact: true }).click();
  await page.getByRole("textbox", { name: "Definition" }).press("ControlOrMeta+End");
  await page.keyboard.insertText("context-free syntax Exp.False = <false>");
  await expect(termOf(page)).toContainText("False()");
  await expect(keywords.filter({ hasText: "false" })).toHaveCount(2);
});

test("an exercise brings up the part of the definition that it is about", async ({ app, page }) => {
  await app.open("#sample=own/priorities");
  await page.getByText("Exercise: mend the language").click();
  const definition = page.getByRole("textbox", { name: "Definition" });
  await expect(definition.getByText("Exp.Equal > Exp.Add")).toBeInViewport();

  await app.open("#sample=own/let");
  await expect(page.getByText("Names, with let")).toBeVisible();
  await app.move("End");
  await page.getByText("Exercise: mend the language").click();
  await expect(page.getByText("Not yet.")).toBeVisible();
  await expect(definition.getByText("new inner,")).toBeInViewport();
});

test("a long term scrolls to the part that the step is about", async ({ app, page }) => {
  await openWith(app, `${"let one = 1 in\n".repeat(12)}missing`);
  await page.getByRole("tab", { name: "Term" }).click();
  await app.settled();
  await app.press("End");
  await expect(termOf(page).locator(".mark-term", { hasText: "missing" }).first()).toBeInViewport();
});

test("an error in the rules does not hide the line that is being typed", async ({ app, page }) => {
  await app.open("#sample=own/let");
  const line = page.getByRole("textbox", { name: "Definition" }).getByText("declare(inner, x, t),");
  await line.evaluate((element) => element.scrollIntoView({ block: "end" }));
  await line.click();
  await page.keyboard.press("End");
  await page.keyboard.type(" true");
  await expect(page.getByRole("region", { name: "Errors in the definition" })).toBeVisible();
  await expect(line).toBeInViewport({ ratio: 0.8 });
});

test("Format keeps the cursor and the comments, and is undone in one go", async ({ app, page }) => {
  const messy = "// Two.\nlet   one=1 in one+\n\n      one";
  await openWith(app, messy);
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Shift+Alt+F");
  await expect.poll(() => app.text()).toBe("// Two.\nlet one = 1 in\none + one\n");
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => app.text()).toBe(messy);

  await app.button("Format").click();
  await expect.poll(() => app.text()).toContain("one + one");
  await page.keyboard.type("X");
  await expect.poll(() => app.text()).toContain("one + onXe");

  await app.write("1 +\n+ 2");
  await app.button("Format").click();
  await expect(page.getByText(/cannot be formatted: .*line 2/)).toBeVisible();
  expect(await app.text()).toBe("1 +\n+ 2");
});

test("completion offers the names in reach, and phrases with holes", async ({ app, page }) => {
  await openWith(app, "let width = (let wire = 1 in wire) in\n(");
  // Each editor that opens brings styles, which must not displace those of the list.
  await page.getByRole("tab", { name: "Term" }).click();
  await app.editor.focus();
  await page.keyboard.type("wi");
  await expect(proposals(page)).toHaveText([/^width/]);
  await proposals(page).click();
  await page.keyboard.type(") + (");

  await page.keyboard.press("Control+Space");
  await proposals(page).filter({ hasText: "if Exp then Exp else Exp" }).click();
  for (const word of ["true", "1", "2"]) {
    await page.keyboard.type(word);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.type(")");
  expect(await app.text()).toContain("\n(width) + (if true then 1 else 2)");
  await expect(termOf(page)).toContainText('Add(Ref("width"), If(True(), Num("1"), Num("2")))');
});

test("after a dot, completion offers the fields and no variable", async ({ app, page }) => {
  await app.open(codeLink("1", "", "records"));
  await app.write("let also = 0 in let r = {alpha = 1, beta = 2} in r.");
  await page.keyboard.type("al");
  await expect(proposals(page)).toHaveText([/^alpha/]);
});

test("a language without a grammar has no Term and no Format", async ({ app, page }) => {
  await app.run("print(1)");
  await expect(page.getByRole("tab")).toHaveText(["Output", "Stack", "Desugared"]);
  await expect(app.button("Format")).toHaveCount(0);
});
