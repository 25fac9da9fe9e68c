// A branch of a solver: see apart.h.
//
// Terms, scopes, edges and the rest are known by numbers, and kept in logs. A branch starts with
// all the chunks of its trunk's logs, and numbers what it adds from where those end. So the solver
// and the resolver read both alike, and a number alone tells whether something may be changed.
#pragma once

#include "solve/results.h"

// The uses of names on a branch, and its declarations of them. A use comes after its declaration.
typedef struct {
  SiteId first; // Where `binds` is this or more, it counts from the first of `sites`.
  VEC(struct ResolvedSite) sites;
} Resolved;

typedef struct {
  enum { BRANCH_SOLVED, BRANCH_NEEDS_TRUNK, BRANCH_MET_LIMIT } outcome;
  Resolved resolved;
  Results results;
} BranchResult;

// Solves copies of the calls. `run` is the trunk's, or a copy that no other thread changes. The
// result is all that it leaves in the arena.
BranchResult *branch_solve(const Solver *trunk, const Run *run, const ConstraintIds *calls,
                           Arena *arena);

Resolved resolved_copy(Arena *arena, const Resolved *resolved);

// The trunk has yet to conclude, so its own lookups and verdicts count as the later ones.
void resolved_add(Solver *trunk, const Resolved *resolved);
