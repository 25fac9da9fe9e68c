// One branch of a walk: from the top of its case down, the scope that each part is in.
#include <string.h>

#include "nabl/translation/translator.h"

static const char reserved[] = "s term type meaning next true false new query as in where only "
                               "every inhabited min filter match import order lexico "
                               "reverse-lexico scala eps ";

// A type rule is handed each of the branch's variables that it uses.
static const char *handed(Translator *it, const char *variable) {
  FOR_EACH (const char *, known, &it->body->parameters) {
    if (*known == variable) return variable;
  }
  if (it->body->is_rule) vec_push(it->arena, &it->body->parameters, variable);
  return variable;
}

static const char *hint_of(const Node *node) {
  return node->own.hint ? node->own.hint : node->shape->name;
}

// The pattern binds the leaves. The places between are taken apart again, in put_places().
const char *term_at_node(Translator *it, Node *node) {
  if (!node->own.term)
    node->own.term = new_variable(it, node->form ? &it->branch : NULL, hint_of(node));
  return handed(it, node->own.term);
}

static const char *about(Translator *it, const Node *node, const char *what) {
  return new_variable(it, &it->branch, format(it, "%s%s", hint_of(node), what));
}

void reach_node(Translator *it, const Node *node) {
  for (Node *above = node->parent; above; above = above->parent) {
    it->must_redo |= !above->is_open;
    above->is_open = true;
  }
}

static const char *type_variable(Translator *it, Node *node, const char *hint) {
  if (!node->own.type)
    node->own.type = hint ? new_variable(it, &it->branch, hint) : about(it, node, "Type");
  return node->own.type;
}

const char *type_at_node(Translator *it, Node *node, const char *hint) {
  Walk *walk = walk_of(it, node->shape);
  reach_node(it, node);
  if (!node->is_open) note(it, &walk->is_needed);
  if (!node->is_open || !node->parent) note(it, &walk->has_type);
  return handed(it, type_variable(it, node, hint));
}

const char *declaration_at_node(Translator *it, Node *node) {
  if (!node->own.declaration) node->own.declaration = about(it, node, "Decl");
  return handed(it, node->own.declaration);
}

static uint32_t arity_of(const Node *node) {
  return node->form ? node->form->parts.count : 0;
}

static bool holds_names(const Translator *it, const Node *node) {
  for (uint32_t i = 0; i < arity_of(node); i++)
    if (holds_names(it, node->parts[i])) return true;
  return node->own.is_named || (!node->is_open && walk_of(it, node->shape)->has_names);
}

static const char *meaning_variable(Translator *it, Node *node) {
  if (!node->own.meaning) node->own.meaning = about(it, node, "Meant");
  return node->own.meaning;
}

// A type that is written in the program is that term, unless it has names in it: two classes that
// are spelt alike are still two.
const char *meaning_at_node(Translator *it, Node *node) {
  Walk *walk = walk_of(it, node->shape);
  note(it, &walk->is_type);
  if (!node->own.is_named) reach_node(it, node);
  if (!holds_names(it, node)) return term_at_node(it, node);
  node->own.is_meant = true;
  if (!node->form && !node->own.is_named) note(it, &walk->has_meaning);
  return handed(it, meaning_variable(it, node));
}

static void put_meanings(Translator *it, Node *node, Span origin) {
  Passages *to = &it->branch.constraints;
  if (node->own.is_meant && node->own.is_named) {
    need(it, HELPER_NAMED);
    put(it, to, origin, "named(%s, %s, %s)", term_at_node(it, node), declaration_at_node(it, node),
        node->own.meaning);
  } else if (node->own.is_meant && node->form) {
    Texts parts = {0};
    for (uint32_t i = 0; i < arity_of(node); i++)
      vec_push(it->arena, &parts, meaning_at_node(it, node->parts[i]));
    type_form(it, node->form->kind, node->form->name, parts.count)->is_built |= parts.count != 0;
    put(it, to, origin, "%s == %s", node->own.meaning,
        constructor_text(it, node->form->kind, node->form->name, &parts, origin));
  }
  for (uint32_t i = 0; i < arity_of(node); i++) put_meanings(it, node->parts[i], origin);
}

Context context_of(Translator *it, const Walk *walk) {
  Context context = {"s"};
  for (uint32_t i = 0; i < it->space_count; i++)
    context.holders[i] = walk->held_apart >> i & 1 ? format(it, "s%s", it->spaces[i].name) : "s";
  return context;
}

static void note_space(Translator *it, SpaceSet *set, uint32_t home) {
  it->has_changed |= !(*set >> home & 1);
  *set |= 1U << home;
}

const char *holder_of(Translator *it, const Context *context, uint32_t home) {
  if (!(context->is_own >> home & 1)) note_space(it, &it->walk->adds_to, home);
  return context->holders[home];
}

const char *walk_head(Translator *it, Walk *walk, const Context *context, Node *node,
                      const char *next) {
  Texts all = {0};
  vec_push(it->arena, &all, context->scope);
  for (uint32_t i = 0; i < it->space_count; i++) {
    if (!(walk->adds_to >> i & 1)) continue;
    const char *holder = holder_of(it, context, i);
    if (!text_equal(holder, context->scope)) note_space(it, &walk->held_apart, i);
    if (walk->held_apart >> i & 1) vec_push(it->arena, &all, holder);
  }
  vec_push(it->arena, &all, term_at_node(it, node));
  if (walk->has_type) vec_push(it->arena, &all, type_variable(it, node, NULL));
  // The meaning of a place with parts is put together by the branch.
  if (walk->has_meaning)
    vec_push(it->arena, &all,
             node->form || node->own.is_named ? local(it, "unused") : meaning_variable(it, node));
  if (walk->has_next) vec_push(it->arena, &all, next);
  return format(it, "%s(%s)", walk->name, joined(it, &all, ", "));
}

// The type of a list is the list of its elements' types, unless a rule says otherwise. So is that
// of an option, and of a tuple.
static void put_own_type(Translator *it, Node *node, Passages *to, Span origin) {
  const Production *production = node->form->production;
  bool is_plain = node->form->kind != TERM_CONSTRUCTOR || production->symbol->kind == SYMBOL_OPTION;
  if (!node->own.type || (!node->parent && !it->walk->has_type)) return;
  Texts parts = {0};
  for (uint32_t i = 0; is_plain && i < arity_of(node); i++)
    vec_push(it->arena, &parts, type_at_node(it, node->parts[i], NULL));
  if (parts.count) type_form(it, node->form->kind, node->form->name, parts.count)->is_built = true;
  it->has_work |= is_plain;
  put(it, to, origin, "%s == %s", node->own.type,
      is_plain ? constructor_text(it, node->form->kind, node->form->name, &parts, origin)
               : it->unknown);
}

static void mark_open_places(Translator *it, Node *node) {
  node->own.uses = uses_at(it, node);
  mark_names(it, &node->own.uses);
  it->has_work |= node->own.uses.count != 0;
  for (uint32_t i = 0; i < arity_of(node); i++)
    if (node->parts[i]->is_open) mark_open_places(it, node->parts[i]);
}

// These two give the scope of what follows the place.
static const char *put_part(Translator *it, Node *node, const Context *context, Span origin);

static const char *put_open_place(Translator *it, Node *node, const Context *context, Span origin) {
  const Uses *uses = &node->own.uses;
  if (uses->count) origin = uses->items[0]->span;
  Passages typing = {0};
  if (!write_type_rules(it, uses, &typing)) put_own_type(it, node, &typing, origin);
  Visit visit = {node, *context, *context};
  write_clauses(it, &visit, uses);
  Context within = visit.inner;
  Node *last = NULL;
  const char *limited = NULL;
  for (uint32_t i = 0; i < arity_of(node); i++) {
    Node *part = node->parts[i];
    if (!part->own.within.count) {
      const char *next = put_part(it, part, &within, origin);
      if (next != within.scope) last = NULL;
      within.scope = next;
      continue;
    }
    // Parts that see the same definitions share a scope.
    if (!last || last->own.within.count != part->own.within.count ||
        memcmp(last->own.within.items, part->own.within.items,
               part->own.within.count * sizeof(Limited *)) != 0)
      limited = write_limited(it, within.scope, &part->own.within, true);
    last = part;
    Context own = within;
    own.scope = limited;
    put_part(it, part, &own, origin);
  }
  put_all(it, &it->branch.constraints, &visit.later);
  const char *next = visit.has_scope ? context->scope : within.scope;
  if (visit.subsequent.count) next = write_limited(it, next, &visit.subsequent, false);
  put_all(it, &it->branch.constraints, &typing);
  return next;
}

static const char *put_part(Translator *it, Node *node, const Context *context, Span origin) {
  Walk *walk = walk_of(it, node->shape);
  if (node->is_open) return put_open_place(it, node, context, origin);
  if (!walk->is_needed) return context->scope;
  it->has_work = true;
  const char *next = walk->has_next ? local(it, "after") : context->scope;
  put(it, &it->branch.constraints, origin, "%s", walk_head(it, walk, context, node, next));
  return next;
}

// The pattern of a case. Statix-core's patterns have neither strings nor `@`, so each string gets a
// guard, and a term that has parts with parts is taken apart once more.
static const char *put_places(Translator *it, Node *node, Texts *guards, Passages *to,
                              Span origin) {
  if (node->string)
    vec_push(it->arena, guards,
             format(it, "%s == %s", term_at_node(it, node), string_text(it, node->string)));
  if (!node->form) return node->own.term ? node->own.term : "_";
  bool is_deep = false;
  for (uint32_t i = 0; i < arity_of(node); i++) is_deep |= node->parts[i]->form != NULL;
  Texts parts = {0};
  for (uint32_t i = 0; is_deep && i < arity_of(node); i++)
    vec_push(it->arena, &parts, term_at_node(it, node->parts[i]));
  if (is_deep)
    put(it, to, origin, "%s == %s", node->own.term,
        constructor_text(it, node->form->kind, node->form->name, &parts, origin));
  parts.count = 0;
  for (uint32_t i = 0; i < arity_of(node); i++)
    vec_push(it->arena, &parts, put_places(it, node->parts[i], guards, to, origin));
  const Production *production = node->form->production;
  return constructor_text(it, node->form->kind, node->form->name, &parts,
                          origin.file || !production ? origin : production->span);
}

static void forget_text(Node *node) {
  node->own = (struct NodeText){0};
  for (uint32_t i = 0; i < arity_of(node); i++) forget_text(node->parts[i]);
}

static void start_branch(Translator *it, Node *root, const Context *context) {
  forget_text(root);
  root->own = (struct NodeText){.term = "term", .type = "type", .meaning = "meaning"};
  it->variables = (Map){0};
  for (const char *word = reserved; *word; word = strchr(word, ' ') + 1)
    map_put(it->arena, &it->variables, hash_bytes(word, strcspn(word, " ")), 1);
  for (uint32_t i = 0; i < it->space_count; i++) distinct(it, &it->variables, context->holders[i]);
  it->branch = (Body){0};
  it->body = &it->branch;
  it->rules = (Passages){0};
  it->must_redo = it->has_work = false;
}

void write_branch(Translator *it, Node *root) {
  Walk *walk = it->walk;
  Context context = context_of(it, walk);
  start_branch(it, root, &context);
  mark_open_places(it, root);
  const Uses *uses = &root->own.uses;
  Span origin = uses->count ? uses->items[0]->span : (Span){0};
  if (holds_names(it, root)) note(it, &walk->has_names);
  Passages *constraints = &it->branch.constraints;
  const char *next = put_open_place(it, root, &context, origin);
  if (next != context.scope) note(it, &walk->has_next);
  if (walk->has_next) put(it, constraints, origin, "next == %s", next);
  if (walk->has_meaning && holds_names(it, root))
    root->own.is_meant = true;
  else if (walk->has_meaning)
    put(it, constraints, origin, "meaning == term");
  put_meanings(it, root, origin);
  if (it->must_redo || !it->has_work) return;
  note(it, &walk->is_needed);

  const char *sentence = clauses_sentence(it, uses);
  Texts guards = {0};
  Passages all = {0};
  const char *pattern = put_places(it, root, &guards, &all, origin);
  put_all(it, &all, constraints);
  *constraints = all;
  if (walk->branches) put(it, &walk->text, (Span){0}, "%s", "");
  if (sentence)
    put(it, &walk->text, origin, "  //@ rule %s\n  //@ says %s", rule_title(it, root), sentence);
  else
    put(it, &walk->text, origin, "  //@ quiet");
  put(it, &walk->text, origin, "  %c %s%s%s ->", walk->branches++ ? '|' : '{', pattern,
      guards.count ? " where " : "", joined(it, &guards, ", "));
  put_body(it, &walk->text, &it->branch, 6, "");
  put_all(it, &it->type_rules, &it->rules);
}

const char *rule_title(const Translator *it, const Node *node) {
  return node->form->name                 ? name_text(it, node->form->name)
         : node->form->kind == TERM_TUPLE ? "Tuple"
                                          : "List";
}
