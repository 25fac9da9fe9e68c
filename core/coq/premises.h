// The premises of a rule, for TS and DynSem alike.
//
// Coq lets no rule of a relation ask that the same relation does not hold. But `not`, `or` and the
// order of rules all turn on a premise that fails. So a failure is stated by what does hold: the
// premise gives some result, and that does not match its pattern.
#pragma once

#include "coq/writer.h"
#include "solve/spec.h"

typedef struct {
  const char *holds;
  const char *fails; // NULL if it cannot.
} Premise;
typedef VEC(Premise) Premises;

typedef VEC(const char *) Texts;
const char *coq_join(CoqWriter *writer, const Texts *texts, const char *between);

// A plain term that is no variable, from the texts of its parts.
const char *coq_node(CoqWriter *writer, const Template *term, const Texts *parts);

// The premises of the rule under way.
typedef struct Deriver {
  CoqWriter *writer;
  const char *equality; // The function that compares terms, or NULL for Coq's `=`.
  const char *(*build)(struct Deriver *deriver, const Template *term);
  Premises premises;
} Deriver;

void coq_add(Deriver *deriver, Premise premise);
void coq_put_premises(Deriver *deriver); // Into the rule's body.
void coq_compare(Deriver *deriver, const char *left, const char *right, bool are_equal);
void coq_match(Deriver *deriver, const char *term, const Template *pattern);

// What a pattern asks of a part beyond its shape: to match more, as after `@`, or to be equal.
typedef struct {
  const char *part;
  const Template *wanted;
  bool is_pattern;
} Test;

// Patterns that are matched together.
typedef struct {
  uint32_t bound; // How many variables were bound before them.
  Texts texts;
  bool can_fail;
  VEC(Test) tests;
} Patterns;

static inline Patterns coq_patterns(const CoqWriter *writer) {
  return (Patterns){writer->bound.count};
}

void coq_pattern(Deriver *deriver, Patterns *all, const Template *pattern);
void coq_test(Deriver *deriver, const Patterns *all); // Once their shapes have matched.

// That the terms do not have those shapes, whatever the new variables of the patterns are.
const char *coq_mismatch(CoqWriter *writer, const Texts *terms, const Patterns *patterns);

// That the last arguments of a relation have them.
Premise coq_gives(CoqWriter *writer, const char *relation, const Patterns *results);

// A formula under `forall` or `exists`, for the variables that have been bound since there were so
// many.
const char *coq_quantify(CoqWriter *writer, const char *word, uint32_t bound, const char *formula);

// That all hold. It fails at the first that does.
Premise coq_all(CoqWriter *writer, const Premises *premises);

// Whether no term matches both. `same`, if it is not NULL, gets for each new variable of the first
// the variable of the second that is in its place.
bool coq_clash(CoqWriter *writer, const Template *first, const Template *second, Map *same);
