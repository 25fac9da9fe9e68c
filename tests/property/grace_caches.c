// Short cuts change nothing. A generated program prints the same, and fails the same, with every
// cache and all inlining off, with them on, and while it is recorded. The programs give one object
// expression different parents, and shadow `if` and `while`.
#include <stdio.h>
#include <string.h>

#include "support/grace_programs.h"

static Trial *run_as(const char *text, const char *policy, bool recording, bool uncached) {
  Options options = trial_options("grace", policy, recording);
  options.uncached = uncached;
  options.limits.steps = 20000;
  return trial_run("grace", "main", text, options);
}

static bool met_limit(const Trial *trial) {
  return trial_error(trial) && trial_error(trial)->code == ERROR_LIMIT;
}

// Inlining saves calls, so two runs meet a limit at different points, and can only agree so far.
static bool agree(const Trial *a, const Trial *b) {
  const char *first = trial_output(a);
  const char *second = trial_output(b);
  if (met_limit(a) || met_limit(b))
    return text_starts_with(first, second) || text_starts_with(second, first);
  const Diagnostic *error = trial_error(a);
  const Diagnostic *other = trial_error(b);
  if (!text_equal(first, second) || !error != !other) return false;
  return !error || (text_equal(error->message, other->message) &&
                    span_line(&a->session->run.sources, error->span) ==
                        span_line(&b->session->run.sources, other->span));
}

static void cached_runs_agree_with_uncached(void **state) {
  (void)state;
  uint32_t cases = case_count(200);
  uint32_t shadowed = 0;
  size_t printed = 0;
  for (uint32_t number = 0; number < cases; number++) {
    Arena arena = test_arena();
    Random random = random_for(number);
    const char *text = random_grace_program(&arena, &random);
    const char *policy = random_grace_policy(&arena, &random);
    Trial *plain = run_as(text, policy, false, true);
    for (int recording = 0; recording <= 1; recording++) {
      Trial *cached = run_as(text, policy, recording, false);
      if (!agree(plain, cached)) {
        fprintf(stderr, "%s\nUncached:\n%s\nCached:\n%s\n", text, trial_output(plain),
                trial_output(cached));
        fail_msg("case %u, --policy %s, recording %d", number, policy, recording);
      }
      trial_free(cached);
    }
    shadowed += strstr(trial_output(plain), "shadowed") != NULL;
    printed += strlen(trial_output(plain));
    trial_free(plain);
    arena_release(&arena);
  }
  assert_true(shadowed > cases / 50 && printed > 100 * (size_t)cases);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(cached_runs_agree_with_uncached)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
