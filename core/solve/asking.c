#include "solve/asking.h"

Filter filter_of(const Solver *solver, Arena *arena, const PathSet *set) {
  const Constraint *filter = constraint_at(solver, set->made_by);
  return (Filter){filter->formula, frame_for_branches(arena, filter->formula, filter->frame),
                  set->key};
}

Decision filter_passes(const Solver *solver, Reading *reading, const Filter *filter, ScopeId node) {
  return match_branch(reading, filter->formula->branches.items[0], filter->frame,
                      node_at(solver, node)->datum);
}

static bool passes(const Graph *graph, DeclarationId declaration, const void *context) {
  Asking *asking = (Asking *)context;
  ScopeId node = graph_declaration(graph, declaration)->scope;
  for (uint32_t i = asking->filter_count; i-- > 0;) {
    Decision wanted = i == 0 && asking->seeks_undecided ? UNDECIDED : YES;
    if (filter_passes(asking->solver, &asking->reading, &asking->filters[i], node) != wanted)
      return false;
  }
  return true;
}

const Filter *asking_narrowest(const Asking *asking) {
  const Filter *best = NULL;
  for (const Filter *each = asking->filters; each < asking->filters + asking->filter_count; each++)
    if (each->key && (!best || shelves_tell_apart(each->formula))) best = each;
  return best;
}

static EdgeList narrow(ScopeId scope, uint32_t label, const void *context) {
  const Asking *asking = context;
  return shelves_edges(asking->shelver, asking_narrowest(asking), scope, label);
}

Asking *asking_for(const Solver *solver, Arena *arena, const PathSet *set, Step step) {
  Asking *asking = arena_new(arena, Asking);
  asking->solver = solver;
  asking->reading = (Reading){.terms = &solver->terms, .arena = arena, .step = step};
  asking->query = (Query){.rules = constraint_at(solver, set->query)->formula->rules,
                          .scope = set->scope,
                          .context = &asking->words,
                          .step = solver->is_naive ? set->asked - 1 : step};
  if (set->order) {
    asking->words = words_for(arena, set->order);
    asking->query.rules = rules_choosing_by(arena, asking->query.rules, set->order);
  }
  for (; set->source; set = set_at(solver, set->source))
    if (constraint_at(solver, set->made_by)->formula->kind == IS_FILTER)
      asking->filters[asking->filter_count++] = filter_of(solver, arena, set);
  if (asking->filter_count) asking->query.test = (DataTest){.passes = passes, .context = asking};
  return asking;
}

void asking_use_shelves(Asking *asking, Solver *solver) {
  asking->shelver = solver;
  if (asking_narrowest(asking)) asking->query.test.narrow = narrow;
}
