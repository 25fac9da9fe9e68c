// Name resolution: the calculus of Néron et al., as van Antwerpen (2024) gives it in Figure 2.9.
//
// A query asks which declarations are visible from a scope, in the graph as it stood at some step.
// Three parts answer it, and docs/resolver.md shows how they fit:
//
//   reach.c         a regular expression and a test on data give the paths;
//   choose.c        an order on labels, or any comparison of paths, gives winners and losers;
//   completeness.c  says whether edges that are still to come could change the answer.
//
// The answer holds the whole search as a tree of hops, so that every path can be read back from it,
// the ones that lost too. Limits act in two ways only. One that is met among paths that can only
// lose sets `truncated`, and the winners stand. Any other sets `exhausted`, and there is no answer.
#pragma once

#include "graph/imports.h"

// Best first. A comparison may give OVERRIDDEN where the label order gives SHADOWED, and only a
// language gives CONFIDENTIAL; or, where its rules choose among what a query has found, OUTSIDE,
// POSSIBLE and REJECTED.
typedef enum {
  FATE_CHOSEN,
  FATE_AMBIGUOUS,
  FATE_OUTSIDE,
  FATE_POSSIBLE,
  FATE_CONFIDENTIAL,
  FATE_REJECTED,
  FATE_OVERRIDDEN,
  FATE_SHADOWED,
  FATE_EXCLUDED,
  FATE_UNREACHABLE,
} Fate;

const char *fate_name(Fate fate);

typedef struct {
  const EdgeId *items;
  uint32_t count;
} EdgeList;

// Whether a declaration is one that a query is after: the thesis's well-formedness of data.
typedef struct {
  bool (*passes)(const Graph *graph, DeclarationId declaration, const void *context);
  const void *context;

  // Optional, and only for speed, where paths are counted. Lists some of a scope's edges with a
  // label, among them all that lead straight to a declaration that passes.
  EdgeList (*narrow)(ScopeId scope, uint32_t label, const void *context);
} DataTest;

#define ANY_PROMISE NEVER

typedef struct Hop Hop;

// Only for speed, where paths are counted and no losers are sought. A guide knows the graph from
// earlier searches, and takes a hop on through the scopes in which the search would find nothing
// and have one way on. So it is also the one who knows which scopes a path has passed through.
typedef struct {
  // Called as a hop enters a scope, before it is added to `hops` as that number. It may move the
  // hop on, by edges that have the label of its first and leave its state as it is.
  void (*lead)(void *context, const Hop *hops, Hop *hop, uint32_t number);
  bool (*is_on_path)(void *context, const Hop *hops, ScopeId scope);
  void *context;
} Guide;

typedef struct {
  const PathRules *rules;
  ScopeId scope;
  Name name;           // The declarations sought have this name, unless it is 0,
  DataTest test;       // and pass this test, if there is one.
  const void *context; // For the comparison of the rules.
  Step step;
  ReferenceId reference; // If the query is for a reference, which then cannot import for itself.
  bool losers;           // Also find the declarations that are hidden, excluded or unreachable.
  uint32_t enough;       // If not 0, the search gives up once it has so many findings of any fate.
  EdgeId sought_promise; // If not 0, the search ends with a hop that waits for this promise.
  ImportMemo *memo;      // Optional. Lets many queries share what they learn about imports.
  const Guide *guide;    // Optional.
} Query;

// A query that singles nothing out lists all that can be reached, and nothing hides anything.
static inline bool query_is_for_all(const Query *query) {
  return !query->name && !query->test.passes && !query->rules->counts_paths;
}

typedef enum {
  HOP_ENTERED,
  HOP_ILL_FORMED,        // No well-formed path goes on with this edge's label.
  HOP_SEEN,              // The scope is already on this path (rule T).
  HOP_PENDING,           // The edge is only promised.
  HOP_IMPORT_SEEN,       // The edge's reference is itself being resolved (rule N).
  HOP_IMPORT_UNRESOLVED, // The edge's reference names no scope.
  HOP_BEYOND,            // Past an ill-formed hop: not part of the search proper.
  HOP_COVERED,           // Another path that is just as good searches the scope.
  HOP_CLOSES_CYCLE,      // The scope is already on this path, which may end there but not go on.
  HOP_NO_PROSPECTS,      // Nothing that is sought can be reached this way.
} HopOutcome;

struct Hop {
  uint32_t parent; // Hop 0 is the start, and its own parent.
  EdgeId edge;   // If a guide has led it on, the first of as many as it is deeper than its parent.
  ScopeId scope; // Where it leads, or 0.
  DeclarationId import; // For a named edge, the declaration that gave the scope.
  DeclarationId filter; // The exclusion met in this scope or on the way to it.
  uint32_t depth;
  uint32_t summary; // What a comparison makes of the labels so far.
  PathState state;
  HopOutcome outcome;
  bool hidden;  // A better path has been found, so all that lies this way loses.
  bool is_left; // The search has come back from it.
};

// A declaration, and the best path to it; or, where paths are counted, any one path to it.
typedef struct {
  DeclarationId declaration;
  uint32_t hop;
  Fate fate;
  uint32_t lost_by; // Under a comparison, which of its rules beat this path.
} Finding;

typedef struct {
  Query query;
  VEC(Hop) hops;         // In the order of the search.
  VEC(Finding) findings; // By fate, and then in the order of the search.
  uint32_t visible;      // How many findings are visible: 0 is unresolved, more than 1 ambiguous.
  EdgeId waiting;        // A promise that could change the answer, so it is not final; or 0.
  bool exhausted;        // There were too many paths to follow, so the answer is not known.
  bool truncated;        // Some losers may be left out.
  uint32_t work;         // Hops, edges and declarations looked at.
} Resolution;

enum { MAX_SEARCH_HOPS = 200000, MAX_PATH_LENGTH = 4096, MAX_LOSERS = 24 };

Resolution resolve(const Graph *graph, Arena *arena, Query query);

// Gives back an answer's memory before its arena is released.
void resolution_free(Arena *arena, Resolution *resolution);

// The first hop on the way to `hop` that was not well formed, or 0.
uint32_t resolution_break(const Resolution *resolution, uint32_t hop);

// Where two paths part, and how each goes on: by an edge, or with LABEL_D and no edge if it ends.
typedef struct {
  ScopeId scope;
  uint32_t first, second;
  EdgeId first_edge, second_edge;
} Fork;

Fork resolution_fork(const Graph *graph, const Resolution *resolution, uint32_t first_hop,
                     uint32_t second_hop);
