// What is said of a constraint that fails.
//
// It is dropped, and the solver goes on. Nothing follows from it: the variables that it would have
// bound stay unbound, and the edges that it promised stay promised, so whatever depends on it waits
// rather than fails. Those that wait are not reported once something has failed.
#include <string.h>

#include "solve/paths.h"

enum { LISTED_PATHS = 3, NAME_CHARACTERS = 40 };

static const char *count_text(const Solver *solver, Arena *arena, const PathSet *set) {
  const Graph *graph = &solver->run->graph;
  const char *expression = constraint_at(solver, set->query)->formula->rules->expression;
  const char *name =
      text_shorten(arena, site_name(graph, graph_site(graph, set->reference)), NAME_CHARACTERS);
  bool has_name = reference_has_name(solver, set->reference);
  bool is_filtered = set->filters || set->is_listed;
  if (set->count)
    return text_format(arena, "%s %u paths from s%u, where there must be exactly one",
                       has_name ? text_format(arena, "`%s` is ambiguous: it has", name)
                                : text_format(arena, "the answer for `%s` has", expression),
                       set->count, set->scope);
  return text_format(arena, "%sno path from s%u matches `%s`%s",
                     has_name ? text_format(arena, "`%s` is not found: ", name) : "", set->scope,
                     expression, is_filtered ? " and passes the filter" : "");
}

const char *failure_text(const Solver *solver, Arena *arena, const Constraint *constraint,
                         Step step) {
  const Failure *failure = &solver->failures.items[constraint->failure];
  const char *left = quoted_term(solver, arena, failure->left, step);
  const char *right = quoted_term(solver, arena, failure->right, step);
  const char *first = quoted_term(solver, arena, failure->parts[0], step);
  const char *second = quoted_term(solver, arena, failure->parts[1], step);
  switch (failure->kind) {
  case FAILS_FALSE:
    return text_format(
        arena, "`%s` comes to `false`",
        constraint_text(solver, arena, constraint_at(solver, constraint->call), step));
  case FAILS_CLASH:
    if (term_at(&solver->terms, failure->parts[0])->kind == TERM_SET && text_equal(first, second))
      return "two sets that must be equal have different paths";
    if (text_equal(left, first) && text_equal(right, second))
      return text_format(arena, "`%s` and `%s` must be equal, but they clash", left, right);
    return text_format(arena, "`%s` and `%s` must be equal, but `%s` clashes with `%s`", left,
                       right, first, second);
  case FAILS_OCCURS:
    return text_format(arena, "`%s` must be equal to `%s`, but no term can contain itself", first,
                       second);
  case FAILS_SAME: return text_format(arena, "two terms must differ, but both are `%s`", left);
  case FAILS_NO_BRANCH:
    return text_format(arena,
                       constraint->path ? "the path `%s` does not match the pattern of `every`"
                                        : "no branch matches `%s`",
                       left);
  case FAILS_NOT_FRESH:
    return text_format(arena, "`new` needs an unbound variable, but this one is already `%s`",
                       left);
  case FAILS_NOT_NODE: return text_format(arena, "`%s` is not a node", left);
  case FAILS_NOT_SET: return text_format(arena, "`%s` is not a set of paths", left);
  case FAILS_PATH_COUNT: break;
  }
  return count_text(solver, arena, set_at(solver, failure->set));
}

// Of a rule that calls itself, as one for a list does, only the innermost call is told.
static void relate_calls(const Solver *solver, Diagnostic *error, const Constraint *constraint) {
  Run *run = solver->run;
  const Formula *told = NULL;
  for (ConstraintId id = constraint->call; id > 1; id = constraint_at(solver, id)->call) {
    const Constraint *call = constraint_at(solver, id);
    if (call->formula == told) continue;
    told = call->formula;
    const char *text = constraint_text(solver, &run->scratch, call, NEVER);
    bool is_cut = error->related_count == MOST_RELATED - 1 && call->depth > 1;
    diagnostic_relate(error, told->span, "in `%s`%s", text,
                      is_cut ? text_format(&run->scratch, ", and %u more call%s", call->depth - 1,
                                           plural(call->depth - 1))
                             : "");
    if (error->related_count == MOST_RELATED) return;
  }
}

static void relate_terms(const Solver *solver, Diagnostic *error, const Failure *failure) {
  Run *run = solver->run;
  for (size_t i = 0; failure->kind == FAILS_CLASH && i < COUNT_OF(failure->parts); i++) {
    const Term *part = term_at(&solver->terms, failure->parts[i]);
    Span origin = part->kind == TERM_NODE ? declaration_site(&run->graph, part->node)->span
                                          : term_origin(&solver->terms, failure->parts[i]);
    if (origin.file && !span_equal(origin, error->span))
      diagnostic_relate(error, origin, "`%s` comes from here",
                        quoted_term(solver, &run->scratch, failure->parts[i], NEVER));
  }
  const PathSet *set = set_at(solver, failure->set);
  for (uint32_t i = 0; i < set->count && i < LISTED_PATHS; i++) {
    ScopeId end = member_at(solver, set, i)->end;
    diagnostic_relate(error, declaration_site(&run->graph, end)->span, "one leads to s%u", end);
  }
}

static bool is_news(Solver *solver, uint32_t what, uint32_t where) {
  return !(*map_slot(&solver->run->heap, &solver->reported, map_pair(what, where)))++;
}

// An annotation has the last word on the message and the code, and on the place if it names one.
static void report(Solver *solver, const Constraint *constraint, const Failure *failure) {
  Run *run = solver->run;
  const Constraint *speaker =
      constraint->speaker ? constraint_at(solver, constraint->speaker) : NULL;
  const Annotations *says = speaker ? speaker->formula->annotations : NULL;
  Span place = constraint_place(solver, constraint);
  SiteId reference = set_at(solver, failure->set)->reference;
  Span name = graph_site(&run->graph, reference)->span;
  if (reference_has_name(solver, reference) && is_in_input(solver, name)) place = name;
  if (says && says->term) place = constraint_place(solver, speaker);
  // Two declarations of one name are one mistake, though each of them finds it.
  const PathSet *set = set_at(solver, failure->set);
  if (set->count && !is_news(solver, paths_contents(solver, set), NEVER)) return;
  arena_release(&run->scratch);
  const char *cause = failure_text(solver, &run->scratch, constraint, NEVER);
  const char *text =
      says ? wording_text(solver, &run->scratch, &says->error, speaker->frame, NEVER) : cause;
  uint32_t identity = hash_word(map_pair(hash_bytes(text, strlen(text)), place.file));
  if (!is_news(solver, identity, place.from)) return;
  if (run->diagnostics.count == MAX_DIAGNOSTICS - 1) {
    solver->unreported++;
    return;
  }
  vec_push(&run->heap, &solver->culprits, solver->current);
  Diagnostic *error = run_error(run, says ? says->code : ERROR_UNSATISFIED, place, "%s", text);
  if (says || !span_equal(place, constraint->formula->span))
    diagnostic_relate(error, constraint->formula->span, "`%s` fails%s%s",
                      constraint_text(solver, &run->scratch, constraint, NEVER), says ? ": " : "",
                      says ? cause : "");
  relate_terms(solver, error, failure);
  relate_calls(solver, error, constraint);
}

// If a lookup has the wrong number of paths, its own step is the failure.
void solver_fail(Solver *solver, Failure failure) {
  Run *run = solver->run;
  Constraint *constraint = constraint_at(solver, solver->current);
  bool is_of_lookup = failure.set && failure.set == solver->just_opened;
  if (!is_of_lookup) record_lookup(solver, false);
  vec_push(&run->arena, &solver->failures, failure);
  constraint->failure = solver->failures.count - 1;
  constraint->ended = run->graph.now;

  report(solver, constraint, &failure);
  if (is_of_lookup)
    record_lookup(solver, true);
  else
    record(solver, DOES_FAIL, (Event){.kind = STEP_CHECK});
}

static bool comes_before(Span a, Span b) {
  return a.file != b.file ? a.file < b.file : a.from < b.from;
}

// Puts the errors in the order of the text. The last step is about the first, and explains it as a
// lookup if it is one.
void failures_conclude(Solver *solver) {
  Run *run = solver->run;
  Diagnostic **errors = run->diagnostics.items;
  ConstraintId *culprits = solver->culprits.items;
  for (uint32_t i = 1; i < solver->culprits.count; i++) {
    Diagnostic *error = errors[i];
    ConstraintId culprit = culprits[i];
    uint32_t at = i;
    for (; at > 0 && comes_before(error->span, errors[at - 1]->span); at--) {
      errors[at] = errors[at - 1];
      culprits[at] = culprits[at - 1];
    }
    errors[at] = error;
    culprits[at] = culprit;
  }
  if (solver->culprits.count) solver->blamed = culprits[0];
  if (solver->blamed && run->options.recording) {
    QueryRecord query = trace_query(&run->trace, constraint_at(solver, solver->blamed)->ended);
    if (query.outcome == QUERY_FAILED) run->failure = query;
  }
  if (solver->unreported && !solver->gave_up)
    run_error(run, ERROR_UNSATISFIED, solver->spec.main->name_span, "%u more failure%s not listed",
              solver->unreported, solver->unreported == 1 ? " is" : "s are");
}
