#include "term/compare.h"

enum { PAIRS_BEFORE_MEMO = 64, LARGEST_GROUND = 256 };

static void push(Reading *reading, TermId id) {
  vec_push(reading->arena, &reading->stack, id);
}

static TermId pop(Reading *reading) {
  reading->work++;
  return term_value(reading->terms, reading->stack.items[--reading->stack.count], reading->step);
}

static void push_arguments(Reading *reading, const Term *term) {
  for (uint32_t i = term->arity; i-- > 0;) push(reading, term_argument(reading->terms, term, i));
}

static void start_at(Reading *reading, TermId id) {
  reading->stack.count = 0;
  push(reading, id);
}

static TermId blocker_between(const Terms *terms, TermId left, TermId right) {
  const Term *a = term_at(terms, left);
  const Term *b = term_at(terms, right);
  if (a->kind == TERM_VARIABLE || b->kind == TERM_VARIABLE)
    return a->kind == TERM_VARIABLE ? left : right;
  if (a->kind != TERM_SET || b->kind != TERM_SET || (a->contents && b->contents)) return 0;
  return a->contents ? right : left;
}

Decision terms_equal(Reading *reading, TermId left, TermId right, bool past_clashes) {
  const Terms *terms = reading->terms;
  // Most comparisons are of two names, which are not worth a stack.
  const Term *first = reading_at(reading, left);
  const Term *second = reading_at(reading, right);
  if (first->kind == TERM_STRING && second->kind == TERM_STRING) {
    reading->work++;
    return first->name == second->name ? YES : NO;
  }
  Decision equal = YES;
  Map met = {0};
  start_at(reading, left);
  push(reading, right);
  for (uint32_t pairs = 0; reading->stack.count && (equal == YES || (equal == NO && past_clashes));
       pairs++) {
    right = pop(reading);
    left = pop(reading);
    if (term_find(terms, left, reading->step) == term_find(terms, right, reading->step)) continue;
    if (pairs > PAIRS_BEFORE_MEMO && (*map_slot(reading->arena, &met, map_pair(left, right)))++)
      continue;
    const Term *a = term_at(terms, left);
    const Term *b = term_at(terms, right);
    reading->blocker = blocker_between(terms, left, right);
    reading->opposite = a->kind == TERM_VARIABLE && b->kind == TERM_VARIABLE ? right : 0;
    if (reading->blocker || !terms_agree(a, b)) {
      equal = reading->blocker ? UNDECIDED : NO;
      continue;
    }
    for (uint32_t i = a->arity; i-- > 0;) {
      push(reading, term_argument(terms, a, i));
      push(reading, term_argument(terms, b, i));
    }
  }
  arena_free(reading->arena, met.entries);
  return equal;
}

bool term_is_ground(Reading *reading, TermId id, uint32_t *hash) {
  *hash = 0;
  start_at(reading, id);
  for (uint32_t seen = 0; reading->stack.count; seen++) {
    const Term *term = term_at(reading->terms, pop(reading));
    if (term->kind == TERM_VARIABLE || term->kind == TERM_SET) return false;
    if (seen + reading->stack.count + term->arity > LARGEST_GROUND) return false;
    *hash = hash_word(map_pair(*hash + term->kind, term->symbol)) | 1U;
    push_arguments(reading, term);
  }
  return true;
}

TermId term_first_string(Reading *reading, TermId id, uint32_t most_terms) {
  start_at(reading, id);
  for (; reading->stack.count && most_terms; most_terms--) {
    id = pop(reading);
    const Term *term = term_at(reading->terms, id);
    if (term->kind == TERM_STRING) return id;
    if (term->arity <= LARGEST_GROUND) push_arguments(reading, term);
  }
  return 0;
}

void term_variables(Reading *reading, TermId id, Map *seen, TermList *variables) {
  start_at(reading, id);
  while (reading->stack.count) {
    id = pop(reading);
    const Term *term = term_at(reading->terms, id);
    if (term->level == LEVEL_GROUND || (*map_slot(reading->arena, seen, id))++) continue;
    if (term->kind == TERM_VARIABLE) vec_push(reading->arena, variables, id);
    push_arguments(reading, term);
  }
}
