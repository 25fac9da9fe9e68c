// The run in words: describe.c has a sentence for each step, and explain.c the story of a lookup.
#pragma once

#include "lang/prototypes/syntax.h"

Description prototypes_describe(const View *view, Step step);
void prototypes_explain(const View *view, Step step, Explanation *explanation);
Grounds prototypes_blocked(const View *view, uint32_t previous, uint32_t label);

static inline const Prototypes *view_prototypes(const View *view) {
  return view_run(view)->program;
}

void prototypes_survey(Survey *survey);
