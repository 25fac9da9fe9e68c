// At which step each name of a program is explained.
//
// A name may have several lookups: as a variable, then as a type, then as a package. One of them
// *decides* it, and that step's answer is what verdicts.h says that the name means. If a quiet rule
// made that lookup, or a verdict came without any, the step is one of the last.
#pragma once

#include "solve/verdicts.h"

// Gives each use its `decided_at`. It comes after verdicts_conclude(), in a run that is recorded.
void decisions_conclude(Solver *solver);

// The lookups of a use, the latest first.
#define FOR_LOOKUPS(id, solver, use)                                                               \
  for (SetId id = map_get(&(solver)->lookup_of, use); id; id = (solver)->lookup_before[id])

// Whether a path of the set ends at a node with this declaration.
bool set_reaches(const Solver *solver, const PathSet *set, SiteId declaration);
