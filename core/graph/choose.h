// Choosing among paths: rule V of the calculus, by which a path is visible unless another beats it.
//
// By default a path beats another if, where they part, its label is the less in the label order. A
// language that needs more, such as to look at the declarations or at the whole of both paths, puts
// a comparison in its rules.
#pragma once

#include "graph/resolve.h"

// Two well-formed paths of one search.
typedef struct {
  const Graph *graph;
  const Resolution *resolution;
  const Finding *first, *second;
  Fork fork;
} Rivals;

typedef struct {
  Fate fate;     // What becomes of the second path: FATE_CHOSEN if the first does not beat it.
  uint32_t rule; // The language's own.
} Verdict;

typedef struct Comparison {
  // Must be a strict partial order: no path beats itself, and beating is transitive.
  Verdict (*beats)(const Rivals *rivals);

  // Optional, and only for speed. A set of labels, with the promise that a path to this declaration
  // beats every path that parts from it by one of them: if the label order makes that label the
  // greater, or if both part by the same label and the other's edge is the older. The search then
  // need not go that way, unless it is after losers.
  LabelSet (*sure_to_beat)(const Graph *graph, DeclarationId declaration, const void *context);

  // Optional, both or neither, for a comparison that sees only the labels of paths. The first gives
  // a path's summary from that of its start, after which it has one label so many times; the empty
  // path's is 0. Paths with one summary must be alike to `beats`. The second says whether a path
  // beats all that start as another does, which the search then need not follow.
  uint32_t (*summarise)(const void *context, uint32_t before, uint32_t label, uint32_t times);
  bool (*dooms)(const void *context, uint32_t winner, uint32_t start);
} Comparison;

// Where a loser's path parts from that of a winner which beats it. The scope is 0 if there is no
// such winner: the loser was excluded or unreachable.
Fork resolution_defeat(const Graph *graph, const Resolution *resolution, const Finding *loser);
