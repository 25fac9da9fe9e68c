// First-order terms (van Antwerpen 2024, Figure 4.6): programs, types, data and paths.
//
// The substitution is a forest of links, each with the step that made it, and is never compressed.
// So a term can be read as it stood at any step.
//
//   unify.c     makes terms equal
//   compare.c   finds out about terms, and binds nothing
//   write.c     terms as text, and aterm.c text as terms
#pragma once

#include "base/text.h"
#include "graph/graph.h"

typedef uint32_t TermId; // From 1.
typedef VEC(TermId) TermList;

typedef enum {
  TERM_VARIABLE,
  TERM_CONSTRUCTOR,
  TERM_STRING,
  TERM_TUPLE,
  TERM_NIL,
  TERM_CONS,
  TERM_LABEL, // It may have one argument, its data.
  TERM_NODE,  // Something in the scope graph.
  TERM_EDGE,  // A path with at least one edge: its source, its label and the rest.
  TERM_END,   // A path of one node.
  TERM_SET,   // Of paths.
} TermKind;

#define LEVEL_GROUND INT32_MIN

typedef struct {
  uint8_t kind, rank;
  uint16_t folded; // Of a path, how many edges at its start are kept as one. See `unfold`.
  // Two terms that are not variables agree if they have the same kind, arity and symbol.
  uint32_t arity;
  union {
    uint32_t symbol;
    Name name;         // Of a variable, a constructor or a label; or the text of a string.
    uint32_t node;     // Its number in the graph.
    uint32_t contents; // The same for sets with the same paths; 0 until those are worked out.
  };
  union {
    uint32_t first_argument;
    uint32_t nth; // Among the variables of its name, from 1.
    uint32_t set; // Whoever makes sets numbers them.
  };
  // From a variable, to what it is bound to. From any other term, to one that is known to be equal.
  TermId link;
  Step linked;
  int32_t level;   // No unbound variable within the term has a higher one. See unify.c.
  uint32_t origin; // A place in `origins`.
} Term;

typedef struct {
  const Graph *graph; // For its arena, its names, and the step that it is at.
  LOG(Term) all;
  LOG(TermId) arguments;
  LOG(Span) origins;
  VEC(uint32_t) variables; // By name, how many there are.

  // The rest of a folded path is made only when it is asked for, by whoever makes paths.
  TermId (*unfold)(void *maker, const Term *path);
  void *path_maker;

  // A branch shares the terms before this one with its trunk, and changes none of them. So it notes
  // in a map, and not by a link, that two of them are equal.
  TermId first_own;
  Map are_equal;

  bool allows_cycles; // Unification has no occurs check.
  TermList linked;    // By the latest unification.
  TermId clash[2];    // Where the latest unification stopped, if it did.
  TermList pairs, stack;
  uint64_t work;
} Terms;

void terms_init(Terms *terms, const Graph *graph);
void terms_branch(Terms *terms, const Terms *trunk, const Graph *graph, void *path_maker);

TermId term_fresh(Terms *terms, Name name);
TermId term_new(Terms *terms, TermKind kind, uint32_t symbol, uint32_t arity,
                const TermId *arguments);

static inline TermId term_atom(Terms *terms, TermKind kind, uint32_t symbol) {
  return term_new(terms, kind, symbol, 0, NULL);
}

static inline Term *term_at(const Terms *terms, TermId id) {
  return log_at(&terms->all, id);
}

static inline TermId term_argument(const Terms *terms, const Term *term, uint32_t nth) {
  TermId argument = *log_at(&terms->arguments, term->first_argument + nth);
  return argument || !term->folded ? argument : terms->unfold(terms->path_maker, term);
}

// A copy of a term, from the same origin, with another for one of its arguments.
TermId term_with(Terms *terms, Arena *scratch, TermId id, uint32_t nth, TermId argument);

// Where a term was written. One that was computed is nowhere.
void term_set_origin(Terms *terms, TermId id, Span span);

static inline Span term_origin(const Terms *terms, TermId id) {
  return *log_at(&terms->origins, term_at(terms, id)->origin);
}

// What a term stands for at a step: itself, unless it is a variable that is bound by then. NEVER
// is after all the steps so far.
static inline TermId term_value(const Terms *terms, TermId id, Step step) {
  for (const Term *term; term = term_at(terms, id),
                         term->link && term->kind == TERM_VARIABLE && term->linked <= step;)
    id = term->link;
  return id;
}

static inline Term *term_now(const Terms *terms, TermId id) {
  return term_at(terms, term_value(terms, id, NEVER));
}

// The one term that stands for all those that are known to be equal to this one at a step.
TermId term_find(const Terms *terms, TermId id, Step step);

static inline bool terms_agree(const Term *a, const Term *b) {
  return a->kind == b->kind && a->arity == b->arity && a->symbol == b->symbol;
}

static inline bool term_is_unopened_set(const Term *term) {
  return term->kind == TERM_SET && !term->contents;
}

typedef enum {
  UNIFIED,
  UNIFY_CLASH,     // The terms in `clash` do not agree.
  UNIFY_OCCURS,    // The first, a variable, is within the second.
  UNIFY_NEEDS_SET, // The contents of the first must be worked out.
  UNIFY_SHARED,    // The first is a variable that a branch shares with its trunk.
} Unification;

// Makes two terms equal, or else binds nothing.
Unification terms_unify(Terms *terms, TermId left, TermId right);
