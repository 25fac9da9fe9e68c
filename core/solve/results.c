#include "solve/results.h"

// A term that shares its parts may be huge when written out. The trunk is left to make such a one.
enum { MOST_PARTS_A_RESULT = 256 };

// One of the trunk's terms, or else the head of a new one.
typedef struct ResultPart {
  TermId shared;
  TermKind kind;
  uint32_t symbol, arity;
} ResultPart;

typedef struct StandIns {
  TermList variables, fresh;
  Map by_variable;
} StandIns;

TermId results_stand_in(Solver *branch, TermId argument) {
  Arena *heap = &branch->run->heap;
  TermId id = term_value(&branch->terms, argument, NEVER);
  const Term *term = term_at(&branch->terms, id);
  if (term->kind != TERM_VARIABLE || id >= branch->terms.first_own) return argument;
  if (!branch->stand_ins) branch->stand_ins = arena_new(heap, StandIns);
  TermId *fresh = map_slot(heap, &branch->stand_ins->by_variable, id);
  if (!*fresh) {
    *fresh = term_fresh(&branch->terms, term->name);
    vec_push(heap, &branch->stand_ins->variables, id);
    vec_push(heap, &branch->stand_ins->fresh, *fresh);
  }
  return *fresh;
}

static TermId tuple_of(Terms *terms, const TermList *parts) {
  return term_new(terms, TERM_TUPLE, 0, parts->count, parts->items);
}

// The rules cannot make up a name, so the trunk knows that of any constructor or string.
bool results_take(Solver *branch, Arena *keeper, Results *results) {
  const StandIns *it = branch->stand_ins;
  if (!it) return true;
  Arena *heap = &branch->run->heap;
  Terms *terms = &branch->terms;
  TermList stack = {0};
  vec_push(heap, &stack, tuple_of(terms, &it->fresh));
  vec_push(heap, &stack, tuple_of(terms, &it->variables));
  while (stack.count) {
    TermId id = term_value(terms, stack.items[--stack.count], NEVER);
    const Term *term = term_at(terms, id);
    if (results->count / MOST_PARTS_A_RESULT >= it->fresh.count) return false;
    if (id < terms->first_own) {
      vec_push(keeper, results, (ResultPart){id});
      continue;
    }
    if (term->kind == TERM_VARIABLE || term->kind >= TERM_NODE) return false;
    vec_push(keeper, results, (ResultPart){0, term->kind, term->symbol, term->arity});
    for (uint32_t i = 0; i < term->arity; i++)
      vec_push(heap, &stack, term_argument(terms, term, i));
  }
  return true;
}

Results results_copy(Arena *arena, const Results *results) {
  Results copy = {0};
  vec_reserve(arena, &copy, results->count);
  FOR_EACH (ResultPart, part, results) vec_push(arena, &copy, *part);
  return copy;
}

// Read backwards, each head comes just after its arguments.
bool results_bind(Solver *trunk, const Results *results) {
  if (!results->count) return true;
  TermList *stack = &trunk->arguments;
  for (uint32_t i = results->count; i-- > 0;) {
    const ResultPart *part = &results->items[i];
    TermId id = part->shared;
    stack->count -= part->arity;
    if (!id)
      id = term_new(&trunk->terms, part->kind, part->symbol, part->arity,
                    part->arity ? stack->items + stack->count : NULL);
    vec_push(&trunk->run->heap, stack, id);
  }
  stack->count = 0;
  return solver_unify(trunk, stack->items[0], stack->items[1]) == UNIFIED;
}
