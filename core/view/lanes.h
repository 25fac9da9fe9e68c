// What each compilation unit does along the steps. A recording is one interleaving of the units, so
// one works at each step, and any other has either work that is not yet taken up, or must wait.
#pragma once

#include "view/units.h"

enum { MOST_LANES = 300 }; // The units after these have none.

// Where several hold of a unit, the last counts.
typedef enum {
  UNIT_IS_IDLE, // It has not started, or it has ended.
  UNIT_IS_READY,
  UNIT_WAITS,      // For a value, or for another unit to close a scope that it owns.
  UNIT_IS_DELAYED, // A query of its own waits.
  UNIT_WORKS,
  ACTIVITIES,
} Activity;

typedef struct {
  uint32_t count, cells;
  uint32_t stride;     // The steps in a cell. It has whatever counts most among them.
  uint8_t *activities; // The cells of each lane in turn.
} Lanes;

// For so many steps from one on, in at most so many cells.
Lanes lanes_of(const View *view, Step from, uint32_t steps, uint32_t most_cells);

// The wait-for graph at a step, as in Figure 5.19: first the queries, then the scopes, and then the
// values that they wait for. Those that differ only in the name are there once.
UnitWaits unit_waits_at(const View *view, Step step);

// For each unit with a lane, the step at which it next takes over, going round from the end to the
// start; or NO_STEP if it has no steps.
const Step *next_turns(const View *view, Step step);
