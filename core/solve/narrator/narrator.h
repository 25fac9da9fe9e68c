// The narrator of any language whose run's `program` is a Solver.
#pragma once

#include "refactor/survey.h"
#include "solve/solver.h"
#include "view/solving.h"

void solver_survey(Survey *survey); // survey.c

#define SOLVER_NARRATOR                                                                            \
  {                                                                                                \
    .describe = solver_describe, .explain = solver_explain, .datum = solver_datum,                 \
    .call_title = solver_call_title, .spots = solver_spots, .waiting = solver_waiting,             \
    .constraints = solver_constraints, .offer = solver_offer, .why_unbound = solver_why_unbound,   \
    .new_edges = program_new_edges, .scope_type = solver_scope_type, .holder = solver_holder,      \
    .units = solver_tell_units, .add_value_waits = solver_tell_value_waits,                        \
  }

Description solver_describe(const View *view, Step step);
void solver_explain(const View *view, Step step, Explanation *explanation);
const char *solver_datum(const View *view, DeclarationId declaration, Step step,
                         uint32_t characters);
ScopeType solver_scope_type(const View *view, DeclarationId declaration, Step step);
ScopeId solver_holder(const View *view, ScopeId node);
const char *solver_call_title(const View *view, Step call, Step step);
Spots solver_spots(const View *view, Step step);
Spots spots_of(const Solver *solver, const Constraint *constraint, Span written, Span term);
WaitingQueries solver_waiting(const View *view, Step step);
ConstraintList solver_constraints(const View *view, Step step);
void solver_offer(const View *view, FileId file, uint32_t offset, Completions *completions);
const char *solver_why_unbound(const View *view, SiteId use);
const Units *solver_tell_units(const View *view, Arena *arena);
void solver_tell_value_waits(const View *view, Step step, UnitWaits *waits);

// offers.c. All that the lookups of a name could find if it were another; each's nearest first.
typedef VEC(DeclarationId) Reachable;
Reachable solver_within_reach(const View *view, Span name, bool *truncated);

static inline const Solver *solver_of(const View *view) {
  return ((const Run *)view->program)->program;
}

// The constraint that a step is about, or 0.
ConstraintId step_constraint(const View *view, Step step);

// How many paths a set would have if it were asked for again at the end of the run; NEVER if that
// cannot be worked out.
uint32_t final_count(const View *view, const PathSet *set);

// Where the rule is written that a call or a match has applied.
Span rule_span(const Constraint *rule);

// Its name and its sentence. Either may be NULL.
typedef struct {
  const char *name, *sentence;
} RuleWords;

RuleWords rule_words(const View *view, const Constraint *rule, Step step);

// program.c. For a defined language, in which the reader has a program before them and no rules.
// A description without a title is left to the words for a specification.
Description program_describe(const View *view, Step step);
NewEdges program_new_edges(const View *view, Step step);
const char *program_call_title(const View *view, const Constraint *call);
void program_word_lookup(const View *view, Explanation *explanation, const PathSet *set);

// The sentence of the rule with a set's query, without its stop; or NULL.
const char *lookup_sentence(const View *view, const PathSet *set, Step step);

const char *without_stop(const View *view, const char *sentence);

// "the field on line 3, `x : int`"
const char *found_words(const View *view, DeclarationId found, Name name, Step step);

// verdicts.c. The first is NULL unless the step decides a name otherwise than its paths do. The
// second brings the explanation of any lookup of a name into line with what became of that name.
const char *verdict_headline(const View *view, Step step, Step shown_at);
void verdicts_explain(const View *view, Explanation *explanation);

// deciders.c. A switch that would make other declarations win.
Decider lookup_decider(const View *view, const Explanation *explanation, const PathSet *set);
