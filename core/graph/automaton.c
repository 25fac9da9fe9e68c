#include "graph/automaton.h"

#define FOR_POSITIONS(position, set)                                                               \
  for (PathState rest = (set), position = 0;                                                       \
       rest && (position = (PathState)__builtin_ctzll(rest), true); rest &= rest - 1)

static void connect(Construction *construction, PathState from, PathState to) {
  FOR_POSITIONS (position, from) construction->automaton->follows[position] |= to;
}

Construction automaton_begin(Automaton *automaton) {
  *automaton = (Automaton){0};
  return (Construction){.automaton = automaton, .taken = PATH_START};
}

static void drop(Construction *construction, PathState positions) {
  Automaton *automaton = construction->automaton;
  construction->taken &= ~positions;
  FOR_POSITIONS (position, positions) automaton->follows[position] = 0;
  for (uint32_t label = 0; label < MAX_LABELS; label++) automaton->labelled[label] &= ~positions;
  for (uint32_t position = 0; position < MAX_POSITIONS; position++)
    automaton->follows[position] &= ~positions;
}

// Those of the positions from which one of `ends` can be reached.
static PathState leading_to(const Automaton *automaton, PathState positions, PathState ends) {
  for (PathState before = 0; before != ends;) {
    before = ends;
    FOR_POSITIONS (position, positions) {
      if (automaton->follows[position] & ends) ends |= (PathState)1 << position;
    }
  }
  return ends;
}

// Beside an operand that has no word at all, as `A & B` has none, there are positions that lead
// nowhere. They go, so that a state which is not empty can always be completed.
void automaton_finish(Construction *construction, Fragment whole) {
  Automaton *automaton = construction->automaton;
  connect(construction, PATH_START, whole.first);
  automaton->accepting = whole.last | (whole.nullable ? PATH_START : 0);
  drop(construction, whole.positions & ~leading_to(automaton, whole.positions, whole.last));
  for (uint32_t label = 0; label < MAX_LABELS; label++)
    if (automaton->labelled[label]) automaton->alphabet |= label_set(label);
}

Fragment fragment_one_of(Construction *construction, LabelSet labels) {
  PathState position = ~construction->taken & (construction->taken + 1); // The lowest free one.
  construction->too_large |= !position;
  construction->taken |= position;
  for (uint32_t label = 0; label < MAX_LABELS; label++)
    if (has_label(labels, label)) construction->automaton->labelled[label] |= position;
  return (Fragment){.positions = position, .first = position, .last = position};
}

Fragment fragment_sequence(Construction *construction, Fragment before, Fragment after) {
  connect(construction, before.last, after.first);
  return (Fragment){.positions = before.positions | after.positions,
                    .first = before.first | (before.nullable ? after.first : 0),
                    .last = after.last | (after.nullable ? before.last : 0),
                    .nullable = before.nullable && after.nullable};
}

Fragment fragment_either(Fragment one, Fragment other) {
  return (Fragment){.positions = one.positions | other.positions,
                    .first = one.first | other.first,
                    .last = one.last | other.last,
                    .nullable = one.nullable || other.nullable};
}

Fragment fragment_at_least_once(Construction *construction, Fragment body) {
  connect(construction, body.last, body.first);
  return body;
}

// Glushkov has no rule for intersection and complement. For these, both operands are run side by
// side as one deterministic automaton, which is then written out as positions again.

enum { MAX_SUBSETS = MAX_POSITIONS };

typedef struct {
  PathState onward;
  bool accepts;
} Subset;

typedef struct {
  Subset subsets[MAX_SUBSETS];
  uint8_t next[MAX_SUBSETS][MAX_LABELS];
  uint32_t count;
} Deterministic;

static uint32_t subset_number(Construction *construction, Deterministic *machine, Subset subset) {
  for (uint32_t i = 0; i < machine->count; i++)
    if (machine->subsets[i].onward == subset.onward &&
        machine->subsets[i].accepts == subset.accepts)
      return i;
  construction->too_large |= machine->count == MAX_SUBSETS;
  if (construction->too_large) return 0;
  machine->subsets[machine->count] = subset;
  return machine->count++;
}

// It accepts where both operands do; or, if `negated`, where they do not.
static void determinise(Construction *construction, Deterministic *machine, Fragment one,
                        Fragment other, bool negated) {
  const Automaton *automaton = construction->automaton;
  subset_number(construction, machine,
                (Subset){one.first | other.first, (one.nullable && other.nullable) != negated});
  for (uint32_t from = 0; from < machine->count; from++) {
    for (uint32_t label = 0; label < MAX_LABELS; label++) {
      PathState state = machine->subsets[from].onward & automaton->labelled[label];
      if (!(state & one.positions) || !(state & other.positions)) state = 0;
      Subset to = {automaton_onward(automaton, state),
                   (state & one.last && state & other.last) != negated};
      machine->next[from][label] = (uint8_t)subset_number(construction, machine, to);
    }
  }
}

// There is a position for each subset and set of labels by which some subset leads into it.
static Fragment as_positions(Construction *construction, const Deterministic *machine) {
  struct {
    uint32_t into;
    LabelSet labels;
  } entrances[MAX_POSITIONS] = {0};
  PathState exits[MAX_SUBSETS] = {0};
  Fragment whole = {.nullable = machine->subsets[0].accepts};
  for (uint32_t from = 0; from < machine->count; from++) {
    for (uint32_t into = 0; into < machine->count; into++) {
      LabelSet labels = 0;
      for (uint32_t label = 0; label < MAX_LABELS; label++)
        if (machine->next[from][label] == into) labels |= label_set(label);
      if (!labels) continue;
      PathState entrance = 0;
      FOR_POSITIONS (known, whole.positions) {
        if (entrances[known].into == into && entrances[known].labels == labels)
          entrance = (PathState)1 << known;
      }
      if (!entrance) entrance = fragment_one_of(construction, labels).positions;
      if (!entrance) return whole;
      entrances[__builtin_ctzll(entrance)].into = into;
      entrances[__builtin_ctzll(entrance)].labels = labels;
      exits[from] |= entrance;
      whole.positions |= entrance;
      if (machine->subsets[into].accepts) whole.last |= entrance;
    }
  }
  FOR_POSITIONS (position, whole.positions)
    construction->automaton->follows[position] = exits[entrances[position].into];
  PathState useful = leading_to(construction->automaton, whole.positions, whole.last);
  drop(construction, whole.positions & ~useful);
  whole.positions = useful;
  whole.first = exits[0] & useful;
  return whole;
}

static Fragment side_by_side(Construction *construction, Fragment one, Fragment other,
                             bool negated) {
  Deterministic machine = {0};
  determinise(construction, &machine, one, other, negated);
  drop(construction, one.positions | other.positions);
  return construction->too_large ? fragment_empty_word() : as_positions(construction, &machine);
}

Fragment fragment_both(Construction *construction, Fragment one, Fragment other) {
  return side_by_side(construction, one, other, false);
}

Fragment fragment_complement(Construction *construction, Fragment body) {
  return side_by_side(construction, body, body, true);
}
