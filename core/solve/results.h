// What a branch gives back to its trunk, for calls that are marked `//@ apart`. See apart.h.
//
// A branch may not bind a variable that it shares. So such a call gets a fresh variable to *stand
// in* for each argument that is still unbound, and the trunk afterwards unifies the two. That is
// `p(x)` read as `{y} p(y), x == y`, which has the same solutions.
#pragma once

#include "solve/solver.h"

// The equation between the variables and their stand-ins, as the parts of a term in prefix order.
typedef VEC(struct ResultPart) Results;

// On a branch: what the call gets in place of this argument.
TermId results_stand_in(Solver *branch, TermId argument);

// Tells whether they can leave the branch, which its own nodes, paths and variables cannot.
bool results_take(Solver *branch, Arena *keeper, Results *results);

Results results_copy(Arena *arena, const Results *results);

// Tells whether they agree with all that the trunk has. If not, it binds nothing.
bool results_bind(Solver *trunk, const Results *results);
