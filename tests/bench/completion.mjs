// `propose` in WebAssembly, as the page asks it: at the start of a statement in a lesson, where the
// grammar allows the most, and after a dot.
import { readdirSync, readFileSync } from "node:fs";
import { openWasm, race, report } from "./measure.mjs";

const lesson = "samples/java/02-hiding-and-overriding.java";
const places = [
  ["a statement", /(?=\n +pet\.move)/],
  ["a statement, after two letters", /(?<= pe)(?=t\.move)/],
  ["a member", /(?<=int n = pet\.)/],
];

export async function measureCompletion() {
  const ask = await openWasm();
  const read = (path) => ({ name: path.split("/").at(-1), text: readFileSync(path, "utf8") });
  const definition = readdirSync("core/lang/java")
    .filter((name) => /\.(sdf3|mstx)$/.test(name))
    .map((name) => read(`core/lang/java/${name}`));
  console.log("\nCompletion in a Java lesson, in WebAssembly");
  for (const [what, place] of places) {
    const file = read(lesson);
    const program = { language: "java", definition, files: [file] };
    const offset = file.text.search(place);
    const timed = (op) => () => {
      const start = performance.now();
      const { proposals } = ask({ op, ...program, offset });
      return { ms: performance.now() - start, proposals };
    };
    const [checking, proposing] = await race([timed("check"), timed("propose")]);
    report(`${what}, ${proposing.proposals.length} proposals: ms`, proposing.ms, 100, 0);
    report("  against one check of the lesson", proposing.ms / checking.ms, 5);
  }
}
