#include "graph/graph.h"

// The two lists that a scope has for one label.
typedef struct {
  EdgeId newest_edge, newest_promise;
  uint32_t label;
  uint32_t next; // The same scope's lists for another label.
} Lists;

// A scope has few labels, so it is quicker to go through them than to hash.
typedef struct {
  LabelSet labels;
  uint32_t first;
} ScopeLists;

typedef struct EdgesByLabel {
  LOG(ScopeLists) of_scope;
  LOG(Lists) lists;
  LOG(EdgeId) older; // By edge.
} EdgesByLabel;

// The blank, if the scope has none.
static Lists *lists_of(const Graph *graph, ScopeId scope, uint32_t label) {
  const EdgesByLabel *sorted = graph->by_label;
  if (!has_label(graph_labels_at(graph, scope), label)) return log_at(&sorted->lists, 0);
  Lists *lists = log_at(&sorted->lists, log_at(&sorted->of_scope, scope)->first);
  while (lists->label != label) lists = log_at(&sorted->lists, lists->next);
  return lists;
}

static void sort_in(Graph *graph, ScopeId from, EdgeId id) {
  EdgesByLabel *sorted = graph->by_label;
  const Edge *edge = graph_edge(graph, id);
  ScopeLists *own = log_at(&sorted->of_scope, from);
  if (!has_label(own->labels, edge->label))
    own->first =
        log_push(graph->arena, &sorted->lists, (Lists){.label = edge->label, .next = own->first});
  own->labels |= label_set(edge->label);
  Lists *lists = lists_of(graph, from, edge->label);
  EdgeId *newest = edge->kind == EDGE_PENDING ? &lists->newest_promise : &lists->newest_edge;
  log_push(graph->arena, &sorted->older, *newest);
  *newest = id;
}

void graph_init(Graph *graph, Arena *arena, const Names *names, const Sources *sources) {
  *graph = (Graph){.arena = arena, .names = names, .sources = sources};
  // Number 0 of everything is a blank, so that asking about "none" is safe.
  log_push(arena, &graph->sites, (Site){.what = ""});
  log_push(arena, &graph->scopes, (Scope){.ended = NEVER});
  log_push(arena, &graph->edges, (Edge){.index = NO_INDEX});
  log_push(arena, &graph->declarations, (Declaration){0});
  log_push(arena, &graph->references, (Reference){0});
}

void graph_branch(Graph *graph, Arena *arena, const Names *names) {
  graph->arena = arena;
  graph->names = names;
  log_branch(arena, &graph->sites);
  log_branch(arena, &graph->scopes);
  log_branch(arena, &graph->edges);
  log_branch(arena, &graph->declarations);
  log_branch(arena, &graph->references);
  if (!graph->by_label) return;
  graph->by_label = vec_copy(arena, graph->by_label, sizeof(EdgesByLabel));
  log_branch(arena, &graph->by_label->of_scope);
  log_branch(arena, &graph->by_label->lists);
  log_branch(arena, &graph->by_label->older);
}

SiteId graph_add_site(Graph *graph, Site site) {
  if (!site.what) site.what = "";
  return log_push(graph->arena, &graph->sites, site);
}

ScopeId graph_add_scope(Graph *graph, SiteId site) {
  if (graph->by_label) log_push(graph->arena, &graph->by_label->of_scope, (ScopeLists){0});
  return log_push(graph->arena, &graph->scopes,
                  (Scope){.site = site, .born = graph->now, .ended = NEVER});
}

EdgeId graph_add_edge(Graph *graph, ScopeId from, uint32_t label, EdgeKind kind, uint32_t to) {
  Scope *scope = graph_scope(graph, from);
  Edge edge = {.to = to,
               .kind = (uint8_t)kind,
               .label = (uint8_t)label,
               .index = NO_INDEX,
               .born = graph->now,
               .died = NEVER,
               .next = scope->edges};
  scope->edges = log_push(graph->arena, &graph->edges, edge);
  if (graph->by_label) sort_in(graph, from, scope->edges);
  return scope->edges;
}

void graph_sort_by_label(Graph *graph) {
  graph->by_label = arena_new(graph->arena, EdgesByLabel);
  log_push(graph->arena, &graph->by_label->of_scope, (ScopeLists){0});
  log_push(graph->arena, &graph->by_label->lists, (Lists){0});
  log_push(graph->arena, &graph->by_label->older, 0);
}

LabelSet graph_labels_at(const Graph *graph, ScopeId scope) {
  return graph->by_label ? log_at(&graph->by_label->of_scope, scope)->labels : ALL_LABELS;
}

EdgeId graph_newest_edge(const Graph *graph, ScopeId scope, uint32_t label) {
  return graph->by_label ? lists_of(graph, scope, label)->newest_edge
                         : graph_scope(graph, scope)->edges;
}

EdgeId graph_newest_promise(const Graph *graph, ScopeId scope, uint32_t label) {
  return graph->by_label ? lists_of(graph, scope, label)->newest_promise
                         : graph_scope(graph, scope)->edges;
}

EdgeId graph_older_edge(const Graph *graph, EdgeId edge) {
  return graph->by_label ? *log_at(&graph->by_label->older, edge) : graph_edge(graph, edge)->next;
}

DeclarationId graph_declare(Graph *graph, ScopeId scope, SiteId site) {
  Scope *owner = graph_scope(graph, scope);
  Declaration declaration = {
      .site = site, .scope = scope, .born = graph->now, .next = owner->declarations};
  return owner->declarations = log_push(graph->arena, &graph->declarations, declaration);
}

ReferenceId graph_refer(Graph *graph, ScopeId scope, SiteId site) {
  return log_push(graph->arena, &graph->references, (Reference){site, scope, graph->now});
}

ScopeId graph_follow(const Graph *graph, ScopeId scope, uint32_t label, Step step) {
  FOR_EDGES (id, graph, scope) {
    const Edge *edge = graph_edge(graph, id);
    if (edge->label == label && edge_is_direct(edge) && edge_exists(edge, step)) return edge->to;
  }
  return 0;
}

uint32_t graph_scopes_by(const Graph *graph, Step step) {
  uint32_t low = 0;
  uint32_t high = graph->scopes.count - 1;
  while (low < high) {
    uint32_t middle = high - (high - low) / 2;
    if (graph_scope(graph, middle)->born <= step)
      low = middle;
    else
      high = middle - 1;
  }
  return low;
}

size_t graph_bytes(const Graph *graph) {
  return log_bytes(&graph->scopes) + log_bytes(&graph->edges) + log_bytes(&graph->declarations) +
         log_bytes(&graph->references);
}
