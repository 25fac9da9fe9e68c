// Asking a query, and reading paths back from the tree of hops in its answer.
#include "graph/searching.h"

const char *fate_name(Fate fate) {
  static const char *const names[] = {"chosen",       "ambiguous",  "outside",    "possible",
                                      "confidential", "rejected",   "overridden", "shadowed",
                                      "excluded",     "unreachable"};
  return names[fate];
}

// Rule X.
void search_run(Search *search, const SeenImport *outer) {
  SeenImport seen = {search->result->query.reference, outer, outer ? outer->count + 1 : 0};
  search->seen_imports = &seen;
  search->effort->work += WORK_TO_START;
  search->result->exhausted = seen.count > MAX_IMPORT_DEPTH;
  search_reach(search);
  search_choose(search);

  search->seen_imports = NULL;
  void *scratch[] = {search->path.items,         search->ahead.items,
                     search->finding_of.entries, search->entered.entries,
                     search->entrances.entries,  search->edges.items,
                     search->promising.entries};
  for (size_t i = 0; i < COUNT_OF(scratch); i++) arena_free(search->arena, scratch[i]);
  places_free(search->arena, &search->places);
}

Resolution resolve(const Graph *graph, Arena *arena, Query query) {
  Resolution result = {.query = query};
  Effort effort = {.most_work = query.losers && graph->index ? MAX_SHOWN_WORK : MAX_SEARCH_WORK};
  ImportMemo own = {.arena = arena};
  Search search = {.graph = graph,
                   .arena = arena,
                   .result = &result,
                   .effort = &effort,
                   .bound = NO_BOUND,
                   .memo = query.memo ? query.memo : &own};
  uint32_t surveyed = search.memo->work;
  search_run(&search, NULL);
  result.work = effort.work + (search.memo->work - surveyed);
  imports_release(&own);
  return result;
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

Fork resolution_fork(const Graph *graph, const Resolution *resolution, uint32_t first_hop,
                     uint32_t second_hop) {
  const Hop *hops = resolution->hops.items;
  Fork fork = {0};
  while (first_hop != second_hop) {
    bool deeper = hops[first_hop].depth >= hops[second_hop].depth;
    uint32_t *hop = deeper ? &first_hop : &second_hop;
    *(deeper ? &fork.first_edge : &fork.second_edge) = hops[*hop].edge;
    *hop = hops[*hop].parent;
  }
  fork.scope = hops[first_hop].scope;
  fork.first = fork.first_edge ? graph_edge(graph, fork.first_edge)->label : LABEL_D;
  fork.second = fork.second_edge ? graph_edge(graph, fork.second_edge)->label : LABEL_D;
  return fork;
}
