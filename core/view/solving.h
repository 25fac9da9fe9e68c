// What a language that is solved, rather than run, has to show beside its graph.
#pragma once

#include "view/explanation.h"

// The scope that is a declaration's type, or 0; and the step from which that is known.
struct ScopeType {
  ScopeId scope;
  Step since;
};

typedef struct {
  EdgeId id;
  ScopeId from;
} NewEdge;

// Those that a step makes along with its node.
struct NewEdges {
  VEC(NewEdge) all;
};

// A step applies a rule to a part of the input. Either may be nowhere.
struct Spots {
  Span rule, term;
  Span translated; // If the rule is solved as a translation, the part of that.
};

// A query that waits. The last leg of its path is the edge that is only promised.
typedef struct {
  SiteId reference;
  Path path;
} WaitingQuery;

struct WaitingQueries {
  VEC(WaitingQuery) all;
};

typedef enum { IS_FAILED, IS_WAITING, IS_READY, IS_SOLVED, STANDINGS } Standing;

typedef struct {
  uint32_t id;
  Standing standing;
  const char *text;
  const char *note;      // A sentence on what it waits for, or why it failed.
  const char *waits_for; // A few words for the edge or the variable.
  Spots spots;
  Step since;        // The step from which it has stood so.
  bool is_current;   // The step is about it.
  EdgeId awaited;    // The promise that it waits for,
  uint32_t provider; // and the constraint that could bring that, or bind its variable.
} ShownConstraint;

struct ConstraintList {
  VEC(ShownConstraint) shown; // By standing. Of each, only so many.
  uint32_t counts[STANDINGS];
  VEC(uint32_t) chain; // Where the solver is stuck: each waits for the next.
  bool is_cycle;
};

// These give all zeroes for a language that has no such thing.
static inline ScopeType view_scope_type(const View *view, DeclarationId declaration, Step step) {
  return view->narrator->scope_type ? view->narrator->scope_type(view, declaration, step)
                                    : (ScopeType){0};
}

static inline NewEdges view_new_edges(const View *view, Step step) {
  return view->narrator->new_edges ? view->narrator->new_edges(view, step) : (NewEdges){0};
}

static inline Spots view_spots(const View *view, Step step) {
  return view->narrator->spots ? view->narrator->spots(view, step) : (Spots){0};
}

static inline WaitingQueries view_waiting(const View *view, Step step) {
  return view->narrator->waiting ? view->narrator->waiting(view, step) : (WaitingQueries){0};
}
