// A definition's model in Coq (workbench paper, section 7), as one file. docs/coq.md describes it.
//
// What is the same for every language is written in Coq, in a file for each notation. The C file of
// the same name fills its holes, which are comments that start with `@`.
//
//   terms.v, terms.c     well-sorted terms, from the grammar
//   names.v, names.c     resolution, from NaBL
//   types.v, types.c     typing, from TS
//   values.v, values.c   evaluation, from DynSem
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
