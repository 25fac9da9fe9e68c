// Compilation units in the Scopes drawing: nested dashed boxes, as in Figure 5.6, and room for the
// state of each scope.
#include "base/unicode.h"
#include "view/picture/diagram.h"
#include "view/picture/route.h"
#include "view/units.h"

// A scope's state is at its longest before it is closed, and then stays as it is.
static const char *widest_state(const View *view, const Window *window, ScopeId scope) {
  View brief = *view;
  brief.arena = brief.spare;
  Step born = graph_scope(view->graph, scope)->born;
  Step widest_at = born > window->from ? born : window->from;
  uint32_t widest = 0;
  for (Step step = widest_at; step <= window->to; step++) {
    uint32_t columns = utf8_columns(scope_state_brief(&brief, scope, step));
    arena_release(brief.arena);
    if (columns > widest) widest_at = step;
    if (columns > widest) widest = columns;
    if (!labels_open_at(view->graph, scope, step)) break;
  }
  return scope_state_brief(view, scope, widest_at);
}

// Most boxes are declarations, which are closed as they are made. Those need not say so.
static void make_room_for_state(const View *view, const Window *window, DiagramNode *node,
                                ScopeId scope) {
  const char *state = widest_state(view, window, scope);
  if (node->is_datum && text_equal(state, scope_state_names[SCOPE_CLOSED])) return;
  node->state = state;
  if (node->is_datum && node->columns < utf8_columns(state)) node->columns = utf8_columns(state);
}

// What hangs on a scope, such as a query or the end of a promise, lies with that scope.
static ScopeId scope_behind(const View *view, const Diagram *diagram, const DiagramNode *node) {
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    if (edge->kind == LINE_PENDING && text_equal(edge->head, node->name))
      return scope_of_node(view, edge->tail);
  }
  return scope_of_node(view, node->scope ? node->scope : node->name);
}

static const char *box_name(const View *view, UnitId unit) {
  return say(view, "cluster_u%u", unit);
}

// A unit that owns nothing in the window gets no box, so a long name of a package costs no room.
void add_unit_boxes(const View *view, const Window *window, Diagram *diagram) {
  const Units *units = view_units(view);
  if (!units) return;
  ScopeId *behind = arena_array(view->arena, ScopeId, diagram->nodes.count);
  Map box_of = {0}; // By unit, a place in `groups` plus one.
  for (uint32_t i = 0; i < diagram->nodes.count; i++) {
    DiagramNode *node = &diagram->nodes.items[i];
    behind[i] = scope_behind(view, diagram, node);
    if (behind[i]) map_put(view->arena, &box_of, id_map_get(&units->of_scope, behind[i]), 1);
    if (scope_of_node(view, node->name)) make_room_for_state(view, window, node, behind[i]);
  }
  for (UnitId id = 0; id < units->all.count; id++) {
    if (!map_get(&box_of, id)) continue;
    DiagramGroup box = {.name = box_name(view, id),
                        .label =
                            text_shorten(view->arena, unit_caption(units, id), NAME_CHARACTERS),
                        .is_unit = true,
                        .unit = id};
    for (UnitId outer = id; outer && !box.within;) {
      outer = units->all.items[outer].parent;
      if (map_get(&box_of, outer)) box.within = box_name(view, outer);
    }
    vec_push(view->arena, &diagram->groups, box);
    map_put(view->arena, &box_of, id, diagram->groups.count);
  }
  for (uint32_t i = 0; i < diagram->nodes.count; i++) {
    for (UnitId id = id_map_get(&units->of_scope, behind[i]); behind[i];
         id = units->all.items[id].parent) {
      uint32_t place = map_get(&box_of, id);
      if (place)
        vec_push(view->arena, &diagram->groups.items[place - 1].nodes,
                 diagram->nodes.items[i].name);
      if (!id) break;
    }
  }
}
