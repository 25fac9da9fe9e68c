// `scopewalk parse` on long programs, among them the shapes that make a general parser quadratic.
import { measureGrowth, nativeOn } from "./measure.mjs";

const aClass = `class Pair<X extends Object<>, Y extends Object<>> extends Object<> {
  X first; // Comments are part of the grammar too.
  Y second;
  Pair(X first, Y second) { super(); this.first = first; this.second = second; }
  <Z extends Object<>> Pair<Z, Y> with(Z other) { return new Pair<Z, Y>(other, (Y) this.second); }
}
`;

/** Each has a language, what is repeated, and what comes before and after. */
const shapes = {
  classes: ["fgj", aClass, "", ""],
  lets: ["records", "let x = f 1 + r.a in\n", "", "x"],
  sums: ["records", "f x + ", "", "1"],
  extensions: ["records", "{a = 1} extends ", "", "{}"],
  fields: ["records", "a = 1, ", "{", "b = 2}"],
  comment: ["records", "words * and / stars\n", "/*", "*/ 1"],
};

export async function measureParsing() {
  for (const [name, [language, piece, before, after]] of Object.entries(shapes)) {
    const parsing = (kilobytes) => {
      const text = before + piece.repeat((kilobytes * 1000) / piece.length) + after;
      return nativeOn(["parse"], `${name}-${kilobytes}.${language}`, text);
    };
    await measureGrowth(`Parsing 200 kB and 2 MB of ${name}`, [200, 2000].map(parsing), 12);
  }
}
