// What is asked alike of the two languages that have the `scoping` switch.
#pragma once

#include "support/support.h"

// How a run ended, as one text: its output, and then its error's code and place if it has one.
const char *trial_outcome(Trial *trial);

// Runs the text, and holds it to this outcome; of an error, the start is enough.
void expect_outcome(const char *language, Options options, const char *text, const char *expected);

// `before` so many times, then `middle`, then `after` so many times.
const char *nest(Arena *arena, const char *before, const char *middle, const char *after,
                 uint32_t times);

// What generated programs have exercised, so that a test can tell that it has not been idle.
typedef struct {
  uint32_t lookups, decided, finished, differed;
} Tally;

// Under each value of the switch: every explanation's winner is what the evaluator used, and the
// outcome is the same with recording and short cuts on or off. Between the values: the outcomes
// differ only if the switch is said to have decided something.
void check_both_scopings(const char *language, const char *text, Tally *tally);
