#include "lang/grace/names/receivers.h"

#include "lang/grace/names/bind.h"
#include "lang/grace/names/shape.h"
#include "refactor/survey.h"

// How many names are followed to their values, or objects to their parents. Past that the text is
// taken not to tell.
enum { DEEPEST_SEARCH = 60 };

static void add_members(Receivers *it, const Decls *members) {
  FOR_EACH (Decl *, member, members) {
    uint32_t *place = map_slot(it->arena, &it->by_name, (*member)->name);
    if (!*place) {
      vec_push(it->arena, &it->namesakes, (Decls){0});
      *place = it->namesakes.count;
    }
    vec_push(it->arena, &it->namesakes.items[*place - 1], *member);
  }
}

static void add_values(Receivers *it, const Node *statements) {
  for (const Node *node = statements; node; node = node->next) {
    if (node->kind != NODE_DEFINE || !node->operand || node->declaration->is_var) continue;
    vec_push(it->arena, &it->nodes, node->operand);
    map_put(it->arena, &it->values, span_key(node->declaration->span), it->nodes.count);
  }
}

void receivers_init(Receivers *it, const Grace *grace, Arena *arena) {
  *it = (Receivers){grace, arena};
  FOR_EACH (Module *, module, &grace->modules) {
    FOR_EACH (Literal *, each, &(*module)->literals) {
      const Literal *literal = *each;
      add_members(it, &literal->region.declarations);
      FOR_EACH (Clause, clause, &literal->clauses) add_members(it, &clause->aliases);
      add_values(it, literal->imports);
      FOR_EACH (Region *, code, &literal->code) add_values(it, (*code)->body);
    }
  }
}

Decls members_called(const Receivers *it, Name name) {
  uint32_t place = map_get(&it->by_name, name);
  return place ? it->namesakes.items[place - 1] : (Decls){0};
}

static void add_ancestor(Receivers *it, Lineage *lineage, const Literal *literal) {
  FOR_EACH (const Literal *, known, &lineage->literals) {
    if (*known == literal) return;
  }
  vec_push(it->arena, &lineage->literals, literal);
}

// A parent expression is inside its object, so it meets the lineage as far as that is known.
const Lineage *lineage_of(Receivers *it, const Literal *literal) {
  uint64_t key = (uintptr_t)literal;
  if (map_get(&it->by_literal, key)) return it->lineages.items[map_get(&it->by_literal, key) - 1];
  Lineage *lineage = arena_new(it->arena, Lineage);
  vec_push(it->arena, &it->lineages, lineage);
  map_put(it->arena, &it->by_literal, key, it->lineages.count);
  add_ancestor(it, lineage, literal);
  it->depth++;
  FOR_EACH (Clause, clause, &literal->clauses) {
    const Literal *parent = object_of(it, clause->parent);
    const Lineage *above = parent ? lineage_of(it, parent) : NULL;
    lineage->is_open |= !above || above->is_open;
    for (uint32_t i = 0; above && i < above->literals.count; i++)
      add_ancestor(it, lineage, above->literals.items[i]);
  }
  it->depth--;
  if (literal_has_defaults(it->grace, literal)) add_ancestor(it, lineage, it->grace->defaults);
  return lineage;
}

Decl *lineage_find(const Lineage *lineage, Name name, uint32_t skipped) {
  for (uint32_t i = skipped; i < lineage->literals.count; i++) {
    const Literal *literal = lineage->literals.items[i];
    Decl *member = region_find(&literal->region, name);
    FOR_EACH (Clause, clause, &literal->clauses) {
      if (!member) member = (Decl *)clause_find(&clause->aliases, name);
    }
    if (member) return member;
  }
  return NULL;
}

static bool may_be_overridden(const Receivers *it, const Decl *member) {
  if (decl_is_local(member) || literal_is_module(member->owner->literal)) return false;
  Decls namesakes = members_called(it, member->name);
  FOR_EACH (Decl *, other, &namesakes) {
    const Literal *heir = (*other)->owner->literal;
    if (*other != member && heir->clauses.count && !heir->region.module->is_standard) return true;
  }
  return false;
}

// A method that does more than make an object might return another first.
static const Node *value_of(const Receivers *it, const Decl *declaration) {
  if (may_be_overridden(it, declaration)) return NULL;
  const Node *body = declaration->body ? declaration->body->body : NULL;
  if (body) return body->next ? NULL : body;
  uint32_t place = map_get(&it->values, span_key(declaration->span));
  return place ? it->nodes.items[place - 1] : NULL;
}

const Literal *object_of(Receivers *it, const Node *node) {
  if (node->kind == NODE_CHAIN)
    for (node = node->children; node->next;) node = node->next;
  if (it->depth > DEEPEST_SEARCH) return NULL;
  if (node->kind == NODE_OBJECT) return node->literal;
  if (node->kind == NODE_MODULE) return node->module ? node->module->literal : NULL;
  if (node->kind != NODE_REQUEST) return NULL;
  it->depth++;
  Found found = found_by_request(it, node);
  const Node *value = found.declaration && !found.is_open ? value_of(it, found.declaration) : NULL;
  const Literal *literal = value ? object_of(it, value) : NULL;
  it->depth--;
  return literal;
}

static Found found_in_receiver(Receivers *it, const Request *request) {
  const Node *receiver = request->operand;
  bool is_self = receiver && (receiver->kind == NODE_SELF || receiver->kind == NODE_OUTER);
  const Literal *literal = is_self    ? request->region->literal
                           : receiver ? object_of(it, receiver)
                                      : NULL;
  for (uint32_t i = 0; is_self && receiver->kind == NODE_OUTER && i < receiver->depth && literal;
       i++)
    literal = literal->region.outer ? literal->region.outer->literal : NULL;
  if (!literal) return (Found){NULL, true};
  const Lineage *lineage = lineage_of(it, literal);
  Decl *member = lineage_find(lineage, request->name, 0);
  return (Found){member, !member && (is_self || lineage->is_open)};
}

// Where a name is both inherited and declared around, the policy or the run decides.
Found found_by_request(Receivers *it, const Node *node) {
  const Request *request = node->request;
  if (request->qualified || request->is_signature) return found_in_receiver(it, request);
  const Module *module = request->region->module;
  Binding binding = grace_bind_name(it->grace, request->region, request->name);
  Found found = {binding.declaration};
  if (!binding.dynamic) return found;
  found.is_open = module_switch(module, IMPLICIT_REQUESTS) == IMPLICIT_FROM_SELF;
  Decl *inherited = NULL;
  const Region *region = request->region;
  for (uint32_t level = 0; region && level < binding.level && !inherited; region = region->outer) {
    if (region->kind != REGION_OBJECT) continue;
    level++;
    const Lineage *lineage = lineage_of(it, region->literal);
    inherited = lineage_find(lineage, request->name, 0);
    found.is_open |= !inherited && lineage->is_open;
  }
  if (!inherited && !found.declaration && module->dialect)
    inherited = lineage_find(lineage_of(it, module->dialect->literal), request->name, 1);
  if (!inherited) return found;
  bool has_rival = found.declaration && !found.declaration->owner->module->is_standard;
  return has_rival ? (Found){found.declaration, true} : (Found){inherited, found.is_open};
}
