// Rename: which words to change, and what must hold afterwards beside all that preserve.h checks.
#pragma once

#include "refactor/preserve.h"

// Works out the edits. Gives false, and fills in the refusal, if no renaming could be safe.
bool rename_plan(Survey *survey, const Syntax *syntax, Refactoring *renaming, Refusal *refusal);

// The refusal for edits after which the program does not parse.
void rename_refuse_word(const Syntax *syntax, const Refactoring *renaming, Refusal *refusal);

// Under its new name, the declaration overrides nothing more, and nothing unsure may mean it.
bool rename_keeps_family(const Comparison *it, const Refactoring *renaming);
