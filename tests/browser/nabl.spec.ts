// Rules in NaBL and TS: their translation, and a definition that is opened from files.

import { readdirSync, readFileSync } from "node:fs";
import { expectAccessible } from "./accessible.ts";
import { expect, test } from "./fixtures.ts";
import { codeLink } from "./playground.ts";

test("the translation and the rules point at each other, and it can be taken over", async ({
  app,
  page,
}) => {
  await app.open(codeLink("let x : int = 1 in y", "&edit=1", "pcfdef"));
  const rules = page.getByRole("textbox", { name: "Definition" });
  const translation = page.getByRole("textbox", { name: "Translation" });
  await app.button("syntax.sdf3").click();
  await app.button("Translation").click();
  await expect(rules).toContainText("binding rules");
  await app.press("End");
  await expect(rules.locator(".mark-line")).toHaveText(/refers to Variable x/);
  await expect(translation.locator(".mark-line")).toHaveText(/query s `P\* `D/);
  await expectAccessible(page);

  await rules.getByText("refers").hover();
  const lit = translation.locator(".mark-translated");
  await expect(lit.first()).toHaveText(/findVariable\(s, x, found\)/);
  await translation.getByText("typeVar(").first().hover();
  await expect(rules.locator(".mark-pointed")).toHaveText("Var(x) : t");

  await app.button("Take it over").click();
  await expect(page.getByRole("button", { name: "names.nab", exact: true })).toHaveCount(0);
  await expect(rules).toContainText("translated into Statix-core");
  await app.write("let x : int = 1 in x + 2");
  await app.move("End");
  await expect(app.output).toHaveText("I(3)");
  await app.button("Go back to NaBL and TS").click();
  await expect(app.button("Translation")).toBeVisible();
});

test("a definition's files are opened, coloured and mended", async ({ app, page }) => {
  const folder = "tests/language/own/figures";
  const files = readdirSync(folder).map((name) => [
    name,
    readFileSync(`${folder}/${name}`, "utf8"),
  ]);
  await app.run("print(1)");
  await app.openFiles({ ...Object.fromEntries(files), "half.txt": "fun n : int (n / 2)" });
  await expect(app.editor).toContainText("n / 2");
  await app.move("End");
  await expect(app.output).toHaveText("type = int -> unknown");

  await page.getByRole("button", { name: "types.ts", exact: true }).click();
  const rules = page.getByRole("textbox", { name: "Definition" });
  await rules.press("ControlOrMeta+End");
  await page.keyboard.insertText("Div(a) : IntType() where a : t");
  await expect(rules.locator(".token-keyword").last()).toHaveText("where");
  const faults = page.getByRole("region", { name: "Errors in the definition" });
  await expect(faults).toContainText("has 2 parts, but here it has 1");
});
