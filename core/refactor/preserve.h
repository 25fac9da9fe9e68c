// Whether edits have kept a program's meaning. Nothing here foresees what a language's rules will
// do with the new text: that is solved or run afresh, and the two outcomes are compared.
#pragma once

#include "refactor/edits.h"
#include "refactor/survey.h"
#include "run/run.h"

typedef struct {
  Diagnostic error; // Its places are in the old text.

  // For a capture: the reference in each text, and which of its lookups it is, from 1.
  Span before, after;
  uint32_t nth;
} Refusal;

// A program and its edited self. Each check gives false, and fills in the refusal, if it fails.
typedef struct {
  const Edits *edits;
  const Run *old_run, *new_run;
  Survey *old, *changed;
  Refusal *refusal;
} Comparison;

// Each reference means the declaration that it did, both in the recordings and by the text.
bool preserves_bindings(const Comparison *it);

// The new run has no error that is not among those of the old. It needs no surveys.
bool brings_no_error(const Comparison *it, Diagnostic *const *old_errors, uint32_t count);

bool preserves_output(const Comparison *it);
