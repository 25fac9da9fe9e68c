// A language that is run by DynSem rules: its derivation, its store, and a rule that is changed.

import { readFileSync } from "node:fs";
import { expectAccessible } from "./accessible.ts";
import { expect, test } from "./fixtures.ts";
import { codeLink, type Playground } from "./playground.ts";

const derivation = (app: Playground) => app.page.getByRole("region", { name: "Derivation" });

async function stepTo(app: Playground, words: string | RegExp): Promise<void> {
  for (let left = 40; left > 0; left--) {
    if (await app.explanation.getByText(words).count()) return;
    await app.press("ArrowRight");
  }
  throw new Error(`no step says ${words}`);
}

test("a run is stepped after its check, with its derivation and its store", async ({
  app,
  page,
}) => {
  await app.open(codeLink("var n = 1;\nn = n + 2;\nreturn n;\n", "&step=1", "imp"));
  await app.move(app.button("To the run"));
  await stepTo(app, "Assign puts");
  await expect(page.getByRole("region", { name: "Store S" })).toContainText("@1 ↦ I(3)");
  await expect(app.node("@1 ↦ I(3)")).toBeVisible();
  await expect(derivation(app).locator("[aria-current]")).toContainText("n = n + 2;");
  await expectAccessible(page);

  await app.move(derivation(app).getByRole("button", { name: /n \+ 2 → I\(3\)/ }));
  await expect(app.explanation).toContainText("The rule Add");
  await app.press("End");
  await expect(app.output).toHaveText("I(3)");
  await app.move(app.button("To the check"));
  expect(await app.step()).toBe(1);

  await page.getByRole("tab", { name: "Desugared" }).click();
  await expect(page.getByRole("region", { name: "Desugared" })).toContainText("+ [ t2 => false");
});

test("a lookup parts from the static binding once a rule is changed", async ({ app, page }) => {
  const program =
    "let y : int = 1 in\nlet f : int -> int = fun x : int (y) in\nlet y : int = 2 in\nf 0";
  const readY = async () => {
    await app.move(app.button("To the run"));
    await stepTo(app, /agrees with/);
    await app.press("ArrowRight");
    await stepTo(app, /static binding/);
  };
  await app.open(codeLink(program, "&step=1", "pcfdef"));
  await readY();
  await expect(app.explanation).toContainText("line 1");

  await app.choose("Language", "Edit this language");
  await page.getByRole("button", { name: "semantics.ds", exact: true }).click();
  const rules = readFileSync("core/lang/pcfdef/semantics.ds", "utf8");
  await app.write(rules.replace("home} |- body", "env} |- body"), app.definition);
  await app.settled();
  await app.press("End");
  await expect(app.output).toHaveText("I(2)");
  await app.move(app.button("To the check"));
  await readY();
  await expect(app.explanation).toContainText("parts from the static binding");
  await expect(app.explanation).toContainText("shadowed");
  await expect(app.definition.locator(".mark-step")).toContainText(["env[x]"]);
});
