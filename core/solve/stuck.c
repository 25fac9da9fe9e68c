// Why the solver is stuck, which section 7.2 names as an open need.
//
// Every constraint that is left waits for something, and mostly another of them could bring that.
// Following these from any constraint leads round a cycle, or to a variable that nothing could
// bind. Each such end is one error; the constraints that only lead into it are not. A cycle that
// goes through several compilation units is their deadlock (section 5.5.4), and is told as that.
#include "solve/providers.h"
#include "solve/units.h"

enum { MOST_REPORTED = 10, EXCERPT_CHARACTERS = 24, UNITS_TOLD = 4 };

typedef struct {
  Solver *solver;
  Arena *arena;
  Step step;
  Providers providers;
  const Units *units; // Or NULL.
  Map walk_of;        // By constraint, the one from which it was first come to.
} Inquiry;

static const Wait *wait_of(const Inquiry *inquiry, ConstraintId id) {
  return wait_at(inquiry->solver, constraint_at(inquiry->solver, id)->wait);
}

static const char *text_of(const Inquiry *inquiry, ConstraintId id) {
  return constraint_text(inquiry->solver, inquiry->arena, constraint_at(inquiry->solver, id),
                         NEVER);
}

static const char *awaited(const Inquiry *inquiry, ConstraintId id) {
  return wait_text(inquiry->solver, inquiry->arena, wait_of(inquiry, id), NEVER);
}

// A cycle is told from a query on it, if it has one. Gives no links if this leads to a known end.
static Chain follow(Inquiry *inquiry, ConstraintId start) {
  ConstraintIds walk = {0};
  ConstraintId id = start;
  for (; id && !map_get(&inquiry->walk_of, id);
       id = provider_of(inquiry->solver, &inquiry->providers, wait_of(inquiry, id))) {
    map_put(inquiry->arena, &inquiry->walk_of, id, start);
    vec_push(inquiry->arena, &walk, id);
  }
  if (!id) return (Chain){walk, false};
  Chain cycle = {.is_cycle = true};
  if (map_get(&inquiry->walk_of, id) != start) return cycle;
  uint32_t entry = 0;
  while (entry < walk.count && walk.items[entry] != id) entry++;
  uint32_t length = walk.count - entry;
  uint32_t turn = 0;
  while (turn < length && wait_of(inquiry, walk.items[entry + turn])->cause != ON_EDGE) turn++;
  for (uint32_t i = 0; i < length; i++)
    vec_push(inquiry->arena, &cycle.links, walk.items[entry + (turn + i) % length]);
  return cycle;
}

static Diagnostic *begin(const Inquiry *inquiry, ConstraintId id, const char *ending) {
  const Constraint *constraint = constraint_at(inquiry->solver, id);
  Span place = constraint_place(inquiry->solver, constraint);
  Diagnostic *error = run_error(inquiry->solver->run, ERROR_STUCK, place, "`%s` waits for %s, %s",
                                text_of(inquiry, id), awaited(inquiry, id), ending);
  if (constraint->subject)
    diagnostic_relate(error, constraint->formula->span, "this is what waits");
  return error;
}

static void relate(const Inquiry *inquiry, Diagnostic *error, ConstraintId id, const char *sentence,
                   uint32_t more) {
  const Sources *sources = &inquiry->solver->run->sources;
  const Constraint *constraint = constraint_at(inquiry->solver, id);
  Span place = constraint_place(inquiry->solver, constraint);
  if (constraint->subject && !span_equal(place, error->span))
    sentence = text_format(inquiry->arena, "for `%s` on %s, %s",
                           span_excerpt(sources, inquiry->arena, place, EXCERPT_CHARACTERS),
                           span_place(sources, inquiry->arena, place), sentence);
  if (more && error->related_count == MOST_RELATED - 1)
    sentence = text_format(inquiry->arena, "%s; and so on, for %u more", sentence, more);
  diagnostic_relate(error, constraint->formula->span, "%s", sentence);
}

// The constraint whose `//@ cycle` speaks for a link: the link, or the call that it came of.
static const Constraint *speaker_for(const Solver *solver, ConstraintId id) {
  for (int i = 0; id && i < 2; i++, id = constraint_at(solver, id)->call) {
    const Formula *formula = constraint_at(solver, id)->formula;
    if (formula && formula->annotations && formula->annotations->cycle.count)
      return constraint_at(solver, id);
  }
  return NULL;
}

// Gives NULL unless the specification has words of its own for the cycle.
static Diagnostic *report_as_worded(const Inquiry *inquiry, const ConstraintIds *links) {
  Solver *solver = inquiry->solver;
  Diagnostic *error = NULL;
  FOR_EACH (ConstraintId, id, links) {
    const Constraint *speaker = speaker_for(solver, *id);
    if (!speaker || (error && error->related_count == MOST_RELATED)) continue;
    Span place = constraint_place(solver, speaker);
    const char *text = wording_text(solver, inquiry->arena, &speaker->formula->annotations->cycle,
                                    speaker->frame, inquiry->step);
    if (!error)
      error = run_error(solver->run, ERROR_STUCK, place, "%s", text);
    else if (!span_equal(place, error->span))
      diagnostic_relate(error, place, "this is on the same cycle");
  }
  return error;
}

// "B.java waits for package p, which waits for B.java"
static const char *round_of(const Inquiry *inquiry, const UnitWaits *deadlock) {
  Buffer text = {.arena = inquiry->arena};
  uint32_t count = deadlock->all.count;
  const char *first = unit_caption(inquiry->units, deadlock->all.items->unit);
  buffer_put(&text, first);
  for (uint32_t i = 0; i < count && i < UNITS_TOLD; i++)
    buffer_format(&text, "%s waits for %s", i ? ", which" : "",
                  unit_caption(inquiry->units, deadlock->all.items[i].other));
  if (count > UNITS_TOLD)
    buffer_format(&text, ", and so on for %u more, back to %s", count - UNITS_TOLD, first);
  return buffer_text(&text);
}

// The units come first, and then the constraints that their waits come down to.
static Diagnostic *begin_deadlock(const Inquiry *inquiry, ConstraintId id,
                                  const UnitWaits *deadlock) {
  Run *run = inquiry->solver->run;
  const Constraint *first = constraint_at(inquiry->solver, id);
  Diagnostic *error = run_error(run, ERROR_STUCK, constraint_place(inquiry->solver, first),
                                "deadlock: %s", round_of(inquiry, deadlock));
  for (uint32_t i = 0; i < deadlock->all.count && i < UNITS_TOLD; i++) {
    const UnitWait *wait = &deadlock->all.items[i];
    diagnostic_relate(error, wait->span, "%s waits %s", unit_caption(inquiry->units, wait->unit),
                      unit_wait_text(&run->graph, inquiry->arena, inquiry->units, wait));
  }
  return diagnostic_relate(error, first->formula->span, "`%s` waits for %s", text_of(inquiry, id),
                           awaited(inquiry, id));
}

static void report_cycle(const Inquiry *inquiry, const ConstraintIds *links) {
  UnitWaits deadlock = {0};
  if (inquiry->units)
    deadlock = deadlock_of(inquiry->solver, inquiry->arena, inquiry->units, links);
  Diagnostic *error = report_as_worded(inquiry, links);
  if (error && deadlock.all.count)
    diagnostic_hint(error, "This is a deadlock: %s.", round_of(inquiry, &deadlock));
  if (error) return;
  error = deadlock.all.count ? begin_deadlock(inquiry, links->items[0], &deadlock)
                             : begin(inquiry, links->items[0], "and so in the end for itself");
  for (uint32_t i = 1; i < links->count && error->related_count < MOST_RELATED; i++) {
    bool is_edge = wait_of(inquiry, links->items[i - 1])->cause == ON_EDGE;
    relate(inquiry, error, links->items[i],
           text_format(inquiry->arena, "`%s` could %s, but waits for %s%s",
                       text_of(inquiry, links->items[i]),
                       is_edge ? "add that edge" : "bind that variable",
                       awaited(inquiry, links->items[i]),
                       i + 1 == links->count ? ", which closes the cycle" : ""),
           links->count - 1 - i);
  }
  if (wait_of(inquiry, links->items[0])->cause != ON_EDGE) return;
  diagnostic_hint(error, "A query waits for every edge that it could follow. %s",
                  deadlock.all.count ? "Let a unit add its edges to a shared scope before it waits "
                                       "for an answer, or let the query avoid them."
                                     : "Let its expression avoid this one, or put the edge on a "
                                       "new node that the query cannot reach.");
  error->decider = inquiry->solver->decider;
}

// The end of the chain is what is to be mended, so it is told from there.
static void report_chain(const Inquiry *inquiry, const ConstraintIds *links) {
  // A match that waits for what only its own branches could bind is a cycle of one.
  bool is_match = constraint_at(inquiry->solver, vec_last(links))->formula->kind == IS_MATCH;
  if (is_match && report_as_worded(inquiry, &(ConstraintIds){&vec_last(links), 1})) return;
  Diagnostic *error = begin(inquiry, vec_last(links),
                            inquiry->providers.is_complete ? "which nothing that is left can bind"
                                                           : "which is never bound");
  for (uint32_t i = links->count - 1; i-- > 0 && error->related_count < MOST_RELATED;)
    relate(inquiry, error, links->items[i],
           text_format(inquiry->arena, "so `%s` waits for %s in vain",
                       text_of(inquiry, links->items[i]), awaited(inquiry, links->items[i])),
           i);
}

void solver_report_stuck(Solver *solver) {
  Run *run = solver->run;
  Inquiry inquiry = {.solver = solver, .arena = &run->arena, .step = run->graph.now};
  inquiry.providers = providers_at(solver, inquiry.arena, inquiry.step);
  inquiry.units = solver_units(solver, inquiry.arena);
  uint32_t ends = 0;
  for (ConstraintId id = 1; id < solver->constraints.count; id++) {
    if (!constraint_at(solver, id)->is_asleep || map_get(&inquiry.walk_of, id)) continue;
    Chain chain = follow(&inquiry, id);
    if (chain.links.count && ends++ < MOST_REPORTED)
      (chain.is_cycle ? report_cycle : report_chain)(&inquiry, &chain.links);
    if (solver->blamed || !chain.links.count) {
      arena_free(inquiry.arena, chain.links.items);
      continue;
    }
    solver->chain = chain;
    solver->blamed = chain.is_cycle ? chain.links.items[0] : vec_last(&chain.links);
  }
  if (ends > MOST_REPORTED)
    run_error(run, ERROR_STUCK, solver->spec.main->name_span, "%u more cause%s not listed",
              ends - MOST_REPORTED,
              ends - MOST_REPORTED == 1 ? " of waiting is" : "s of waiting are");
}
