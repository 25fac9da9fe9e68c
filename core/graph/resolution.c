// The answer to a query: ranking its findings, and reading paths back from its tree of hops.
#include <stdlib.h>

#include "graph/resolve.h"

const char *fate_name(Fate fate) {
  static const char *const names[] = {"chosen",   "ambiguous", "confidential", "overridden",
                                      "shadowed", "excluded",  "unreachable"};
  return names[fate];
}

// Within one scope, the latest declaration comes first.
static int compare_findings(const void *left, const void *right) {
  const Finding *a = left;
  const Finding *b = right;
  if (a->fate != b->fate) return a->fate < b->fate ? -1 : 1;
  if (a->hop != b->hop) return a->hop < b->hop ? -1 : 1;
  return a->declaration > b->declaration ? -1 : 1;
}

void resolution_rank(Resolution *result) {
  Finding *findings = result->findings.items;
  if (!findings) return;
  qsort(findings, result->findings.count, sizeof *findings, compare_findings);
  while (result->visible < result->findings.count && findings[result->visible].fate == FATE_CHOSEN)
    result->visible++;
  for (uint32_t i = 0; result->visible > 1 && i < result->visible; i++)
    findings[i].fate = FATE_AMBIGUOUS;
}

void resolution_free(Arena *arena, Resolution *resolution) {
  arena_free(arena, resolution->hops.items);
  arena_free(arena, resolution->findings.items);
}

uint32_t resolution_break(const Resolution *resolution, uint32_t hop) {
  const Hop *hops = resolution->hops.items;
  while (hops[hop].outcome == HOP_BEYOND) hop = hops[hop].parent;
  return hops[hop].outcome == HOP_ILL_FORMED ? hop : 0;
}

Fork resolution_fork(const Graph *graph, const Resolution *resolution, uint32_t first,
                     uint32_t second) {
  const Hop *hops = resolution->hops.items;
  Fork fork = {0, LABEL_D, LABEL_D};
  while (first != second) {
    bool deeper = hops[first].depth >= hops[second].depth;
    uint32_t *hop = deeper ? &first : &second;
    *(deeper ? &fork.first : &fork.second) = graph_edge(graph, hops[*hop].edge)->label;
    *hop = hops[*hop].parent;
  }
  fork.scope = hops[first].scope;
  return fork;
}
