// Completion in a defined language. The rules never list what is visible, but a query without the
// test on its name does: so the lookups at a place are asked again, for any name.
#include <stdlib.h>

#include "solve/narrator/narrator.h"
#include "view/symbols.h"

enum { MOST_QUERIES = 32 };

typedef struct {
  const View *view;
  const Solver *solver;
  Completions *completions;
  Reachable *all; // If not NULL, it gets them instead, namesakes and all.
  Map is_asked, has_name;
  uint32_t asked;
} Offers;

typedef struct {
  uint32_t depth;
  DeclarationId declaration;
} Sighting;

static int nearest_first(const void *left, const void *right) {
  const Sighting *a = left;
  const Sighting *b = right;
  if (a->depth != b->depth) return a->depth < b->depth ? -1 : 1;
  return (a->declaration > b->declaration) - (a->declaration < b->declaration);
}

// The filter without the guards that ask for something equal, of which the name is one.
static Branch for_any_name(Arena *arena, const Formula *filter) {
  Branch any = *filter->branches.items[0];
  any.guards.items = NULL;
  any.guards.count = any.guards.capacity = 0;
  FOR_EACH (Guard, guard, &filter->branches.items[0]->guards) {
    if (!guard->wants_equal) vec_push(arena, &any.guards, *guard);
  }
  return any;
}

static void offer_from(Offers *offers, ScopeId scope, const Formula *query, const Formula *filter,
                       const TermId *frame) {
  const View *view = offers->view;
  Arena *arena = view->arena;
  if (!filter || (*map_slot(arena, &offers->is_asked, map_pair(scope, filter->number)))++) return;
  if (++offers->asked > MOST_QUERIES) {
    offers->completions->truncated = true;
    return;
  }
  PathRules rules = *query->rules;
  rules.counts_paths = false;
  rules.revisits = true;
  Resolution all = resolve(view->graph, arena,
                           (Query){.rules = &rules, .scope = scope, .step = view->graph->now});
  offers->completions->truncated |= all.exhausted;
  Branch any = for_any_name(arena, filter);
  TermId *own_frame = frame_for_branches(arena, filter, frame);
  Reading reading = {.terms = &offers->solver->terms, .arena = arena, .step = NEVER};
  VEC(Sighting) seen = {0};
  FOR_EACH (Finding, finding, &all.findings) {
    TermId datum = node_at(offers->solver, finding->declaration)->datum;
    if (declaration_site(view->graph, finding->declaration)->name &&
        match_branch(&reading, &any, own_frame, datum) != NO)
      vec_push(arena, &seen, (Sighting){all.hops.items[finding->hop].depth, finding->declaration});
  }
  if (seen.count) qsort(seen.items, seen.count, sizeof(Sighting), nearest_first);
  FOR_EACH (Sighting, it, &seen) {
    SiteId site = graph_declaration(view->graph, it->declaration)->site;
    if (offers->all)
      vec_push(arena, offers->all, it->declaration);
    else if (!(*map_slot(arena, &offers->has_name, graph_site(view->graph, site)->name))++)
      vec_push(arena, &offers->completions->sites, site);
  }
}

static bool is_written(const Offers *offers, SiteId reference) {
  const Site *site = graph_site(offers->view->graph, reference);
  return site->kind && !(site->flags & SITE_IMPLIED);
}

static bool is_at(const Offers *offers, SiteId reference, Span place) {
  return is_written(offers, reference) &&
         span_touches(graph_site(offers->view->graph, reference)->span, place.file, place.from);
}

static void offer_as(Offers *offers, ScopeId scope, const PathSet *set) {
  const Constraint *filter = constraint_at(offers->solver, set->made_by);
  if (filter->formula->kind == IS_FILTER && set->filters == 1)
    offer_from(offers, scope, constraint_at(offers->solver, set->query)->formula, filter->formula,
               filter->frame);
}

// After an error a query may wait for ever, and what it can reach by then is still worth offering.
static void offer_by_lookups(Offers *offers, Span place) {
  const Solver *solver = offers->solver;
  for (SetId id = 1; id < solver->sets.count; id++) {
    const PathSet *set = set_at(solver, id);
    if (is_at(offers, set->reference, place)) offer_as(offers, set->scope, set);
  }
  for (ConstraintId id = 1; id < solver->constraints.count; id++) {
    const Constraint *query = constraint_at(solver, id);
    if (is_at(offers, wait_at(solver, query->wait)->reference, place))
      offer_from(offers, term_now(&solver->terms, variable_of(query, 0))->node, query->formula,
                 query->formula->filter, query->frame);
  }
}

// Where no name is, the scope is that of the smallest construct around the place. It is asked in
// each way in which the program anywhere looks up a name in the scope of its construct.
static void offer_by_scope(Offers *offers, Span place) {
  const Trace *trace = offers->view->trace;
  const Solver *solver = offers->solver;
  ScopeId scope = 0;
  uint32_t least = UINT32_MAX;
  for (Step step = 0; step < trace_length(trace); step++) {
    const Event *event = trace_event(trace, step);
    Span span = trace_site(trace, step)->span;
    if (event->kind != STEP_CALL || !event->scope || !span_touches(span, place.file, place.from) ||
        span.to - span.from >= least)
      continue;
    least = span.to - span.from;
    scope = event->scope;
  }
  for (SetId id = 1; scope && id < solver->sets.count; id++) {
    const PathSet *set = set_at(solver, id);
    const Constraint *query = constraint_at(solver, set->query);
    if (is_written(offers, set->reference) && !query->formula->is_quiet &&
        trace_event(trace, constraint_at(solver, query->call)->step)->scope == set->scope)
      offer_as(offers, scope, set);
  }
}

void solver_offer(const View *view, FileId file, uint32_t offset, Completions *completions) {
  Offers offers = {.view = view, .solver = solver_of(view), .completions = completions};
  Span place = {file, offset, offset};
  if (!offers.solver->is_language || !is_in_input(offers.solver, place)) return;
  offer_by_lookups(&offers, place);
  if (!offers.asked) offer_by_scope(&offers, place);
}

Reachable solver_within_reach(const View *view, Span name, bool *truncated) {
  Completions completions = {0};
  Reachable all = {0};
  offer_by_lookups(&(Offers){view, solver_of(view), &completions, &all}, name);
  *truncated |= completions.truncated;
  return all;
}
