#include "solve/verdicts.h"

#include "solve/paths.h"

void verdicts_note(Solver *solver, const Annotations *annotations, const TermId *frame) {
  if (!annotations || !annotations->verdicts.count) return;
  constraint_at(solver, solver->current)->has_verdict = true;
  FOR_EACH (VerdictForm, form, &annotations->verdicts)
    vec_push(&solver->run->arena, &solver->verdicts, (NameVerdict){form, solver->current, frame});
}

const NameVerdict *verdict_on(const Solver *solver, SiteId use) {
  uint32_t place = map_get(&solver->verdict_of, use);
  return place ? &solver->verdicts.items[place - 1] : NULL;
}

const NameVerdict *verdict_before(const Solver *solver, const NameVerdict *verdict) {
  return verdict->earlier ? &solver->verdicts.items[verdict->earlier - 1] : NULL;
}

const NameVerdict *final_verdict_on(const Solver *solver, SiteId use) {
  const NameVerdict *verdict = verdict_on(solver, use);
  while (verdict && verdict->form->kind == VERDICT_REJECTS)
    verdict = verdict_before(solver, verdict);
  return verdict;
}

const char *verdict_reason(const Solver *solver, Arena *arena, const NameVerdict *verdict) {
  if (!verdict || !verdict->form->reason.count) return NULL;
  return wording_text(solver, arena, &verdict->form->reason, verdict->frame, NEVER);
}

// Of a use that a branch has resolved, these words are all that is left, as its site's `data`.
const char *final_reason_on(const Solver *solver, Arena *arena, SiteId use) {
  const NameVerdict *verdict = final_verdict_on(solver, use);
  return verdict ? verdict_reason(solver, arena, verdict)
                 : graph_site(&solver->run->graph, use)->data;
}

// A node, or the one at which a path ends; or else 0.
static ScopeId node_of(const Solver *solver, TermId id) {
  const Term *term = end_of_path_term(solver, id);
  return term->kind == TERM_NODE ? term->node : 0;
}

static void bind_by_lookup(Solver *solver, const PathSet *set) {
  Graph *graph = &solver->run->graph;
  ScopeId end = set->spoilt ? 0 : member_at(solver, set, 0)->end;
  for (uint32_t i = 1; i < set->count; i++)
    if (member_at(solver, set, i)->end != end) end = 0;
  graph_site(graph, set->reference)->binds = end ? graph_declaration(graph, end)->site : 0;
}

static void bind_by_verdict(Solver *solver, NameVerdict *verdict) {
  Graph *graph = &solver->run->graph;
  const VerdictForm *form = verdict->form;
  if (form->kind >= VERDICT_JOINS) return;
  SiteId use = use_site(solver, verdict->frame[form->use->slot]);
  if (form->declaration) verdict->node = node_of(solver, verdict->frame[form->declaration->slot]);
  if (!use || (form->declaration && !verdict->node)) return;
  uint32_t *latest = map_slot(graph->arena, &solver->verdict_of, use);
  verdict->earlier = *latest;
  *latest = (uint32_t)(verdict - solver->verdicts.items) + 1;
  if (form->kind == VERDICT_REJECTS) return;
  Site *site = graph_site(graph, use);
  site->binds = verdict->node ? graph_declaration(graph, verdict->node)->site : 0;
  site->flags &= ~(uint32_t)(SITE_OUTSIDE | SITE_UNSURE);
  site->flags |= SITE_JUDGED | SITE_SETTLED;
  site->flags |= form->kind == VERDICT_OUTSIDE  ? SITE_OUTSIDE
                 : form->kind == VERDICT_UNSURE ? SITE_UNSURE
                                                : 0;
}

// A candidate that a rule has rejected is not what the name means, even if it was the only one.
static void unbind_if_rejected(Solver *solver, const NameVerdict *verdict) {
  Graph *graph = &solver->run->graph;
  SiteId use = use_site(solver, verdict->frame[verdict->form->use->slot]);
  Site *site = graph_site(graph, use);
  if (!verdict->node || site->flags & SITE_JUDGED) return;
  // The lookup may have been its trunk's.
  solver->gave_up |=
      solver->trunk && map_get(&solver->trunk->references, id_map_get(&solver->name_of_use, use));
  if (site->binds == graph_declaration(graph, verdict->node)->site) site->binds = 0;
}

void verdicts_conclude(Solver *solver) {
  const Graph *graph = &solver->run->graph;
  for (SetId id = solver->own.set; id < solver->sets.count; id++) {
    const PathSet *set = set_at(solver, id);
    Site *site = graph_site(graph, set->reference);
    if (site->flags & (SITE_IMPLIED | SITE_JUDGED)) continue;
    site->flags |= SITE_SETTLED;
    if (set->is_open && set->count && !set->is_idle) bind_by_lookup(solver, set);
  }
  FOR_EACH (NameVerdict, verdict, &solver->verdicts) bind_by_verdict(solver, verdict);
  FOR_EACH (NameVerdict, verdict, &solver->verdicts) {
    if (verdict->form->kind == VERDICT_REJECTS) unbind_if_rejected(solver, verdict);
  }
}
