#include "view/picture/needs.h"

#include "view/picture/route.h"
#include "view/solving.h"

enum {
  SHORT_RUN = 1024, // Steps. A run of no more is one block.
  BLOCK_STEPS = 256,
  BLOCK_WORK = 600000,
  PATH_ENDS = 24,      // Of a very long path, so many legs are drawn at either end.
  NEW_SCOPES = 64,     // Of those that one step makes. The rest are counted in a fold,
  NEW_DECLARATIONS = 6 // and so are the rest of these.
};

typedef struct {
  const View *view;
  Needs *needs;
  Step step;
} Lister;

static void need(const Lister *lister, NeedKind kind, uint32_t id, uint32_t other) {
  if (kind == NEED_SCOPE || kind == NEED_PASSAGE || kind == NEED_REACHED || kind == NEED_SPAN)
    id = drawn_scope(lister->view, id);
  if (id)
    vec_push(lister->view->arena, &lister->needs->all,
             (Need){.kind = kind, .step = lister->step, .id = id, .other = other});
}

static void need_path(const Lister *lister, const Path *path) {
  uint32_t count = path->legs.count;
  if (count) need(lister, NEED_REACHED, path_end(path), 0);
  if (count > 2 * PATH_ENDS) need(lister, NEED_TOO_MUCH, count, 0);
  for (uint32_t i = 0; i < count; i++) {
    if (i == PATH_ENDS && count > 2 * PATH_ENDS) i = count - PATH_ENDS;
    const Leg *leg = &path->legs.items[i];
    need(lister, NEED_EDGE, leg->edge, 0);
    need(lister, NEED_PASSAGE, leg->scope, 0);
    need(lister, NEED_DECLARATION, leg->import, 0);
    if (leg->import) need(lister, NEED_IMPORT, leg->edge, leg->import);
  }
}

static void need_candidate(const Lister *lister, const Candidate *candidate) {
  for (; candidate; candidate = candidate->then) {
    need(lister, NEED_CANDIDATE, candidate->declaration, 0);
    need_path(lister, &candidate->path);
  }
}

// Gives about the work that it took.
static uint32_t need_waiting(const Lister *lister) {
  View brief = *lister->view;
  brief.arena = brief.spare;
  WaitingQueries waiting = view_waiting(&brief, lister->step);
  uint32_t work = 0;
  FOR_EACH (WaitingQuery, query, &waiting.all) {
    need(lister, NEED_SCOPE, query->path.start, 0);
    need(lister, NEED_REFERENCE, query->path.start, query->reference);
    need_path(lister, &query->path);
    work += query->path.legs.count * lister->view->graph->label_count;
  }
  arena_release(brief.arena);
  return work;
}

// Gives the work that it took.
static uint32_t need_lookup(const Lister *lister, const Event *event) {
  need(lister, NEED_REFERENCE, event->scope, event->site);
  View brief = *lister->view;
  brief.arena = brief.spare;
  const Explanation *explanation = explain(&brief, lister->step);
  FOR_EACH (Candidate, candidate, &explanation->candidates) {
    need_candidate(lister, candidate);
    if (explanation->candidates.count > 1)
      need(lister, NEED_SPAN, path_end(&candidate->path), explanation->scope);
  }
  need_candidate(lister, &explanation->dispatch);
  need_path(lister, &explanation->searched);
  uint32_t work = 0;
  FOR_EACH (Resolution, search, &explanation->searches) work += search->work;
  arena_release(brief.arena);
  return work;
}

static void need_new_scopes(const Lister *lister) {
  const Graph *graph = lister->view->graph;
  ScopeId first = lister->step ? graph_scopes_by(graph, lister->step - 1) + 1 : graph->prelude + 1;
  ScopeId last = graph_scopes_by(graph, lister->step);
  while (first <= last && is_builtin_node(lister->view, first)) first++;
  for (ScopeId scope = first; scope <= last && scope < first + NEW_SCOPES; scope++)
    need(lister, NEED_SCOPE, scope, 0);
}

static void need_new_declarations(const Lister *lister, ScopeId scope) {
  uint32_t count = 0;
  FOR_DECLARATIONS (id, lister->view->graph, scope) {
    if (graph_declaration(lister->view->graph, id)->born != lister->step) continue;
    if (drawn_declaration(lister->view, id) != id) continue;
    if (count++ == NEW_DECLARATIONS) return;
    need(lister, NEED_DECLARATION, id, 0);
  }
}

// A new edge may lead through auxiliary scopes, whose declarations are then what the step adds.
static void need_link(const Lister *lister, EdgeId link) {
  const Graph *graph = lister->view->graph;
  const Edge *edge = graph_edge(graph, link);
  need(lister, NEED_EDGE, link, 0);
  if (!edge_is_direct(edge)) return;
  ScopeId end = end_of_link(lister->view, link);
  for (ScopeId scope = edge->to; scope != end; scope = enclosing_scope_of(graph, scope))
    need_new_declarations(lister, scope);
  need(lister, NEED_SCOPE, end, 0);
}

// Gives the work that it took.
static uint32_t need_step(const Lister *lister) {
  const View *view = lister->view;
  const Event *event = trace_event(view->trace, lister->step);
  uint32_t work = 1;
  need(lister, NEED_SCOPE, event->scope, 0);
  if (event->kind == STEP_WRITE || event->kind == STEP_DECLARE)
    need(lister, NEED_DECLARATION, event->a, 0);
  if (event->kind == STEP_DECLARE && !event->a) need_new_declarations(lister, event->scope);
  if (event->kind == STEP_LINK) need_link(lister, event->a);
  if (event->kind == STEP_OBJECT)
    need(lister, NEED_EDGE, enclosing_edge_of(view->graph, event->scope), 0);
  for (uint32_t i = 0; i < MOST_RELATED; i++)
    need(lister, NEED_DECLARATION, related_declaration(view, lister->step, i), 0);
  if (trace_is_lookup(view->trace, lister->step)) work += need_lookup(lister, event);
  if (view->drawing == DRAWING_SCOPES)
    need(lister, NEED_SCOPE,
         view_scope_type(view, declaration_of_step(view, lister->step), lister->step).scope, 0);
  NewEdges edges = view_new_edges(view, lister->step);
  FOR_EACH (NewEdge, edge, &edges.all) {
    need(lister, NEED_SCOPE, edge->from, 0);
    need_link(lister, edge->id);
  }
  need_new_scopes(lister);
  return work + need_waiting(lister);
}

// Tells whether that was quick enough.
static bool list_needs(const View *view, Needs *needs) {
  uint64_t work = 0;
  needs->all.count = needs->starts.count = 0;
  for (Step step = needs->from; step <= needs->to; step++) {
    vec_push(view->arena, &needs->starts, needs->all.count);
    work += need_step(&(Lister){view, needs, step});
    if (work > BLOCK_WORK && needs->from < needs->to) return false;
  }
  vec_push(view->arena, &needs->starts, needs->all.count);
  return true;
}

// A lookup by itself, or else the steps between two.
static void keep_lookups_apart(const View *view, Step step, Needs *needs) {
  Step from = step;
  Step to = step;
  if (!trace_is_lookup(view->trace, step)) {
    while (from > needs->from && !trace_is_lookup(view->trace, from - 1)) from--;
    while (to < needs->to && !trace_is_lookup(view->trace, to + 1)) to++;
  }
  needs->from = from;
  needs->to = to;
}

Needs needs_around(const View *view, Step step) {
  Step last = trace_length(view->trace) - 1;
  Needs needs = {0};
  for (uint32_t size = last < SHORT_RUN ? SHORT_RUN : BLOCK_STEPS;; size /= 2) {
    needs.from = step - step % size;
    needs.to = last - needs.from < size ? last : needs.from + size - 1;
    if (view->is_large) keep_lookups_apart(view, step, &needs);
    if (list_needs(view, &needs)) return needs;
  }
}
