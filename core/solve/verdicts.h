// What each name of a program came to mean.
//
// Mostly that is where its lookup's paths end. But a lookup may only gather candidates, among which
// further rules choose, as Java's do among overloads. Such a rule says what it decided in an
// annotation, its *verdict*, and that has the last word.
#pragma once

#include "solve/solver.h"

typedef struct NameVerdict {
  const VerdictForm *form;
  ConstraintId rule; // The call or the match that applied it.
  const TermId *frame;

  // These are known once the solver has ended.
  ScopeId node;
  uint32_t earlier; // The one before it on the same use: a place in `verdicts` plus one.
} NameVerdict;

// The current constraint has applied a rule with these annotations.
void verdicts_note(Solver *solver, const Annotations *annotations, const TermId *frame);

// Gives each use its `binds`, or else says in its flags why it has none.
void verdicts_conclude(Solver *solver);

// The latest verdict on a use, or NULL; and the one before a verdict.
const NameVerdict *verdict_on(const Solver *solver, SiteId use);
const NameVerdict *verdict_before(const Solver *solver, const NameVerdict *verdict);

// The one that says what became of a use, and does not just reject a candidate; or NULL.
const NameVerdict *final_verdict_on(const Solver *solver, SiteId use);

// The reason that a verdict gives, or NULL; and that of the final one on a use.
const char *verdict_reason(const Solver *solver, Arena *arena, const NameVerdict *verdict);
const char *final_reason_on(const Solver *solver, Arena *arena, SiteId use);
