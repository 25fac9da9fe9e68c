// Whether edits have kept a program's meaning. Nothing here foresees what a language's rules will
// do with the new text: that is solved or run afresh, and the two outcomes are compared.
#pragma once

#include "refactor/edits.h"
#include "refactor/survey.h"
#include "run/run.h"

typedef struct {
  Span place; // These two are given: the cursor or the selection, and the new name.
  const char *wanted;

  Span chosen; // The name or the expression at the place.
  Edits edits;
  FileId moved_file; // One that is named after the declaration, or 0;
  const char *moved_to;
} Refactoring;

typedef struct {
  Diagnostic error; // Its places are in the old text.

  // For a capture: the reference, and which of its lookups it is, from 1. Then, in the new text,
  // the reference, what it meant and what it would mean; the last two may be nowhere.
  Span before;
  uint32_t nth;
  Span after[3];
} Refusal;

// Edits that take an expression to a new definition, and leave uses of that.
typedef struct {
  Spans sources; // In the old text, each with the same text as `value`. The rest are in the new.
  Span name, value, body;
  Spans uses;
} Move;

// A program and its edited self. Each check gives false, and fills in the refusal, if it fails.
typedef struct {
  const Edits *edits;
  const Run *old_run, *new_run;
  Survey *old, *changed;
  Refusal *refusal;
  const Move *move;         // Or NULL.
  const Buffer *outputs[2]; // What the two runs printed.
} Comparison;

// Each reference means the declaration that it did, both in the recordings and by the text.
bool preserves_bindings(const Comparison *it);

// The new run has no error that is not among those of the old. It needs no surveys.
bool brings_no_error(const Comparison *it, Diagnostic *const *old_errors, uint32_t count);

bool preserves_output(const Comparison *it);
