// The steps and lookups of a defined language, for someone who reads a program and has never seen
// the rules. It speaks of scopes, declarations and the program's own text, in the definition's
// sentences where that has any.
#include <string.h>

#include "solve/narrator/narrator.h"
#include "solve/providers.h"
#include "view/units.h"

enum {
  TITLE_CHARACTERS = 28,
  EXCERPT_CHARACTERS = 40,
  ORDER_CHARACTERS = 80,
  SENTENCE_IS_WITHIN = 8 /* calls */
};

static const char *excerpt(const View *view, const Constraint *constraint, uint32_t characters) {
  const Solver *solver = solver_of(view);
  return span_excerpt(view->graph->sources, view->arena,
                      term_origin(&solver->terms, constraint_term(solver, constraint)), characters);
}

const char *without_stop(const View *view, const char *sentence) {
  size_t length = strlen(sentence);
  return text_copy(view->arena, sentence, length - (length && sentence[length - 1] == '.'));
}

static bool has_step(const View *view, const Constraint *call) {
  return call == constraint_at(solver_of(view), step_constraint(view, call->step));
}

// The predicate that a call or a match belongs to.
static const char *predicate_name(const View *view, const Constraint *rule) {
  if (!rule->formula->callee) rule = constraint_at(solver_of(view), rule->call);
  return names_text(view->graph->names, rule->formula->name);
}

// Whether a rule takes apart the piece of the program that it is about, and not, say, two types.
static bool is_for_construct(const Solver *solver, const Constraint *rule) {
  if (!rule->subject) return false;
  if (!rule->branch) return rule->subject != constraint_at(solver, rule->call)->subject;
  const Term *subject = term_at(&solver->terms, rule->subject);
  return rule->branch->pattern->kind == subject->kind &&
         rule->branch->pattern->name == subject->name;
}

static const char *rule_name(const View *view, const Constraint *rule, RuleWords words) {
  if (words.name) return words.name;
  if (!rule->branch) return say(view, "The rule `%s`", predicate_name(view, rule));
  return say(view, "The rule of `%s` for `%s`", predicate_name(view, rule),
             spec_text(view->graph->sources, view->arena, rule->branch->pattern->span,
                       EXCERPT_CHARACTERS));
}

const char *program_call_title(const View *view, const Constraint *call) {
  if (is_for_construct(solver_of(view), call)) return excerpt(view, call, EXCERPT_CHARACTERS);
  const char *name = rule_words(view, call, NEVER).name;
  return name ? name : call->call ? predicate_name(view, call) : "the program";
}

static Description describe_rule(const View *view, const Constraint *rule, Step step) {
  const Solver *solver = solver_of(view);
  ScopeId scope = trace_event(view->trace, step)->scope;
  RuleWords words = rule_words(view, rule, step);
  Description told = {.text = words.sentence, .rule = rule_name(view, rule, words)};
  if (is_for_construct(solver, rule))
    told.title = say(view, "Check `%s`", excerpt(view, rule, TITLE_CHARACTERS));
  else if (!rule->call)
    told.title = "Check the program";
  else if (words.name)
    told.title = say(view, "Apply %s", words.name);
  else
    told.title = say(view, "Apply `%s`", predicate_name(view, rule));
  if (!told.text && rule->subject)
    told.text = say(view, "`%s` is checked%s.", excerpt(view, rule, EXCERPT_CHARACTERS),
                    scope ? say(view, " in %s", scope_phrase(view, scope)) : "");
  if (!told.text) told.text = "Its conditions are checked next.";
  const Formula *body = rule->branch ? rule->branch->body : rule->formula->callee->body;
  told.decider = choice_decider(&solver->spec, body->choice);
  return told;
}

// The name of the rule that a constraint is part of, perhaps by way of helpers; or NULL.
static const char *rule_around(const View *view, const Constraint *constraint, Step step) {
  const Solver *solver = solver_of(view);
  for (uint32_t i = 0; i < SENTENCE_IS_WITHIN && constraint->call; i++) {
    constraint = constraint_at(solver, constraint->call);
    RuleWords words = rule_words(view, constraint, step);
    if (words.name || has_step(view, constraint)) return words.name;
  }
  return NULL;
}

static const char *edge_sentence(const View *view, const Constraint *edge, ScopeId it) {
  const Solver *solver = solver_of(view);
  const Label *label = &view->graph->labels[edge->formula->label];
  ScopeId from = edge_at(solver, edge->edge)->source;
  ScopeId to = graph_edge(view->graph, edge->edge)->to;
  if (to == it && from != it)
    return say(view, "An edge %s leads to it from %s.", label->name, scope_label(view, from));
  const char *words = label_words(view, edge->formula->label);
  if (from == it) return say(view, "Its edge %s leads to %s.", words, scope_label(view, to));
  return say(view, "An edge %s leads from %s to %s.", words, scope_phrase(view, from),
             scope_phrase(view, to));
}

static const char *type_sentence(const View *view, DeclarationId declaration, Step step) {
  ScopeId scope = solver_scope_type(view, declaration, step).scope;
  return scope ? say(view, "It points at the scope %s.", scope_phrase(view, scope)) : NULL;
}

NewEdges program_new_edges(const View *view, Step step) {
  const Solver *solver = solver_of(view);
  NewEdges edges = {0};
  if (!solver->is_language || trace_event(view->trace, step)->rule != DOES_MAKE_NODE) return edges;
  ConstraintId node = step_constraint(view, step);
  for (ConstraintId id = node + 1; id < solver->constraints.count; id++) {
    const Constraint *edge = constraint_at(solver, id);
    if (!edge->edge || edge->ended > step || !is_edge_of(edge, constraint_at(solver, node))) break;
    vec_push(view->arena, &edges.all, (NewEdge){edge->edge, edge_at(solver, edge->edge)->source});
  }
  return edges;
}

static Description describe_node(const View *view, ConstraintId id, Step step) {
  const Solver *solver = solver_of(view);
  const Constraint *node = constraint_at(solver, id);
  ScopeId scope = trace_event(view->trace, step)->scope;
  const char *datum = value_text(view, scope, step);
  Description told = {.rule = rule_around(view, node, step)};
  Buffer text = {.arena = view->arena};
  if (goes_by_name(view, scope)) {
    told.title = say(view, "Declare `%s`",
                     text_shorten(view->arena, declaration_name(view, scope), TITLE_CHARACTERS));
    buffer_format(&text, "`%s` is declared.", datum);
  } else if (datum) {
    told.title = say(view, "New node %s", scope_label(view, scope));
    buffer_format(&text, "%s is made, to hold `%s`.", scope_label(view, scope), datum);
  } else {
    told.title = say(view, "New scope %s", scope_label(view, scope));
    buffer_format(&text, "%s is made.", scope_phrase(view, scope));
  }
  NewEdges edges = program_new_edges(view, step);
  FOR_EACH (NewEdge, made, &edges.all) {
    const Constraint *edge = constraint_at(solver, edge_at(solver, made->id)->made_by);
    buffer_format(&text, " %s", edge_sentence(view, edge, scope));
    if (!told.decider.id) told.decider = choice_decider(&solver->spec, edge->formula->choice);
  }
  const char *type = type_sentence(view, scope, step);
  if (type && view->drawing == DRAWING_SCOPES) buffer_format(&text, " %s", type);
  told.text = buffer_text(&text);
  return told;
}

static Description describe_edge(const View *view, const Constraint *edge, Step step) {
  return (Description){.title = say(view, "New edge %s", label_name(view, edge->formula->label)),
                       .text = edge_sentence(view, edge, 0),
                       .rule = rule_around(view, edge, step),
                       .decider = choice_decider(&solver_of(view)->spec, edge->formula->choice)};
}

static const char *sought(const View *view, Step step) {
  return text_shorten(view->arena, site_name(view->graph, trace_site(view->trace, step)),
                      TITLE_CHARACTERS);
}

static Description describe_delay(const View *view, const Constraint *query, Step step) {
  const Solver *solver = solver_of(view);
  const Wait *wait = wait_during(solver, query, step);
  const Constraint *provider = constraint_at(solver, provider_of_promise(solver, wait->id, step));
  // Among units, it is they that are named.
  const char *text = view_units(view) ? "" : excerpt(view, provider, TITLE_CHARACTERS);
  return (Description){
      .title = say(view, "`%s` must wait%s", sought(view, step),
                   wait_at(solver, wait->earlier)->cause == ON_EDGE ? " again" : ""),
      .text = say(view, "`%s` cannot be looked up yet: %s may still get an edge %s%s.",
                  sought(view, step), scope_phrase(view, edge_at(solver, wait->id)->source),
                  label_words(view, graph_edge(view->graph, wait->id)->label),
                  *text ? say(view, ", from `%s` on %s", text,
                              view_place(view, constraint_place(solver, provider)))
                        : ""),
      .rule = "A lookup waits for every edge that it could follow"};
}

static Description describe_wake(const View *view, Step step) {
  return (Description){
      .title = say(view, "`%s` can go on", sought(view, step)),
      .text = say(view, "All the edges that the lookup of `%s` could follow are now there.",
                  sought(view, step)),
      .rule = "A lookup waits for every edge that it could follow"};
}

static Description describe_failure(const View *view, const Constraint *failed, Step step) {
  const Solver *solver = solver_of(view);
  return (Description){
      .title = "A check fails",
      .text = say(view, "Here is an error: %s. The rest of the program is still checked.",
                  failure_message(solver, view->arena, failed, step)),
      .rule = rule_around(view, failed, step),
      .decider = failure_decider(solver, failed)};
}

static Description describe_error(const View *view) {
  const Diagnostic *error = view->error;
  if (!error || error->code == ERROR_STUCK || error->code == ERROR_LIMIT) return (Description){0};
  const Run *run = solver_of(view)->run;
  uint32_t count = run->diagnostics.count;
  return (Description){
      .title = say(view, "Error: %s", error_code_name(error->code)),
      .text = count > 1 ? say(view, "The first of the program's errors: %s.", error->message)
                        : say(view, "The program is rejected: %s.", error->message)};
}

// That of the rule with the query, or else of the nearest that has called it.
const char *lookup_sentence(const View *view, const PathSet *set, Step step) {
  const Constraint *query = constraint_at(solver_of(view), set->query);
  for (uint32_t i = 0; i < SENTENCE_IS_WITHIN && query->call; i++) {
    query = constraint_at(solver_of(view), query->call);
    const char *sentence = rule_words(view, query, step).sentence;
    if (sentence) return without_stop(view, sentence);
    if (has_step(view, query)) break;
  }
  return NULL;
}

const char *found_words(const View *view, DeclarationId found, Name name, Step step) {
  const char *datum = value_text(view, found, step);
  bool says_more = datum && !text_equal(datum, names_text(view->graph->names, name));
  return say(view, "%s%s", declaration_phrase(view, found),
             says_more ? say(view, ", `%s`", datum) : "");
}

// NULL if it has several paths or no name, for which the words for a specification will do.
static const char *headline_of(const View *view, const PathSet *set, Step step) {
  const Site *site = graph_site(view->graph, set->reference);
  const char *name = site_name(view->graph, site);
  const char *from = scope_label(view, set->scope);
  if (!set->is_open || set->count > 1 || (!site->kind && site->flags & SITE_IMPLIED)) return NULL;
  if (!set->count) return say(view, "No declaration of `%s` can be reached from %s.", name, from);
  const char *what = found_words(view, member_at(solver_of(view), set, 0)->end, site->name, step);
  return site->flags & SITE_IMPLIED ? say(view, "From %s, `%s` is %s.", from, name, what)
                                    : say(view, "`%s` is %s.", name, what);
}

// A list of steps has no need of the paths that lose, which take a search to find. If the text is
// left out, it is had from the explanation after all.
static Description describe_lookup(const View *view, Step step) {
  const Solver *solver = solver_of(view);
  const PathSet *set = set_at(solver, trace_query(view->trace, step).own);
  const char *rule = lookup_sentence(view, set, step);
  const char *verdict = verdict_headline(view, step, step);
  return (Description){.title = say(view, "Look up `%s`", sought(view, step)),
                       .text = !rule     ? NULL
                               : verdict ? verdict
                                         : headline_of(view, set, step),
                       .rule = rule};
}

Description program_describe(const View *view, Step step) {
  const Event *event = trace_event(view->trace, step);
  ConstraintId id = step_constraint(view, step);
  const Constraint *constraint = constraint_at(solver_of(view), id);
  switch (event->kind) {
  case STEP_START:
    return (Description){.title = "Start",
                         .text = "The program has been parsed, and its scope graph is empty."};
  case STEP_OUTPUT:
    return (Description){.title = "Print the result", .text = "Nothing is left to check."};
  case STEP_END:
    return (Description){.title = "Accepted",
                         .text = "The program keeps every rule of its language."};
  case STEP_ERROR: return describe_error(view);
  default: break;
  }
  switch ((Doing)event->rule) {
  case DOES_APPLY:
  case DOES_CHOOSE: return describe_rule(view, constraint, step);
  case DOES_MAKE_NODE: return describe_node(view, id, step);
  case DOES_MAKE_EDGE: return describe_edge(view, constraint, step);
  case DOES_DELAY: return describe_delay(view, constraint, step);
  case DOES_WAKE: return describe_wake(view, step);
  case DOES_LOOK_UP: return describe_lookup(view, step);
  case DOES_FAIL: return describe_failure(view, constraint, step);
  default: return (Description){0};
  }
}

// One that is too long to quote goes by its name, if it has one.
static const char *order_words(const View *view, const PathSet *set) {
  const Formula *min = constraint_at(solver_of(view), set->made_by)->formula;
  bool has_name = min->kind == IS_MIN && min->order->kind == ORDER_NAMED;
  return has_name && strlen(set->order->text) > ORDER_CHARACTERS
             ? say(view, "@%s", names_text(view->graph->names, min->order->name))
             : set->order->text;
}

void program_word_lookup(const View *view, Explanation *explanation, const PathSet *set) {
  const Solver *solver = solver_of(view);
  const Constraint *query = constraint_at(solver, set->query);
  const Site *site = graph_site(view->graph, explanation->site);
  const char *headline = headline_of(view, set, explanation->shown_at);
  if (headline) explanation->headline = headline;
  // A failure at the step itself is shown as such.
  if (set->spoilt && set->spoilt != step_constraint(view, explanation->step))
    explanation_add_detail(
        view, explanation,
        say(view, "That is an error: %s.",
            failure_message(solver, view->arena, constraint_at(solver, set->spoilt), NEVER)));
  if (site->kind && site->flags & SITE_IMPLIED && site->span.file)
    explanation_add_detail(
        view, explanation,
        say(view, "The name is not written here. It is looked up in order to check `%s`.",
            span_excerpt(view->graph->sources, view->arena, site->span, EXCERPT_CHARACTERS)));
  // On cards there is no arrow to a type.
  const char *type = type_sentence(view, explanation_winner(explanation), explanation->shown_at);
  if (type && set->count == 1 && view->drawing == DRAWING_SCOPES)
    explanation_add_detail(view, explanation, type);
  const char *sentence = lookup_sentence(view, set, explanation->step);
  if (!sentence) return;
  explanation->rule = sentence;
  if (view->drawing == DRAWING_OBJECTS) return;
  explanation_add_detail(
      view, explanation,
      say(view, "A path must match `%s`%s.", query->formula->rules->expression,
          set->order ? say(view, ", and the least under `%s` wins", order_words(view, set)) : ""));
}
