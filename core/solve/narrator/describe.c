// Words for the solver's steps, and where each is in the rules and in the input.
#include "solve/narrator/narrator.h"
#include "solve/providers.h"
#include "solve/units.h"

enum { RULE_IS_WITHIN = 32 /* calls */, PATTERN_CHARACTERS = 48, MOST_RECHECKED = 200 };

ConstraintId step_constraint(const View *view, Step step) {
  const Solver *solver = solver_of(view);
  if (step < solver->steps.count) return *log_at(&solver->steps, step);
  return trace_event(view->trace, step)->kind == STEP_ERROR ? solver->blamed : 0;
}

const char *solver_datum(const View *view, DeclarationId declaration, Step step,
                         uint32_t characters) {
  const Solver *solver = solver_of(view);
  if (declaration >= solver->nodes.count || !node_has_datum(solver, declaration)) return NULL;
  return shown_term(solver, view->arena, node_at(solver, declaration)->datum, step, characters);
}

// A scope that lies deeper, as in a function's type, is only a part of the type.
static ScopeType scope_in(const Solver *solver, TermId id, Step since, Step step, uint32_t depth) {
  const Term *term = term_at(&solver->terms, id);
  for (; term->kind == TERM_VARIABLE && term->link && term->linked <= step;
       term = term_at(&solver->terms, term->link))
    if (since < term->linked) since = term->linked;
  if (term->kind == TERM_NODE && !node_has_datum(solver, term->node))
    return (ScopeType){term->node, since};
  for (uint32_t i = 0; depth && term->kind == TERM_CONSTRUCTOR && i < term->arity; i++) {
    ScopeType type =
        scope_in(solver, term_argument(&solver->terms, term, i), since, step, depth - 1);
    if (type.scope) return type;
  }
  return (ScopeType){0};
}

ScopeType solver_scope_type(const View *view, DeclarationId declaration, Step step) {
  const Solver *solver = solver_of(view);
  if (!solver->is_language || !declaration || declaration >= solver->nodes.count)
    return (ScopeType){0};
  TermId datum = node_at(solver, declaration)->datum;
  Step born = graph_declaration(view->graph, declaration)->born;
  // A member of a class has its type after its name, and then other scopes: its owner's, say.
  const Term *term = term_at(&solver->terms, datum);
  if (solver->spec.has_objects && term->kind == TERM_CONSTRUCTOR && term->arity > 2)
    return scope_in(solver, term_argument(&solver->terms, term, 1), born, step, 1);
  return scope_in(solver, datum, born, step, 2);
}

static bool is_object(const View *view, ScopeId scope) {
  return scope_site(view->graph, scope)->flags & SITE_OBJECT;
}

// A class's declaration is no member of that class, though an edge may lead to it from there.
ScopeId solver_holder(const View *view, ScopeId node) {
  const Solver *solver = solver_of(view);
  if (node >= solver->nodes.count || !node_has_datum(solver, node)) return 0;
  FOR_EDGES (id, view->graph, node) {
    if (edge_is_direct(graph_edge(view->graph, id))) return 0;
  }
  const ScopeId *holders = node_at(solver, node)->holders;
  ScopeId own = holders[1] ? solver_scope_type(view, node, NEVER).scope : 0;
  bool prefers_second = holders[0] == own || (holders[1] != own && is_object(view, holders[1]) &&
                                              !is_object(view, holders[0]));
  return holders[holders[1] && prefers_second];
}

const char *solver_call_title(const View *view, Step call, Step step) {
  const Solver *solver = solver_of(view);
  const Constraint *constraint = constraint_at(solver, step_constraint(view, call));
  return solver->is_language ? program_call_title(view, constraint)
                             : constraint_text(solver, view->arena, constraint, step);
}

const Units *solver_tell_units(const View *view, Arena *arena) {
  return solver_units(solver_of(view), arena);
}

void solver_tell_value_waits(const View *view, Step step, UnitWaits *waits) {
  add_value_waits(solver_of(view), view->arena, view_units(view), step, waits);
}

Span rule_span(const Constraint *rule) {
  return rule->branch ? rule->branch->span : rule->formula->callee->span;
}

// What a branch says of itself goes before what its predicate says.
RuleWords rule_words(const View *view, const Constraint *rule, Step step) {
  const Predicate *callee = rule->formula->callee;
  const Annotations *both[] = {callee ? callee->annotations : NULL,
                               rule->branch ? rule->branch->annotations : NULL};
  RuleWords words = {0};
  for (size_t i = 0; i < COUNT_OF(both); i++) {
    if (both[i] && both[i]->rule)
      words.name = text_shorten(view->arena, both[i]->rule, PATTERN_CHARACTERS);
    if (both[i] && both[i]->says.count)
      words.sentence = wording_text(solver_of(view), view->arena, &both[i]->says,
                                    callee ? rule->callee_frame : rule->frame, step);
  }
  return words;
}

// Where the rules are a translation, it is the rule that that was made from. A helper of the
// translation's own came from none, and stands for the rule that has called it.
Spots spots_of(const Solver *solver, const Constraint *constraint, Span written, Span term) {
  const Sources *sources = &solver->run->sources;
  if (!sources_get(sources, written.file)->origins) return (Spots){written, term};
  Span rule = span_origin(sources, written);
  for (uint32_t i = 0; !rule.file && constraint->call && i < RULE_IS_WITHIN; i++) {
    constraint = constraint_at(solver, constraint->call);
    rule = span_origin(sources, constraint->formula->span);
  }
  return (Spots){rule, term, written};
}

Spots solver_spots(const View *view, Step step) {
  const Solver *solver = solver_of(view);
  const Event *event = trace_event(view->trace, step);
  ConstraintId id = step_constraint(view, step);
  QueryRecord query = trace_query(view->trace, step);
  if (query.own) id = set_at(solver, query.own)->query;
  if (!id) return (Spots){0};
  const Constraint *constraint = constraint_at(solver, id);
  Span own = graph_site(view->graph, event->site)->span;
  bool is_rule = event->rule == DOES_APPLY || event->rule == DOES_CHOOSE;
  return spots_of(solver, constraint, is_rule ? rule_span(constraint) : constraint->formula->span,
                  (query.outcome || solver->is_language) && is_in_input(solver, own)
                      ? own
                      : term_origin(&solver->terms, constraint_term(solver, constraint)));
}

static const char *pattern_text(const View *view, const Branch *branch) {
  return spec_text(view->graph->sources, view->arena, branch->pattern->span, PATTERN_CHARACTERS);
}

static uint32_t constraints_in(const Formula *formula) {
  uint32_t count = formula->kind != IS_TRUE && !formula->parts.count;
  FOR_EACH (Formula *, part, &formula->parts) count += constraints_in(*part);
  return count;
}

static const char *what_follows(const View *view, const Constraint *taker) {
  uint32_t count =
      constraints_in(taker->branch ? taker->branch->body : taker->formula->callee->body);
  return count ? say(view, "gives %u constraint%s", count, plural(count)) : "asks for nothing more";
}

static Description describe_rule(const View *view, const Constraint *constraint, Step step) {
  const Solver *solver = solver_of(view);
  const Formula *formula = constraint->formula;
  const Branch *branch = constraint->branch;
  const char *text = constraint_text(solver, view->arena, constraint, step);
  Description told = {0};
  if (formula->kind == IS_CALL) {
    told.title = say(view, "Apply `%s`", names_text(view->graph->names, formula->name));
    told.text = say(view, "`%s` is replaced by its rule%s, which %s.", text,
                    branch ? say(view, " for `%s`", pattern_text(view, branch)) : "",
                    what_follows(view, constraint));
    if (constraint->walked)
      told.text = say(view, "%s That rule only walks on, so this step takes %u such edges at once.",
                      told.text, constraint->walked);
    told.rule = say(view, "The rule on %s", view_place(view, trace_site(view->trace, step)->span));
  } else {
    told.title = say(view, "Case `%s`", pattern_text(view, branch));
    told.text = say(view, "In `%s`, the first branch that matches is `%s`. It %s.", text,
                    pattern_text(view, branch), what_follows(view, constraint));
    told.rule = "A match takes its first branch that fits";
  }
  RuleWords words = rule_words(view, constraint, step);
  if (words.name) told.title = say(view, "Apply %s", words.name);
  if (words.sentence) told.rule = words.sentence;
  return told;
}

static const char *open_labels(const View *view, ScopeId scope, Step step) {
  Buffer text = {.arena = view->arena};
  for (uint32_t label = 0; label < view->graph->label_count; label++)
    if (graph_open_promise(view->graph, scope, label, step))
      buffer_format(&text, "%s%s", text.bytes.count ? ", " : "", label_name(view, label));
  return text.bytes.count ? say(view, " Edges are promised out of it: %s.", buffer_text(&text))
                          : "";
}

static Description describe_node(const View *view, ScopeId scope, Step step) {
  const char *datum = value_text(view, scope, step);
  const char *node = scope_label(view, scope);
  return (Description){.title = say(view, "New node %s", node),
                       .text = say(view, "The graph gets the node %s%s.%s", node,
                                   datum ? say(view, ", with the datum `%s`", datum) : "",
                                   open_labels(view, scope, step)),
                       .rule = "Op-Node-Fresh (Figure 4.8)"};
}

static Description describe_edge(const View *view, const Event *event, Step step) {
  const Edge *edge = graph_edge(view->graph, event->a);
  const char *label = edge_label(view, event->a);
  const char *from = scope_label(view, event->scope);
  const char *meaning = view->graph->labels[edge->label].meaning;
  bool is_open = graph_open_promise(view->graph, event->scope, edge->label, step);
  return (Description){
      .title = say(view, "New edge %s", label),
      .text = say(view, "An edge %s leads from %s to %s%s. %s", label, from,
                  scope_label(view, edge->to), meaning ? say(view, ": %s", meaning) : "",
                  is_open ? say(view, "More %s edges out of %s may yet come.", label, from)
                          : say(view, "No more %s edges can leave %s.", label, from)),
      .rule = "Op-Edge (Figure 4.8)"};
}

static const char *query_words(const View *view, const Constraint *query, SiteId reference) {
  const char *name = site_name(view->graph, graph_site(view->graph, reference));
  return reference_has_name(solver_of(view), reference)
             ? say(view, "The query for `%s`", name)
             : say(view, "The query `%s`", query->formula->rules->expression);
}

static Description describe_delay(const View *view, const Constraint *query, Step step) {
  const Solver *solver = solver_of(view);
  const Wait *wait = wait_during(solver, query, step);
  ConstraintId provider = provider_of_promise(solver, wait->id, step);
  bool is_again = wait_at(solver, wait->earlier)->cause == ON_EDGE;
  return (Description){
      .title = is_again ? "The query waits again" : "The query waits",
      .text =
          say(view, "%s %s %s, which it could follow. `%s` may yet add one.",
              query_words(view, query, trace_event(view->trace, step)->site),
              is_again ? "has woken, and must now wait for" : "must wait for",
              wait_text(solver, view->arena, wait, step),
              provider ? constraint_text(solver, view->arena, constraint_at(solver, provider), step)
                       : "…"),
      .rule = "Op-Query-Guarded: no weakly critical edge may be promised (section 4.5.3)",
      .decider = solver->decider};
}

static Description describe_wake(const View *view, const Constraint *query, Step step) {
  const Solver *solver = solver_of(view);
  return (Description){
      .title = "The query wakes",
      .text = say(view,
                  "%s waited for %s. Now nothing can add an edge that it could follow, so its "
                  "answer can no longer change.",
                  query_words(view, query, trace_event(view->trace, step)->site),
                  wait_text(solver, view->arena, wait_at(solver, query->wait), step)),
      .rule = "Op-Query-Guarded: without weakly critical edges, an answer is stable (Corollary 1)"};
}

static Description describe_end(const View *view) {
  const Solver *solver = solver_of(view);
  uint32_t rechecked = 0;
  for (SetId id = 1; id < solver->sets.count && rechecked < MOST_RECHECKED; id++) {
    const PathSet *set = set_at(solver, id);
    if (!set->ignored || !set->is_open || set->is_listed) continue;
    rechecked++;
    uint32_t count = final_count(view, set);
    if (count != NEVER && count != set->count)
      return (Description){
          .title = "Accepted, but unsoundly",
          .text = say(view,
                      "Every constraint was solved, yet this graph does not bear that out. The "
                      "query on %s was answered with %u path%s, and now has %u.",
                      view_place(view, constraint_at(solver, set->query)->formula->span),
                      set->count, plural(set->count), count),
          .rule = "Op-Query-Naive is unsound (Figure 4.9)",
          .decider = solver->decider};
  }
  return (Description){
      .title = "Satisfied",
      .text = solver->is_naive
                  ? "Every constraint is solved. Queries did not wait, so that is no proof that "
                    "this graph satisfies the specification."
                  : "Every constraint is solved, so this graph satisfies the specification.",
      .rule = solver->is_naive ? NULL : "Soundness (Theorem 5)"};
}

static Description describe_last_error(const View *view) {
  const Solver *solver = solver_of(view);
  const Diagnostic *error = view->error;
  if (error->code == ERROR_STUCK)
    return (Description){
        .title = "Stuck",
        .text =
            say(view, "Nothing has failed, but nothing more can be solved: %s.", error->message),
        .rule = solver->chain.is_cycle ? "Each constraint in the cycle waits for the next"
                                       : "A constraint never guesses a variable",
        .decider = error->decider};
  if (error->code == ERROR_LIMIT) return (Description){0};
  uint32_t count = solver->failures.count - 1;
  return (Description){
      .title = "Unsatisfied",
      .text = count == 1
                  ? say(view, "A constraint has failed: %s.", error->message)
                  : say(view, "%u constraints have failed. The first: %s.", count, error->message)};
}

static Description describe(const View *view, Step step) {
  const Solver *solver = solver_of(view);
  const Event *event = trace_event(view->trace, step);
  const Constraint *constraint = constraint_at(solver, step_constraint(view, step));
  Description told = solver->is_language ? program_describe(view, step) : (Description){0};
  if (told.title) return told;
  if (event->kind == STEP_START)
    return (Description){.title = "Start",
                         .text = "The graph is empty, and there is one constraint: `main`, with "
                                 "the list of input terms."};
  if (event->kind == STEP_OUTPUT)
    return (Description){.title = "Print the solution",
                         .text = "No constraint is left. The variables of `main` are printed."};
  if (event->kind == STEP_END) return describe_end(view);
  if (event->kind == STEP_ERROR) return view->error ? describe_last_error(view) : (Description){0};
  switch ((Doing)event->rule) {
  case DOES_APPLY:
  case DOES_CHOOSE: return describe_rule(view, constraint, step);
  case DOES_MAKE_NODE: return describe_node(view, event->scope, step);
  case DOES_MAKE_EDGE: return describe_edge(view, event, step);
  case DOES_DELAY: return describe_delay(view, constraint, step);
  case DOES_WAKE: return describe_wake(view, constraint, step);
  case DOES_FAIL:
    return (Description){.title = "A constraint fails",
                         .text = say(view, "`%s` fails: %s.",
                                     constraint_text(solver, view->arena, constraint, step),
                                     failure_text(solver, view->arena, constraint, step)),
                         .rule = "It is dropped, and the solver goes on with the rest"};
  default: break;
  }
  return (Description){0};
}

Description solver_describe(const View *view, Step step) {
  Description told = describe(view, step);
  EdgeId awaited = trace_query(view->trace, step).awaited;
  if (awaited && view_units(view))
    told.text = say(view, "%s %s", told.text,
                    units_on_delay(view, edge_at(solver_of(view), awaited)->source,
                                   graph_edge(view->graph, awaited)->label, step));
  return told;
}
