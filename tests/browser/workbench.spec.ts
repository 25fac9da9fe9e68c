// Languages that are a grammar and rules: using one, changing it, making one, and taking it elsewhere.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expectAccessible } from "./accessible.ts";
import { expect, test } from "./fixtures.ts";
import { codeLink, Playground } from "./playground.ts";

/** The `x` on line 3 is the record's field, a number. With the switch flipped, it is the variable. */
const program = "let x = {} in\nwith {x = 1} do\n  x + 2\n";
const inRecords = (rest = "") => codeLink(program, rest, "records");
const shipped = (name: string) => readFileSync(`core/lang/records/${name}`, "utf8");
const fieldFirst = "min named lexico(`D < `R, `R < `E, `R < `P) nearest";
const variableFirst = "min named lexico(`D < `P, `P < `R) nearest";

const grammar = `module sums
//@ name Σums
context-free start-symbols Exp
context-free syntax
  Exp.One = "1"
  Exp.Add = <<Exp>+<Exp>> {left}
`;
const rules = "main(inputs) :- {s} new s.\n";

const pane = (app: Playground) => app.page.getByRole("region", { name: "The language" });
const faults = (app: Playground) => app.page.getByRole("region", { name: "Errors in the" });
const tab = (app: Playground, name: string) => pane(app).getByRole("button", { name, exact: true });

async function changeRule(app: Playground, next: string): Promise<void> {
  expect(shipped("names.mstx")).toContain(fieldFirst);
  await tab(app, "names.mstx").click();
  await app.write(shipped("names.mstx").replace(fieldFirst, next), app.definition);
}

async function expectVerdict(app: Playground, verdict: "accepted" | "refused"): Promise<void> {
  await app.settled();
  await app.press("End");
  if (verdict === "accepted") await expect(app.output).toContainText("num");
  await expect(app.explanation.getByText("error[type]")).toHaveCount(Number(verdict === "refused"));
}

test("a definition is fetched when its language is chosen, and shown when asked for", async ({
  app,
  page,
}) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(...(request.url().match(/\w+(?=-.*\.json)/) ?? [])));
  await app.open();
  await app.button(/^Language/).click();
  await expect(app.button("Edit this language")).toBeDisabled();
  await page.keyboard.press("Escape");
  expect(fetched).toEqual([]);

  await app.choose("Language", /^Records /);
  await expect(app.button(/^Language/)).toContainText("Records");
  await app.write(program);
  await expectVerdict(app, "accepted");
  expect(fetched).toEqual(["records"]);
  await expect(page.getByText(/\.mstx|\.sdf3/)).toHaveCount(0);

  await app.choose("Language", "Edit this language");
  await expect(app.definition).toBeFocused();
  await app.clickName(3, "x");
  await expect(app.definition.locator(".mark-line")).toBeInViewport();
  await app.button("Hide the definition").click();
  await expect(pane(app)).toBeHidden();
});

test("a changed rule changes the verdict, is compared with the original, and can be taken back", async ({
  app,
  page,
}) => {
  await app.open(inRecords("&edit=1"));
  await changeRule(app, variableFirst);
  await expectVerdict(app, "refused");
  await expect(app.button(/^Language/)).toContainText("Records, edited");

  await app.button("Compare").click();
  await expect(page.getByText("The two runs part here")).toBeVisible();
  await expect(page.getByRole("list", { name: "Lines that only" })).toContainText([
    variableFirst,
    fieldFirst,
  ]);
  await app.button(/^Compare$/).click();

  await app.choose("Versions", "Go back to the original");
  await expectVerdict(app, "accepted");
  await expect(app.button(/^Language/)).not.toContainText("edited");
  await app.choose("File", /Records, edited/);
  await expectVerdict(app, "refused");
});

test("an error in the definition shows in its tab, while the last good one works", async ({
  app,
}) => {
  await app.open(inRecords("&edit=1"));
  await changeRule(app, variableFirst);
  await expectVerdict(app, "refused");
  await changeRule(app, "nowhere(named, nearest)");
  await expect(faults(app)).toContainText(/nowhere.*names\.mstx:\d+.*last version that worked/s);
  await expect(tab(app, "names.mstx")).toHaveClass("faulty");

  await app.write("let x = 1 in with {x = {}} do x + 2");
  await expectVerdict(app, "accepted");
  await app.button("Hide the definition").click();
  await app.button("Show the error").click();
  await expect(app.definition.locator(".cm-lintRange-error")).toBeInViewport();
});

test("a definition's switch is in the Rules menu, and its names lead to their declarations", async ({
  app,
  page,
}) => {
  await app.open(inRecords());
  await app.clickName(2, "x");
  const picked = page.getByRole("region", { name: "Picked name" });
  await expect(picked.getByRole("button", { name: "line" })).toHaveText(["line 3"]);
  await app.clickName(3, "x");
  await page.keyboard.press("F12");
  const lineOfCursor = () =>
    getSelection()?.anchorNode?.parentElement?.closest(".cm-line")?.textContent;
  await expect.poll(() => page.evaluate(lineOfCursor)).toContain("with");

  await app.button(/^Rules/).click();
  await page.getByRole("combobox", { name: "with" }).selectOption("variable");
  await page.keyboard.press("Escape");
  await expectVerdict(app, "refused");
});

test("a changed definition travels in a link, a frame and a draft; an unchanged one as its id", async ({
  app,
  page,
  visitor,
}) => {
  await app.open(inRecords("&edit=1"));
  await changeRule(app, variableFirst);
  const changed = await app.share();
  await page.reload();
  await expectVerdict(app, "refused");
  await changeRule(app, fieldFirst);
  expect((await app.share()).length).toBeLessThan(600);

  await visitor.open(changed);
  await expect(tab(visitor, "names.mstx")).toBeVisible();
  await expectVerdict(visitor, "refused");
  await visitor.open(`${changed}&embed=1`);
  await expect(visitor.button("Versions")).toBeHidden();
  await expectVerdict(visitor, "refused");
});

test("New language starts the chapter, and its files are added, renamed and removed", async ({
  app,
  page,
}) => {
  await app.open();
  await app.choose("Language", "New language");
  await expect(page.getByRole("region", { name: "Lesson" })).toContainText(/language.*Lesson 1 /);
  await tab(app, "names.nab").click();
  await app.write("binding rules Ref(x) : refers to Extra x\n", app.definition);
  await expect(faults(app)).toContainText("Extra");

  await app.button("Add a file to the definition").click();
  await page.keyboard.type("extra\n");
  await page.keyboard.insertText("namespaces Extra\n");
  await expect(tab(app, "extra.nab")).toBeVisible();
  await expect(faults(app)).toBeHidden();
  await app.button("Remove this file").click();
  await expect(faults(app)).toContainText("Extra");
  await app.button("Bring it back").click();
  await expect(faults(app)).toBeHidden();
});

test("a definition opens from files in any encoding, is amended by a drop, and saves", async ({
  app,
  page,
}) => {
  await app.open();
  await app.openFiles({
    "sums.sdf3": Buffer.from(`\uFEFF${grammar.replaceAll("\n", "\r\n")}`, "utf16le"),
    "sums.mstx": rules,
    "two.sum": "1+1",
  });
  await expect(app.button(/^Language/)).toContainText("Σums");
  await expect(app.editor).toHaveText("1+1");
  await tab(app, "sums.sdf3").click();
  expect(String((await app.download("File", "Save sums.sdf3")).bytes)).toBe(grammar);

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["main(inputs) :- false.\n"], "sums.mstx"));
    return transfer;
  });
  await app.editor.dispatchEvent("drop", { dataTransfer });
  await expect(app.explanation).toContainText("error[unsatisfied]");
  await app.button("Bring mine back").click();
  await expect(app.definition).toContainText("new s");
});

test("rules that loop or explode meet a limit, and the page goes on", async ({ app }) => {
  await app.open();
  await app.openFiles({ "sums.sdf3": grammar, "sums.mstx": rules, "two.sum": "1+1" });
  await tab(app, "sums.mstx").click();
  for (const body of ["main(x)", "main(F(x, x)), main(G(x, x))"]) {
    await app.write(`main(x) :- ${body}.\n`, app.definition);
    await expect(app.explanation).toContainText("error[limit]");
    await app.write(rules, app.definition);
    await expect(app.explanation).not.toContainText("error[");
  }
});

test("an ambiguity shows both trees, even while the definition is hidden", async ({ app }) => {
  await app.open();
  await app.openFiles({ "sums.sdf3": grammar.replace("{left}", ""), "three.sum": "1+1+1" });
  await app.button("Hide the definition").click();
  await expect(app.explanation).toContainText("Add(Add(One(), One()), One())");
  await expect(app.explanation).toContainText("Add(One(), Add(One(), One()))");
});

test("a pinned version stays while the rule changes, and a link keeps the comparison", async ({
  app,
  page,
}) => {
  await app.open(inRecords("&edit=1"));
  await changeRule(app, variableFirst);
  await app.choose("Versions", "Pin this version");
  await changeRule(app, fieldFirst);
  await app.choose("Versions", "Compare with the pinned");
  const link = await app.share();
  await page.goto("about:blank");
  await app.open(link);
  await expect(app.button(/^Below/)).toContainText("the pinned version");
  await expect(page.getByRole("list", { name: "Lines that only" })).toContainText([
    fieldFirst,
    variableFirst,
  ]);
});

test("a program whose definition does not come is kept, and runs once it does", async ({
  page,
  site,
}) => {
  const app = new Playground(page, site);
  await page.route(/records-.*\.json/, (route) => route.abort(), { times: 1 });
  await page.goto(site + inRecords());
  await expect(app.editor).toContainText("x + 2");
  await app.button("Try again").click();
  await expectVerdict(app, "accepted");
});

test("the single file has the definitions too", async ({ page }) => {
  const app = new Playground(page, pathToFileURL("build/site/scopewalk.html").href);
  await app.open(inRecords());
  await expectVerdict(app, "accepted");
});

test("axe-core finds no fault in either theme, and nothing overflows a phone", async ({
  app,
  page,
}) => {
  await app.open(inRecords("&edit=1"));
  await changeRule(app, variableFirst);
  await expectVerdict(app, "refused");
  await app.button("Compare").click();
  await changeRule(app, "nowhere(named, nearest)");
  await expect(faults(app)).toBeVisible();
  await expectAccessible(page);

  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 390, height: 844 });
  for (const menu of ["Language", "Versions"]) {
    await app.button(new RegExp(`^${menu}`)).click();
    await expect(page.getByRole("group", { name: menu })).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
    await page.keyboard.press("Escape");
  }
});
