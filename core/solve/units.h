// The compilation units of a run of the solver, read off its constraints after the fact.
//
// Each call of a predicate that says `//@ unit` starts a unit under that of its caller, and every
// other constraint belongs to the unit of the one that it came of. Nobody declares which labels a
// unit has open, as with the `initScope` of Figure 5.9: they are what its constraints promise.
#pragma once

#include "solve/solver.h"
#include "view/units.h"

// NULL if no predicate says `//@ unit`. `of_own` is by constraint. Without a recording the solver
// has forgotten much, and only the units themselves and their scopes can be relied on.
Units *solver_units(const Solver *solver, Arena *arena);

// The waits between units that a cycle of constraints comes to. None, if it stays within one unit.
UnitWaits deadlock_of(const Solver *solver, Arena *arena, const Units *units,
                      const ConstraintIds *cycle);

// For each two units, one variable that the first waits for and the second could bind.
void add_value_waits(const Solver *solver, Arena *arena, const Units *units, Step step,
                     UnitWaits *waits);
