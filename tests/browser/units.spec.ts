// Compilation units: their boxes, the states of their scopes, their lanes, and a deadlock.

import { expectAccessible } from "./accessible.ts";
import { expect, test } from "./fixtures.ts";
import { codeLink, type Playground } from "./playground.ts";

const lanesOf = (app: Playground) => app.page.getByRole("region", { name: "Units" });
const laneOf = (app: Playground, name: string) =>
  lanesOf(app).getByRole("button", { name: `${name}: next turn`, exact: true });
const boxOf = (app: Playground, name: string) =>
  app.graph.locator("[data-unit]").filter({ hasText: name });

test("a lookup that waits for another unit is seen in the boxes and the lanes", async ({ app }) => {
  await app.open("#sample=java/units-that-need-each-other");
  const scope = app.graph.locator("[data-scope]").filter({ hasText: "s2" });
  await expect(scope.locator(".scope-state")).toHaveText("sharing: CLS");
  await expect(laneOf(app, "main.java")).toHaveAccessibleDescription(
    "works waits for package p to seek A in s2, open in CLS",
  );
  await expectAccessible(app.page);

  const [outer, inner, circle] = await Promise.all(
    [boxOf(app, "package p"), boxOf(app, "main.java"), scope.locator(".shape")].map(
      async (each) => {
        const { x = 0, width = 0 } = (await each.boundingBox()) ?? {};
        return { left: x, right: x + width };
      },
    ),
  );
  const edges = [outer?.left, inner?.left, inner?.right, circle?.left, circle?.right, outer?.right];
  expect(edges).toEqual(edges.toSorted((a = 0, b = 0) => a - b));

  // By keyboard, to the first turn of the last file. The lanes stay where they are.
  const before = await lanesOf(app).boundingBox();
  await laneOf(app, "the program").focus();
  for (let presses = 0; presses < 4; presses++) await app.page.keyboard.press("ArrowDown");
  await expect(laneOf(app, "C.java")).toBeFocused();
  await app.page.keyboard.press("Enter");
  await expect(laneOf(app, "C.java")).toHaveAccessibleDescription(/^works/);
  await expect(laneOf(app, "A.java")).toHaveAccessibleDescription(/^waits.* seek C in s2/);
  expect(await lanesOf(app).boundingBox()).toEqual(before);

  // A lane lies over the slider, so its right end is the last step.
  const track = lanesOf(app).getByRole("img").first();
  const { width = 0 } = (await track.boundingBox()) ?? {};
  await track.click({ position: { x: width - 1, y: 5 } });
  await expect(app.slider).toHaveValue(String(await app.lastStep()));
  await expect(laneOf(app, "A.java")).toHaveAccessibleDescription(/^done/);
});

test("an export has the units' boxes, and the states of their scopes", async ({ app, visitor }) => {
  await app.open("#sample=java/units-that-need-each-other");
  const svg = await app.download("Export", "SVG");
  await visitor.page.setContent(String(svg.bytes));
  await expect(visitor.page.locator("[data-unit]")).toHaveText(
    await app.graph.locator("[data-unit]").allTextContents(),
  );
  await expect(visitor.page.getByText("sharing: CLS")).toBeVisible();

  const dot = String((await app.download("Export", "DOT")).bytes);
  expect(dot).toMatch(/subgraph "?cluster[^}]*label="package p"/);
});

test("a deadlock is named, and a program of one file has no units", async ({ app, page }) => {
  await app.open("#sample=java/deadlock");
  await app.move("End");
  await expect(page.getByRole("list", { name: "The deadlock" }).getByRole("listitem")).toHaveText([
    "main.java waits for package p to seek A in s1, open in CLS.",
    "package p waits for main.java to close CLS in s1.",
  ]);
  await expect(app.graph.locator(".unit.stuck")).toHaveText(["package p", "main.java"]);
  await expect(laneOf(app, "package p")).toHaveAccessibleDescription(/^in deadlock/);
  await app.button("As text").click();
  await expect(app.graph).toContainText(
    "It is owned by package p, is shared with main.java and A.java, and is closing. CLS is held open by main.java.",
  );
  await expectAccessible(page);
  await app.button(/^Units$/).click();
  await expect(lanesOf(app)).toBeHidden();

  await page.goto("about:blank");
  await app.open(codeLink("package p; class A { A a; }", "&drawing=scopes&step=8", "java"));
  await expect(app.graph.locator("[data-scope]").first()).toBeVisible();
  await expect(app.graph.locator("[data-unit], .scope-state")).toHaveCount(0);
  await expect(app.button(/^Units$/)).toHaveCount(0);
});
