// One small program in each language, in which an inner declaration hides an outer one.
//
// `text(name, use)` declares `name` twice and then refers to `use`, which is at `line` and `column`.
// `chosen` and `hidden` are the lines of the declarations. `remark` starts a comment.

const lines = (...each) => `${each.join("\n")}\n`;

const examples = {
  grace: {
    text: (name, use) =>
      lines(
        `def ${name} = 1`,
        "def inner = object {",
        `    def ${name} = 2`,
        `    print(${use} + 40)`,
        "}",
      ),
    output: () => "42\n",
    line: 4,
    column: 11,
    chosen: 3,
    hidden: 1,
    remark: "//",
  },
  prototypes: {
    text: (name, use) =>
      lines(
        `local ${name}; ${name} = 1`,
        "local f",
        `f = function(${name})`,
        `    print ${use} + 40`,
        "f(2)",
      ),
    output: () => "42\n",
    line: 4,
    column: 11,
    chosen: 3,
    hidden: 1,
    remark: "--",
  },
  pcf: {
    text: (name, use) =>
      lines(`let ${name} : int = 1 in`, `let ${name} : int = 2 in`, `    40 + ${use}`),
    output: () => "42\n",
    line: 3,
    column: 10,
    chosen: 2,
    hidden: 1,
    remark: "//",
  },
  lmr: {
    text: (name, use) =>
      lines(`def ${name} = true`, "module M {", `    def ${name} = 2`, `    def y = ${use}`, "}"),
    output: (name) => lines(`${name} : Bool`, `M.${name} : Int`, "M.y : Int"),
    line: 4,
    column: 13,
    chosen: 3,
    hidden: 1,
    remark: "//",
  },
  scopes: {
    text: (name, use) =>
      lines(
        "order D < P",
        "scope top",
        `    declare ${name}`,
        "scope inner",
        "    edge P -> top",
        `    declare ${name}`,
        `    refer ${use}`,
      ),
    output: (name) => `${name} in inner -> inner by D\n`,
    line: 7,
    column: 11,
    chosen: 6,
    hidden: 3,
    remark: "//",
  },
};

/** For each language, its example with the `right` and `wrong` texts made, and `at` for --at. */
export const eachExample = Object.entries(examples).map(([language, example]) => ({
  ...example,
  language,
  right: example.text("level", "level"),
  wrong: example.text("level", "levle"),
  printed: example.output("level"),
  at: `${example.line}:${example.column}`,
}));
