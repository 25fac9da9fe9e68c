// The rules for queries (section 4.5), and for the sets of paths that they answer with.
#include "solve/paths.h"

// With `uncached`, every set is listed in full and then filtered, as the rules literally say.
static bool is_literal(const Solver *solver) {
  return solver->run->options.uncached;
}

// One for each query of the specification, and one more for each filter that its answers meet.
static Lookout *lookout_for(Solver *solver, const Formula *query, const Formula *filter) {
  Run *run = solver->run;
  uint32_t *place = map_slot(&run->heap, &solver->lookout_of,
                             map_pair(query->number, filter ? filter->number : query->number));
  if (!*place) {
    Lookout *lookout = arena_new(&run->heap, Lookout);
    *lookout = (Lookout){.arena = &run->heap, .graph = &run->graph, .rules = query->rules};
    vec_push(&run->heap, &solver->lookouts, lookout);
    *place = solver->lookouts.count;
  }
  return solver->lookouts.items[*place - 1];
}

// To use a set is to change it, so a branch gives up on one of its trunk's.
static bool may_use(Solver *solver, SetId id) {
  solver->gave_up |= id < solver->own.set;
  return !solver->gave_up;
}

static bool open_or_give_up(Solver *solver, SetId id) {
  if (may_use(solver, id) && !paths_open(solver, id)) paths_give_up(solver, set_at(solver, id));
  return !solver->gave_up;
}

static void answer_with(Solver *solver, const Constraint *constraint, PathSet set) {
  set.term = term_atom(&solver->terms, TERM_SET, 0);
  term_at(&solver->terms, set.term)->set = log_push(&solver->run->arena, &solver->sets, set);
  solver_settle_by_unifying(solver, variable_of(constraint, 1), set.term);
}

static EdgeId weakly_critical_edge(Solver *solver, const Formula *query, const PathSet *set) {
  Run *run = solver->run;
  if (paths_may_remember(solver)) {
    Obstacle seen = look_for_promise(lookout_for(solver, query, NULL), set->scope, &solver->work);
    if (!seen.id || seen.certain) return seen.id;
  }
  arena_release(&run->scratch);
  Resolution search = find_promise(
      &run->graph, &run->scratch,
      (Query){.rules = query->rules, .scope = set->scope, .step = run->graph.now}, ANY_PROMISE);
  solver->work += search.work;
  if (search.exhausted && !search.waiting) paths_give_up(solver, set);
  return search.waiting;
}

// Op-Query-Guarded; or, without its guard, Op-Query-Naive.
void solve_query(Solver *solver, const Constraint *constraint) {
  const Formula *query = constraint->formula;
  const Term *node = solver_need(solver, 0, TERM_NODE);
  if (!node) return;
  PathSet set = {.made_by = solver->current,
                 .query = solver->current,
                 .scope = node->node,
                 .asked = solver->run->graph.now,
                 .reference = reference_site(solver, query, query->filter, constraint->frame)};
  set.ignored = weakly_critical_edge(solver, query, &set);
  if (solver->gave_up) return;
  if (set.ignored && !solver->is_naive) {
    solver_sleep(solver, ON_EDGE, set.ignored);
    record_delay(solver, &set, set.ignored);
    return;
  }
  bool was_delayed = constraint->wait && wait_at(solver, constraint->wait)->cause == ON_EDGE;
  answer_with(solver, constraint, set);
  if (was_delayed && !constraint->failure)
    record(solver, DOES_WAKE,
           (Event){.kind = STEP_NOTE, .site = set.reference, .scope = set.scope});
}

// The set that a filter or a `min` makes, so far as that is the same for both. Gives false if the
// constraint cannot go on. A filter means something else after a `min` than before it, so there
// the resolver's part ends, and the rest works on its list of paths.
static bool derive(Solver *solver, PathSet *set) {
  const Term *term = solver_need(solver, 0, TERM_SET);
  if (!term || !may_use(solver, term->set)) return false;
  PathSet *source = set_at(solver, term->set);
  bool is_listed = source->is_listed || source->order || source->filters == MOST_FILTERS_AT_ONCE ||
                   is_literal(solver);
  if (is_listed && !open_or_give_up(solver, term->set)) return false;
  source->is_used = true;
  *set = *source;
  set->made_by = solver->current;
  set->source = term->set;
  set->is_listed = set->is_open = is_listed;
  set->is_used = false;
  set->first = solver->members.count;
  set->count = set->key = set->told = set->spoilt = 0;
  return true;
}

// Gives false if it cannot decide on some path, and then waits.
static bool filter_list(Solver *solver, PathSet *set) {
  const PathSet *source = set_at(solver, set->source);
  arena_release(&solver->run->scratch);
  Filter filter = filter_of(solver, &solver->run->scratch, set);
  for (uint32_t i = 0; i < source->count; i++) {
    Decision decision =
        filter_passes(solver, &solver->reading, &filter, member_at(solver, source, i)->end);
    if (decision == UNDECIDED) {
      solver_await(solver, &solver->reading);
      return false;
    }
    PathId path = *log_at(&solver->members, source->first + i);
    if (decision == NO) continue;
    log_push(&solver->run->arena, &solver->members, path);
    set->count++;
  }
  return true;
}

// A filter waits while it cannot decide on some path, even one that a `min` will drop.
static bool can_filter(Solver *solver, const PathSet *set) {
  Run *run = solver->run;
  arena_release(&run->scratch);
  if (set->key) {
    Filter filter = filter_of(solver, &run->scratch, set);
    Lookout *lookout =
        lookout_for(solver, constraint_at(solver, set->query)->formula, filter.formula);
    if (!lookout_find(lookout, shelves_watch(&(Shelver){solver, &filter}), set->scope,
                      &solver->work)
             .id)
      return true;
  }
  Asking *asking = asking_for(solver, &run->scratch, set, run->graph.now);
  asking->seeks_undecided = true;
  asking->query.enough = 1;
  Resolution undecided = paths_ask(solver, asking);
  if (undecided.findings.count) {
    ScopeId node = undecided.hops.items[undecided.findings.items->hop].scope;
    filter_passes(solver, &solver->reading, asking->filters, node);
    solver_await(solver, &solver->reading);
  } else if (undecided.exhausted) {
    paths_give_up(solver, set);
  }
  return !undecided.exhausted && !undecided.findings.count;
}

void solve_filter(Solver *solver, const Constraint *constraint) {
  PathSet set;
  if (!derive(solver, &set)) return;
  if (!set.is_listed) {
    set.filters++;
    if (paths_may_remember(solver)) set.key = shelves_key(solver, constraint);
  }
  if (!(set.is_listed ? filter_list(solver, &set) : can_filter(solver, &set))) return;
  if (!reference_has_name(solver, set.reference)) {
    SiteId named = reference_site(solver, NULL, constraint->formula, constraint->frame);
    if (named) set.reference = named;
  }
  answer_with(solver, constraint, set);
}

void solve_min(Solver *solver, const Constraint *constraint) {
  PathSet set;
  if (!derive(solver, &set)) return;
  set.order = constraint->formula->order->meaning;
  if (set.is_listed) paths_keep_least(solver, &set, set.order);
  answer_with(solver, constraint, set);
}

// Op-Single-True, Op-Single-False and Op-Forall.
void solve_on_paths(Solver *solver, const Constraint *constraint) {
  FormulaKind kind = constraint->formula->kind;
  const Term *term = solver_need(solver, 0, TERM_SET);
  if (!term || !open_or_give_up(solver, term->set)) return;
  const PathSet *set = set_at(solver, term->set);
  if (kind == IS_ONLY ? set->count != 1 : kind == IS_INHABITED && !set->count) {
    solver_fail(solver, (Failure){.kind = FAILS_PATH_COUNT, .set = term->set});
  } else if (kind == IS_ONLY) {
    solver_settle_by_unifying(
        solver, path_term(solver, member_at(solver, set, 0)),
        solver_term(solver, operand(constraint->formula, 1), constraint->frame));
  } else {
    for (uint32_t i = 0; kind == IS_EVERY && i < set->count; i++)
      solver_spawn_for_path(solver, path_term(solver, member_at(solver, set, i)));
    solver_settle(solver);
  }
}

// A branch numbers paths afresh, so it could mistake a set for one that its trunk has identified.
bool sets_identify(Solver *solver, TermId set) {
  Term *term = term_at(&solver->terms, set);
  solver->gave_up |= solver->trunk && solver->trunk->path_numbers.count;
  if (!open_or_give_up(solver, term->set)) return false;
  term->contents = paths_contents(solver, set_at(solver, term->set));
  return true;
}

TermId sets_list(Solver *solver, SetId id) {
  if (!open_or_give_up(solver, id)) return 0;
  record_lookup(solver, false);
  return paths_list(solver, set_at(solver, id));
}

// Whoever writes a query and does nothing with its answer still wants to see it. If it is too large
// to work out, its explanation says so, and the verdict stands.
bool sets_show_unused(Solver *solver) {
  while (solver->run->options.recording && solver->shown + 1 < solver->sets.count) {
    PathSet *set = set_at(solver, ++solver->shown);
    if (set->is_used || set->is_open) continue;
    set->is_idle = true;
    solver->current = set->made_by;
    paths_open(solver, solver->shown);
    record_lookup(solver, false);
    return true;
  }
  return false;
}
