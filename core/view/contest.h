// Which lookups are contested: those whose explanation has more than one candidate, or has had to
// leave out some of the several that there could be. In a defined language they must also have
// more than one declaration of the name to choose from.
//
// The answer for a step is exact, and does not depend on which steps were asked about before. Most
// lookups are settled by counting the declarations in reach, and only the rest are explained.
#pragma once

#include "graph/namesakes.h"
#include "view/view.h"

// What has been settled, which stays true as the run goes on.
typedef struct ContestMemo {
  Arena *arena;
  VEC(uint8_t) verdicts; // By step.
} ContestMemo;

// For one request. It starts as `Contests contests = {.view = view}`.
typedef struct {
  const View *view;
  Census *census;
  Map namesakes; // Where there can be no census: by name, how many declarations have it.
} Contests;

bool is_contested(Contests *contests, Step step);
