// The types and declarations that constraints speak of (Figure 2.7), and their unification.
//
// The substitution is a union-find forest whose links carry the step that made them, and which is
// never compressed. So a term can be read as it stood at any step.
#pragma once

#include "base/text.h"
#include "graph/graph.h"

typedef uint32_t TermId;

typedef enum {
  TERM_TYPE_VARIABLE,        // τ; `left` is its number.
  TERM_DECLARATION_VARIABLE, // δ; likewise.
  TERM_DECLARATION,          // `left` is the declaration, which has only this one term.
  TERM_INT,
  TERM_BOOL,
  TERM_FUN, // From `left` to `right`.
  TERM_REC, // `left` is the record's declaration. A module before a dot has such a type too.
} TermKind;

typedef struct {
  uint8_t kind, rank, mark;
  uint32_t left, right;
  TermId link;
  Step linked;
} Term;

typedef VEC(TermId) TermList;

typedef struct {
  const Graph *graph;
  LOG(Term) all;
  uint32_t variables[2]; // How many there are of each sort.
  TermList linked;       // By the latest unification.
  TermList stack;
  uint64_t work;
} Terms;

enum { THE_INT = 1, THE_BOOL = 2 };

void terms_init(Terms *terms, const Graph *graph);
TermId term_new(Terms *terms, TermKind kind, uint32_t left, uint32_t right);
TermId term_fresh(Terms *terms, TermKind sort);

static inline Term *term_at(const Terms *terms, TermId id) {
  return log_at(&terms->all, id);
}

// What a term stands for at a step. NEVER is after all the steps so far.
TermId term_find(const Terms *terms, TermId id, Step step);

static inline Term *term_now(const Terms *terms, TermId id) {
  return term_at(terms, term_find(terms, id, NEVER));
}

// The declaration that a δ, or the δ of a Rec(δ), has come to be; or 0.
DeclarationId term_declaration(const Terms *terms, TermId id);

// Makes two terms equal, or else changes nothing. It has no occurs check, which would make solving
// quadratic: terms_find_cycles() does that once, at the end.
bool terms_unify(Terms *terms, TermId left, TermId right);

// Marks all that can be reached from a term, and adds to `cycles` each term that is met within
// itself. It does not go again through what is marked.
void terms_find_cycles(Terms *terms, TermId from, TermList *cycles);

typedef struct {
  Step step;
  uint32_t room;       // About so many bytes; a type can be exponentially long, or endless.
  bool plain;          // Write an unknown type as `?`, not as its variable.
  TermList *variables; // If given, collects those that are written.
} Notation;

void term_write(const Terms *terms, Buffer *text, TermId id, Notation notation);
const char *term_text(const Terms *terms, Arena *arena, TermId id, Notation notation);
