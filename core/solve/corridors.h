// What keeps a lookup at the end of a thousand statements from searching a thousand scopes.
//
// A specification makes a scope for each `let`, local or import, with an edge to the one before, so
// paths grow with the program. For a query, such a scope is a *passage* if its expression can go on
// by just one edge with that label and stay in its state, and all else that it can reach from there
// is closed, near, and on shelves. That is worked out once. A search then asks of a passage only
// whether its key is on those shelves, and takes a *corridor* of passages without it in one hop.
//
// The answer keeps the corridor as one link, its term is folded (paths.c), and a predicate that
// walks along it does so in one step (walks.h).
#pragma once

#include "solve/asking.h"

// For one search, whose query must have waited for its edges. It is on the scratch arena.
const Guide *corridors_guide(Solver *solver, const PathSet *set, const Asking *asking);

// The next edge of a corridor that does not end with this one.
EdgeId corridor_edge_after(const Solver *solver, EdgeId edge);
