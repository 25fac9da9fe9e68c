// Definitions that try the corners of a model in Coq, and ways to vary a definition.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { folder, save } from "./processes.mjs";
import { root } from "./programs.mjs";

/** The files of the definition in a folder of the project, by name. */
export function filesOf(path) {
  const names = readdirSync(join(root, path)).filter((name) => /\.(sdf3|nab|ts|ds)$/.test(name));
  return Object.fromEntries(
    names.map((name) => [name, readFileSync(join(root, path, name), "utf8")]),
  );
}

/** The same, with the first `from` in one file replaced. */
export function changed(files, name, from, to) {
  assert.ok(files[name].includes(from), `${name} has no ${from}`);
  return { ...files, [name]: files[name].replace(from, () => to) };
}

export function without(files, pattern) {
  return Object.fromEntries(Object.entries(files).filter(([name]) => !pattern.test(name)));
}

/** Saves them in a new folder, and gives the option for it. */
export function spec(name, files) {
  mkdirSync(join(folder, name), { recursive: true });
  for (const [file, text] of Object.entries(files)) save(join(name, file), text);
  return ["--spec", name];
}

/** Its names are Coq's, or the model's, or each other's; and its text would end a comment. */
export const hostile = {
  'a"b*).sdf3': String.raw`//@ name *) Axiom false : False. (* "é
module hostile
context-free start-symbols Type
context-free syntax
  Type.Definition = <(* <ID> *) <Type>>
  Type.Type = ID
  Type.Str = "\"" Prop?
  Type.Map = "Admitted." {Prop ","}+
  Type.A-b = "λ"
  Type.A_b = "*)"
  Type.Nil = "(**)" ID ID
  Prop.S = "s"
  Prop.O = "o" [0-9]
lexical syntax
  ID = [a-zé]
  LAYOUT = [\ \n]
`,
  "names.nab": `module names
namespaces Type Variable Str
binding rules
  Definition(forall, match) : defines Type forall of type Str(None()) in match /* *) " */
  Type(here) : refers to Type here
  Nil(_, _) : defines Variable "*) \\" (*é" scopes Str
`,
  "types.ts": `module types
type rules
  Definition(fun, has_type) : Type("\\"*)") where has_type : z1
  Type(left) : it where definition of left : it else error "*) \\"" on left
  Nil(a-b, a_b) : Str(None()) where a-b != a_b
`,
  "semantics.ds": `module semantics
signature constructors
  Int : int -> value
  Prop : string -> value
rules
  Definition(fun, eval) --> Prop(concatString(fun, "\\" *) \\n")) where eval -ind-> _
  with -ind-> Int(-1)
  Type(read) --> read
  Nil(é, u00E9) --> (é, u00E9)
  Str(None()) --> Int(0)
  Str(Some(S())) --> Int(1)
  Map([mod | Set]) --> Set
`,
};

const operations = {
  negInt: 1,
  notBool: 1,
  showInt: 1,
  parseInt: 1,
  lengthString: 1,
  unquote: 1,
  divInt: 2,
  modInt: 2,
  mulInt: 2,
  leInt: 2,
  gtInt: 2,
  geInt: 2,
  eqInt: 2,
  neInt: 2,
  andBool: 2,
  orBool: 2,
  eqString: 2,
  concatString: 2,
  hasKey: 2,
  removeKey: 2,
  substring: 3,
};
const rules = Object.entries(operations).map(([name, count]) => {
  const operands = ["a", "b", "c"].slice(0, count).join(", ");
  return `  Apply("${name}", es) --> ${name}(${operands}) where es -each-> [${operands}]`;
});

/** Every native operation, and rules that count only when those before them fail. */
export const calculator = {
  "grammar.sdf3": String.raw`module calculator
context-free start-symbols Exp
context-free syntax
  Exp.Apply = <<ID>(<{Exp ","}*>)>
  Exp.Number = INT
  Exp.Quoted = TEXT
lexical syntax
  ID = [a-zA-Z]+
  INT = [\-\+]? [0-9]+
  TEXT = "'" ~[\']* "'"
  LAYOUT = [\ \n]
`,
  "types.ts": "module types\ntype rules\n",
  "semantics.ds": `module semantics
rules
  Number(n) --> n
  Quoted(text) --> unquote(text)
  [] -each-> []
  [e | es] -each-> [v | vs] where e --> v, es -each-> vs
${rules.join("\n")}
  Apply("list", es) --> vs where es -each-> vs
  Apply("map", es) --> {k |--> v} where es -each-> [k, v]
  Apply("unite", es) --> {a, b} where es -each-> [a, b]
  Apply("get", es) --> m[k] where es -each-> [m, k]
  Apply("get", _) --> "absent"
  Apply("same", es) --> true where es -each-> [v, v]
  Apply("same", _) --> false
  Apply("zero", [e]) --> "yes" where e --> 0
  Apply("apart", []) --> "apart" where fresh => a, fresh => b, a != b
  Apply("first", all@[_ | _]) --> v where all -each-> [v | _]
  _ --> "other"
`,
};
