#include "base/crew.h"

typedef struct {
  Stage *stage;
  Task *task;
  bool goes_on;
} Turn;

Escape crew_run(Crew *crew, Stage *stage, Budget *budget) {
  stage->budget = budget;
  stage->room = budget->used < budget->limit ? budget->limit - budget->used : 0;
  crew->run(crew, stage);
  return stage->escape;
}

static void work(void *context) {
  const Turn *turn = context;
  turn->stage->work(turn->stage->context, turn->task);
}

void stage_work(Stage *stage, Task *task, size_t share) {
  task->budget = (Budget){.limit = share};
  task->arena = (Arena){.budget = &task->budget};
  task->escape = budget_guard(&task->budget, work, &(Turn){stage, task});
  if (task->escape == ESCAPE_NONE) return;
  arena_release(&task->arena);
  task->result = NULL;
}

static void begin_or_gather(void *context) {
  Turn *turn = context;
  Stage *stage = turn->stage;
  if (!turn->task) {
    turn->goes_on = stage->begin(stage->context);
    return;
  }
  turn->task->budget.limit = stage->room;
  turn->task->budget.guard = stage->budget->guard;
  turn->goes_on = stage->gather(stage->context, turn->task);
}

// Nothing may jump past a crew that still has threads.
static bool take_turn(Stage *stage, Task *task) {
  Turn turn = {stage, task};
  stage->escape = budget_guard(stage->budget, begin_or_gather, &turn);
  return turn.goes_on;
}

bool stage_begin(Stage *stage) {
  return !stage->begin || take_turn(stage, NULL);
}

bool stage_gather(Stage *stage, Task *task) {
  if (task->escape != ESCAPE_NONE && task->budget.limit < stage->room) {
    task->hand = 0;
    stage_work(stage, task, stage->room);
  }
  return take_turn(stage, task);
}
