#include "solve/decisions.h"

enum { SCOPE_IS_WITHIN = 32 }; // Calls.

static ScopeId node_reached(const Solver *solver, const PathSet *set, SiteId declaration) {
  for (uint32_t i = 0; i < set->count; i++) {
    ScopeId end = member_at(solver, set, i)->end;
    if (graph_declaration(&solver->run->graph, end)->site == declaration) return end;
  }
  return 0;
}

bool set_reaches(const Solver *solver, const PathSet *set, SiteId declaration) {
  return node_reached(solver, set, declaration);
}

// A set that was worked out from the list of another's paths is no search of its own.
static void list_lookups(Solver *solver) {
  Run *run = solver->run;
  solver->lookup_before = arena_array(&run->arena, SetId, solver->sets.count);
  for (SetId id = 1; id < solver->sets.count; id++) {
    const PathSet *set = set_at(solver, id);
    if (!set->is_open || set->is_listed || set->is_idle ||
        graph_site(&run->graph, set->reference)->flags & SITE_IMPLIED)
      continue;
    SetId *latest = map_slot(&run->arena, &solver->lookup_of, set->reference);
    solver->lookup_before[id] = *latest;
    *latest = id;
  }
}

// One that found what the name means; or else one that failed; or else one that found anything.
// Among equals, one that has a step; and then the latest.
static SetId deciding_lookup(const Solver *solver, SiteId use) {
  SiteId meaning = graph_site(&solver->run->graph, use)->binds;
  SetId best = 0;
  uint32_t best_claim = 0;
  FOR_LOOKUPS (id, solver, use) {
    const PathSet *set = set_at(solver, id);
    uint32_t claim = 1 + (set->told != 0) + 2 * (set->count != 0) + 4 * (set->spoilt != 0) +
                     8 * set_reaches(solver, set, meaning);
    if (claim <= best_claim) continue;
    best = id;
    best_claim = claim;
  }
  return best;
}

// The first node among the arguments of a rule, or of the nearest of its callers that has one.
static ScopeId scope_of_rule(const Solver *solver, const Constraint *rule) {
  for (uint32_t i = 0; i < SCOPE_IS_WITHIN && rule->formula; i++) {
    for (uint32_t j = 0; rule->callee_frame && j < rule->formula->operands.count; j++) {
      const Term *term = term_now(&solver->terms, rule->callee_frame[j]);
      if (term->kind == TERM_NODE && !node_has_datum(solver, term->node)) return term->node;
    }
    rule = constraint_at(solver, rule->call);
  }
  return solver->nodes.count > 1;
}

static void decide(Solver *solver, SiteId use) {
  Site *site = graph_site(&solver->run->graph, use);
  const NameVerdict *verdict = final_verdict_on(solver, use);
  QueryRecord query = {.outcome = QUERY_ANSWERED, .site = use, .own = deciding_lookup(solver, use)};
  PathSet *set = set_at(solver, query.own);
  if (!query.own && !verdict) return;
  query.answer = verdict ? verdict->node : node_reached(solver, set, site->binds);
  query.scope =
      query.own ? set->scope : scope_of_rule(solver, constraint_at(solver, verdict->rule));
  if (set->told) {
    site->decided_at = set->told;
    trace_settle(&solver->run->trace, set->told, query.answer);
  } else if (query.scope) {
    site->decided_at = record_late_lookup(solver, query.own ? set->made_by : verdict->rule, query);
    if (query.own) set->told = site->decided_at;
  }
}

// A name that is looked up where it is declared, to see that it is the only one, is no use.
void decisions_conclude(Solver *solver) {
  const Graph *graph = &solver->run->graph;
  list_lookups(solver);
  for (SiteId id = 1; id < graph->sites.count; id++) {
    const Site *site = graph_site(graph, id);
    if (site->flags & SITE_JUDGED ||
        (site->flags & SITE_SETTLED && !map_get(&solver->is_declared, place_key(site->span))))
      decide(solver, id);
  }
}
