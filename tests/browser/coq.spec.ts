// Export's model in Coq.

import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.ts";
import { codeLink } from "./playground.ts";

test("Export gives the model of the definition as it is edited", async ({ app, page }) => {
  await app.open(codeLink("1 + 2", "", "pcfdef"));
  const shipped = await app.download("Export", "Coq");
  expect(shipped.name).toBe("Model.v");
  expect(String(shipped.bytes)).toContain(
    "addInt i j = Some z1 ->\n    eval env (Add [left; right])",
  );

  const rules = readFileSync("core/lang/pcfdef/semantics.ds", "utf8");
  await app.choose("Language", "Edit this language");
  await app.button("semantics.ds").click();
  await app.write(rules.replace("addInt", "modInt"), app.definition);
  const edited = await app.download("Export", "Coq");
  expect(String(edited.bytes)).toContain(
    "modInt i j = Some z1 ->\n    eval env (Add [left; right])",
  );

  await app.write(rules.replace("addInt", "adInt"), app.definition);
  await app.choose("Export", "Coq");
  await expect(page.getByText(/no model to export: semantics\.ds, line \d+: /)).toBeVisible();
});
