#include "view/picture/figure.h"

const FateStyle fate_styles[] = {
    [FATE_CHOSEN] = {"#1558c9", "#e6effd", "solid"},
    [FATE_AMBIGUOUS] = {"#b8202d", "#fdeeee", "dashed"},
    [FATE_CONFIDENTIAL] = {"#b8202d", "#fdeeee", "dashed"},
    [FATE_OUTSIDE] = {"#1558c9", "#e6effd", "dashed"},
    [FATE_POSSIBLE] = {"#8f5400", "#fdf2de", "dashed"},
    [FATE_REJECTED] = {"#8f5400", "#fdf2de", "dashed"},
    [FATE_OVERRIDDEN] = {"#8f5400", "#fdf2de", "dashed"},
    [FATE_SHADOWED] = {"#8f5400", "#fdf2de", "dotted"},
    [FATE_EXCLUDED] = {"#8f5400", "#fdf2de", "dashed"},
    [FATE_UNREACHABLE] = {"#8f5400", "#fdf2de", "dotted"},
};

const char *figure_text(const Figure *figure, const DiagramNode *node) {
  const View *view = figure->view;
  const char *value = node->declaration ? boxed_value(view, node->declaration, figure->step) : NULL;
  if (value && !*node->label) return value;
  return value ? say(view, "%s %s %s", node->label,
                     node->is_datum ? "↦"
                     : node->typed  ? ":"
                                    : "=",
                     value)
               : node->label;
}

const MarkedRoute *figure_route_to(const Figure *figure, const char *node) {
  const MarkedRoute *best = NULL;
  FOR_EACH (MarkedRoute, marked, &figure->routes) {
    if (text_equal(marked->target, node)) best = marked;
  }
  return best;
}

// A call that a link skips may be drawn all the same, and its own link is then no part of the path.
static Route as_drawn(const Diagram *diagram, Route route) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < route.edges.count; i++) {
    const char *name = route.edges.items[kept++] = route.edges.items[i];
    FOR_EACH (DiagramEdge, edge, &diagram->edges) {
      if (text_equal(edge->name, name)) i += edge->through.count;
    }
  }
  route.edges.count = kept;
  return route;
}

static void find_routes(Figure *figure) {
  const View *view = figure->view;
  if (!trace_is_lookup(view->trace, figure->step)) return;
  const Explanation *explanation = explain(view, figure->step);
  if (explanation->status) {
    figure->note = capitalised(view, explanation->headline);
  }
  if (explanation->searched.start) {
    vec_push(view->arena, &figure->routes,
             (MarkedRoute){route_of(view, explanation->name, &explanation->searched, 0), "",
                           FATE_UNREACHABLE});
  }
  for (uint32_t i = explanation->candidates.count; i-- > 0;) {
    Name reference = explanation->name;
    for (const Candidate *each = &explanation->candidates.items[i]; each; each = each->then) {
      vec_push(view->arena, &figure->routes,
               (MarkedRoute){as_drawn(figure->diagram,
                                      route_of(view, reference, &each->path, each->declaration)),
                             declaration_node(view, each->declaration), each->fate});
      reference = 0;
    }
  }
}

static void keep_what_exists(const Figure *figure, DiagramNodes *nodes) {
  uint32_t kept = 0;
  FOR_EACH (DiagramNode, node, nodes) {
    if (node->born > figure->step || node->died <= figure->step) continue;
    if (node->only_with && !has_name(&figure->focus.nodes, node->only_with)) continue;
    if (node->card && !diagram_find(&figure->diagram->nodes, node->card)) continue;
    node->place = NULL;
    nodes->items[kept++] = *node;
  }
  nodes->count = kept;
}

// Gives false if it is not drawn.
static bool mark_edge(const Figure *figure, DiagramEdge *edge) {
  const Diagram *diagram = figure->diagram;
  if (edge->born > figure->step || edge->died <= figure->step) return false;
  if (!diagram_find(&diagram->nodes, edge->tail) || !diagram_find(&diagram->nodes, edge->head))
    return false;
  if (edge->from &&
      (!diagram_find(&diagram->parts, edge->from) || !diagram_find(&diagram->parts, edge->to)))
    return false;
  if (figure->view->drawing == DRAWING_OBJECTS) {
    const char *colour = edge->dynamic ? RED : INK;
    SET(figure->view, &edge->attributes, "label",
        label_text(figure->view, edge->label ? edge->label : ""), "color", colour, "fontcolor",
        colour);
  }
  bool is_in_focus = has_name(&figure->focus.edges, edge->name);
  if (is_in_focus && figure->view->narrator->waiting)
    SET(figure->view, &edge->attributes, "penwidth", "2.5");
  bool is_wanted = !edge->quiet || is_in_focus;
  FOR_EACH (MarkedRoute, marked, &figure->routes) {
    if (!has_name(&marked->route.edges, edge->name)) continue;
    const FateStyle *style = &fate_styles[marked->fate];
    SET(figure->view, &edge->attributes, "color", style->colour, "style", style->line, "penwidth",
        marked->fate == FATE_CHOSEN ? "3" : "2");
    is_wanted = true;
  }
  return is_wanted;
}

static void keep_groups(Diagram *diagram) {
  uint32_t kept_groups = 0;
  FOR_EACH (DiagramGroup, group, &diagram->groups) {
    uint32_t kept = 0;
    FOR_EACH (const char *, name, &group->nodes) {
      if (diagram_find(&diagram->nodes, *name)) group->nodes.items[kept++] = *name;
    }
    group->nodes.count = kept;
    uint32_t kept_edges = 0;
    FOR_EACH (DiagramEdge, edge, &group->unseen) {
      if (has_name(&group->nodes, edge->tail) && has_name(&group->nodes, edge->head))
        group->unseen.items[kept_edges++] = *edge;
    }
    group->unseen.count = kept_edges;
    if (kept) diagram->groups.items[kept_groups++] = *group;
  }
  diagram->groups.count = kept_groups;
}

void diagram_freeze(const View *view, Diagram *diagram, Step step) {
  Figure figure = {.view = view, .diagram = diagram, .step = step, .focus = focus_of(view, step)};
  find_routes(&figure);
  keep_what_exists(&figure, &diagram->nodes);
  keep_what_exists(&figure, &diagram->parts);
  keep_groups(diagram);
  uint32_t kept = 0;
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    if (mark_edge(&figure, edge)) diagram->edges.items[kept++] = *edge;
  }
  diagram->edges.count = kept;
  (view->drawing == DRAWING_OBJECTS ? cards_figure : circles_figure)(&figure);
  if (diagram->abridged)
    SET(view, &diagram->graph_attributes, "label", "A path is too long to be drawn whole.");
  else if (figure.note)
    SET(view, &diagram->graph_attributes, "label", label_text(view, figure.note), "fontname",
        "Helvetica");
}
