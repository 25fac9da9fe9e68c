#include "solve/branch.h"

#include <string.h>

#include "solve/verdicts.h"

// A site, without anything that is only the branch's.
typedef struct ResolvedSite {
  SiteRole role;
  Span span;
  uint32_t flags;
  SiteId binds;
  Name name;
  TermId use;           // The term that it stands for, if it is a use,
  TermId owner;         // and the construct that this belongs to.
  const char *new_name; // In place of `name`, if the trunk does not have it.
  const char *reason;   // Why a use has no declaration, or NULL.
} ResolvedSite;

typedef struct {
  const Solver *trunk;
  const ConstraintIds *calls;
  Arena *keeper;
  BranchResult *result;
  Run run;
  Solver solver;
} Branching;

static void branch_off(Branching *it) {
  const Solver *trunk = it->trunk;
  Run *run = &it->run;
  Arena *arena = &run->arena;
  Solver *solver = &it->solver;
  run->program = solver;
  run->diagnostics.items = NULL;
  run->diagnostics.count = run->diagnostics.capacity = 0;
  names_branch(&run->names, arena, &trunk->run->names);
  graph_branch(&run->graph, arena, &run->names);
  *solver = (Solver){.run = run,
                     .trunk = trunk,
                     .spec = trunk->spec,
                     .first_input = trunk->first_input,
                     .is_language = trunk->is_language,
                     .constraints = trunk->constraints,
                     .waits = trunk->waits,
                     .sets = trunk->sets,
                     .paths = trunk->paths,
                     .members = trunk->members,
                     .nodes = trunk->nodes,
                     .edges = trunk->edges,
                     .agenda = {.arena = &run->heap, .order = DEPTH_FIRST},
                     .reading = {.terms = &solver->terms, .arena = &run->heap, .step = NEVER}};
  terms_branch(&solver->terms, &trunk->terms, &run->graph, solver);
  log_branch(arena, &solver->constraints);
  log_branch(arena, &solver->waits);
  log_branch(arena, &solver->sets);
  log_branch(arena, &solver->paths);
  log_branch(arena, &solver->members);
  log_branch(arena, &solver->nodes);
  log_branch(arena, &solver->edges);
  solver->own = (FirstOwn){solver->constraints.count, solver->sets.count, solver->nodes.count};
  FOR_EACH (ConstraintId, call, it->calls)
    agenda_add(&solver->agenda,
               log_push(arena, &solver->constraints, *constraint_at(trunk, *call)));
  solver->unsolved = it->calls->count;
}

static const char *copy_of(Arena *arena, const char *text) {
  return text ? text_copy(arena, text, strlen(text)) : NULL;
}

// Gives the number that the site will have among those that are resolved.
static SiteId keep_site(Branching *it, SiteId *kept_as, SiteId id) {
  Run *run = &it->run;
  Resolved *resolved = &it->result->resolved;
  if (id < resolved->first) return id;
  if (kept_as[id - resolved->first]) return kept_as[id - resolved->first];
  const Site *site = graph_site(&run->graph, id);
  ResolvedSite kept = {site->role,  site->span, site->flags,
                       site->binds, site->name, id_map_get(&it->solver.name_of_use, id)};
  kept.owner = map_get(&it->solver.owners, kept.use);
  if (site->name > it->trunk->run->names.texts.count)
    kept.new_name = copy_of(it->keeper, site_name(&run->graph, site));
  if (site->role == SITE_REFERENCE)
    kept.reason = copy_of(it->keeper, final_reason_on(&it->solver, &run->scratch, id));
  vec_push(it->keeper, &resolved->sites, kept);
  return kept_as[id - resolved->first] = resolved->first + resolved->sites.count - 1;
}

static void keep_resolved(Branching *it) {
  const Graph *graph = &it->run.graph;
  Resolved *resolved = &it->result->resolved;
  verdicts_conclude(&it->solver);
  SiteId *kept_as = arena_array(&it->run.heap, SiteId, graph->sites.count - resolved->first);
  for (SiteId id = resolved->first; id < graph->sites.count; id++) {
    const Site *site = graph_site(graph, id);
    bool is_use = site->role == SITE_REFERENCE && !(site->flags & SITE_IMPLIED);
    if (!is_use && !(site->flags & SITE_BY_NAME)) continue;
    SiteId binds = keep_site(it, kept_as, site->binds);
    SiteId kept = keep_site(it, kept_as, id);
    resolved->sites.items[kept - resolved->first].binds = binds;
  }
}

static void solve(void *context) {
  Branching *it = context;
  Solver *solver = &it->solver;
  BranchResult *result = it->result = arena_new(it->keeper, BranchResult);
  branch_off(it);
  result->resolved.first = it->run.graph.sites.count;
  while (solver_take_next(solver)) continue;
  solver->gave_up |= solver->unsolved || !results_take(solver, it->keeper, &result->results);
  if (solver->is_language && !solver->gave_up) keep_resolved(it);
  result->outcome = it->run.diagnostics.count ? BRANCH_MET_LIMIT
                    : solver->gave_up         ? BRANCH_NEEDS_TRUNK
                                              : BRANCH_SOLVED;
}

BranchResult *branch_solve(const Solver *trunk, const Run *run, const ConstraintIds *calls,
                           Arena *arena) {
  Branching it = {trunk, calls, arena, .run = *run};
  it.run.arena = it.run.heap = it.run.scratch = (Arena){.budget = arena->budget};
  Escape escape = budget_guard(arena->budget, solve, &it);
  arena_release(&it.run.arena);
  arena_release(&it.run.heap);
  arena_release(&it.run.scratch);
  if (escape != ESCAPE_NONE) budget_escape(arena->budget, escape);
  return it.result;
}

Resolved resolved_copy(Arena *arena, const Resolved *resolved) {
  Resolved copy = {resolved->first};
  vec_reserve(arena, &copy.sites, resolved->sites.count);
  FOR_EACH (ResolvedSite, site, &resolved->sites) {
    vec_push(arena, &copy.sites, *site);
    vec_last(&copy.sites).new_name = copy_of(arena, site->new_name);
    vec_last(&copy.sites).reason = copy_of(arena, site->reason);
  }
  return copy;
}

void resolved_add(Solver *trunk, const Resolved *resolved) {
  Run *run = trunk->run;
  arena_release(&run->scratch);
  SiteId *added = arena_array(&run->scratch, SiteId, resolved->sites.count);
  FOR_EACH (ResolvedSite, it, &resolved->sites) {
    Site site = {.role = it->role,
                 .span = it->span,
                 .name = it->new_name ? names_of(&run->names, it->new_name) : it->name,
                 .what = "",
                 .flags = it->flags,
                 .binds =
                     it->binds < resolved->first ? it->binds : added[it->binds - resolved->first],
                 .kind = it->use != 0,
                 .data = copy_of(&run->arena, it->reason)};
    SiteId id = it->use ? site_of_use(trunk, it->use, site) : graph_add_site(&run->graph, site);
    Site *known = graph_site(&run->graph, id);
    if (site.flags & SITE_JUDGED || (site.binds && !(known->flags & SITE_JUDGED))) *known = site;
    if (it->owner && !map_get(&trunk->owners, it->use))
      map_put(&run->heap, &trunk->owners, it->use, it->owner);
    added[it - resolved->sites.items] = id;
  }
}
