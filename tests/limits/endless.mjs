// Programs that never end by themselves, by the limit that must end them.

const each = (n, line) => Array.from({ length: n }, (_, i) => line(i)).join("\n");

export const recursing = {
  grace: {
    method: "method f(n) { 1 + f(n + 1) }\nf(0)",
    block: "def b = { b.apply }\nb.apply",
    inherit: "class a { inherit a }\na",
    use: "trait t { use t }\nobject { use t }",
    initialiser: "class a { def inner = a }\na",
    asString: 'def o = object { method asString { "{self}" } }\nprint(o)',
    "list in itself": "def l = list.empty\nl.add(l)\nprint(l == [l])",
    "caught and retried": "method f { try { f } finally { 1 } }\nf",
  },
  prototypes: {
    function: "local f; f = function() f()\nf()",
    method: "local o; o object; o.m = function() this.m()\no.m()",
  },
  pcf: {
    function: "(fix f : int -> int (fun n : int (1 + f 0))) 0",
    fix: "fix x : int (x)",
  },
};

export const looping = {
  grace: {
    silent: "while { true } do { }",
    printing: 'while { true } do { print "again" }',
    catching: "while { true } do { try { while { true } do { } } catch { e -> } }",
  },
  prototypes: { silent: "while true do skip", printing: "while true do print 1" },
  pcf: {
    "two calls a level": `(fix f : int -> int (fun n : int
      (ifz n then 0 else f (n - 1) + f (n - 1)))) 60`,
  },
};

export const growing = {
  grace: {
    "doubling string": 'var s := "ab"\nwhile { true } do { s := s ++ s; s.hash }',
    "doubling interpolation": 'var s := "ab"\nwhile { true } do { s := "{s}{s}" }',
    "repeated string": 'print(("abcdefgh" * 100000000000).hash)',
    "chain of objects": "var o := 0\nwhile { true } do { def p = o; o := object { def n = p } }",
    list: "def l = list.empty\nwhile { true } do { l.add(l) }",
  },
  prototypes: {
    "chain of objects": "local o; local p; o object\nwhile true do { p object; p.n = o; o = p }",
  },
  pcf: { "chain of thunks": "(fix f : int -> int (fun n : int (f (n + 1)))) 0" },
};

/** LMR and Scopes always end, so here it is a long program that meets a lowered limit. */
export const long = {
  lmr: (n) => each(n, (i) => `def a${i} = fun (x) { x + ${i} }`),
  scopes: (n) => each(n, (i) => `scope s${i}\ndeclare x\nrefer x`),
};

/** Each of these is short, and would take an age if nothing bounded the work. */
export const explosive = {
  lmr: {
    "doubling type": `def f0 = fun (x : Int) { x }
      ${each(60, (i) => `def f${i + 1} = fun (x) { if true then x else f${i} }`)}`,
  },
  scopes: {
    "dense cycle": `order I < D\n${each(30, (i) => `scope s${i}\ndeclare x\n${each(30, (j) => `edge I -> s${j}`)}`)}\nrefer x`,
  },
};
