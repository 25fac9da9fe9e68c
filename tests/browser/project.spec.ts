// Projects: folders of files, their tree, and what is done with one too large for a link or a draft.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expectAccessible } from "./accessible.ts";
import { expect, test } from "./fixtures.ts";
import { codeLink, type Playground } from "./playground.ts";

const zoo = {
  "src/zoo/Main.java": `package zoo;
import zoo.animals.*;
class Main {
  Keeper keeper;
  int count(Cat cat, Dog dog) {
    return cat.legs + dog.legs;
  }
}
`,
  "src/zoo/Keeper.java": "package zoo;\nclass   Keeper { int age; }\n",
  "src/zoo/animals/Animal.java":
    "package zoo.animals;\npublic class Animal {\n  public int legs;\n}\n",
  "src/zoo/animals/Cat.java": "package zoo.animals;\npublic class Cat extends Animal {}\n",
  "src/zoo/animals/Dog.java": "package zoo.animals;\npublic class Dog extends Animal {}\n",
};

function writeFolder(files: Record<string, string | Buffer>): string {
  const folder = test.info().outputPath("project");
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

async function openFolder(app: Playground, files: Record<string, string | Buffer>): Promise<void> {
  const [picker] = await Promise.all([
    app.page.waitForEvent("filechooser"),
    app.choose("File", "Open a folder"),
  ]);
  await picker.setFiles(writeFolder(files));
  await expect(app.page.getByRole("tree")).toBeVisible();
  await app.settled();
}

const row = (app: Playground, name: string | RegExp) => app.page.getByRole("treeitem", { name });
const openRow = (app: Playground) => app.page.getByRole("treeitem", { selected: true });

/** A comment that does not compress. */
function noise(lines: number): string {
  const line = (n: number) => `// ${createHash("sha512").update(String(n)).digest("base64")}\n`;
  return Array.from(Array(lines), (_, n) => line(n)).join("");
}

test("a folder opens as a project, says what it left out, and keeps the work before it", async ({
  app,
  page,
}) => {
  await app.run("1");
  await app.write('print("mine")');
  await openFolder(app, {
    ...zoo,
    "src/zoo/Old.java": Buffer.from("package zoo; // café\nclass Old {}\n", "latin1"),
    "src/zoo/Wide.java": Buffer.from("\uFEFFpackage zoo;\r\nclass Wide {}\r\n", "utf16le"),
    "src/zoo/Junk.java": Buffer.from([0x81, 0x00, 0x8d]),
    "src/zoo/build/Fence.java": "package zoo.build;\nclass Fence {}\n",
    "target/Generated.java": "class Generated {}",
    "pom.xml": "<project/>",
    "notes.grace": "1",
  });
  await expect(app.button(/^Language/)).toContainText("Java");
  const notice = page.getByRole("alert");
  await expect(notice).toContainText(/Junk.java:\d+:\d+: error\[encoding\]/);
  await expect(notice).toContainText("Windows-1252: Old.java");
  await expect(notice).toContainText("2 files of other kinds");
  await expect(notice).toContainText("(target/)");
  await expect(page.getByRole("treeitem")).toHaveText(
    "animals Animal.java Cat.java Dog.java build Fence.java Keeper.java Main.java Old.java Wide.java".split(
      " ",
    ),
  );
  await expect(openRow(app)).toHaveText("Main.java");
  await expect(app.editor.locator(".mark-line")).toBeVisible();
  await row(app, "Old.java").click();
  await expect(app.editor).toContainText("café");
  await expectAccessible(page);

  const { bytes } = await app.download("File", "as a zip");
  const archive = test.info().outputPath("saved.zip");
  writeFileSync(archive, bytes);
  expect(String(execFileSync("unzip", ["-p", archive, "animals/Cat.java"]))).toBe(
    zoo["src/zoo/animals/Cat.java"],
  );

  await page.reload();
  await expect(row(app, "Wide.java")).toBeVisible();
  await app.choose("File", 'print("mine")');
  await expect(app.editor).toHaveText('print("mine")');
  await expect(page.getByRole("tree")).toBeHidden();
});

test("a dropped folder opens, and its tree is worked by keys", async ({ app, page, context }) => {
  await app.open();
  const files = [writeFolder({ ...zoo, ".git/Stale.java": "class Stale {}" })];
  const devtools = await context.newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    const data = { items: [], files, dragOperationsMask: 1 };
    await devtools.send("Input.dispatchDragEvent", { type, x: 200, y: 300, data });
  }
  await expect(page.getByRole("alert")).toContainText("(.git/)");
  await app.settled();
  const step = await app.step();

  await openRow(app).focus();
  for (const key of ["Home", "ArrowRight", "ArrowDown", "Space"]) await page.keyboard.press(key);
  await expect(app.editor).toContainText("class Cat");
  for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(page.getByRole("treeitem")).toHaveText(["animals", "Keeper.java", "Main.java"]);
  await page.keyboard.type("dog");
  await expect(page.getByRole("treeitem")).toHaveText(["animals", "Dog.java"]);
  await page.keyboard.press("Enter");
  await expect(app.editor).toContainText("class Dog");
  await expect(app.editor).toBeFocused();
  expect(await app.step()).toBe(step);
});

test("names and tools cross files, and a syntax error stops only its own", async ({
  app,
  page,
}) => {
  await app.open();
  await openFolder(app, { ...zoo, "src/zoo/Broken.java": "package zoo;\nclass Broken { int }\n" });
  await expect(row(app, "Broken.java, 1 error")).toBeVisible();
  await app.clickName(6, "legs");
  await expect(app.explanation.getByRole("heading").first()).toContainText("legs");
  await app.button("Go to declaration").click();
  await expect(openRow(app)).toHaveText("Animal.java");
  await page.keyboard.press("Shift+F12");
  const strip = page.getByRole("region", { name: "Picked name" });
  await expect(strip).toContainText("2 uses");
  await strip.getByRole("button", { name: "Main.java:6" }).first().click();
  await expect(openRow(app)).toHaveText("Main.java");

  await row(app, "Keeper.java").click();
  await page.getByRole("tab", { name: "Term" }).click();
  await expect(page.locator(".term-pane")).toContainText('"age"');
  await app.button("Format").click();
  await expect.poll(() => app.text()).toContain("class Keeper {\n");

  await row(app, /^Broken/).click();
  await app.write("package zoo;\nclass Broken { int f(Keeper k) { return k.a");
  await page.keyboard.press("Control+Space");
  await expect(page.getByRole("option", { name: /^age/ })).toBeVisible();
  await page.keyboard.insertText("ge; } }");
  await expect(row(app, /error/)).toBeHidden();
  await expect(openRow(app)).toHaveText("Broken.java");
});

test("a project too large for a link shares what a lookup needs", async ({ app, visitor }) => {
  await app.open();
  await openFolder(app, { ...zoo, "src/zoo/Bulk.java": `${noise(300)}class Bulk {}\n` });
  await app.clickName(6, "legs");
  const headline = app.explanation.getByRole("heading").first();
  await expect(headline).toContainText("legs");
  await app.button("Share").click();
  await expect(app.page.getByText("too large for a link")).toBeVisible();
  await app.button(/that this lookup needs/).click();
  const link = await app.page.getByRole("textbox", { name: "Link" }).inputValue();
  expect(link.length).toBeLessThan(2000);

  await visitor.open(link.slice(link.indexOf("#")));
  await expect(visitor.explanation.getByRole("heading").first()).toHaveText(
    (await headline.textContent()) ?? "",
  );
  await expect(visitor.currentLine).toContainText("dog.legs");
});

test("a project that does not fit among the drafts says so", async ({ app, page }) => {
  await app.open();
  await page.evaluate(() => localStorage.setItem("ballast", "x".repeat(5 * 2 ** 20 - 20_000)));
  await openFolder(app, { ...zoo, "src/zoo/Bulk.java": `${noise(300)}class Bulk {}\n` });
  await expect(page.getByRole("alert")).toContainText("does not fit in the browser's storage");
});

test("statements with no class around them are told so", async ({ app }) => {
  await app.open(codeLink("class A {}", "", "java"));
  await app.write("int x = 1;\nSystem.out.println(x);\n");
  await expect(app.explanation).toContainText(/error\[\w+\].*class/);
  await expect(app.page.getByRole("tree")).toBeHidden();
});
