// Extract definition (van Antwerpen 2024, section 6.6). A language says where the definition of an
// expression may go, and gives its *fragment*: concrete syntax with the holes below. This makes
// edits of that, and preserve.h judges them.
#pragma once

#include "refactor/preserve.h"

#define HOLE_NAME "$name"
#define HOLE_VALUE "$value"
#define HOLE_BODY "$body"

// A place where the expression is written.
typedef struct {
  Span bare;
  Span whole; // With the brackets round it, if a name has no need of them.
} Occurrence;
typedef VEC(Occurrence) Occurrences;

// One way to define it.
typedef struct {
  Span body; // The fragment takes this construct's place, and has it in its hole.
  const char *fragment;
  Occurrences occurrences; // The selected one, and then those others that may share its name.
} Placing;

typedef struct Extraction {
  Span selection;
  const char *name;
  const Syntax *syntax;
  const View *view; // Of a run that has found no error. All that is made here is in its arena.

  // For a defined language: a run that has read only the definition, with the selection's file as
  // its first. It lasts until the next is asked for. NULL if there is no memory for one.
  Run *(*fresh_run)(void *context);
  void *context;

  VEC(Placing) placings; // A language adds these, the best first; or else it fills in the refusal.
  Refusal *refusal;
} Extraction;

// Trims the selection, and tells whether it and the name are worth asking the language about.
bool extract_begin(Extraction *extraction);

void extract_refuse_language(const Extraction *extraction, const char *name);

// For a selection that is no expression. `around` is the smallest construct that has it, if known.
void extract_refuse_selection(const Extraction *extraction, Span around);

// The other places within `body` that have the same text as the occurrence.
Spans extract_lookalikes(const Extraction *extraction, Span bare, Span body);

// An occurrence, which takes in the brackets at `bracketed` unless they hold more or are a call's.
Occurrence extract_occurrence(const Extraction *extraction, Span bare, Span bracketed);

// Gives the edits for a placing, and where they put things.
Edits extract_edits(const Extraction *extraction, const Placing *placing, Move *move);

// Whether each new use means the new definition.
bool extract_binds(const Comparison *it);
