// `scopewalk names` on real Java, against javac compiling the same files.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { measureGrowth, race, report, timeNative, timeProcess } from "./measure.mjs";

const PROJECTS = "build/deps/java";

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".java"))
    .map((name) => join(folder, name));

function naming(folder) {
  const length = sourcesIn(folder).reduce((sum, file) => sum + readFileSync(file).length, 0);
  return () => ({ ...timeNative(["names", "--json", folder]), length });
}

async function measureAgainstJavac(name) {
  const folder = join(PROJECTS, name);
  const words = ["-encoding", "UTF-8", "-nowarn", "-d", "build/bench/classes"];
  const javac = () => timeProcess("javac", [...words, ...sourcesIn(folder)]);
  const [ours, theirs] = await race([naming(folder), javac]);
  console.log(
    `\n${name}: ${Math.round(ours.length / 1000)} kB, in ${ours.mebibytes.toFixed(0)} MiB`,
  );
  report(`${ours.ms.toFixed(0)} ms over javac's ${theirs.ms.toFixed(0)}`, ours.ms / theirs.ms, 0.5);
}

/** A folder with so many copies of commons-csv, each in a package of its own. */
function copies(count) {
  const folder = `build/bench/java-${count}`;
  rmSync(folder, { recursive: true, force: true });
  for (let nth = 0; nth < count; nth++) {
    for (const file of sourcesIn(join(PROJECTS, "commons-csv"))) {
      const path = join(folder, String(nth), file);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(
        path,
        readFileSync(file, "utf8").replaceAll("commons.csv", `commons.csv${nth}`),
      );
    }
  }
  return folder;
}

export async function measureJava() {
  for (const name of readdirSync(PROJECTS)) await measureAgainstJavac(name);
  await measureGrowth("4 and 40 copies of commons-csv", [4, 40].map(copies).map(naming), 12);
}
