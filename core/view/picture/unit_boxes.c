#include "view/picture/unit_boxes.h"

#include "base/unicode.h"
#include "view/picture/route.h"
#include "view/units.h"

#define NO_UNIT UINT32_MAX

// In points: a box's title and margins, what a circle takes beyond any node, and a node's share.
enum { FRAME_HEIGHT = 36, CIRCLE_HEIGHT = 30, NODE_HEIGHT = 26 };

// What a unit adds to a shared scope mostly leads back into that unit. If such an edge ran
// rightward as the others do, the unit's box would have to reach past the scope, and so below it.
void note_owner(const View *view, DiagramEdge *drawn, EdgeId edge) {
  const Units *units = view_units(view);
  if (!units) return;
  UnitId owner = id_map_get(&units->of_edge, edge);
  drawn->owner = unit_caption(units, owner);
  drawn->runs_back |= owner != id_map_get(&units->of_scope, scope_of_node(view, drawn->tail)) &&
                      owner == id_map_get(&units->of_scope, scope_of_node(view, drawn->head));
}

// What a unit owns stands beside the boxes within it, which stand one above the other.
uint32_t unit_boxes_height(const View *view, const Window *window) {
  const Units *units = view_units(view);
  uint32_t *own = arena_array(view->arena, uint32_t, units->all.count);
  uint32_t *within = arena_array(view->arena, uint32_t, units->all.count);
  FOR_EACH (ScopeId, scope, &window->scopes) {
    uint32_t *height = &own[id_map_get(&units->of_scope, *scope)];
    *height += NODE_HEIGHT + (*height ? 0 : CIRCLE_HEIGHT);
  }
  for (UnitId id = units->all.count - 1;; id--) {
    uint32_t height = (own[id] > within[id] ? own[id] : within[id]) + (own[id] ? FRAME_HEIGHT : 0);
    if (!id) return height;
    within[units->all.items[id].parent] += height;
  }
}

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

// The room for a word is at a box's right, where an edge that runs back would stop short of it.
static void clear_way_back(const Diagram *diagram) {
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    DiagramNode *head = diagram_find(&diagram->nodes, edge->head);
    if (head && edge->runs_back && edge->kind == LINE_SCOPE) head->tag_columns = 0;
  }
}

// The one unit that asks for this name in this scope, in the window; or NO_UNIT.
static UnitId asker_of(const View *view, const Window *window, const ShownReference *reference) {
  UnitId asker = NO_UNIT;
  for (Step step = reference->born; step <= reference->last && step <= window->to; step++) {
    QueryRecord query = trace_query(view->trace, step);
    if (query.scope != reference->scope ||
        graph_site(view->graph, query.site)->name != graph_site(view->graph, reference->site)->name)
      continue;
    UnitId unit = id_map_get(&view_units(view)->of_step, query.step);
    if (asker != NO_UNIT && asker != unit) return NO_UNIT;
    asker = unit;
  }
  return asker;
}

// A query lies in the unit that asks it. Whatever else hangs on a scope lies with that scope.
static UnitId home_of(const View *view, const Window *window, const Diagram *diagram,
                      const DiagramNode *node) {
  FOR_EACH (ShownReference, reference, &window->references) {
    Name name = graph_site(view->graph, reference->site)->name;
    if (node->kind != NODE_REFERENCE ||
        !text_equal(node->name, reference_node(view, reference->scope, name)))
      continue;
    UnitId asker = asker_of(view, window, reference);
    if (asker != NO_UNIT) return asker;
  }
  ScopeId scope = scope_of_node(view, node->scope ? node->scope : node->name);
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    if (edge->kind == LINE_PENDING && text_equal(edge->head, node->name))
      scope = scope_of_node(view, edge->tail);
  }
  return scope ? id_map_get(&view_units(view)->of_scope, scope) : NO_UNIT;
}

static const char *box_name(const View *view, UnitId unit) {
  return say(view, "cluster_u%u", unit);
}

// A unit that owns nothing in the window gets no box, so a long name of a package costs no room.
void add_unit_boxes(const View *view, const Window *window, Diagram *diagram) {
  const Units *units = view_units(view);
  if (!units) return;
  clear_way_back(diagram);
  UnitId *homes = arena_array(view->arena, UnitId, diagram->nodes.count);
  Map box_of = {0}; // By unit, a place in `groups` plus one.
  for (uint32_t i = 0; i < diagram->nodes.count; i++) {
    DiagramNode *node = &diagram->nodes.items[i];
    homes[i] = home_of(view, window, diagram, node);
    if (homes[i] != NO_UNIT) map_put(view->arena, &box_of, homes[i], 1);
    ScopeId scope = scope_of_node(view, node->name);
    if (scope) make_room_for_state(view, window, node, scope);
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
    for (UnitId id = homes[i]; id != NO_UNIT; id = id ? units->all.items[id].parent : NO_UNIT) {
      uint32_t place = map_get(&box_of, id);
      if (place)
        vec_push(view->arena, &diagram->groups.items[place - 1].nodes,
                 diagram->nodes.items[i].name);
    }
  }
}
