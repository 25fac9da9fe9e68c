// Nothing is lost: not to a reload, a link, a lesson, another tab, or storage that will not store.

import { expect, test } from "./fixtures.ts";
import { codeLink, Playground } from "./playground.ts";

test("a draft survives a reload, even one that began as a link", async ({ app, page }) => {
  await app.run('print "theirs"');
  await app.write('print "mine"');
  await page.reload();
  await app.expectOutput("mine");

  await app.write('print "still mine"');
  await app.button("File").click();
  await expect(page.getByRole("list", { name: "Drafts" }).getByRole("listitem")).toHaveCount(1);
});

test("opening a link or a lesson, and changing it, overwrites no draft", async ({ app, page }) => {
  await app.open();
  await app.write('print "first"');
  await app.choose("Lessons", "Up or out?");
  await expect(app.editor).toContainText("factory");
  await page.goBack();
  await expect(app.editor).toHaveText('print "first"');

  await page.goto(app.site + codeLink('print "link"'));
  await expect(app.editor).toHaveText('print "link"');
  await app.write('print "second"');
  await app.choose("File", 'print "first"');
  await app.expectOutput("first");
  await app.choose("File", 'print "second"');
  await app.expectOutput("second");
});

test("two tabs do not overwrite each other", async ({ app, context }) => {
  await app.run("");
  await app.write('print "one"');
  const second = new Playground(await context.newPage(), app.site);
  await second.open();
  await expect(second.editor).toHaveText('print "one"');
  await second.write('print "two"');

  await Promise.all([app.page.reload(), second.page.reload()]);
  await app.expectOutput("one");
  await second.expectOutput("two");
});

test("a draft is deleted only on a second click", async ({ app, page }) => {
  await app.run("");
  await app.write('print "one"');
  await app.choose("File", "Delete this draft");
  expect(await page.evaluate(() => localStorage.length)).toBe(1);
  await app.button("Delete for good").click();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

const failures = {
  blocked: () => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("blocked", "SecurityError");
        },
      });
    }
  },
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
};

for (const [state, breakStorage] of Object.entries(failures)) {
  test(`with storage ${state}, the page works and says so`, async ({ app, page }) => {
    await page.addInitScript(breakStorage);
    await app.open();
    await app.write('print "fragile"');
    await expect(page.getByRole("alert")).toContainText("drafts are not saved");
    await app.choose("Lessons", "Up or out?");
    await app.choose("File", 'print "fragile"');
    await app.expectOutput("fragile");
  });
}
