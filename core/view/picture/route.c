#include "view/picture/route.h"

#include <stdlib.h>

#include "view/solving.h"

enum { MOST_IN_FOCUS = 40 };

bool is_folded_builtin(const View *view, ScopeId scope) {
  return view->drawing == DRAWING_SCOPES && !view->show_all &&
         scope_site(view->graph, scope)->flags & SITE_BUILTIN;
}

bool is_builtin_node(const View *view, ScopeId scope) {
  const Graph *graph = view->graph;
  return goes_by_name(view, scope) &&
         !declaration_site(graph, graph_scope(graph, scope)->declarations)->span.file;
}

bool is_whole_object(const View *view, ScopeId scope) {
  return scope_site(view->graph, scope)->flags & SITE_OBJECT &&
         (is_node(view, scope) || object_name(&view->trace->objects, scope).nth);
}

DeclarationId drawn_declaration(const View *view, DeclarationId declaration) {
  bool minor = declaration_site(view->graph, declaration)->flags & SITE_MINOR;
  return minor && !view->show_all ? declaration - 1 : declaration;
}

const char *scope_node(const View *view, ScopeId scope) {
  if (is_folded_builtin(view, scope)) return BUILTIN_NODE;
  scope = drawn_scope(view, scope);
  ScopeId prelude = view->graph->prelude;
  return scope > prelude ? say(view, "s%u", scope - prelude) : say(view, "b%u", scope);
}

// On cards a node's datum is a row, but a path may also end at a node that has none.
static bool is_drawn_as_one(const View *view, DeclarationId declaration) {
  ScopeId scope = graph_declaration(view->graph, declaration)->scope;
  if (!is_node(view, scope)) return false;
  return view->drawing == DRAWING_SCOPES ||
         (drawn_scope(view, scope) == scope && !value_text(view, declaration, NEVER));
}

const char *declaration_node(const View *view, DeclarationId declaration) {
  ScopeId scope = graph_declaration(view->graph, declaration)->scope;
  if (is_folded_builtin(view, scope) || is_drawn_as_one(view, declaration))
    return scope_node(view, scope);
  return say(view, "d%u", drawn_declaration(view, declaration));
}

const char *reference_node(const View *view, ScopeId scope, Name name) {
  return say(view, "r%u_%u", scope, name);
}

const char *pending_node(const View *view, EdgeId edge) {
  return say(view, "p%u", edge);
}

const char *graph_edge_name(const View *view, EdgeId edge) {
  return say(view, "e%u", edge);
}

const char *tether_name(const View *view, const char *node) {
  return say(view, "e%s", node);
}

const char *association_name(const View *view, DeclarationId declaration) {
  return say(view, "ea%u", declaration);
}

const char *resolved_import_name(const View *view, EdgeId import, DeclarationId declaration) {
  return say(view, "e%u_%u", import, declaration);
}

bool site_of_fold(const char *node, SiteId *site) {
  if (*node != 'f') return false;
  *site = (SiteId)strtoul(node + 1, NULL, 10);
  return true;
}

static uint32_t number_after(const char *node, char letter, uint32_t base, uint32_t count) {
  if (*node != letter) return 0;
  unsigned long number = strtoul(node + 1, NULL, 10);
  return number && number < count - base ? (uint32_t)number + base : 0;
}

ScopeId scope_of_node(const View *view, const char *node) {
  const Graph *graph = view->graph;
  return *node == 'b' ? number_after(node, 'b', 0, graph->scopes.count)
                      : number_after(node, 's', graph->prelude, graph->scopes.count);
}

DeclarationId declaration_of_node(const View *view, const char *node) {
  ScopeId scope = scope_of_node(view, node);
  if (is_node(view, scope)) return graph_scope(view->graph, scope)->declarations;
  return number_after(node, 'd', 0, view->graph->declarations.count);
}

// Things that are folded together have one name, and a route names it once.
static bool add_node(const View *view, Route *route, const char *node) {
  if (route->nodes.count && text_equal(vec_last(&route->nodes), node)) return false;
  vec_push(view->arena, &route->nodes, node);
  return true;
}

static void add_tethered(const View *view, Route *route, const char *node) {
  if (add_node(view, route, node)) vec_push(view->arena, &route->edges, tether_name(view, node));
}

// A folded scope has no edges of its own in the drawing.
static void add_leg(const View *view, Route *route, const Leg *leg) {
  const Edge *edge = graph_edge(view->graph, leg->edge);
  if (!text_equal(vec_last(&route->nodes), BUILTIN_NODE))
    vec_push(view->arena, &route->edges,
             leg->import ? resolved_import_name(view, leg->edge, leg->import)
                         : graph_edge_name(view, leg->edge));
  if (edge->kind == EDGE_NAMED) {
    const Reference *import = graph_reference(view->graph, edge->to);
    add_node(view, route,
             reference_node(view, import->scope, graph_site(view->graph, import->site)->name));
  }
  if (leg->import) add_node(view, route, declaration_node(view, leg->import));
  if (leg->scope) add_node(view, route, scope_node(view, leg->scope));
  if (edge->kind == EDGE_PENDING) add_node(view, route, pending_node(view, leg->edge));
}

Route route_of(const View *view, Name reference, const Path *path, DeclarationId declaration) {
  Route route = {0};
  if (reference) add_tethered(view, &route, reference_node(view, path->start, reference));
  add_node(view, &route, scope_node(view, path->start));
  FOR_EACH (Leg, leg, &path->legs) add_leg(view, &route, leg);
  // A path that breaks off does not reach its declaration.
  if (declaration && graph_declaration(view->graph, declaration)->scope == path_end(path))
    add_tethered(view, &route, declaration_node(view, declaration));
  return route;
}

static void focus_on_news(const View *view, Route *focus, ScopeId scope, Step step) {
  add_node(view, focus, scope_node(view, scope));
  FOR_EDGES (id, view->graph, scope) {
    const Edge *edge = graph_edge(view->graph, id);
    if (edge->born == step && !(edge->kind == EDGE_PENDING && is_node(view, scope)))
      vec_push(view->arena, &focus->edges, graph_edge_name(view, id));
  }
  FOR_DECLARATIONS (id, view->graph, scope) {
    if (focus->nodes.count >= MOST_IN_FOCUS) break;
    if (graph_declaration(view->graph, id)->born == step)
      add_node(view, focus, declaration_node(view, id));
  }
}

// A note about a reference that is in the graph, whose query may be waiting for an edge.
static void focus_on_reference(const View *view, Route *focus, const Event *event, Step step) {
  const Graph *graph = view->graph;
  const Site *site = graph_site(graph, event->site);
  if (site->role != SITE_REFERENCE || graph->references.count == 1) return;
  add_node(view, focus, reference_node(view, event->scope, site->name));
  QueryRecord query = trace_query(view->trace, step);
  if (query.outcome != QUERY_DELAYED) return;
  add_node(view, focus, pending_node(view, query.awaited));
  vec_push(view->arena, &focus->edges, graph_edge_name(view, query.awaited));
}

DeclarationId related_declaration(const View *view, Step step, uint32_t nth) {
  bool is_error = trace_event(view->trace, step)->kind == STEP_ERROR && view->error;
  if (!is_error || nth >= view->error->related_count) return 0;
  DeclarationId id = view->graph->declarations.count - 1;
  while (id &&
         (graph_declaration(view->graph, id)->born > step ||
          !span_equal(declaration_site(view->graph, id)->span, view->error->related[nth].span)))
    id--;
  return id;
}

ScopeId end_of_link(const View *view, EdgeId link) {
  const Edge *edge = graph_edge(view->graph, link);
  ScopeId scope = edge_is_direct(edge) ? edge->to : 0;
  while (scope && scope_site(view->graph, scope)->flags & SITE_AUXILIARY &&
         graph_scope(view->graph, scope)->born == edge->born)
    scope = enclosing_scope_of(view->graph, scope);
  return scope;
}

DeclarationId declaration_of_step(const View *view, Step step) {
  const Event *event = trace_event(view->trace, step);
  return event->kind == STEP_DECLARE || event->kind == STEP_LOOKUP ? event->a : 0;
}

static void focus_on_type(const View *view, Route *focus, Step step) {
  DeclarationId declaration = declaration_of_step(view, step);
  ScopeId scope = view_scope_type(view, declaration, step).scope;
  if (!scope || view->drawing == DRAWING_OBJECTS) return;
  add_node(view, focus, scope_node(view, scope));
  vec_push(view->arena, &focus->edges, association_name(view, declaration));
}

Route focus_of(const View *view, Step step) {
  const Event *event = trace_event(view->trace, step);
  Route focus = {0};
  for (uint32_t i = 0; i < MOST_RELATED; i++) {
    DeclarationId related = related_declaration(view, step, i);
    if (related) add_node(view, &focus, declaration_node(view, related));
  }
  WaitingQueries waiting = view_waiting(view, step);
  FOR_EACH (WaitingQuery, query, &waiting.all) {
    Route route = route_of(view, graph_site(view->graph, query->reference)->name, &query->path, 0);
    FOR_EACH (const char *, node, &route.nodes) add_node(view, &focus, *node);
    FOR_EACH (const char *, edge, &route.edges) vec_push(view->arena, &focus.edges, *edge);
  }
  if (!event->scope) return focus;
  focus_on_type(view, &focus, step);
  if (trace_is_lookup(view->trace, step)) {
    add_node(view, &focus, reference_node(view, event->scope, trace_site(view->trace, step)->name));
    add_node(view, &focus, scope_node(view, event->scope));
    return focus;
  }
  if (event->kind == STEP_NOTE) focus_on_reference(view, &focus, event, step);
  if ((event->kind == STEP_WRITE || event->kind == STEP_DECLARE) && event->a)
    add_node(view, &focus, declaration_node(view, event->a));
  focus_on_news(view, &focus, event->scope, step);
  NewEdges edges = view_new_edges(view, step);
  FOR_EACH (NewEdge, edge, &edges.all) {
    if (edge->from != event->scope)
      vec_push(view->arena, &focus.edges, graph_edge_name(view, edge->id));
  }
  // On a card the edges to a new parent are no lines, so it is the parent's band that shows them.
  if (event->kind == STEP_LINK && view->drawing == DRAWING_OBJECTS)
    add_node(view, &focus, scope_node(view, end_of_link(view, event->a)));
  for (ScopeId scope = graph_scopes_by(view->graph, step);
       scope > view->graph->prelude && graph_scope(view->graph, scope)->born == step &&
       focus.nodes.count < MOST_IN_FOCUS;
       scope--)
    if (scope != event->scope) focus_on_news(view, &focus, scope, step);
  return focus;
}
