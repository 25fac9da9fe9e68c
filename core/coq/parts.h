// The parts of a model. Each fills the holes of the file in Coq that has its name, in their order.
#pragma once

#include "coq/premises.h"
#include "dynsem/semantics.h"
#include "nabl/statics.h"

// model.c. Says what the model leaves out.
void coq_omit(CoqWriter *writer, const char *sentence);

void coq_terms(CoqWriter *writer, const Grammar *grammar);
void coq_types(CoqWriter *writer, const Statics *statics);
void coq_names(CoqWriter *writer, const Statics *statics); // With types.v and analyses.v.
void coq_values(CoqWriter *writer, const Semantics *semantics);

// conditions.c: a rule of NaBL or TS that is being written, for the term at the position `here`.
typedef struct {
  Deriver deriver; // First, so that its `build` can get back to the whole.
  const Template *pattern;
} StaticRule;

StaticRule coq_begin_static(CoqWriter *writer, const Statics *statics, const Template *pattern);
void coq_end_static(StaticRule *rule, const char *prefix, const char *conclusion);

// The position of a variable of the pattern. NULL for any other term.
const char *coq_position(CoqWriter *writer, const Template *pattern, const Template *term);

// A pattern as a term, for `fits`.
const char *coq_fitting(CoqWriter *writer, const Template *pattern);

const char *coq_static_term(StaticRule *rule, const Template *term);
void coq_condition(StaticRule *rule, const Condition *condition);

// All of these as one premise, which is not added to the rule. Its `fails` is never NULL.
Premise coq_conditions(const StaticRule *rule, Condition *const *conditions, uint32_t count);

// A new name for a rule with this pattern.
const char *coq_rule_name(CoqWriter *writer, const char *prefix, const Template *pattern);
