// Matching a term against a pattern and its guards. It binds none of the term's variables: where it
// would have to, it is undecided, and the reading says for what.
//
// A *frame* holds the terms that the variables of one call of a predicate stand for, by slot.
#pragma once

#include "solve/spec.h"
#include "term/compare.h"

static inline bool term_has_shape(const Term *term, const Template *template) {
  return term->symbol == template->name && term->kind == template->kind &&
         term->arity == template->arguments.count;
}

// Tells most branches of a long match from the one that is wanted, by a comparison each.
static inline bool head_rules_out(const Term *term, const Template *pattern) {
  return !term_has_shape(term, pattern) && pattern->kind != TERM_VARIABLE &&
         term->kind != TERM_VARIABLE;
}

// Both put the pattern's variables in the frame; the second takes them out again unless it matches.
Decision match_pattern(Reading *reading, const Template *pattern, TermId *frame, TermId subject);
Decision match_branch(Reading *reading, const Branch *branch, TermId *frame, TermId subject);

Decision guard_holds(Reading *reading, Guard guard, const TermId *frame);

// A frame with the variables that are in scope around a formula's branches, and room for theirs.
TermId *frame_for_branches(Arena *arena, const Formula *formula, const TermId *frame);
