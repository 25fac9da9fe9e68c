// Unification, in time that is near linear in the terms even where they share their parts.
#include "term/term.h"

static void push(Terms *terms, TermList *list, TermId id) {
  vec_push(terms->graph->arena, list, id);
}

static bool is_shared(const Terms *terms, TermId id) {
  return id < terms->first_own;
}

// The occurs check, which would make solving quadratic if it went through the whole term each time.
//
// A variable starts with a level above all that came before it, and no term has a level below that
// of a variable within it. So a part of the term with a lower level than the variable cannot hold
// it. The other parts are about to be wherever the variable is, and are lowered to below it, which
// also marks them as seen.
static bool occurs(Terms *terms, TermId variable, TermId within) {
  int32_t level = term_at(terms, variable)->level;
  bool found = false;
  terms->stack.count = 0;
  push(terms, &terms->stack, within);
  for (; terms->stack.count; terms->work++) {
    TermId id = terms->stack.items[--terms->stack.count];
    Term *term = term_at(terms, id);
    if (term->level < level || is_shared(terms, id)) continue;
    term->level = level - 1;
    found |= id == variable;
    if (term->kind == TERM_VARIABLE && term->link) push(terms, &terms->stack, term->link);
    for (uint32_t i = 0; i < term->arity; i++)
      push(terms, &terms->stack, term_argument(terms, term, i));
  }
  return found;
}

static void link_to(Terms *terms, TermId from, TermId to) {
  term_at(terms, from)->link = to;
  term_at(terms, from)->linked = terms->graph->now;
  push(terms, &terms->linked, from);
}

// For two variables, or two terms that are not. The lower tree gives way, so that paths stay short.
static void join(Terms *terms, TermId left, TermId right) {
  Term *a = term_at(terms, left);
  Term *b = term_at(terms, right);
  if (is_shared(terms, left) || is_shared(terms, right)) {
    link_to(terms, left > right ? left : right, left > right ? right : left);
    return;
  }
  if (a->kind == TERM_VARIABLE) a->level = b->level = a->level < b->level ? a->level : b->level;
  if (a->rank == b->rank) a->rank++;
  link_to(terms, a->rank > b->rank ? right : left, a->rank > b->rank ? left : right);
}

static Unification stop(Terms *terms, Unification why, TermId first, TermId second) {
  FOR_EACH (TermId, linked, &terms->linked) term_at(terms, *linked)->link = 0;
  terms->linked.count = 0;
  terms->clash[0] = first;
  terms->clash[1] = second;
  return why;
}

static Unification bind(Terms *terms, TermId variable, TermId value) {
  if (is_shared(terms, variable)) return stop(terms, UNIFY_SHARED, variable, value);
  if (!terms->allows_cycles && occurs(terms, variable, value))
    return stop(terms, UNIFY_OCCURS, variable, value);
  link_to(terms, variable, value);
  return UNIFIED;
}

// Two constructors are joined before their parts are, so shared and cyclic parts are met only once.
static Unification unify_heads(Terms *terms, TermId left, TermId right) {
  const Term *a = term_at(terms, left);
  const Term *b = term_at(terms, right);
  TermId left_class = term_find(terms, left, NEVER);
  TermId right_class = term_find(terms, right, NEVER);
  if (left_class == right_class) return UNIFIED;
  if ((a->kind == TERM_VARIABLE) != (b->kind == TERM_VARIABLE))
    return a->kind == TERM_VARIABLE ? bind(terms, left, right) : bind(terms, right, left);
  if (a->kind == TERM_SET && b->kind == TERM_SET && !(a->contents && b->contents))
    return stop(terms, UNIFY_NEEDS_SET, a->contents ? right : left, 0);
  if (a->kind != TERM_VARIABLE && !terms_agree(a, b)) return stop(terms, UNIFY_CLASH, left, right);
  bool both_shared = is_shared(terms, left_class) && is_shared(terms, right_class);
  if (both_shared && a->kind == TERM_VARIABLE) return stop(terms, UNIFY_SHARED, left, right);
  if (both_shared && (!a->arity || (*map_slot(terms->graph->arena, &terms->are_equal,
                                              map_pair(left_class, right_class)))++))
    return UNIFIED;
  for (uint32_t i = a->arity; i-- > 0;) {
    push(terms, &terms->pairs, term_argument(terms, a, i));
    push(terms, &terms->pairs, term_argument(terms, b, i));
  }
  if (!both_shared) join(terms, left_class, right_class);
  return UNIFIED;
}

Unification terms_unify(Terms *terms, TermId left, TermId right) {
  TermList *pairs = &terms->pairs;
  terms->linked.count = pairs->count = 0;
  push(terms, pairs, left);
  push(terms, pairs, right);
  Unification outcome = UNIFIED;
  for (; pairs->count && outcome == UNIFIED; terms->work++) {
    right = term_value(terms, pairs->items[--pairs->count], NEVER);
    left = term_value(terms, pairs->items[--pairs->count], NEVER);
    outcome = unify_heads(terms, left, right);
  }
  return outcome;
}
