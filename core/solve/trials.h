// Trying several terms in one hole of a program, without solving the rest again for each.
//
// The hole is a free variable, so the solver does all that does not depend on it, and what does
// goes to sleep. A trial binds the variable, and lets those wake. The solver itself undoes nothing;
// but all that it has is in the run's arenas, which are put back as they were.
#pragma once

#include "solve/solver.h"

typedef struct {
  Solver *solver;
  Run run;
  ArenaCopy arena, heap;
  uint32_t failures; // Those from here on are a trial's.
  uint64_t fuel;     // What is left for all trials together.
} Trials;

// Solves until all that is left waits, and tells whether the fuel was enough for that.
bool solver_exhaust(Solver *solver, uint64_t *fuel);

// The solver is to come back to where it now is.
void trials_begin(Trials *trials, Solver *solver, Arena *keeper, uint64_t fuel);
void trial_bind(Trials *trials, TermId variable, TermId term);
void trial_undo(Trials *trials);
