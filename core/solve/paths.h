// The paths of a set: working them out, keeping them, and making terms of them.
#pragma once

#include "solve/asking.h"

// What is remembered of a scope's edges holds only if a query waits until it has them all.
static inline bool paths_may_remember(const Solver *solver) {
  return !solver->run->options.uncached && !solver->is_naive;
}

// Asks the resolver, on the run's scratch arena.
Resolution paths_ask(Solver *solver, Asking *asking);

// Ends the run, because a search for this set was exhausted.
void paths_give_up(Solver *solver, const PathSet *set);

// Has the resolver work out a set's paths, unless they are known. Tells whether that was possible.
bool paths_open(Solver *solver, SetId id);

// Works out the paths of a `min` from those of its source, which is open.
void paths_keep_least(Solver *solver, PathSet *set, const Order *order);

// Each corridor in the path is folded, so the term costs the same however long those are.
TermId path_term(Solver *solver, const PathLink *path);

// The paths of an open set, as a list. Their order is that of the text, and so owes nothing to the
// order of solving: by where their ends are written, and then by their labels.
TermId paths_list(Solver *solver, const PathSet *set);

// The node at which a path ends. Any other term is its own end.
const Term *end_of_path_term(const Solver *solver, TermId id);

// Of a folded term, the path from where its corridor ends.
TermId path_after_fold(const Solver *solver, const Term *path);

// A number that is the same for open sets just if they have the same paths. It is not 0.
uint32_t paths_contents(Solver *solver, const PathSet *set);
