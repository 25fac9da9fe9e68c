// The Scopes drawing: which circles, boxes and edges a window has. Each scope shows a bounded
// number of its declarations, references and edges, and the rest, like the scopes that are not
// drawn, fold into counted nodes.
#include "base/unicode.h"
#include "view/picture/diagram.h"
#include "view/picture/parts.h"
#include "view/picture/route.h"
#include "view/picture/unit_boxes.h"
#include "view/solving.h"
#include "view/units.h"

enum {
  ITEMS_PER_SCOPE = 14,
  ITEMS_PER_OPENING = 40,
  EDGES_PER_SCOPE = 8,
  ITEMS_IN_ALL = 240, // Beyond this, only what the window's steps need: layout must stay quick.
  CAPTION_CHARACTERS = 36,
  MOST_FOLDS = 4,
  TAG_COLUMNS = 12, // Of the longest word for a fate.
};

typedef struct {
  const View *view;
  Window *window;
  const Framing *framing;
  Diagram diagram;
  SiteId folds[MOST_FOLDS]; // The sites that have a fold of their own.
  uint32_t items;
  bool has_builtin;
} Builder;

static DiagramNode *add_node(Builder *builder, NodeKind kind, const char *name, const char *label,
                             Step born) {
  return diagram_add(builder->view, &builder->diagram.nodes, kind, name,
                     text_shorten(builder->view->arena, label, NAME_CHARACTERS), born);
}

static DiagramEdge *add_edge(Builder *builder, LineKind kind, const char *name, const char *tail,
                             const char *head, Step born) {
  vec_push(
      builder->view->arena, &builder->diagram.edges,
      (DiagramEdge){
          .name = name, .tail = tail, .head = head, .kind = kind, .born = born, .died = NEVER});
  return &vec_last(&builder->diagram.edges);
}

// The node that stands for a scope, be it drawn or folded.
static const char *stand_in(Builder *builder, ScopeId scope) {
  const View *view = builder->view;
  if (map_get(&builder->window->has_scope, scope)) return scope_node(view, scope);
  if (scope_site(view->graph, scope)->flags & SITE_BUILTIN) {
    if (!builder->has_builtin) {
      const char *label = view->narrator->builtin_label;
      DiagramNode *node =
          add_node(builder, NODE_SCOPE, BUILTIN_NODE, label ? label : "built in", 0);
      node->caption = "built-in names";
      node->builtin = builder->has_builtin = true;
    }
    return BUILTIN_NODE;
  }
  SiteId site = graph_scope(view->graph, scope)->site;
  for (uint32_t i = 0; i < MOST_FOLDS; i++)
    if (builder->folds[i] == site) return fold_node(view, site);
  return fold_node(view, 0);
}

static void add_fold(Builder *builder, SiteId id, uint32_t count) {
  const View *view = builder->view;
  const Site *site = graph_site(view->graph, id);
  DiagramNode *node = add_node(builder, NODE_FOLD, fold_node(view, id), "", builder->window->from);
  node->label =
      id ? say(view, "%u × %s, %s", count, text_shorten(view->arena, site->what, NAME_CHARACTERS),
               view_place(view, site->span))
         : say(view, "%u more scope%s", count, plural(count));
  node->columns = utf8_columns(node->label);
  node->span = site->span;
  node->count = count;
}

// The most numerous get folds of their own, and scopes that last, such as objects, count for more
// than calls that have returned.
static void add_folds(Builder *builder) {
  const Graph *graph = builder->view->graph;
  uint32_t *folded = arena_array(builder->view->arena, uint32_t, graph->sites.count);
  bool *lasts = arena_array(builder->view->arena, bool, graph->sites.count);
  for (ScopeId id = graph_scopes_by(graph, builder->window->to); id > 0; id--) {
    const Scope *scope = graph_scope(graph, id);
    // The scope that has a built-in declaration counts it.
    folded[scope->site] +=
        map_get(&builder->window->has_scope, id) || !is_builtin_node(builder->view, id);
    lasts[scope->site] = scope->ended == NEVER;
  }
  FOR_EACH (ScopeId, scope, &builder->window->scopes) folded[graph_scope(graph, *scope)->site]--;
  uint32_t rest = 0;
  VEC(SiteId) numerous = {0};
  for (SiteId site = 0; site < graph->sites.count; site++) {
    uint32_t flags = folded[site] ? graph_site(graph, site)->flags : 0;
    if (flags & SITE_BUILTIN) continue;
    rest += folded[site];
    if (folded[site] > 2 && !(flags & SITE_AUXILIARY))
      vec_push(builder->view->arena, &numerous, site);
  }
  for (uint32_t i = 0; i < MOST_FOLDS && !builder->window->crowded; i++) {
    SiteId best = 0;
    FOR_EACH (SiteId, site, &numerous) {
      if (folded[*site] << lasts[*site] > folded[best] << lasts[best]) best = *site;
    }
    if (!best) break;
    add_fold(builder, best, folded[best]);
    builder->folds[i] = best;
    rest -= folded[best];
    folded[best] = 0;
  }
  if (rest) add_fold(builder, 0, rest);
}

static DiagramNode *add_box(Builder *builder, DeclarationId id, const char *label) {
  const View *view = builder->view;
  DiagramNode *node = diagram_add_declaration(view, builder->window, &builder->diagram.nodes, id,
                                              text_shorten(view->arena, label, NAME_CHARACTERS));
  if (builder->framing->width &&
      map_get(&builder->window->needs_declaration, id) == DECLARATION_IS_CANDIDATE)
    node->tag_columns = TAG_COLUMNS + node->is_datum; // Theirs is often `unreachable`.
  return node;
}

static void add_declaration(Builder *builder, DeclarationId id, const char *scope) {
  const View *view = builder->view;
  const Declaration *declaration = graph_declaration(view->graph, id);
  DiagramNode *node = add_box(builder, id, declaration_name(view, id));
  const char *name = node->name;
  node->scope = scope;
  add_edge(builder, LINE_DECLARES, tether_name(view, name), scope, name, declaration->born);

  Step named = graph_scope(view->graph, declaration->associated)->born;
  if (declaration->associated && named <= builder->window->to)
    add_edge(builder, LINE_NAMES, association_name(view, id), name,
             stand_in(builder, declaration->associated),
             named > declaration->born ? named : declaration->born)
        ->runs_back = true;
}

static ShownReference shown_reference(const Reference *reference) {
  return (ShownReference){
      .scope = reference->scope, .site = reference->site, .born = reference->born};
}

// A named edge leads to a reference, and from there a path goes on in the scope that this names,
// wherever that is. So that the path is one line, it is drawn straight to that scope.
static void add_resolved_imports(Builder *builder, EdgeId id, const char *tail) {
  const View *view = builder->view;
  FOR_EACH (ShownImport, import, &builder->window->imports) {
    if (import->edge != id) continue;
    ScopeId named = graph_declaration(view->graph, import->declaration)->associated;
    DiagramEdge *drawn =
        add_edge(builder, LINE_RESOLVED, resolved_import_name(view, id, import->declaration), tail,
                 stand_in(builder, named), graph_edge(view->graph, id)->born);
    drawn->label = say(
        view, "%s via %s", edge_label(view, id),
        text_shorten(view->arena, declaration_name(view, import->declaration), NAME_CHARACTERS));
    drawn->quiet = true;
  }
}

static void add_scope_edge(Builder *builder, EdgeId id, const char *tail) {
  const View *view = builder->view;
  const Edge *edge = graph_edge(view->graph, id);
  LineKind kind = LINE_SCOPE;
  const char *head = NULL;
  if (edge->kind == EDGE_NAMED) {
    const Reference *import = graph_reference(view->graph, edge->to);
    window_show_reference(view, builder->window, shown_reference(import));
    head = reference_node(view, import->scope, graph_site(view->graph, import->site)->name);
    kind = LINE_IMPORT;
    add_resolved_imports(builder, id, tail);
  } else if (edge->kind == EDGE_PENDING) {
    head = pending_node(view, id);
    DiagramNode *unknown = add_node(builder, NODE_SCOPE, head, "?", edge->born);
    unknown->small = true;
    unknown->caption = "";
    unknown->died = edge->died;
    kind = LINE_PENDING;
  } else {
    head = stand_in(builder, edge->to);
  }
  DiagramEdge *drawn = add_edge(builder, kind, graph_edge_name(view, id), tail, head, edge->born);
  drawn->label = edge_label(view, id);
  drawn->dynamic = view->graph->labels[edge->label].dynamic;
  drawn->died = edge->died;
  drawn->runs_back =
      edge->kind == EDGE_NAMED ||
      (edge->kind == EDGE_QUIET && !(scope_site(view->graph, edge->to)->flags & SITE_BUILTIN));
  if (kind == LINE_SCOPE) note_owner(view, drawn, id);
}

// Whether one more of a scope's things is drawn; counts it either way.
static bool has_room(Builder *builder, bool needed, uint32_t *room, uint32_t *hidden, bool opened) {
  if (needed || (*room && (opened || builder->items < ITEMS_IN_ALL))) {
    if (*room) --*room;
    builder->items++;
    return true;
  }
  ++*hidden;
  return false;
}

static void add_to_fold(Builder *builder, ScopeId owner, uint32_t count) {
  const View *view = builder->view;
  const char *name = contents_fold_node(view, owner);
  DiagramNode *fold = diagram_find(&builder->diagram.nodes, name);
  if (!fold) {
    Step born = graph_scope(view->graph, owner)->born;
    fold = add_node(builder, NODE_FOLD, name, "", born);
    fold->scope = scope_node(view, owner);
    add_edge(builder, LINE_FOLD, tether_name(view, name), fold->scope, name, born);
  }
  fold->count += count;
  fold->label = say(view, "%u more", fold->count);
  fold->columns = utf8_columns(fold->label);
}

static void add_contents(Builder *builder, ScopeId scope, const char *name) {
  const View *view = builder->view;
  const Window *window = builder->window;
  // In a crowded window, the parts of an object have one fold between them.
  ScopeId whole = object_whole(view->graph, scope);
  ScopeId owner = window->crowded && map_get(&window->has_scope, whole) ? whole : scope;
  const char *more = contents_fold_node(view, owner);
  bool is_sparing = window->crowded && !(scope_site(view->graph, scope)->flags & SITE_AUXILIARY);
  uint32_t extra = (times_opened(builder->framing, more) + view->show_all) * ITEMS_PER_OPENING;
  uint32_t hidden = 0;

  VEC(uint32_t) ids = {0}; // The graph lists the newest first; the picture has the oldest first.
  FOR_EDGES (id, view->graph, scope) {
    const Edge *edge = graph_edge(view->graph, id);
    bool shown = edge->kind != EDGE_QUIET || view->show_all || map_get(&window->needs_edge, id);
    // A node has a promise for nearly every edge before it gets it. Only those that are awaited
    // count.
    if (edge->kind == EDGE_PENDING && is_node(view, scope))
      shown = view->show_all || map_get(&window->needs_edge, id);
    // In a crowded window, edges to the one fold would run across everything else.
    if (window->crowded && edge_is_direct(edge) && !map_get(&window->needs_edge, id))
      shown &= map_get(&window->has_scope, edge->to) != 0;
    if (!shown || edge->born > window->to || edge->died <= window->from) continue;
    // A node's declarations are nodes too. An edge to each that is folded would say no more than
    // their number.
    bool is_counted = is_node(view, scope) && !extra && edge_is_direct(edge) &&
                      !map_get(&window->needs_edge, id) && !map_get(&window->has_scope, edge->to);
    hidden += is_counted;
    if (!is_counted) vec_push(view->arena, &ids, id);
  }
  for (uint32_t room = EDGES_PER_SCOPE + extra; ids.count; ids.count--)
    if (has_room(builder, map_get(&window->needs_edge, vec_last(&ids)), &room, &hidden, extra))
      add_scope_edge(builder, vec_last(&ids), name);

  FOR_DECLARATIONS (id, view->graph, scope) {
    if (graph_declaration(view->graph, id)->born <= window->to &&
        drawn_declaration(view, id) == id && !is_node(view, scope))
      vec_push(view->arena, &ids, id);
  }
  for (uint32_t room = (is_sparing ? 0 : ITEMS_PER_SCOPE) + extra; ids.count; ids.count--)
    if (has_room(builder, map_get(&window->needs_declaration, vec_last(&ids)), &room, &hidden,
                 extra))
      add_declaration(builder, vec_last(&ids), name);

  if (hidden) add_to_fold(builder, owner, hidden);
}

// A type that is a scope points at it, unless an edge joins the two already.
static void add_type_edge(Builder *builder, ScopeId node) {
  const View *view = builder->view;
  DeclarationId declaration = graph_scope(view->graph, node)->declarations;
  ScopeType type = view_scope_type(view, declaration, builder->window->to);
  if (!map_get(&builder->window->has_scope, type.scope)) return;
  FOR_EDGES (id, view->graph, type.scope) {
    const Edge *edge = graph_edge(view->graph, id);
    if (edge_is_direct(edge) && edge->to == node) return;
  }
  DiagramEdge *edge = add_edge(builder, LINE_NAMES, association_name(view, declaration),
                               scope_node(view, node), scope_node(view, type.scope), type.since);
  edge->runs_back = true;
  edge->quiet = !view->show_all;
}

static void add_scope(Builder *builder, ScopeId id) {
  const View *view = builder->view;
  const Scope *scope = graph_scope(view->graph, id);
  const Site *site = graph_site(view->graph, scope->site);
  const char *name = scope_node(view, id);
  if (is_node(view, id) && boxed_value(view, scope->declarations, builder->window->to)) {
    add_box(builder, scope->declarations, datum_label(view, id, builder->window->to));
    add_type_edge(builder, id);
    add_contents(builder, id, name);
    return;
  }
  DiagramNode *node = add_node(builder, NODE_SCOPE, name, circle_name(view, id), scope->born);
  bool auxiliary = site->flags & SITE_AUXILIARY;
  node->span = site->span;
  node->ended = scope->ended;
  node->object = site->flags & SITE_OBJECT;
  node->small = auxiliary && !scope->declarations && !view->show_all;
  node->caption = text_shorten(view->arena, auxiliary ? site->what : scope_caption(view, id),
                               CAPTION_CHARACTERS);
  add_contents(builder, id, name);
}

static void add_references(Builder *builder) {
  const View *view = builder->view;
  const Graph *graph = view->graph;
  Window *window = builder->window;
  for (ReferenceId id = 1; id < graph->references.count; id++) {
    const Reference *it = graph_reference(graph, id);
    if (it->born > window->to || !map_get(&window->has_scope, it->scope)) continue;
    uint64_t key = map_pair(it->scope, graph_site(graph, it->site)->name);
    if (map_get(&window->has_reference, key) || builder->items++ < ITEMS_IN_ALL)
      window_show_reference(view, window, shown_reference(it));
  }
  FOR_EACH (ShownReference, reference, &window->references) {
    const Site *site = graph_site(graph, reference->site);
    const char *name = reference_node(view, reference->scope, site->name);
    const char *scope = stand_in(builder, reference->scope);
    DiagramNode *node =
        add_node(builder, NODE_REFERENCE, name, site_name(graph, site), reference->born);
    node->scope = scope;
    node->span = site->span;
    if (window->crowded && !view_units(view)) node->only_with = name;
    add_edge(builder, LINE_REFERS, tether_name(view, name), name, scope, reference->born);
  }
}

// Where a scope's references are drawn one at a time, they need only one box's room between them.
static void share_places(Builder *builder) {
  DiagramNodes *nodes = &builder->diagram.nodes;
  FOR_EACH (DiagramNode, node, nodes) {
    for (DiagramNode *first = nodes->items; node->only_with && first < node; first++) {
      if (!first->only_with || !text_equal(first->scope, node->scope)) continue;
      node->place = first->name;
      if (first->columns < node->columns) first->columns = node->columns;
      break;
    }
  }
  FOR_EACH (DiagramNode, node, nodes) {
    if (node->place) node->columns = diagram_find(nodes, node->place)->columns;
  }
}

static void add_to_outline(Builder *builder, DiagramGroup *outline, ScopeId scope) {
  if (!map_get(&builder->window->has_scope, scope)) return;
  const char *name = scope_node(builder->view, scope);
  if (!has_name(&outline->nodes, name)) vec_push(builder->view->arena, &outline->nodes, name);
}

// The circles that make up one card of the other drawing get an outline, with that card's title.
static void add_outlines(Builder *builder) {
  const View *view = builder->view;
  Map outlined = {0};
  FOR_EACH (ScopeId, first, &builder->window->scopes) {
    if (!(scope_site(view->graph, *first)->flags & SITE_OBJECT)) continue;
    ScopeId whole = object_whole(view->graph, *first);
    if ((*map_slot(view->arena, &outlined, whole))++) continue;
    DiagramGroup outline = {
        .name = say(view, "cluster_%s", scope_node(view, whole)),
        .label = text_shorten(view->arena, card_title(view, whole), NAME_CHARACTERS)};
    Parts parts = parts_of(view, whole);
    FOR_EACH (Part, part, &parts) add_to_outline(builder, &outline, part->scope);
    // And those whose building failed, so that they were never linked.
    FOR_EACH (ScopeId, part, &builder->window->scopes) {
      if (object_whole(view->graph, *part) == whole) add_to_outline(builder, &outline, *part);
    }
    if (outline.nodes.count == 1) continue;
    FOR_EACH (const char *, name, &outline.nodes) {
      DiagramNode *circle = diagram_find(&builder->diagram.nodes, *name);
      circle->outlined = true;
      // An auxiliary scope is known by what it is for.
      if (!circle->object && !circle->small) circle->label = circle->caption;
    }
    // Its boxes too, which Graphviz then sets in the order of their circles.
    FOR_EACH (DiagramNode, box, &builder->diagram.nodes) {
      if (box->kind != NODE_REFERENCE && box->scope && has_name(&outline.nodes, box->scope))
        vec_push(view->arena, &outline.nodes, box->name);
    }
    vec_push(view->arena, &builder->diagram.groups, outline);
  }
}

Diagram circles_diagram(const View *view, Window *window, const Framing *framing) {
  Builder builder = {.view = view, .window = window, .framing = framing};
  add_folds(&builder);
  FOR_EACH (ScopeId, scope, &window->scopes) add_scope(&builder, *scope);
  add_references(&builder);
  share_places(&builder);
  add_outlines(&builder);
  add_unit_boxes(view, window, &builder.diagram);
  circles_style(view, &builder.diagram);
  return builder.diagram;
}
