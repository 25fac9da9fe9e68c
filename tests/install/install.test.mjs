// What ./dev package made, and what `cmake --install` installs, each used outside the checkout.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import { chromium } from "@playwright/test";
import { launchOptions } from "../../web/tools/chromium.mjs";
import { serveFolder } from "../../web/tools/static-server.mjs";
import { execute, folder, program, save, succeed } from "../support/processes.mjs";
import { root } from "../support/programs.mjs";

const version = succeed([program, "--version"]).trim().split(" ")[1];
const packages = join(root, "build/packages");
const packaged = (ending) => {
  const name = readdirSync(packages).find((it) => it.endsWith(ending));
  assert.ok(name, `there is no ${ending}`);
  return join(packages, name);
};
const noDpkg = execute(["sh", "-c", "command -v dpkg"]).status !== 0 && "there is no dpkg";

// Each puts the product in a folder, and gives the prefix.
const ways = {
  install(place) {
    succeed(["cmake", "--install", join(root, "build/native"), "--prefix", place]);
    return place;
  },
  tarball(place) {
    succeed(["tar", "-xzf", packaged(".tar.gz"), "-C", place, "--strip-components=1"]);
    return place;
  },
  deb(place) {
    succeed(["dpkg-deb", "--extract", packaged(".deb"), place]);
    return join(place, "usr");
  },
};

const filesOf = (top) =>
  readdirSync(top, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

const sameAsSite = (copy) => succeed(["diff", "-r", join(root, "build/site"), copy]);

for (const [way, putIn] of Object.entries(ways)) {
  describe(way, { skip: way === "deb" && noDpkg }, () => {
    mkdirSync(join(folder, way));
    const prefix = putIn(join(folder, way));
    const installed = (ending) => filesOf(prefix).find((path) => path.endsWith(ending));

    test("the program runs, and draws an installed lesson", () => {
      const scopewalk = join(prefix, "bin/scopewalk");
      assert.equal(succeed([scopewalk, "run", save("a.grace", "print(6 * 7)")]), "42\n");
      assert.match(succeed([scopewalk, "graph", installed(".grace")]), /<svg.*>module.*<\/svg>/s);
    });

    test("a C program links with the library through pkg-config", () => {
      const env = { PKG_CONFIG_PATH: dirname(installed("scopewalk.pc")) };
      const ask = (...words) => succeed(["pkg-config", ...words, "scopewalk"], { env }).trim();
      assert.equal(ask("--modversion"), version);
      const flags = ask("--cflags", "--libs").split(" ");
      succeed(["cc", join(root, "tests/wasm/relay.c"), "-o", "client", ...flags]);
      const load = { op: "load", language: "pcf", files: [{ text: "6 * 7" }], record: false };
      const answers = succeed(["./client"], {
        input: `${JSON.stringify(load)}\n{"op": "run"}\n`,
        env: { LD_LIBRARY_PATH: ask("--variable=libdir") },
      });
      assert.equal(JSON.parse(answers.split("\n")[1]).output, "42\n");
    });

    test("the library exports scopewalk.h and nothing else", () => {
      const names = (text) => [...new Set(text)].sort();
      const header = readFileSync(installed("scopewalk.h"), "utf8");
      const symbols = succeed([
        "nm",
        "-D",
        "--defined-only",
        installed(`libscopewalk.so.${version}`),
      ]);
      assert.deepEqual(names(symbols.match(/\w+$/gm)), names(header.match(/scopewalk_\w+(?=\()/g)));
    });

    test("man shows the manual, without a warning", () => {
      const { status, out, err } = execute(["man", "--warnings", "scopewalk"], {
        env: { MANPATH: join(prefix, "share/man"), MANWIDTH: "200", LC_ALL: "C.UTF-8" },
      });
      assert.deepEqual({ status, err }, { status: 0, err: "" });
      assert.match(out, /^SYNOPSIS\n +scopewalk run FILE$/m);
      assert.match(out, /^ +--max-heap BYTES\n +Memory, /m);
      assert.doesNotMatch(out, /`|\]\(/);
    });

    test("the site and the licence are there, and nothing names the checkout", () => {
      sameAsSite(join(prefix, "share/scopewalk/site"));
      assert.match(readFileSync(installed("copyright"), "utf8"), /^MIT License/);
      for (const path of filesOf(prefix)) assert.ok(!readFileSync(path).includes(root), path);
    });
  });
}

test("the .deb says what it needs", { skip: noDpkg }, () => {
  const field = (name) => succeed(["dpkg-deb", "--field", packaged(".deb"), name]).trim();
  assert.deepEqual([field("Package"), field("Version")], ["scopewalk", version]);
  for (const need of ["graphviz", "libcjson", "libgvc"]) assert.ok(field("Depends").includes(need));
});

test("the zip is the site, and it works from a sub-path of a static server", async (t) => {
  succeed(["unzip", "-q", packaged("-site.zip"), "-d", "public"]);
  const name = `scopewalk-${version}-site`;
  sameAsSite(join(folder, "public", name));

  const server = await serveFolder(folder);
  t.after(() => server.close());
  const browser = await chromium.launch(launchOptions);
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(180_000);
  const failures = [];
  page.on("response", (response) => response.ok() || failures.push(response.url()));
  page.on("pageerror", (error) => failures.push(error.message));

  const code = encodeURIComponent("def answer = 6 * 7\nprint(answer)");
  await page.goto(`${server.url}public/${name}/#lang=grace&code=${code}&step=999`);
  await page.locator(".output", { hasText: "42" }).waitFor();
  await page.locator(".canvas text", { hasText: "answer" }).first().waitFor();
  assert.deepEqual(failures, []);
});
