#include "solve/units.h"

#include <string.h>

#include "solve/providers.h"

enum { CAPTION_CHARACTERS = 48 };

typedef struct {
  const Solver *solver;
  Arena *arena;
  Units *units;
  ConstraintIds calls; // By unit, the one that started it.
  IdMap started_by;    // By such a call, the unit.
} Reader;

// The unit of whatever comes of a constraint. A call is itself still its caller's.
static UnitId unit_within(const Reader *reader, ConstraintId id) {
  UnitId started = id_map_get(&reader->started_by, id);
  return started ? started : id_map_get(&reader->units->of_own, id);
}

// The node that a term comes to be, or 0. `since` is moved on to the step from which it is that.
static ScopeId node_in_the_end(const Solver *solver, TermId id, Step *since) {
  const Term *term = term_at(&solver->terms, id);
  for (; term->kind == TERM_VARIABLE && term->link; term = term_at(&solver->terms, term->link))
    if (*since < term->linked) *since = term->linked;
  return term->kind == TERM_NODE ? term->node : 0;
}

// A rule that goes down a list hands the same promise from each call to the next: that is one hold.
static void add_hold(Reader *reader, ScopeId scope, Hold hold) {
  Units *units = reader->units;
  uint32_t *first = id_map_slot(reader->arena, &units->first_hold, scope);
  Hold *last = &units->holds.items[*first];
  if (last->unit == hold.unit && last->labels == hold.labels && last->may_share == hold.may_share &&
      last->from <= hold.from && hold.from <= last->until) {
    if (last->until < hold.until) last->until = hold.until;
    return;
  }
  hold.next = *first;
  *first = units->holds.count;
  vec_push(reader->arena, &units->holds, hold);
}

// A constraint that fails never keeps its promises, so what it holds open stays so.
static void read_promises(Reader *reader, const Constraint *constraint, UnitId unit) {
  FOR_EACH (Promise, promise, &constraint->formula->promises) {
    Hold hold = {.labels = promise->labels,
                 .unit = unit,
                 .from = constraint->born,
                 .until = constraint->failure ? NEVER : constraint->ended,
                 .may_share = promise->is_shared};
    ScopeId scope = node_in_the_end(reader->solver, constraint->frame[promise->slot], &hold.from);
    if (scope && hold.from <= hold.until) add_hold(reader, scope, hold);
  }
}

static void read_waits(Reader *reader, const Constraint *constraint, UnitId unit) {
  const Solver *solver = reader->solver;
  for (uint32_t id = constraint->wait; id; id = wait_at(solver, id)->earlier) {
    const Wait *wait = wait_at(solver, id);
    EdgeId promise = wait->cause == ON_EDGE ? wait->id : 0;
    if (wait->from < wait->until)
      vec_push(reader->arena, &reader->units->pauses,
               (Pause){unit, wait->from, wait->until, promise, edge_at(solver, promise)->source,
                       wait->reference});
  }
}

static void start_unit(Reader *reader, ConstraintId call, UnitId parent, Step born) {
  *id_map_slot(reader->arena, &reader->started_by, call) = reader->units->all.count;
  vec_push(reader->arena, &reader->calls, call);
  vec_push(reader->arena, &reader->units->all,
           (CompilationUnit){.parent = parent, .born = born, .ended = born});
}

static void read_constraint(Reader *reader, ConstraintId id) {
  const Solver *solver = reader->solver;
  const Constraint *constraint = constraint_at(solver, id);
  const Formula *formula = constraint->formula;
  Units *units = reader->units;
  UnitId unit = unit_within(reader, constraint->call);
  *id_map_slot(reader->arena, &units->of_own, id) = unit;
  if (units->all.items[unit].ended < constraint->ended)
    units->all.items[unit].ended = constraint->ended;
  read_promises(reader, constraint, unit);
  read_waits(reader, constraint, unit);
  if (constraint->ended == NEVER || constraint->failure) return;

  if (constraint->edge) *id_map_slot(reader->arena, &units->of_edge, constraint->edge) = unit;
  if (formula->kind == IS_NEW) {
    ScopeId node = term_now(&solver->terms, variable_of(constraint, 0))->node;
    *id_map_slot(reader->arena, &units->of_scope, node) = unit;
  }
  if (formula->kind == IS_CALL && formula->callee->is_unit && constraint->call)
    start_unit(reader, id, unit, constraint->ended);
  // A unit is about the first part of the input that anything in it is about.
  CompilationUnit *within = &units->all.items[unit_within(reader, id)];
  if (!within->span.file && constraint->subject && within != units->all.items)
    within->span = constraint_place(solver, constraint);
}

static const char *base_name(const Sources *sources, FileId file) {
  const char *name = sources_get(sources, file)->name;
  return strrchr(name, '/') ? strrchr(name, '/') + 1 : name;
}

// As little as tells it from the others: `Date.java`, `fruit/Date.java`, or that with a line.
static const char *place_caption(const Reader *reader, Span span, bool shares_file) {
  const Sources *sources = &reader->solver->run->sources;
  const char *name = base_name(sources, span.file);
  for (FileId file = 1; file <= sources->files.count; file++)
    if (file != span.file && text_equal(base_name(sources, file), base_name(sources, span.file)))
      name = sources_get(sources, span.file)->name;
  // Of a long path, it is the end that tells.
  while (strlen(name) > CAPTION_CHARACTERS && strchr(name, '/')) name = strchr(name, '/') + 1;
  return shares_file ? text_format(reader->arena, "%s:%u", name, span_line(sources, span)) : name;
}

static void add_captions(Reader *reader) {
  const Solver *solver = reader->solver;
  Units *units = reader->units;
  Map named_after = {0}; // By file, how many units.
  for (UnitId id = 1; id < units->all.count; id++) {
    const Constraint *call = constraint_at(solver, reader->calls.items[id]);
    const Wording *caption = &call->formula->callee->annotations->caption;
    CompilationUnit *unit = &units->all.items[id];
    if (caption->count)
      unit->caption = wording_text(solver, reader->arena, caption, call->callee_frame, NEVER);
    else if (!unit->span.file)
      unit->caption = text_format(reader->arena, "%s %u",
                                  names_text(&solver->run->names, call->formula->name), id);
    else
      ++*map_slot(reader->arena, &named_after, unit->span.file);
  }
  units->all.items[0].caption = "the program";
  FOR_EACH (CompilationUnit, unit, &units->all) {
    if (!unit->caption)
      unit->caption = place_caption(reader, unit->span, map_get(&named_after, unit->span.file) > 1);
    unit->caption = text_shorten(reader->arena, unit->caption, CAPTION_CHARACTERS);
  }
}

Units *solver_units(const Solver *solver, Arena *arena) {
  if (!solver->spec.has_units) return NULL;
  Units *units = arena_new(arena, Units);
  Reader reader = {.solver = solver, .arena = arena, .units = units};
  vec_push(arena, &units->holds, (Hold){0});
  start_unit(&reader, 0, 0, 0);
  for (ConstraintId id = 1; id < solver->constraints.count; id++) read_constraint(&reader, id);
  // The step that applies a unit's rule is that unit's first.
  for (Step step = 0; step < solver->steps.count; step++)
    *id_map_slot(arena, &units->of_step, step) =
        unit_within(&reader, *log_at(&solver->steps, step));
  add_captions(&reader);
  if (solver->chain.is_cycle)
    units->deadlock = deadlock_of(solver, arena, units, &solver->chain.links);
  return units;
}

// A query waits for the scope's owner, and that for whoever holds the scope open (Figure 5.19).
UnitWaits deadlock_of(const Solver *solver, Arena *arena, const Units *units,
                      const ConstraintIds *cycle) {
  const Graph *graph = &solver->run->graph;
  UnitWaits waits = {0};
  for (uint32_t i = 0; i < cycle->count; i++) {
    const Constraint *waiter = constraint_at(solver, cycle->items[i]);
    const Wait *wait = wait_at(solver, waiter->wait);
    ConstraintId provider = cycle->items[(i + 1) % cycle->count];
    UnitId last = id_map_get(&units->of_own, provider);
    UnitWait it = {.unit = id_map_get(&units->of_own, cycle->items[i]),
                   .span = constraint_place(solver, waiter)};
    if (wait->cause == ON_EDGE) {
      it.awaited = FOR_ANSWER;
      it.scope = edge_at(solver, wait->id)->source;
      it.other = id_map_get(&units->of_scope, it.scope);
      it.labels = label_set(graph_edge(graph, wait->id)->label);
      it.name = site_name(graph, graph_site(graph, wait->reference));
      if (it.unit != it.other) vec_push(arena, &waits.all, it);
      it.awaited = FOR_CLOSING;
      it.unit = it.other;
      it.span = constraint_place(solver, constraint_at(solver, provider));
    } else {
      it.awaited = FOR_VALUE;
      it.name = quoted_term(solver, arena, wait->id, NEVER);
    }
    it.other = last;
    if (it.unit != it.other) vec_push(arena, &waits.all, it);
  }
  return waits;
}

void add_value_waits(const Solver *solver, Arena *arena, const Units *units, Step step,
                     UnitWaits *waits) {
  Providers providers = providers_at(solver, arena, step);
  Map is_listed = {0};
  for (ConstraintId id = 1; id < solver->constraints.count; id++) {
    const Constraint *constraint = constraint_at(solver, id);
    if (constraint->born > step) break;
    const Wait *wait = constraint->ended > step ? wait_during(solver, constraint, step) : NULL;
    ConstraintId provider =
        wait && wait->cause == ON_TERM ? provider_of(solver, &providers, wait) : 0;
    UnitWait it = {FOR_VALUE, id_map_get(&units->of_own, id), id_map_get(&units->of_own, provider)};
    if (!provider || it.unit == it.other ||
        (*map_slot(arena, &is_listed, map_pair(it.unit, it.other)))++)
      continue;
    it.name = quoted_term(solver, arena, wait->id, step);
    vec_push(arena, &waits->all, it);
  }
}
