// Semantic completion (van Antwerpen 2024, section 6.5), for any defined language.
//
// The grammar says what may be written at a place (syntax/phrases.h), and the lookups there say
// which names. Each is put in, with a free variable for each of its holes (solve/trials.h), and is
// proposed unless some constraint then fails that otherwise would not.
#pragma once

#include "lang/defined.h"

typedef struct {
  const char *label;       // Its pieces, on one line.
  const char *what;        // The kind of declaration, or the production.
  PhrasePieces pieces;     // Only text and plain holes.
  const char *name;        // NULL for a phrase of the grammar,
  const char *declaration; // as is this: the datum, which has the type.
  bool is_builtin;
  bool is_unchecked; // The rules have not had their say.
} Proposal;

typedef struct {
  VEC(Proposal) all;       // The names, nearest first; and then the phrases.
  VEC(const char *) notes; // A sentence for each thing that was left out or unchecked.
} Proposals;

// What may replace the word at a place in file 1, and starts as that does up to the place. The run
// has read only its definition, without recording, and is of no use afterwards.
Proposals propose(Run *run, const View *view, uint32_t offset);
