// Scopes as a Language: the words for its steps, and its entry in the registry. A lookup needs no
// words of its own, since the shared explanation already speaks of the calculus.
#include "lang/scopes/scopes.h"

static const Sketch *sketch_of(const View *view) {
  return view_run(view)->program;
}

static const char *quoted(const View *view, ScopeId scope) {
  return say(view, "`%s`", scope_label(view, scope));
}

static Description describe_statement(const View *view, const Event *event) {
  const Statement *it = &sketch_of(view)->statements.items[event->b];
  const char *name = names_text(view->graph->names, it->name.name);
  const char *label = names_text(view->graph->names, it->label.name);
  const char *scope = quoted(view, it->scope);
  const char *other = quoted(view, it->other_scope ? it->other_scope : it->scope);
  switch (it->kind) {
  case SAYS_SCOPE:
    return (Description){.title = say(view, "Scope %s", scope),
                         .text = say(view, "The graph gets the scope %s.", scope),
                         .rule = "Scope (section 2.2.1)"};
  case SAYS_DECLARE:
    if (it->other_scope)
      return (Description){
          .title = say(view, "Declare `%s`", name),
          .text = say(
              view, "The scope %s declares `%s`, which stands for %s: importing `%s` leads there.",
              scope, name, other, name),
          .rule = "Associated scope (section 2.2.3)"};
    return (Description){.title = say(view, "Declare `%s`", name),
                         .text = say(view, "The scope %s declares `%s`.", scope, name),
                         .rule = "Declaration (section 2.2.1)"};
  case SAYS_REFER:
    return (Description){
        .title = say(view, "Refer to `%s`", name),
        .text = say(view, "The scope %s refers to `%s`. It is resolved once the graph is complete.",
                    scope, name),
        .rule = "Reference (section 2.2.1)"};
  case SAYS_EDGE:
    return (Description){.title = say(view, "Edge %s", label),
                         .text = say(view, "An edge %s leads from %s to %s.", label, scope, other),
                         .rule = "Direct edge (section 2.2.2)"};
  default:
    return (Description){
        .title = say(view, "Import `%s`", name),
        .text =
            say(view, "An edge %s leads from %s to whichever scope the name `%s` stands for in %s.",
                label, scope, name, other),
        .rule = "Nominal edge (section 2.2.3)"};
  }
}

static Description describe_lookup(const View *view, const Event *event) {
  const char *name = site_name(view->graph, graph_site(view->graph, event->site));
  const char *outcome = "does not resolve: no well-formed path leads to a declaration";
  if (event->a)
    outcome = say(view, "resolves to %s, in %s", declaration_phrase(view, event->a),
                  quoted(view, graph_declaration(view->graph, event->a)->scope));
  else if (event->b)
    outcome = say(view, "is ambiguous: %u declarations are visible", event->b);
  return (Description){.title = say(view, "Resolve `%s`", name),
                       .text =
                           say(view, "`%s` in %s %s.", name, quoted(view, event->scope), outcome),
                       .rule = "Rule X (Figure 2.9)"};
}

static Description describe(const View *view, Step step) {
  const Event *event = trace_event(view->trace, step);
  const PathRules *rules = &sketch_of(view)->rules;
  switch ((StepKind)event->kind) {
  case STEP_START:
    return (Description){.title = "Start",
                         .text =
                             say(view, "Paths must match `%s`, and are ranked by the order `%s`.",
                                 rules->expression, rules->order),
                         .rule = "Parameters (section 2.3.4)"};
  case STEP_SCOPE:
  case STEP_DECLARE:
  case STEP_NOTE:
  case STEP_LINK: return describe_statement(view, event);
  case STEP_LOOKUP: return describe_lookup(view, event);
  case STEP_OUTPUT:
    return (Description){.title = "Print the answer",
                         .text = "The answer is printed, with the labels of its path.",
                         .rule = NULL};
  case STEP_END:
    return (Description){
        .title = "End", .text = "Every reference has exactly one declaration.", .rule = NULL};
  default: return (Description){0};
  }
}

static const PathRules *rules(const View *view, bool qualified) {
  (void)qualified;
  return &sketch_of(view)->rules;
}

static void explain_lookup(const View *view, Step step, Explanation *explanation) {
  Query query = explanation_query(view, explanation);
  query.reference = (ReferenceId)trace_site(view->trace, step)->kind;
  explain_by_rules(view, explanation, query);
  explain_imports(view, explanation);
}

static void check(Run *run) {
  while (scopes_advance(run, UINT32_MAX)) continue;
}

// A graph chooses its own labels. These, from Figure 2.10, are the ones that a legend can explain.
static const Label usual_labels[] = {{.name = "P", .meaning = "to the lexical parent"},
                                     {.name = "I", .meaning = "an import"},
                                     {.name = "TI", .meaning = "a transitive import"},
                                     {.name = "Inc", .meaning = "an include"}};

const Language scopes_language = {
    .id = "scopes",
    .name = "Scopes",
    .extension = "scopes",
    .group = "Make your own",
    .summary = "A bare scope graph, with your own well-formedness expression and label order.",
    .syntax = {.keywords = "labels paths order scope declare refer edge import in",
               .atoms = "D",
               .line_comments = "//",
               .name_characters = "_'"},
    .labels = usual_labels,
    .label_count = COUNT_OF(usual_labels),
    .parse = scopes_parse,
    .check = check,
    .advance = scopes_advance,
    .narrator = {.describe = describe, .rules = rules, .explain = explain_lookup},
};
