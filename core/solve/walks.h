// A specification reads a path by a predicate that calls itself for each edge:
//
//   target(path, node) :- path match { End(last) -> node == last
//                                    | Edge(_, _, rest) -> target(rest, node) }.
//
// The second branch *walks on*: it asks for nothing but the same again of the rest. The edges of a
// corridor are alike, so if it is taken for the first of them, it can be taken for all at once.
#pragma once

#include "solve/solver.h"

// For a call whose branch has just been taken, for this term. If that walks on into a long
// corridor, the call that it has spawned goes on from the corridor's end.
void walk_on(Solver *solver, Constraint *call, TermId matched);
