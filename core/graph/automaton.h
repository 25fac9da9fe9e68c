// A regular expression over labels, as its Glushkov automaton: one with a position for each label
// written in the expression. It is built from the inside out, by a call for each operator.
#pragma once

#include "graph/graph.h"

// A state is a set of positions. It is empty just when no word of the expression starts so.
typedef uint64_t PathState;
enum { PATH_START = 1, MAX_POSITIONS = 64 };

typedef struct {
  PathState follows[MAX_POSITIONS];
  PathState labelled[MAX_LABELS]; // The positions that each label can take a path into.
  PathState accepting;
  LabelSet alphabet; // The labels that have any position.
} Automaton;

// The positions that can come next, by whatever label.
static inline PathState automaton_onward(const Automaton *automaton, PathState state) {
  PathState onward = 0;
  for (; state; state &= state - 1) onward |= automaton->follows[__builtin_ctzll(state)];
  return onward;
}

// What the construction needs to know of a sub-expression. Each is an operand only once.
typedef struct {
  PathState positions, first, last;
  bool nullable;
} Fragment;

typedef struct {
  Automaton *automaton;
  PathState taken;
  bool too_large; // It ran out of positions, and what it has built means nothing.
} Construction;

Construction automaton_begin(Automaton *automaton);
void automaton_finish(Construction *construction, Fragment whole);

static inline Fragment fragment_empty_word(void) {
  return (Fragment){.nullable = true};
}

Fragment fragment_one_of(Construction *construction, LabelSet labels);
Fragment fragment_sequence(Construction *construction, Fragment before, Fragment after);
Fragment fragment_either(Fragment one, Fragment other);
Fragment fragment_at_least_once(Construction *construction, Fragment body);
Fragment fragment_both(Construction *construction, Fragment one, Fragment other);
Fragment fragment_complement(Construction *construction, Fragment body);
