// Scheduling, for any solver of constraints: which are ready to be tried, and which sleep on what.
//
// A constraint that cannot be solved yet sleeps on one thing that it lacks, and is tried again only
// when that changes, so no pass over the constraints is ever repeated. Both are known by numbers
// from 1, which are the solver's own.
#pragma once

#include "base/id_map.h"
#include "graph/index.h"

// A solver may add causes of its own.
typedef enum { ON_TERM, ON_EDGE, ON_CONSTRAINT, SHARED_CAUSES } Cause;

// Any order is right (van Antwerpen 2024, Theorem 2). These differ in the story that they tell.
typedef enum {
  IN_TURN,     // Those that have woken, and then the rest, each in the order in which they came.
  DEPTH_FIRST, // All that came of the latest constraint, in order, before anything older.
} AgendaOrder;

typedef struct {
  VEC(uint32_t) ids;
  uint32_t taken;
} Queue;

// Starts with its first three fields set.
typedef struct {
  Arena *arena;
  AgendaOrder order;
  uint32_t shuffle; // If not 0, the seed of a random order that replaces DEPTH_FIRST.
  Queue woken, fresh;
  VEC(uint32_t) stack;
  VEC(IndexLink) sleepers;
  VEC(IdMap) first_sleeper; // By cause, and then by what they sleep on.
  VEC(uint32_t) roused;
} Agenda;

typedef struct {
  const uint32_t *items;
  uint32_t count;
} Sleepers;

void agenda_add(Agenda *agenda, uint32_t constraint);

// The constraint to try next, or 0 if none is ready.
uint32_t agenda_next(Agenda *agenda);

void agenda_sleep(Agenda *agenda, uint32_t cause, uint32_t id, uint32_t sleeper);

// Both give all that have slept on something, in the order in which they lay down; the list lasts
// until the next. The first also makes them ready, and would again if the same thing changed again.
Sleepers agenda_wake(Agenda *agenda, uint32_t cause, uint32_t id);
Sleepers agenda_sleepers(Agenda *agenda, uint32_t cause, uint32_t id);
