#include "graph/completeness.h"

EdgeId graph_promise(Graph *graph, ScopeId scope, uint32_t label) {
  graph->promised_labels |= label_set(label);
  return graph_add_edge(graph, scope, label, EDGE_PENDING, 0);
}

void graph_end_promise(Graph *graph, EdgeId promise) {
  graph_edge(graph, promise)->died = graph->now;
}

EdgeId graph_open_promise(const Graph *graph, ScopeId scope, uint32_t label, Step step) {
  if (!has_label(graph->promised_labels, label)) return 0;
  for (EdgeId id = graph_newest_promise(graph, scope, label); id;
       id = graph_older_edge(graph, id)) {
    const Edge *edge = graph_edge(graph, id);
    if (edge->kind == EDGE_PENDING && edge->label == label && edge_exists(edge, step)) return id;
  }
  return 0;
}

static bool passes_nothing(const Graph *graph, DeclarationId declaration, const void *context) {
  (void)graph, (void)declaration, (void)context;
  return false;
}

static EdgeList no_edges(ScopeId scope, uint32_t label, const void *context) {
  (void)scope, (void)label, (void)context;
  return (EdgeList){0};
}

Resolution find_promise(const Graph *graph, Arena *arena, Query query, EdgeId promise) {
  query.test = (DataTest){.passes = passes_nothing, .narrow = no_edges};
  query.sought_promise = promise;
  return resolve(graph, arena, query);
}

static uint32_t promise_at(const PathRules *rules, Place place, void *context) {
  const Graph *graph = context;
  LabelSet labels = rules_next_labels(rules, place.state, graph_labels_at(graph, place.scope));
  for (; labels; labels &= labels - 1) {
    EdgeId promise = graph_open_promise(graph, place.scope, least_label(labels), graph->now);
    if (promise) return promise;
  }
  return 0;
}

static bool is_open(uint32_t promise, void *graph) {
  return graph_edge(graph, promise)->died == NEVER;
}

Obstacle look_for_promise(Lookout *lookout, ScopeId from, uint64_t *work) {
  return lookout_find(lookout, (Watch){promise_at, is_open, (void *)lookout->graph}, from, work);
}
