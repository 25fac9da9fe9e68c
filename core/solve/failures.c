// What is said of a constraint that fails.
//
// It is dropped, and the solver goes on. Nothing follows from it: the variables that it would have
// bound stay unbound, and the edges that it promised stay promised, so whatever depends on it waits
// rather than fails. Those that wait are not reported once something has failed.
#include <string.h>

#include "solve/paths.h"

enum { LISTED_PATHS = 3, NAME_CHARACTERS = 40, DECIDER_IS_WITHIN = 64 /* calls */ };

static const char *name_sought(const Solver *solver, Arena *arena, const PathSet *set) {
  const Graph *graph = &solver->run->graph;
  return text_shorten(arena, site_name(graph, graph_site(graph, set->reference)), NAME_CHARACTERS);
}

static const char *count_text(const Solver *solver, Arena *arena, const PathSet *set) {
  const char *expression = constraint_at(solver, set->query)->formula->rules->expression;
  const char *name = name_sought(solver, arena, set);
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

// What a failure is when the rules do not say. A lookup that finds its own name along with another
// is there to see that nothing is declared twice.
static ErrorCode inferred_code(const Solver *solver, const Failure *failure) {
  const PathSet *set = set_at(solver, failure->set);
  if (!solver->is_language || !reference_has_name(solver, set->reference)) return ERROR_UNSATISFIED;
  if (!set->count) return ERROR_UNRESOLVED;
  return finds_itself(solver, set) ? ERROR_DUPLICATE : ERROR_AMBIGUOUS;
}

const char *failure_message(const Solver *solver, Arena *arena, const Constraint *constraint,
                            Step step) {
  const Constraint *speaker = constraint_at(solver, constraint->speaker);
  if (constraint->speaker)
    return wording_text(solver, arena, &speaker->formula->annotations->error, speaker->frame, step);
  const Failure *failure = &solver->failures.items[constraint->failure];
  const PathSet *set = set_at(solver, failure->set);
  const char *name = name_sought(solver, arena, set);
  switch (inferred_code(solver, failure)) {
  case ERROR_UNRESOLVED: return text_format(arena, "no declaration of `%s` is visible here", name);
  case ERROR_DUPLICATE: return text_format(arena, "`%s` is declared more than once", name);
  case ERROR_AMBIGUOUS:
    return text_format(arena, "`%s` is ambiguous: %u paths lead to a declaration of it", name,
                       set->count);
  default: return failure_text(solver, arena, constraint, step);
  }
}

// Beyond the constraint that words the error, a switch has only chosen whether to come here.
Decider failure_decider(const Solver *solver, const Constraint *constraint) {
  const Constraint *speaker = constraint_at(solver, constraint->speaker);
  for (uint32_t i = 0; i < DECIDER_IS_WITHIN && constraint->formula; i++) {
    if (constraint->formula->choice)
      return choice_decider(&solver->spec, constraint->formula->choice);
    if (constraint == speaker || constraint->depth < speaker->depth) break;
    constraint = constraint_at(solver, constraint->call);
  }
  return (Decider){0};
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

// For the author of a program, who need not know the rules: the other places in it that matter.
static void relate_in_program(const Solver *solver, Diagnostic *error, const Failure *failure) {
  Run *run = solver->run;
  const PathSet *set = set_at(solver, failure->set);
  Map is_listed = {0};
  for (uint32_t i = set->count; i-- > 0 && error->related_count < LISTED_PATHS;) {
    ScopeId end = member_at(solver, set, i)->end;
    Span span = declaration_site(&run->graph, end)->span;
    if (!span.file || span_equal(span, error->span) ||
        (*map_slot(&run->scratch, &is_listed, end))++)
      continue;
    diagnostic_relate(error, span, "%s",
                      finds_itself(solver, set) ? "it is declared here too" : "it could mean this");
  }
  for (size_t i = 0; failure->kind == FAILS_CLASH && i < COUNT_OF(failure->parts); i++) {
    Span origin = term_origin(&solver->terms, failure->parts[i]);
    if (is_in_input(solver, origin) && !span_equal(origin, error->span))
      diagnostic_relate(error, origin, "`%s` comes from here",
                        quoted_term(solver, &run->scratch, failure->parts[i], NEVER));
  }
  const Site *sought = graph_site(&run->graph, set->reference);
  if (!set->count && sought->kind && sought->flags & SITE_IMPLIED)
    diagnostic_hint(error, "That takes a path to `%s`, and there is none.",
                    name_sought(solver, &run->scratch, set));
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
  if (says && says->term) {
    Constraint named = *speaker; // A match may since have turned it to a part of that term.
    named.subject = term_stood_for(solver, says, speaker->frame, speaker->subject);
    place = constraint_place(solver, &named);
  }
  // Two declarations of one name are one mistake, though each of them finds it.
  const PathSet *set = set_at(solver, failure->set);
  if (set->count && !is_news(solver, paths_contents(solver, set), NEVER)) return;
  arena_release(&run->scratch);
  const char *cause = failure_text(solver, &run->scratch, constraint, NEVER);
  const char *text = failure_message(solver, &run->scratch, constraint, NEVER);
  uint32_t identity = hash_word(map_pair(hash_bytes(text, strlen(text)), place.file));
  if (!is_news(solver, identity, place.from)) return;
  if (run->diagnostics.count == MAX_DIAGNOSTICS - 1) {
    solver->unreported++;
    return;
  }
  vec_push(&run->heap, &solver->culprits, solver->current);
  Diagnostic *error =
      run_error(run, says ? says->code : inferred_code(solver, failure), place, "%s", text);
  error->decider = failure_decider(solver, constraint);
  bool is_brief = solver->is_language && !run->options.builtins;
  if (is_brief) relate_in_program(solver, error, failure);
  if (is_brief && (says || error->code != ERROR_UNSATISFIED)) return;
  if (says || !span_equal(place, constraint->formula->span))
    diagnostic_relate(error, constraint->formula->span, "`%s` fails%s%s",
                      constraint_text(solver, &run->scratch, constraint, NEVER), says ? ": " : "",
                      says ? cause : "");
  if (is_brief) return;
  relate_terms(solver, error, failure);
  relate_calls(solver, error, constraint);
}

// If a lookup has the wrong number of paths, its own step is the failure. In a language that is so
// even if the rules first see that it has any, and only then that it has too many.
void solver_fail(Solver *solver, Failure failure) {
  Run *run = solver->run;
  Constraint *constraint = constraint_at(solver, solver->current);
  if (solver->trunk) {
    solver->gave_up = true;
    return;
  }
  if (!failure.set || failure.set != solver->just_opened) record_lookup(solver, false);
  vec_push(&run->arena, &solver->failures, failure);
  constraint->failure = solver->failures.count - 1;
  constraint->ended = run->graph.now;
  report(solver, constraint, &failure);

  PathSet *set = set_at(solver, failure.set);
  bool is_first = failure.set && !set->spoilt;
  if (is_first) set->spoilt = solver->current;
  if (solver->is_language && is_first && !set->told) solver->just_opened = failure.set;
  if (solver->just_opened)
    record_lookup(solver, true);
  else if (solver->is_language && set->told)
    trace_reject(&run->trace, set->told);
  else
    record(solver, DOES_FAIL, (Event){.kind = STEP_CHECK});
}

void failures_add(Solver *solver, const Diagnostic *error) {
  Run *run = solver->run;
  if (run->diagnostics.count == MAX_DIAGNOSTICS - 1) {
    solver->unreported++;
    return;
  }
  vec_push(&run->heap, &solver->culprits, 0);
  run_report(run, error);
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
    const Failure *failure =
        &solver->failures.items[constraint_at(solver, solver->blamed)->failure];
    QueryRecord query = trace_query(&run->trace, set_at(solver, failure->set)->told);
    if (query.outcome == QUERY_FAILED) run->failure = query;
  }
  if (solver->unreported && !solver->gave_up)
    run_error(run, ERROR_UNSATISFIED, solver->spec.main->name_span, "%u more failure%s not listed",
              solver->unreported, solver->unreported == 1 ? " is" : "s are");
}
