// A set that has not been opened, as a query for the resolver: its filters become the test on data,
// and its order the comparison. The solver and the explanations both ask in this way.
#pragma once

#include "solve/orders.h"
#include "solve/solver.h"

enum { MOST_FILTERS_AT_ONCE = 8 };

typedef struct {
  const Formula *formula;
  TermId *frame; // A copy, for the pattern's variables.
  uint32_t key;
} Filter;

typedef struct {
  const Solver *solver;
  Solver *shelver; // The solver again, if it is the one who asks, and may take short cuts.
  Reading reading;
  Filter filters[MOST_FILTERS_AT_ONCE]; // The latest first.
  uint32_t filter_count;
  bool seeks_undecided; // It is after the paths that the latest filter cannot decide on yet.
  Words words;
  Query query;
} Asking;

// Reads the graph and the terms as they stood at the step.
Asking *asking_for(const Solver *solver, Arena *arena, const PathSet *set, Step step);

void asking_use_shelves(Asking *asking, Solver *solver);

// The filter whose shelves are used, or NULL.
const Filter *asking_narrowest(const Asking *asking);

Filter filter_of(const Solver *solver, Arena *arena, const PathSet *set);
Decision filter_passes(const Solver *solver, Reading *reading, const Filter *filter, ScopeId node);

// shelves.c. A filter's key is 0 if it cannot use the shelves.
uint32_t shelves_key(Solver *solver, const Constraint *filter);
bool shelves_tell_apart(const Formula *filter);
EdgeList shelves_edges(Solver *solver, const Filter *filter, ScopeId scope, uint32_t label);

// A shelf on which all is sorted, with the bits of all its keys. The number is 0 if some datum
// there cannot be sorted yet.
typedef struct {
  uint32_t number;
  uint64_t key_bits;
} SortedShelf;

// Two bits of 64. A key is not among those whose bits, taken together, lack one of its own.
static inline uint64_t key_bits(uint32_t key) {
  return (uint64_t)1 << (key >> 26) | (uint64_t)1 << (key >> 20 & 63);
}

static inline bool may_have_key(uint64_t bits, uint32_t key) {
  return !(key_bits(key) & ~bits);
}

// The scope must have an edge with the label.
SortedShelf shelves_sorted(Solver *solver, const Filter *filter, ScopeId scope, uint32_t label);
bool shelves_hold(const Solver *solver, uint32_t shelf, uint32_t key);

// Whether the node's datum can never pass the filter, whatever the key.
bool shelves_rule_out(Solver *solver, const Filter *filter, ScopeId node);

// For a filter with a key: the watch for data that it might not be able to decide on.
typedef struct {
  Solver *solver;
  const Filter *filter;
} Shelver;
Watch shelves_watch(Shelver *shelver);
