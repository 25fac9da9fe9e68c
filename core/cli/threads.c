// The native program's crew: POSIX threads, and what `--timings` tells of them.
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "cli/cli.h"

enum { MOST_JOBS = 256 };

// Times are in microseconds. A task's work is its thread's own time, whatever else is running.
typedef struct {
  Task task;
  bool is_worked;
  uint64_t waited, work;
} Slot;

// One stage under way. The lock is for all that follows it, and for each slot's `is_worked`.
typedef struct {
  Stage *stage;
  Slot *slots;
  size_t share;
  uint64_t started;
  pthread_mutex_t lock;
  pthread_cond_t changed;
  uint32_t next; // The first task that no thread has taken.
  uint32_t hands;
  size_t held; // By the tasks that are worked but not yet gathered.
  bool is_over;
} Shift;

static uint64_t time_on(clockid_t clock) {
  struct timespec now = {0};
  clock_gettime(clock, &now);
  return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

// Works the next task, if there is one and results are not piling up. Called with the lock held.
static bool work_next(Shift *shift, uint32_t hand) {
  if (shift->next == shift->stage->count || shift->held > shift->stage->room / 2) return false;
  Slot *slot = &shift->slots[shift->next];
  slot->task = (Task){.number = shift->next++, .hand = hand};
  pthread_mutex_unlock(&shift->lock);
  slot->waited = time_on(CLOCK_MONOTONIC) - shift->started;
  uint64_t before = time_on(CLOCK_THREAD_CPUTIME_ID);
  stage_work(shift->stage, &slot->task, shift->share);
  slot->work = time_on(CLOCK_THREAD_CPUTIME_ID) - before;
  pthread_mutex_lock(&shift->lock);
  slot->is_worked = true;
  shift->held += slot->task.budget.used;
  pthread_cond_broadcast(&shift->changed);
  return true;
}

static void *lend_a_hand(void *context) {
  Shift *shift = context;
  pthread_mutex_lock(&shift->lock);
  uint32_t hand = shift->hands++;
  while (!shift->is_over && shift->next < shift->stage->count)
    if (!work_next(shift, hand)) pthread_cond_wait(&shift->changed, &shift->lock);
  pthread_mutex_unlock(&shift->lock);
  return NULL;
}

// A line of `--timings`. `alone` is what the calling thread has done that no other could have.
static void tell(Threads *threads, const char *stage, const Slot *slot, uint64_t alone) {
  if (!threads->tells_timings) return;
  cJSON *line = cJSON_CreateObject();
  put_text(line, "stage", stage);
  if (slot) {
    put_text(line, "task", slot->task.name ? slot->task.name : "");
    put_number(line, "thread", slot->task.hand);
    put_number(line, "waited", slot->waited);
    put_number(line, "work", slot->work);
    put_flag(line, "redone", slot->task.is_redone);
  }
  put_number(line, "alone", alone);
  print_json_to(stderr, line);
  cJSON_Delete(line);
}

void threads_tell_between(Threads *threads) {
  tell(threads, "between", NULL, time_on(CLOCK_THREAD_CPUTIME_ID) - threads->idle_since);
}

// The calling thread gathers a task as soon as it can, and meanwhile works like any other.
static bool gather(Threads *threads, Shift *shift, Slot *slot) {
  pthread_mutex_lock(&shift->lock);
  while (!slot->is_worked)
    if (!work_next(shift, 0)) pthread_cond_wait(&shift->changed, &shift->lock);
  shift->held -= slot->task.budget.used;
  pthread_cond_broadcast(&shift->changed);
  pthread_mutex_unlock(&shift->lock);
  uint64_t before = time_on(CLOCK_THREAD_CPUTIME_ID);
  bool goes_on = stage_gather(shift->stage, &slot->task);
  arena_release(&slot->task.arena);
  tell(threads, shift->stage->name, slot, time_on(CLOCK_THREAD_CPUTIME_ID) - before);
  return goes_on;
}

// Gives how many it could start; fewer only take longer. Signals are left to the calling thread.
static uint32_t start(const Threads *threads, Shift *shift, pthread_t *ids, uint32_t wanted) {
  pthread_attr_t attributes;
  sigset_t every;
  sigset_t blocked;
  uint32_t count = 0;
  pthread_attr_init(&attributes);
  sigfillset(&every);
  pthread_sigmask(SIG_BLOCK, &every, &blocked);
  if (!pthread_attr_setstacksize(&attributes, threads->stack))
    while (count < wanted && !pthread_create(&ids[count], &attributes, lend_a_hand, shift)) count++;
  pthread_sigmask(SIG_SETMASK, &blocked, NULL);
  pthread_attr_destroy(&attributes);
  return count;
}

static void run_stage(Crew *crew, Stage *stage) {
  Threads *threads = (Threads *)crew;
  uint32_t hands = crew->hands < stage->count ? crew->hands : stage->count;
  if (!hands) return;
  threads_tell_between(threads);
  Shift shift = {.stage = stage,
                 .slots = calloc(stage->count, sizeof(Slot)),
                 .share = hands == 1 ? stage->room : stage->room / 2 / hands,
                 .started = time_on(CLOCK_MONOTONIC),
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .changed = PTHREAD_COND_INITIALIZER,
                 .hands = 1};
  if (!shift.slots) {
    stage->escape = ESCAPE_SYSTEM;
    return;
  }
  pthread_t ids[MOST_JOBS];
  uint32_t others = start(threads, &shift, ids, hands - 1);
  uint64_t before = time_on(CLOCK_THREAD_CPUTIME_ID);
  bool goes_on = stage_begin(stage);
  tell(threads, stage->name, NULL, time_on(CLOCK_THREAD_CPUTIME_ID) - before);
  for (uint32_t i = 0; goes_on && i < stage->count; i++)
    goes_on = gather(threads, &shift, &shift.slots[i]);

  pthread_mutex_lock(&shift.lock);
  shift.is_over = true;
  pthread_cond_broadcast(&shift.changed);
  pthread_mutex_unlock(&shift.lock);
  for (uint32_t i = 0; i < others; i++) pthread_join(ids[i], NULL);
  for (uint32_t i = 0; i < shift.next; i++) arena_release(&shift.slots[i].task.arena);
  pthread_cond_destroy(&shift.changed);
  pthread_mutex_destroy(&shift.lock);
  free(shift.slots);
  threads->idle_since = time_on(CLOCK_THREAD_CPUTIME_ID);
}

Threads threads_for(const Arguments *arguments, size_t stack) {
  long cores = sysconf(_SC_NPROCESSORS_ONLN);
  uint64_t jobs = arguments->jobs ? arguments->jobs : cores > 0 ? (uint64_t)cores : 1;
  return (Threads){
      {jobs < MOST_JOBS ? (uint32_t)jobs : MOST_JOBS, run_stage}, stack, arguments->timings};
}
