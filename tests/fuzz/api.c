// Fuzzes the JSON requests: each line of the input is sent to one session, in order.
#include <string.h>

#include "fuzz/fuzz.h"

enum { MOST_REQUESTS = 24 };

static uint64_t least(uint64_t a, uint64_t b) {
  return a < b ? a : b;
}

// A request may ask for a long run, and is right to get one; but that would stall the fuzzer.
static void shorten_run(Run *run) {
  Limits small = fuzz_limits();
  Limits *limits = &run->options.limits;
  limits->steps = limits->steps ? least(limits->steps, small.steps) : small.steps;
  run->trace.limit = (uint32_t)least(run->trace.limit, small.steps);
  run->budget.limit = least(run->budget.limit, small.heap);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Arena arena = test_arena();
  Session *session = scopewalk_open();
  char *line = memcpy(arena_alloc(&arena, size + 1), data, size);
  for (uint32_t i = 0; line && i < MOST_REQUESTS; i++) {
    char *end = strchr(line, '\n');
    if (end) *end++ = '\0';
    fuzz_ask(session, line);
    if (session->state == STATE_RUNNING) shorten_run(&session->run);
    line = end;
  }
  scopewalk_close(session);
  arena_release(&arena);
  return 0;
}
