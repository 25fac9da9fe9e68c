// Each language, from the Language menu to a shared link. The page knows none of them, so this is
// also the test that the core tells it enough.

import { expect, test } from "./fixtures.ts";
import { codeLink } from "./playground.ts";

/** In each, a name on `line` has two declarations, of which the inner one wins. */
const cases = [
  {
    name: "Grace",
    keyword: "def",
    program: "def n = 1\nobject {\n    def n = 2\n    print(n)\n}\n",
    line: 4,
    result: "2",
  },
  {
    name: "Prototypes",
    keyword: "local",
    program:
      "local n\nn = 1\nlocal f\nf = function (n) returns r\n    local r\n    r = n\nprint f(2)\n",
    line: 6,
    result: "2",
  },
  {
    name: "PCF",
    keyword: "let",
    program: "let n : int = 1 in\nlet n : int = 2 in\n40 + n\n",
    line: 3,
    result: "42",
  },
  {
    name: "LMR",
    keyword: "def",
    program: "def n = true\nmodule M {\n    def n = 2\n    def twice = 2 * n\n}\n",
    line: 4,
    result: /twice : Int/,
  },
  {
    name: "PCF, as a definition",
    keyword: "let",
    program: "let n : int = 1 in\nlet n : int = 2 in\n40 + n\n",
    line: 3,
    result: "I(42)",
  },
  {
    name: "Imp",
    keyword: "var",
    program: "var n = true;\nvar n = 2;\nreturn 40 + n;\n",
    line: 3,
    result: "I(42)",
  },
  {
    name: "Records",
    keyword: "let",
    program: "let n = {} in\nlet n = 2 in\n40 + n\n",
    line: 3,
    result: "num",
  },
  {
    name: "System F",
    keyword: "let",
    program: "let n = fun(x : num) { x } in\nlet n = 2 in\n40 + n\n",
    line: 3,
    result: "num",
  },
  {
    name: "Featherweight Generic Java",
    keyword: "let",
    program:
      "let class A<> extends Object<> {\n  Object<> n;\n  A(Object<> m) { super(); this.n = m; }\n  <> A<> id(A<> n) {\n    return n;\n} } in new A<>(new Object<>())\n",
    line: 5,
    result: "type = A",
  },
  {
    name: "Scala",
    keyword: "object",
    program:
      "object A {\n  val n = true\n  object B {\n    val n = 2\n    val m: Int = n\n  }\n}\n",
    line: 5,
    result: "ok",
  },
  {
    name: "Java",
    keyword: "class",
    program: "class A {\n  boolean n;\n  int twice(int n) {\n    return 2 * n;\n  }\n}\n",
    line: 4,
    result: "ok",
  },
  {
    name: "Scopes",
    keyword: "labels",
    program:
      "labels P\npaths P*\norder D < P\nscope a\n    declare n\nscope b\n    edge P -> a\n    declare n\n    refer n\n",
    line: 9,
    result: "n in b -> b by D",
  },
];

/** It has queries in place of names, and statix.spec.ts takes it the same way. */
const solved = "Statix";

test("every language in the menu has a case here", async ({ app, page }) => {
  await app.open();
  await app.button(/^Language/).click();
  const offered = page.getByRole("group", { name: "Language" }).locator(".groups button");
  const names = [...cases.map(({ name }) => name), solved];
  await expect(offered).toHaveText(names.map((name) => new RegExp(`^${name} `)));
});

for (const { name, keyword, program, line, result } of cases) {
  test(`${name}: write, predict, search, ask why not, and share`, async ({ app, page }) => {
    await app.open();
    await app.choose("Language", new RegExp(`^${name} `));
    await app.write(program);
    await expect(app.editor.locator(".token-keyword").first()).toHaveText(keyword);
    await app.press("Home");
    await expect(app.slider).toHaveValue("0");

    await app.button("Predict").click();
    await app.move("End");
    await expect(app.explanation).toContainText(
      new RegExp(`does n on line ${line} (mean|lead to)\\?`),
    );
    await app.explanation.getByRole("button", { name: "line" }).last().click();
    await expect(app.explanation).toContainText("Right.");
    await expect(app.graph.locator(".tag")).toHaveText(["chosen", "shadowed"]);
    await app.button("Predict").click();

    await app.button("Search, hop by hop").click();
    await expect(page.getByRole("list", { name: "Hops" })).toContainText("found");
    await app.button("Why not that one?").click();
    await expect(app.explanation.getByRole("button", { name: "shadowed" })).toHaveAttribute(
      "aria-pressed",
      "true",
    );

    const [step, link] = [await app.step(), await app.share()];
    await page.goto("about:blank");
    await app.open(link);
    expect(await app.step()).toBe(step);
    await app.press("End");
    await expect(app.output).toContainText(result);
  });
}

test("a comment of several lines is coloured as one", async ({ app }) => {
  await app.open(codeLink("/* let a\nlet b */ let n : int = 1 in n\n", "", "pcf"));
  await expect(app.editor.locator(".token-comment")).toHaveText(["/* let a", "let b */"]);
  await expect(app.editor.locator(".token-keyword")).toHaveText(["let", "in"]);
});

test("the legend has the labels that are drawn, a program's own too", async ({ app, page }) => {
  const graph = "labels P Up\npaths P*\nscope a\nscope b\nedge P -> a\nedge Up -> a\n";
  await app.open(codeLink(graph, "&step=99", "scopes"));
  await app.button("Legend").click();
  await expect(page.locator(".legend .edge-label")).toHaveText(["P →", "Up →"]);
});
