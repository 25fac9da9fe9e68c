// Name resolution: the calculus of Néron et al., as van Antwerpen (2024) gives it in Figure 2.9.
//
// A query asks which declarations of a name are visible from a scope, in the graph as it stood at
// some step. The answer holds the whole search as a tree of hops, so that every path can be read
// back from it, the ones that lost too.
#pragma once

#include "graph/imports.h"

// Best first. The resolver gives CHOSEN, AMBIGUOUS, SHADOWED, EXCLUDED and UNREACHABLE; a language
// may refine them.
typedef enum {
  FATE_CHOSEN,
  FATE_AMBIGUOUS,
  FATE_CONFIDENTIAL,
  FATE_OVERRIDDEN,
  FATE_SHADOWED,
  FATE_EXCLUDED,
  FATE_UNREACHABLE,
} Fate;

const char *fate_name(Fate fate);

typedef struct {
  const PathRules *rules;
  const PathRules *import_rules; // For the references of named edges; `rules` if NULL.
  ScopeId scope;
  Name name; // 0 asks for the declarations of every name, without any hiding another.
  Step step;
  ReferenceId reference; // If the query is for a reference, which then cannot import for itself.
  bool losers;           // Also find the declarations that are hidden, excluded or unreachable.
  ImportMemo *memo;      // Optional. Lets many queries share what they learn about imports.
} Query;

typedef enum {
  HOP_ENTERED,
  HOP_ILL_FORMED,        // No well-formed path goes on with this edge's label.
  HOP_SEEN,              // The scope is already on this path (rule T).
  HOP_PENDING,           // The edge's end is not known yet.
  HOP_IMPORT_SEEN,       // The edge's reference is itself being resolved (rule N).
  HOP_IMPORT_UNRESOLVED, // The edge's reference names no scope.
  HOP_BEYOND,            // Past an ill-formed hop: not part of the search proper.
  HOP_COVERED,           // Another path that is just as good searches the scope.
} HopOutcome;

typedef struct {
  uint32_t parent; // Hop 0 is the start, and its own parent.
  EdgeId edge;
  ScopeId scope;        // Where it leads, or 0.
  DeclarationId import; // For a named edge, the declaration that gave the scope.
  DeclarationId filter; // The exclusion met in this scope or on the way to it.
  uint32_t depth;
  PathState state;
  HopOutcome outcome;
  bool hidden; // A better path has been found, so all that lies this way loses.
} Hop;

typedef struct {
  DeclarationId declaration;
  uint32_t hop;
  Fate fate;
} Finding;

typedef struct {
  Query query;
  VEC(Hop) hops;         // In the order of the search.
  VEC(Finding) findings; // One a declaration; by fate, and then in the order of the search.
  uint32_t visible;      // How many findings are visible: 0 is unresolved, more than 1 ambiguous.
  EdgeId waiting;        // A pending edge that could change the answer, so it is not final; or 0.
  bool exhausted;        // There were too many paths to follow, so the answer is not known.
  bool truncated;        // Some losers are left out.
  uint32_t work;         // Hops, edges and declarations looked at.
} Resolution;

enum { MAX_SEARCH_HOPS = 200000, MAX_PATH_LENGTH = 4096, MAX_LOSERS = 24 };

Resolution resolve(const Graph *graph, Arena *arena, Query query);

// Gives back an answer's memory before its arena is released.
void resolution_free(Arena *arena, Resolution *resolution);

// The last act of a search: sorts the findings, counts the visible ones, and marks an ambiguity.
void resolution_rank(Resolution *result);

// The first hop on the way to `hop` that was not well formed, or 0.
uint32_t resolution_break(const Resolution *resolution, uint32_t hop);

// The labels with which the paths to two hops part, LABEL_D for a path that ends there.
typedef struct {
  ScopeId scope;
  uint32_t first, second;
} Fork;
Fork resolution_fork(const Graph *graph, const Resolution *resolution, uint32_t first,
                     uint32_t second);
