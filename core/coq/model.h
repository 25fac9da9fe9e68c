// A definition's model in Coq (workbench paper, section 7), as one file. docs/coq.md describes it.
//
// What is the same for every language is written in Coq, in the `.v` files. Each comment there that
// starts with `@` is a hole, which C fills with the definition's own rules.
//
//   terms.v, terms.c     well-sorted terms, from the grammar
//   sameness.v           comparing them
//   names.v, names.c     scopes and lookups, from NaBL
//   types.v, types.c     typing, from TS; conditions.c has what that shares with NaBL
//   analyses.v           when a program is rightly resolved, and well typed; names.c fills it
//   values.v, values.c   evaluation, from DynSem
//   premises.h           how a premise holds, and how it fails
//   writer.h             Coq's notation
#pragma once

#include "syntax/grammar.h"

// A part that the definition lacks is NULL.
typedef struct {
  const char *name;
  const Grammar *grammar;
  const struct Statics *statics;
  const struct Semantics *dynamics;
  bool has_statix; // It has rules that were written in Statix-core.
  bool has_units;  // A program may be several files.
} CoqSubject;

typedef struct {
  const char *text;
  const char *const
      *omissions; // A sentence for each thing that is left out. The text has them too.
  uint32_t omission_count;
} CoqModel;

CoqModel coq_model(Run *run, Arena *arena, const CoqSubject *subject);
