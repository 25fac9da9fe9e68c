// Finding steps: the next of some sort, the marks on a timeline, and the event that a link names.
#pragma once

#include "view/words.h"

#define NO_STEP NEVER

typedef enum {
  GOAL_LOOKUP,
  GOAL_CONTESTED, // See contest.h.
  GOAL_OBJECT,
  GOAL_OUTPUT,
  GOAL_ERROR,
  GOAL_OVER,
  GOAL_OUT,
  GOAL_BREAKPOINT,
} Goal;

// The nearest such step after `from`, or before it; or NO_STEP. `lines` are the breakpoints.
Step find_step(const View *view, Step from, Goal goal, bool backward, const Spans *lines);

// A lookup to show first in a file: the contested one that is written first, or else the one that
// is written last, since a file starts with its imports. NO_STEP if the file has none.
Step find_opening_in(const View *view, FileId file);

typedef struct {
  Step step;
  Goal goal;
} Mark;
typedef VEC(Mark) Marks;

Marks find_marks(const View *view, uint32_t buckets);

// A step as a link names it: the nth of its kind at its place. Unlike its number, that stays the
// same when a later release records more steps, or fewer, around it.
typedef struct {
  StepKind kind;
  // Lookups that raise an exception are counted apart. A link may come from a release that did not
  // record them, and must still find the nth of the others.
  bool raises;
  FileId file;
  uint32_t offset, nth;
} Anchor;

const char *anchor_kind_name(Anchor anchor);

// An anchor with just its kind, which no step has if the name is unknown.
Anchor anchor_of_kind(const char *name);

// For each place, the last step that was anchored there and its count, so that stepping through a
// long run does not count from the start each time.
typedef struct {
  Arena *arena;
  Map steps, counts;
} AnchorMemo;

Anchor anchor_of(const View *view, AnchorMemo *memo, Step step);

// The step, or else the nearest thing to it, or NO_STEP.
Step anchor_locate(const View *view, Anchor anchor, bool *exact);

// Equal for two steps, perhaps of different runs, that do the same thing at the same place.
uint32_t step_fingerprint(const View *view, Step step);
