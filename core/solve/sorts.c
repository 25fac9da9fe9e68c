// No variable is used as two of node, set and label. A parameter has the sort that its predicate's
// body gives it, and passing an argument is a use of that sort.
#include "solve/spec.h"

typedef struct {
  Run *run;
  Map reported; // By place in the text.
  bool has_changed;
  const Predicate *predicate;
} Sorter;

static const char *const sort_names[] = {
    [SORT_NODE] = "a node", [SORT_SET] = "a set of paths", [SORT_LABEL] = "a label"};

static bool is_first_report(Sorter *sorter, Span span) {
  return !(*map_slot(&sorter->run->fixed, &sorter->reported, map_pair(span.file, span.from)))++;
}

static void use(Sorter *sorter, const Template *term, Sort sort) {
  Run *run = sorter->run;
  Variable *variable = term->variable;
  if (!sort) return;
  if (term->kind == TERM_LABEL && sort != SORT_LABEL && is_first_report(sorter, term->span))
    run_error(run, ERROR_TYPE, term->span, "this is a label, where %s is needed", sort_names[sort]);
  if (!variable || variable->sort == sort) return;
  if (!variable->sort) {
    variable->sort = sort;
    variable->sorted_at = term->span;
    sorter->has_changed |= variable->slot < sorter->predicate->parameters.count;
  } else if (is_first_report(sorter, variable->span)) {
    diagnostic_relate(run_error(run, ERROR_TYPE, term->span, "`%s` is used as %s, but it is %s",
                                names_text(&run->names, variable->name), sort_names[sort],
                                sort_names[variable->sort]),
                      variable->sorted_at, "here it is %s", sort_names[variable->sort]);
  }
}

static void sort_pattern(Sorter *sorter, const Template *pattern) {
  Template *const *parts = pattern->arguments.items;
  if (pattern->kind == TERM_EDGE || pattern->kind == TERM_END)
    if (parts[0]->variable) use(sorter, parts[0], SORT_NODE);
  if (pattern->kind == TERM_EDGE) use(sorter, parts[1], SORT_LABEL);
  FOR_EACH (Template *, part, &pattern->arguments) sort_pattern(sorter, *part);
}

static void sort_formula(Sorter *sorter, const Formula *formula) {
  static const Sort of_operands[IS_EVERY + 1][3] = {[IS_NEW] = {SORT_NODE},
                                                    [IS_DATUM] = {SORT_NODE},
                                                    [IS_EDGE] = {SORT_NODE, SORT_LABEL, SORT_NODE},
                                                    [IS_QUERY] = {SORT_NODE, SORT_SET},
                                                    [IS_FILTER] = {SORT_SET, SORT_SET},
                                                    [IS_MIN] = {SORT_SET, SORT_SET},
                                                    [IS_ONLY] = {SORT_SET},
                                                    [IS_INHABITED] = {SORT_SET},
                                                    [IS_EVERY] = {SORT_SET}};
  for (uint32_t i = 0; formula->kind != IS_EXISTS && i < formula->operands.count; i++)
    use(sorter, operand(formula, i),
        formula->callee ? formula->callee->parameters.items[i]->variable->sort
                        : of_operands[formula->kind][i]);
  FOR_EACH (Formula *, part, &formula->parts) sort_formula(sorter, *part);
  FOR_EACH (Branch *, branch, &formula->branches) {
    sort_pattern(sorter, (*branch)->pattern);
    if ((*branch)->body) sort_formula(sorter, (*branch)->body);
  }
}

static bool sort_predicate(Predicate *predicate, void *context) {
  Sorter *sorter = context;
  sorter->predicate = predicate;
  sorter->has_changed = false;
  sort_formula(sorter, predicate->body);
  return sorter->has_changed;
}

void spec_check_sorts(Spec *spec) {
  spec_settle(spec, sort_predicate, &(Sorter){.run = spec->run});
}
