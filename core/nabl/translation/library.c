// The predicates that branches and type rules call. Only those that are needed are written.
//
// In the texts here, `$U` stands for `Unknown()` and `$N` for `Named`.
#include <string.h>

#include "nabl/translation/translator.h"

static const Span nowhere;

static const struct {
  const char *text;
  uint32_t needs;
} helpers[] = {
    [HELPER_THE_FIRST] =
        {"// Of several declarations that may share their name, a use means the first.\n"
         "//@ quiet\n"
         "theFirst(x, found, d) :- found match\n"
         "  { [] -> inhabited(found)\n"
         "  //@ means x first\n"
         "  | first : _ -> d == first\n"
         "  //@ unsure x: no rule gives a type to what it is sought in\n"
         "  | _ -> d == $U\n"
         "  }.\n"},
    [HELPER_AGREED] =
        {"// Imports may bring one declaration by several ways, which is no mistake.\n"
         "//@ quiet\n"
         "agreed(x, paths, d) :- paths match\n"
         "  { last : [] -> d == last\n"
         "  | first : second : rest -> {s1, d1, s2, d2}\n"
         "      ends(first, s1, d1), ends(second, s2, d2),\n"
         "      (s1, d1) match\n"
         "        { (_, node) where node == d2 -> agreed(x, first : rest, d)\n"
         "        | (scope, _) where scope == s2 -> d == $U\n"
         "        | _ ->\n"
         "            //@ error ambiguous: `{x}` is imported from more than one place\n"
         "            //@ for x\n"
         "            false\n"
         "        }\n"
         "  }.\n",
         1 << HELPER_ENDS},
    [HELPER_NAMED] =
        {"// Within a type, a name goes together with the declaration that it means.\n"
         "//@ quiet\n"
         "named(x, d, meaning) :- d match\n"
         "  { $U -> meaning == $U\n"
         "  | Edge(_, _, _) -> {scope, node} ends(d, scope, node), meaning == $N(x, node)\n"
         "  | _ -> meaning == $N(x, d)\n"
         "  }.\n",
         1 << HELPER_ENDS},
    [HELPER_ENDS] = {"// The declaration at the end of a path, and the scope that holds it.\n"
                     "//@ quiet\n"
                     "ends(path, scope, d) :- path match\n"
                     "  { Edge(holder, _, End(node)) -> scope == holder, d == node\n"
                     "  | Edge(_, _, rest) -> ends(rest, scope, d)\n"
                     "  }.\n"},
    [HELPER_JOINED] = {"//@ quiet\n"
                       "//@ joins x d: it is another declaration of the same thing\n"
                       "joined(x, d) :- true.\n"},
    [HELPER_HOLDS] =
        {"// A test gives `Yes()`, `No()`, or `$U` if it turns on a type that no rule gives.\n"
         "//@ quiet\n"
         "holds(ok) :- ok match { No() -> false | _ -> true }.\n"},
    [HELPER_BOTH] = {"//@ quiet\n"
                     "both(a, b, ok) :- (a, b) match\n"
                     "  { (Yes(), _) -> ok == b | (No(), _) -> ok == a | (_, No()) -> ok == b | _ "
                     "-> ok == a }.\n"},
    [HELPER_EITHER] = {"//@ quiet\n"
                       "either(a, b, ok) :- (a, b) match\n"
                       "  { (No(), _) -> ok == b | (Yes(), _) -> ok == a | (_, Yes()) -> ok == b | "
                       "_ -> ok == a }.\n"},
    [HELPER_NEGATION] = {"//@ quiet\n"
                         "negation(a, ok) :- a match { Yes() -> ok == No() | No() -> ok == Yes() | "
                         "_ -> ok == a }.\n"},
    [HELPER_CHOICE] =
        {"//@ quiet\n"
         "choice(ok, a, b, t) :- ok match { Yes() -> t == a | No() -> t == b | _ -> t == $U }.\n"},
};

static void put_text(Translator *it, Passages *to, Span origin, const char *text) {
  Buffer filled = {.arena = it->arena};
  for (const char *mark; (mark = strchr(text, '$')); text = mark + 2)
    buffer_format(&filled, "%.*s%s", (int)(mark - text), text,
                  mark[1] == 'U' ? it->unknown : it->named);
  put(it, to, origin, "%s%s", buffer_text(&filled), text);
}

static bool is_needed(const Translator *it, Helper helper) {
  return it->helpers >> helper & 1;
}

const char *datum_of(Translator *it, const Space *space, const char *name, const char *type,
                     const char *scope) {
  return format(it, "%s(%s%s%s%s%s)", space->constructor, name, space->has_type ? ", " : "",
                space->has_type ? type : "", space->has_scope ? ", " : "",
                space->has_scope ? scope : "");
}

const char *picking(Translator *it, const Space *space, const char *x, const char *found,
                    const char *d) {
  need(it, space->has_namesakes ? HELPER_THE_FIRST : HELPER_THE_ONE);
  if (!space->has_namesakes && is_imported(space)) need(it, HELPER_AGREED);
  return format(it, "%s(%s, %s, %s)", space->has_namesakes ? "theFirst" : "theOne", x, found, d);
}

const char *space_helper(Translator *it, Space *space, SpaceHelper helper) {
  static const char *const verbs[] = {"find",   "member",    "source",     "nested",
                                      "unique", "namesakes", "declaration"};
  if (!is_imported(space) && (helper == NEEDS_FIND_IMPORTED || helper == NEEDS_FIND_IMPORTED_IN))
    helper -= NEEDS_FIND_IMPORTED;
  space->needs |= 1U << helper;
  return format(it, "%s%s", verbs[helper], space->name);
}

static const char *query_text(Translator *it, const Space *space, const char *way) {
  return format(it, "  query s %s`%s as all,\n  filter all (%s where y == x) named", way,
                space->label, datum_of(it, space, "y", "_", "_"));
}

// A scope's own declarations come first, then what it imports, and then the scope around it.
static const char *order_text(Translator *it, const Space *space) {
  Texts pairs = {0};
  const char *own = space->label;
  if (it->has_parts) vec_push(it->arena, &pairs, format(it, "`%s < `S", own));
  if (it->has_parts) own = "S";
  for (int i = 0; i < 2; i++) {
    const char *label = space->imports[i];
    if (label) vec_push(it->arena, &pairs, format(it, "`%s < `%s, `%s < `P", own, label, label));
  }
  if (!is_imported(space)) vec_push(it->arena, &pairs, format(it, "`%s < `P", own));
  return joined(it, &pairs, ", ");
}

static void put_find(Translator *it, Passages *to, Space *space, SpaceHelper helper) {
  const char *parts = it->has_parts ? "`S? " : "";
  const char *plain = space->imports[0];
  const char *transitive = space->imports[1];
  const char *imports = format(it, "%s%s",
                               !transitive     ? ""
                               : it->has_parts ? format(it, "(`%s `S?)* ", transitive)
                                               : format(it, "`%s* ", transitive),
                               plain ? format(it, "`%s? ", plain) : "");
  const char *way = "";
  const char *where = "among what that declares itself";
  if (helper == NEEDS_FIND) {
    way = format(it, "`P* %s", imports);
    where = *imports ? "outwards, in each scope and then in what that imports"
                     : "outwards, and its nearest declaration wins";
  } else if (helper == NEEDS_FIND_IN) {
    way = imports;
    where = *imports ? "in the scope that is named, and then in what that imports"
                     : "in the scope that is named";
  } else if (helper == NEEDS_FIND_IMPORTED) {
    way = format(it, "(`P+ %s)? ",
                 plain && transitive ? format(it, "(`%s | `%s)?", plain, transitive)
                                     : format(it, "`%s?", plain ? plain : transitive));
    where = "outwards, but not through the imports beside it";
  }
  put(it, to, nowhere,
      "//@ says The %s `{x}` is sought %s.\n%s(s, x, found) :- {all, named}\n%s,\n"
      "  min named lexico(%s) found.\n",
      space->word, where, space_helper(it, space, helper),
      query_text(it, space, format(it, "%s%s", way, parts)), order_text(it, space));
}

// The later of two declarations is the mistake, unless that one is allowed its namesakes.
static void put_uniqueness(Translator *it, Passages *to, Space *space) {
  const char *check =
      format(it,
             "//@ error duplicate: the %s `{x}` is declared more than once in this scope\n"
             "only(named, path)",
             space->word);
  if (!space->has_namesakes) {
    need(it, HELPER_ENDS);
    check = format(it,
                   "named match\n  { _ : [] -> true\n  | first : _ -> {scope, earliest}\n"
                   "      ends(first, scope, earliest),\n      earliest match\n"
                   "        { node where node == d -> true\n        | _ ->\n            %s\n"
                   "        }\n  }",
                   indented(it, check, 12));
  }
  put(it, to, nowhere, "//@ quiet\n%s(s, x, d) :- {all, named, path}\n%s,\n  %s.\n",
      space_helper(it, space, NEEDS_UNIQUE), query_text(it, space, it->has_parts ? "`S? " : ""),
      indented(it, check, 2));
}

static void put_space(Translator *it, Passages *to, Space *space) {
  if (space->needs >> NEEDS_DECLARATION & 1)
    put_text(it, to, nowhere,
             format(it,
                    "// What a name out of a type means. If it was never looked up, it is now.\n"
                    "//@ quiet\n%s(s, x, d) :- x match\n  { $U -> d == $U\n"
                    "  | $N(_, node) -> d == node\n  | _ -> {found}\n      %s(s, x, found),\n"
                    "      //@ error unresolved: there is no %s `{x}` here\n      %s\n  }.\n",
                    space_helper(it, space, NEEDS_DECLARATION),
                    space_helper(it, space, NEEDS_FIND_IMPORTED), space->word,
                    picking(it, space, "x", "found", "d")));
  for (SpaceHelper helper = 0; helper <= NEEDS_FIND_IMPORTED_IN; helper++)
    if (space->needs >> helper & 1) put_find(it, to, space, helper);
  if (space->needs >> NEEDS_UNIQUE & 1) put_uniqueness(it, to, space);
  if (!(space->needs >> NEEDS_NAMESAKES & 1)) return;
  need(it, HELPER_JOINED);
  put(it, to, nowhere,
      "// Declarations that are `non-unique` are parts of one thing.\n//@ quiet\n"
      "%s(s, x, d%s) :- {all, named}\n%s,\n%s"
      "  named match\n    { [] -> true\n"
      "    | first : _ -> d == first, joined(x, first)\n    }.\n",
      space_helper(it, space, NEEDS_NAMESAKES), space->has_scope ? ", own" : "",
      query_text(it, space, it->has_parts ? "`S? " : ""),
      !space->has_scope
          ? ""
          : format(
                it,
                "  every named (path -> {datum}\n    path -> datum,\n"
                "    datum match { %s where other != own -> own -[ `S ]-> other | _ -> true }),\n",
                datum_of(it, space, "_", "_", "other")));
}

// `declaredType` and `scopeOf`, which read a part of a datum. The first waits until it is known.
static void put_reader(Translator *it, Passages *to, bool is_type) {
  const char *name = is_type ? "declaredType" : "scopeOf";
  Buffer branches = {.arena = it->arena};
  for (const Space *space = it->spaces; space < it->spaces + it->space_count; space++) {
    if (is_type && space->has_type)
      buffer_format(&branches, "%s -> part == $U\n        | ", datum_of(it, space, "_", "$U", "_"));
    if (is_type ? space->has_type : space->has_scope)
      buffer_format(&branches, "%s -> part == it\n        | ",
                    datum_of(it, space, "_", is_type ? "it" : "_", is_type ? "_" : "it"));
  }
  put_text(it, to, nowhere,
           format(it,
                  "// The %s that a declaration was given.\n//@ quiet\n%s(d, part) :- d match\n"
                  "  { $U -> part == $U\n%s  | _ -> {datum}\n      d -> datum,\n"
                  "      datum match\n        { %s_ -> part == $U\n        }\n  }.\n",
                  is_type ? "type" : "scope", name,
                  is_type && is_needed(it, HELPER_NAMED)
                      ? "  | $N(_, node) -> declaredType(node, part)\n"
                      : "",
                  buffer_text(&branches)));
}

static Texts variables(Translator *it, char letter, uint32_t count) {
  Texts all = {0};
  for (uint32_t i = 1; i <= count; i++) vec_push(it->arena, &all, format(it, "%c%u", letter, i));
  return all;
}

static const char *form_text(Translator *it, const TypeForm *form, char letter) {
  Texts parts = variables(it, letter, form->arity);
  return constructor_text(it, form->kind, form->name, &parts, nowhere);
}

// `same` fails unless two types are equal, and `alike` tells whether they are.
static void put_comparison(Translator *it, Passages *to, bool tells) {
  const char *name = tells ? "alike" : "same";
  const char *ok = tells ? ", ok" : "";
  Buffer text = {.arena = it->arena};
  buffer_format(&text,
                "// %s equal. What no rule gives a type to could have any.\n//@ quiet\n"
                "%s(a, b%s) :- (a, b) match\n  { ($U, _) -> %s\n  | (_, $U) -> %s\n",
                tells ? "Whether two types are" : "Two types must be", name, ok,
                tells ? "ok == a" : "true", tells ? "ok == b" : "true");
  if (is_needed(it, HELPER_NAMED))
    buffer_format(&text,
                  "  | ($N(_, d1), $N(_, d2)) -> %s(d1, d2%s)\n  | ($N(x, _), _) -> %s(x, b%s)\n"
                  "  | (_, $N(x, _)) -> %s(a, x%s)\n",
                  name, ok, name, ok, name, ok);
  FOR_EACH (TypeForm, form, &it->type_forms) {
    if (!form->is_built) continue;
    Texts calls = {0};
    Texts outcomes = {0};
    for (uint32_t i = 1; i <= form->arity; i++) {
      const char *all = i == form->arity ? "ok" : format(it, "all%u", i);
      const char *own = i == 1 ? all : format(it, "ok%u", i);
      vec_push(it->arena, &calls,
               format(it, "%s(a%u, b%u%s%s)", name, i, i, tells ? ", " : "", tells ? own : ""));
      if (tells && i < form->arity) vec_push(it->arena, &outcomes, all);
      if (!tells || i == 1) continue;
      need(it, HELPER_BOTH);
      vec_push(it->arena, &outcomes, own);
      vec_push(it->arena, &calls, format(it, "both(all%u, %s, %s)", i - 1, own, all));
    }
    buffer_format(&text, "  | (%s, %s) ->%s %s\n", form_text(it, form, 'a'),
                  form_text(it, form, 'b'),
                  outcomes.count ? format(it, " {%s}\n     ", joined(it, &outcomes, ", ")) : "",
                  joined(it, &calls, ", "));
  }
  buffer_put(&text, tells ? "  | _ where a == b -> ok == Yes()\n  | _ -> ok == No()\n  }.\n"
                          : "  | _ -> a == b\n  }.\n");
  put_text(it, to, nowhere, buffer_text(&text));
}

static const char *taker_name(Translator *it, const TypeForm *form, bool tells) {
  uint32_t namesakes = 0;
  for (const TypeForm *other = it->type_forms.items; other < form; other++)
    namesakes += other->name == form->name && other->kind == form->kind;
  return format(it, "%s%s%s", tells ? "try" : "is",
                form->name                ? name_text(it, form->name)
                : form->kind == TERM_CONS ? "-list"
                                          : "-tuple",
                namesakes ? format(it, "'%u", form->arity) : "");
}

const char *taker_of(Translator *it, const Template *pattern, bool tells) {
  TypeForm *form = type_form(it, pattern->kind, pattern->name, pattern->arguments.count);
  form->is_taken[tells] = true;
  check_constructor(it, pattern->name, pattern->span);
  return taker_name(it, form, tells);
}

static void put_taker(Translator *it, Passages *to, const TypeForm *form, bool tells) {
  Texts parts = variables(it, 't', form->arity);
  const char *unknowns = format(it, "%s == $U", joined(it, &parts, " == $U, "));
  const char *whole = form_text(it, form, 't');
  const char *rest =
      tells ? format(it, ", ok == $U\n  | %s -> t == %s, ok == Yes()\n  | _ -> %s, ok == No()",
                     form_text(it, form, 'u'), whole, unknowns)
            : format(it, "\n  | _ -> t == %s", whole);
  put_text(it, to, nowhere,
           format(it, "//@ quiet\n%s(t, %s%s) :- t match\n  { $U -> %s%s\n  }.\n",
                  taker_name(it, form, tells), joined(it, &parts, ", "), tells ? ", ok" : "",
                  unknowns, rest));
}

void write_library(Translator *it, Passages *to) {
  for (uint32_t i = 0; i < it->space_count; i++) put_space(it, to, &it->spaces[i]);
  if (is_needed(it, HELPER_THE_ONE))
    put_text(
        it, to, nowhere,
        format(it,
               "// A use means the one declaration that is found. Two in one scope are reported\n"
               "// where they stand.\n//@ quiet\ntheOne(x, found, d) :- found match\n"
               "  { [] -> inhabited(found)\n  | path : [] -> d == path\n  | %s\n%s  }.\n",
               is_needed(it, HELPER_AGREED) ? "first : rest -> agreed(x, first : rest, d)"
                                            : "_ : _ -> d == $U",
               is_needed(it, HELPER_SCOPE_OF)
                   ? "  //@ unsure x: no rule gives a type to what it is sought in\n"
                     "  | _ -> d == $U\n"
                   : ""));
  if (is_needed(it, HELPER_DECLARED_TYPE)) put_reader(it, to, true);
  if (is_needed(it, HELPER_SCOPE_OF)) put_reader(it, to, false);
  for (int tells = 0; tells < 2; tells++) {
    if (is_needed(it, tells ? HELPER_ALIKE : HELPER_SAME)) put_comparison(it, to, tells);
    FOR_EACH (TypeForm, form, &it->type_forms) {
      if (form->is_taken[tells]) put_taker(it, to, form, tells);
    }
  }
  for (Helper helper = 0; helper < COUNT_OF(helpers); helper++) {
    if (!is_needed(it, helper)) continue;
    it->helpers |= helpers[helper].needs;
    put_text(it, to, nowhere, helpers[helper].text);
  }
}
