// Work that can be done on several threads, with a result that does not depend on how many.
//
// A *stage* is a row of tasks. They are worked in any order and at the same time, so a task writes
// only to its own arena, and reads only what nothing changes until the stage is over. Their results
// are then *gathered* on the calling thread, one at a time and in order. The core starts no thread
// itself: its host lends it a crew.
#pragma once

#include "base/arena.h"

typedef struct {
  uint32_t number;
  uint32_t hand; // Which thread works it, from 0.
  Budget budget;
  Arena arena;   // It lasts until the task has been gathered.
  Escape escape; // Why its work was cut short, even with all the room that the stage has.
  void *result;

  // These are for whoever measures it. Gathering says.
  const char *name;
  bool is_redone; // Its work was in vain, and the calling thread is to do it again.
} Task;

typedef struct {
  const char *name;
  uint32_t count;
  void *context;
  // Optional. What the calling thread does first, while the others start. Both this and `gather`
  // tell whether the stage is to go on.
  bool (*begin)(void *context);
  void (*work)(void *context, Task *task);
  bool (*gather)(void *context, Task *task);

  // These are for crew_run() to set.
  Budget *budget;
  size_t room; // What the budget had left at the start.
  Escape escape;
} Stage;

typedef struct Crew {
  uint32_t hands;
  void (*run)(struct Crew *crew, Stage *stage); // It returns once all its threads have ended.
} Crew;

// Tells why `begin` or `gather` was cut short, if it was. The caller passes that on, once it has
// tidied up.
Escape crew_run(Crew *crew, Stage *stage, Budget *budget);

// These are for a crew. The threads share the stage's room, and a task for which its share is too
// little is worked again when it is gathered, with all of it.
bool stage_begin(Stage *stage);
void stage_work(Stage *stage, Task *task, size_t share);
bool stage_gather(Stage *stage, Task *task);
