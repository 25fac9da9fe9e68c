// The two parameters of the resolution calculus (van Antwerpen 2024, section 2.3.4): a regular
// expression that says which paths are well formed, and an order on labels that says which path
// hides which.
#pragma once

#include "graph/automaton.h"

// In the order, D stands for the last step of a path, to a declaration.
enum { LABEL_D = MAX_LABELS };

typedef struct {
  Automaton automaton;
  LabelSet less[MAX_LABELS + 1];    // For each label, those that are less than it,
  LabelSet greater[MAX_LABELS + 1]; // and those that are greater.
  const char *expression, *order;   // As they were written.

  // Optional. Decides between paths in place of the order, which then only guides the search.
  const struct Comparison *comparison;
  bool revisits; // A path may enter a scope again, in another state of the expression.

  // The answers are paths, as in chapter 4: two paths to one declaration are two answers, and a
  // path's last edge may return to a scope that is on it. All edges must be direct.
  bool counts_paths;
} PathRules;

typedef struct {
  const char *message; // NULL if all is well.
  uint32_t offset;
  bool is_limit; // The text is too large, rather than wrong.
} RuleError;

// Reads an expression such as "P* (I | Inc)* J?". Labels may be parted by `.` or `·`; `+` repeats
// at least once; `ε` or `()` is the empty path. Keeps the text without copying it.
RuleError rules_set_expression(PathRules *rules, const Label *labels, uint32_t label_count,
                               const char *text);

// Reads an order such as "D < I < P, D < Inc", and closes it transitively.
RuleError rules_set_order(PathRules *rules, const Label *labels, uint32_t label_count,
                          const char *text);

// For rules that are part of a language, and so known to be right.
PathRules rules_of(const Graph *graph, const char *expression, const char *order);

// Those of some labels that a path in this state can go on by.
LabelSet rules_next_labels(const PathRules *rules, PathState state, LabelSet among);

// Lists the labels, and D, each after all that are less than it.
void rules_sort_labels(const PathRules *rules, LabelSet labels, uint8_t order[MAX_LABELS + 1]);

// The set of labels that can come anywhere after one of the given set, in a well-formed path.
LabelSet rules_labels_after(const PathRules *rules, LabelSet labels);

// Whether all that is left of the expression in this state is a *closure*, as `I*` is at the end of
// `P* I*`: every way on leaves the path as free as it is now, and only a scope's own declarations
// can hide what lies beyond that scope. What is visible there is a matter of plain reachability,
// whichever path led to it.
bool rules_in_closure(const PathRules *rules, PathState state, uint32_t label_count);

static inline PathState rules_step(const PathRules *rules, PathState state, uint32_t label) {
  return automaton_onward(&rules->automaton, state) & rules->automaton.labelled[label];
}

static inline bool rules_can_go_on(const PathRules *rules, PathState state) {
  return automaton_onward(&rules->automaton, state) != 0;
}

static inline bool rules_accept(const PathRules *rules, PathState state) {
  return (state & rules->automaton.accepting) != 0;
}

static inline bool rules_less(const PathRules *rules, uint32_t smaller, uint32_t larger) {
  return has_label(rules->less[larger], smaller);
}
