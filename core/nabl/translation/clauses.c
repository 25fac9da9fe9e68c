// NaBL's four clauses, as scopes, edges and lookups.
//
//     scopes      a new scope, with an edge P to the one around it
//     defines     a node with a datum, and an edge to it from the scope that holds its namespace
//     refers to   a lookup
//     imports     a lookup, and an edge to the scope in the datum that it finds
#include "nabl/translation/translator.h"

static void mark_name(const Use *use, const Naming *naming) {
  Node *node = naming->name ? node_of(use, naming->name) : NULL;
  if (node) node->own.is_named = true;
}

void mark_names(Translator *it, const Uses *uses) {
  FOR_CLAUSES(use, first, uses) {
    for (const Clause *clause = *first; clause; clause = clause->otherwise, it->work++) {
      mark_name(*use, &clause->named);
      mark_name(*use, &clause->owner);
    }
  }
}

// The variable for what a name means. A name that several clauses are about means what the first
// of them makes it.
static const char *declaration_for(Translator *it, const Use *use, const Template *name) {
  Node *node = node_of(use, name);
  if (!node || node->own.is_resolved) return local(it, "d");
  node->own.is_resolved = true;
  return declaration_at_node(it, node);
}

// The first name that the place defines, as a caption has it after its constructor.
static const char *caption_of(Translator *it, const Node *node) {
  FOR_CLAUSES(use, clause, &node->own.uses) {
    if ((*clause)->kind == CLAUSE_DEFINES && node_of(*use, (*clause)->named.name))
      return format(it, "%s {%s}", rule_title(it, node),
                    name_text_of(it, *use, (*clause)->named.name));
  }
  return rule_title(it, node);
}

static void write_scope(Translator *it, Visit *visit, const Clause *clause) {
  if (!visit->has_scope) {
    visit->inner.scope = local(it, "inner");
    put(it, &it->branch.constraints, clause->span, "//@ caption %s\nnew %s, %s -[ `P ]-> %s",
        caption_of(it, visit->node), visit->inner.scope, visit->inner.scope, visit->outer.scope);
  }
  visit->has_scope = true;
  FOR_EACH (Naming, naming, &clause->spaces) {
    uint32_t home = space_of(it, naming)->home;
    visit->inner.holders[home] = visit->inner.scope;
    visit->inner.is_own |= 1U << home;
  }
}

static void put_declaration(Translator *it, Limited *made, const char *holder) {
  put(it, &it->branch.constraints, made->clause->span, "%s%s -[ `%s ]-> %s", made->making, holder,
      made->space->label, made->declaration);
  made->making = "";
}

static void put_uniqueness(Translator *it, const Limited *made, const char *holder) {
  put(it, &it->branch.constraints, made->clause->span, "%s(%s, %s, %s)",
      space_helper(it, made->space, NEEDS_UNIQUE), holder, made->name, made->declaration);
}

const char *write_limited(Translator *it, const char *parent, const Limiteds *all,
                          bool is_for_part) {
  const char *scope = local(it, is_for_part ? "inner" : "after");
  const Limited *first = all->items[0];
  put(it, &it->branch.constraints, first->clause->span, "//@ caption %s\nnew %s, %s -[ `P ]-> %s",
      is_for_part || *first->name == '"' ? caption_of(it, first->node)
                                         : format(it, "after {%s}", first->name),
      scope, scope, parent);
  FOR_EACH (Limited *, made, all) put_declaration(it, *made, scope);
  FOR_EACH (Limited *, made, all) {
    if (all->count > 1 && (*made)->clause->is_unique) put_uniqueness(it, *made, scope);
  }
  return scope;
}

static void write_definition(Translator *it, Visit *visit, Use *use, const Clause *clause) {
  Passages *now = &it->branch.constraints;
  Space *space = space_of(it, &clause->named);
  write_checks(it, use, &clause->where, &visit->later);
  bool is_limited = clause->within.count || clause->is_subsequent;
  bool has_namesakes = !clause->is_unique && !is_limited;
  const char *meant = declaration_for(it, use, clause->named.name);
  Limited *made = arena_new(it->arena, Limited);
  *made = (Limited){clause, visit->node, name_text_of(it, use, clause->named.name),
                    has_namesakes ? local(it, "d") : meant, .space = space};
  const char *scope = visit->inner.scope;
  space->is_ever_scope |= visit->has_scope;
  if (has_namesakes && visit->has_scope) {
    note(it, &it->has_parts);
    note(it, &space->has_scope);
  }
  if (space->has_scope && !visit->has_scope) {
    scope = local(it, "empty");
    put(it, now, clause->span, "//@ caption %s\nnew %s", caption_of(it, visit->node), scope);
  }
  const char *type = clause->type ? term_text_of(it, use, clause->type) : it->unknown;
  made->making = format(it, "//@ caption %s\nnew %s -> %s, ", space->word, made->declaration,
                        datum_of(it, space, made->name, type, scope));
  FOR_EACH (Template *, part, &clause->within) {
    Node *node = node_of(use, *part);
    reach_node(it, node);
    if (!node->own.within.count || vec_last(&node->own.within) != made)
      vec_push(it->arena, &node->own.within, made);
  }
  if (clause->is_subsequent) vec_push(it->arena, &visit->subsequent, made);
  if (is_limited) return;
  const char *holder = holder_of(it, &visit->outer, space->home);
  put_declaration(it, made, holder);
  if (clause->is_unique)
    put_uniqueness(it, made, holder);
  else
    put(it, now, clause->span, "%s(%s, %s, %s%s%s)", space_helper(it, space, NEEDS_NAMESAKES),
        holder, made->name, meant, space->has_scope ? ", " : "", space->has_scope ? scope : "");
}

// A lookup that is under way.
typedef struct {
  Use *use;
  const char *scope;
  bool is_for_import; // It must not wait for the edge that it is to give.
  Passages *to;
} Search;

static void put_lookup(Translator *it, const Search *search, const Naming *naming, Span origin) {
  Space *space = space_of(it, naming);
  const char *x = name_text_of(it, search->use, naming->name);
  const char *found = local(it, "found");
  const char *d = declaration_for(it, search->use, naming->name);
  put(it, search->to, origin, "%s(%s, %s, %s)",
      space_helper(it, space, search->is_for_import ? NEEDS_FIND_IMPORTED : NEEDS_FIND),
      search->scope, x, found);
  put(it, search->to, origin, "//@ error unresolved: there is no %s `%s` here\n%s", space->word,
      wording_of(it, search->use, naming->name), picking(it, space, x, found, d));
}

static const char *scope_of(Translator *it, Space *space, const char *d, Passages *to, Span span) {
  const char *scope = local(it, "members");
  note(it, &space->has_scope);
  if (!space->opened_at.file) space->opened_at = span;
  need(it, HELPER_SCOPE_OF);
  put(it, to, span, "scopeOf(%s, %s)", d, scope);
  return scope;
}

// `in Class c`, where `c` is a name of the pattern, or else has come out of a type.
static const char *owner_scope(Translator *it, const Search *search, const Clause *clause) {
  const Naming *owner = &clause->owner;
  Node *node = node_of(search->use, owner->name);
  const char *d = node ? declaration_at_node(it, node) : local(it, "owner");
  if (!node)
    put(it, search->to, clause->span, "%s(%s, %s, %s)",
        space_helper(it, space_of(it, owner), NEEDS_DECLARATION), search->scope,
        name_text_of(it, search->use, owner->name), d);
  else if (!node->own.is_resolved)
    put_lookup(it, search, owner, clause->span);
  return scope_of(it, space_of(it, owner), d, search->to, clause->span);
}

// Gives the variable for the paths that one alternative finds. That is `Unknown()` if there is no
// telling where to look, and `[]` if its conditions do not hold.
static const char *put_search(Translator *it, const Search *search, const Clause *clause) {
  Use *use = search->use;
  const char *holds = clause->otherwise ? write_tests(it, use, &clause->where, search->to) : NULL;
  if (!clause->otherwise) write_checks(it, use, &clause->where, search->to);
  bool has_owner = clause->owner.space;
  const char *scope = has_owner ? owner_scope(it, search, clause) : search->scope;
  const char *found = local(it, "found");
  SpaceHelper helper = search->is_for_import ? NEEDS_FIND_IMPORTED : NEEDS_FIND;
  const char *call = format(it, "%s(%s, %s, %s)",
                            space_helper(it, space_of(it, &clause->named), helper + has_owner),
                            scope, name_text_of(it, use, clause->named.name), found);
  if (has_owner)
    call = format(it, "%s match\n  { %s -> %s == %s\n  | _ -> %s\n  }", scope, it->unknown, found,
                  it->unknown, call);
  if (holds)
    call = format(it, "%s match\n  { No() -> %s == []\n  | _ -> %s\n  }", holds, found,
                  indented(it, call, 4));
  put(it, search->to, clause->span, "%s", call);
  return found;
}

// `kinds` are the namespaces that earlier alternatives have tried.
static void put_alternatives(Translator *it, const Search *search, const Clause *clause,
                             const char *d, const char *kinds) {
  Use *use = search->use;
  uint32_t bound = use->bindings.count;
  const char *found = put_search(it, search, clause);
  const Space *space = space_of(it, &clause->named);
  const char *pick = picking(it, space, name_text_of(it, use, clause->named.name), found, d);
  kinds = kinds && !text_equal(kinds, space->word) ? format(it, "%s or %s", kinds, space->word)
                                                   : space->word;
  if (!clause->otherwise) {
    const char *name = wording_of(it, use, clause->named.name);
    put(it, search->to, clause->span, "//@ error unresolved: %s\n%s",
        clause->owner.space
            ? format(it, "the %s `%s` has no %s `%s`", space_of(it, &clause->owner)->word,
                     wording_of(it, use, clause->owner.name), kinds, name)
            : format(it, "there is no %s `%s` here", kinds, name),
        pick);
    return;
  }
  use->bindings.count = bound;
  Passages rest = {0};
  put_alternatives(it, &(Search){use, search->scope, false, &rest}, clause->otherwise, d, kinds);
  use->bindings.count = bound;
  put(it, search->to, clause->span, "%s match", found);
  put(it, search->to, clause->otherwise->span, "  { [] ->\n      %s",
      indented(it, conjunction(it, &rest), 6));
  put(it, search->to, clause->span, "  | _ -> %s\n  }", pick);
}

// The names of owners are looked up first, since a later alternative may never be tried.
static const char *put_reference(Translator *it, const Search *search, const Clause *clause) {
  for (const Clause *each = clause; each; each = each->otherwise) {
    const Node *owner = each->owner.space ? node_of(search->use, each->owner.name) : NULL;
    if (owner && !owner->own.is_resolved) put_lookup(it, search, &each->owner, each->span);
  }
  const char *d = declaration_for(it, search->use, clause->named.name);
  put_alternatives(it, search, clause, d, NULL);
  return d;
}

static bool has_conditions(const Clause *clause) {
  while (clause && !clause->where.count) clause = clause->otherwise;
  return clause;
}

// If what is imported from could itself be imported, it is sought from the scope that gets the
// edge, and not through that scope's own imports.
static void write_import(Translator *it, Visit *visit, Search *search, const Clause *clause) {
  Space *source = space_of(it, &clause->named);
  const Node *node = node_of(search->use, clause->named.name);
  search->is_for_import = true;
  FOR_EACH (Naming, naming, &clause->spaces) {
    uint32_t home = space_of(it, naming)->home;
    if (naming == clause->spaces.items || home == source->home)
      search->scope =
          is_imported(source) || (clause->owner.space && is_imported(space_of(it, &clause->owner)))
              ? visit->inner.holders[home]
              : visit->outer.scope;
  }
  const char *d = NULL;
  if (node && node->own.is_resolved && !clause->where.count) {
    d = node->own.declaration;
  } else if (node || clause->owner.space || clause->named.name->kind == TERM_STRING) {
    d = put_reference(it, search, clause);
  } else {
    write_checks(it, search->use, &clause->where, search->to);
    d = local(it, "source");
    put(it, search->to, clause->span, "%s(%s, %s, %s)", space_helper(it, source, NEEDS_DECLARATION),
        search->scope, name_text_of(it, search->use, clause->named.name), d);
  }
  const char *scope = scope_of(it, source, d, search->to, clause->span);
  Texts edges = {0};
  SpaceSet done = 0;
  for (int i = 0; i < 2; i++) {
    FOR_EACH (Naming, naming, &clause->spaces) {
      const Space *space = space_of(it, naming);
      if (naming->is_transitive == i || done >> space->first_alike & 1) continue;
      done |= 1U << space->first_alike;
      vec_push(it->arena, &edges,
               format(it, "%s -[ `%s ]-> %s", holder_of(it, &visit->inner, space->home),
                      space->imports[naming->is_transitive], scope));
    }
  }
  put(it, search->to, clause->span, "%s match { %s -> true | _ -> %s }", scope, it->unknown,
      joined(it, &edges, ", "));
}

// A term's own name and references are in the scope around it, and its imports in its own.
void write_clauses(Translator *it, Visit *visit, const Uses *uses) {
  FOR_CLAUSES(use, clause, uses) {
    if ((*clause)->kind == CLAUSE_SCOPES) write_scope(it, visit, *clause);
  }
  FOR_CLAUSES(use, each, uses) {
    const Clause *clause = *each;
    Search search = {*use, visit->outer.scope, false,
                     has_conditions(clause) ? &visit->later : &it->branch.constraints};
    if (clause->kind == CLAUSE_DEFINES) write_definition(it, visit, *use, clause);
    if (clause->kind == CLAUSE_REFERS) put_reference(it, &search, clause);
    if (clause->kind == CLAUSE_IMPORTS) write_import(it, visit, &search, clause);
  }
}

static const char *spaces_words(Translator *it, const Clause *clause) {
  Texts words = {0};
  FOR_EACH (Naming, naming, &clause->spaces) {
    const char *word = space_of(it, naming)->word;
    if (!words.count || vec_last(&words) != word) vec_push(it->arena, &words, word);
  }
  const char *last = words.count ? words.items[--words.count] : "";
  return words.count ? format(it, "%s and %s", joined(it, &words, ", "), last) : last;
}

static const char *clause_words(Translator *it, const Use *use, const Clause *clause) {
  if (clause->kind == CLAUSE_SCOPES)
    return format(it, "is a scope for each %s within it", spaces_words(it, clause));
  const char *word = space_of(it, &clause->named)->word;
  // The variables of conditions are not there for a sentence to quote.
  const char *what = node_of(use, clause->named.name) || clause->named.name->kind == TERM_STRING
                         ? format(it, "the %s `%s`", word, wording_of(it, use, clause->named.name))
                         : format(it, "its %s", word);
  if (clause->kind == CLAUSE_IMPORTS)
    return format(it, "imports each %s of %s", spaces_words(it, clause), what);
  if (clause->kind == CLAUSE_DEFINES)
    return format(it, "defines %s%s", what,
                  clause->is_subsequent  ? " for what follows"
                  : clause->within.count ? " for a part of itself"
                                         : "");
  return format(it, "refers to %s%s%s", what, clause->otherwise ? ", or else " : "",
                clause->otherwise ? clause_words(it, use, clause->otherwise) : "");
}

// The comments above the rules, or else their clauses in words. NULL if no binding rule applies.
const char *clauses_sentence(Translator *it, const Uses *uses) {
  Texts sentences = {0};
  FOR_EACH (Use *, use, uses) {
    if (!(*use)->names) continue;
    const char *comment = comment_above(it, (*use)->span);
    Texts words = {0};
    for (uint32_t i = 0; !*comment && i < (*use)->names->clauses.count; i++)
      vec_push(it->arena, &words, clause_words(it, *use, (*use)->names->clauses.items[i]));
    vec_push(it->arena, &sentences,
             *comment ? comment : format(it, "This %s.", joined(it, &words, ", and ")));
  }
  return sentences.count ? joined(it, &sentences, " ") : NULL;
}
