#include "api/diagram_json.h"

static void put_attributes(cJSON *parent, const char *key, const Attributes *attributes) {
  cJSON *json = put_object(parent, key);
  FOR_EACH (Attribute, attribute, attributes) {
    if (attribute->is_html)
      put_text(put_object(json, attribute->name), "html", attribute->value);
    else
      put_text(json, attribute->name, attribute->value);
  }
}

static void put_if_set(cJSON *json, const char *key, bool flag) {
  if (flag) put_flag(json, key, true);
}

static void put_node(const View *view, cJSON *json, const DiagramNode *node) {
  static const char *const kinds[] = {[NODE_SCOPE] = "scope",
                                      [NODE_DECLARATION] = "declaration",
                                      [NODE_REFERENCE] = "reference",
                                      [NODE_FOLD] = "fold",
                                      [NODE_CARD] = "card"};
  put_text(json, "name", node->name);
  put_text(json, "kind", kinds[node->kind]);
  put_text(json, "label", node->label);
  put_text(json, "caption", node->caption);
  put_text(json, "what", node->what);
  put_text(json, "scope", node->scope);
  put_span(view->graph->sources, json, "span", node->span);
  put_number(json, "born", node->born);
  if (node->ended != NEVER) put_number(json, "ended", node->ended);
  if (node->died != NEVER) put_number(json, "died", node->died);
  if (node->linked) put_number(json, "linked", node->linked);
  if (node->kind == NODE_FOLD) put_number(json, "count", node->count);
  if (node->tag_columns) put_number(json, "tagRoom", columns_width(node->tag_columns));
  put_text(json, "stateRoom", node->state);
  put_text(json, "place", node->place);
  put_text(json, "onlyWith", node->only_with);
  put_if_set(json, "small", node->small);
  put_if_set(json, "builtin", node->builtin);
  put_if_set(json, "filter", node->filter);
  put_if_set(json, "typed", node->typed);
  put_if_set(json, "datum", node->is_datum);
  put_if_set(json, "object", node->object);
  put_if_set(json, "outlined", node->outlined);
  if (!node->card) {
    put_attributes(json, "attributes", &node->attributes);
    return;
  }
  put_text(json, "card", node->card);
  put_number(json, "top", node->top);
  put_number(json, "height", node->height);
  put_number(json, "lane", node->lane);
}

static void put_edge(cJSON *json, const DiagramEdge *edge) {
  static const char *const kinds[] = {
      [LINE_SCOPE] = "scope",     [LINE_DECLARES] = "declares", [LINE_REFERS] = "refers",
      [LINE_NAMES] = "names",     [LINE_IMPORT] = "import",     [LINE_RESOLVED] = "resolved",
      [LINE_PENDING] = "pending", [LINE_FOLD] = "fold"};
  put_text(json, "name", edge->name);
  put_text(json, "tail", edge->tail);
  put_text(json, "head", edge->head);
  put_text(json, "from", edge->from);
  put_text(json, "to", edge->to);
  if (edge->through.count) put_strings(json, "through", edge->through.items, edge->through.count);
  put_text(json, "kind", kinds[edge->kind]);
  put_text(json, "label", edge->label);
  put_text(json, "owner", edge->owner);
  put_flag(json, "dynamic", edge->dynamic);
  put_flag(json, "runsBack", edge->runs_back);
  put_if_set(json, "quiet", edge->quiet);
  put_number(json, "born", edge->born);
  if (edge->died != NEVER) put_number(json, "died", edge->died);
  put_attributes(json, "attributes", &edge->attributes);
}

static void put_groups(cJSON *parent, const Diagram *diagram, const char *within);

static void put_group(cJSON *json, const Diagram *diagram, const DiagramGroup *group) {
  put_text(json, "name", group->name);
  put_text(json, "label", group->label);
  put_attributes(json, "graphAttributes", &group->attributes);
  cJSON *nodes = put_array(json, "nodes");
  FOR_EACH (const char *, name, &group->nodes) put_text(put_object(nodes, NULL), "name", *name);
  cJSON *edges = put_array(json, "edges");
  FOR_EACH (DiagramEdge, edge, &group->unseen) put_edge(put_object(edges, NULL), edge);
  if (!group->is_unit) return;
  put_number(json, "unit", group->unit);
  put_groups(json, diagram, group->name);
}

static void put_groups(cJSON *parent, const Diagram *diagram, const char *within) {
  cJSON *groups = put_array(parent, "subgraphs");
  FOR_EACH (DiagramGroup, group, &diagram->groups) {
    if (text_equal(group->within ? group->within : "", within))
      put_group(put_object(groups, NULL), diagram, group);
  }
}

void put_diagram(const View *view, cJSON *parent, const Diagram *diagram) {
  cJSON *json = put_object(parent, "diagram");
  put_attributes(json, "graphAttributes", &diagram->graph_attributes);
  put_attributes(json, "nodeAttributes", &diagram->node_attributes);
  put_attributes(json, "edgeAttributes", &diagram->edge_attributes);
  cJSON *nodes = put_array(json, "nodes");
  FOR_EACH (DiagramNode, node, &diagram->nodes) put_node(view, put_object(nodes, NULL), node);
  cJSON *edges = put_array(json, "edges");
  FOR_EACH (DiagramEdge, edge, &diagram->edges) put_edge(put_object(edges, NULL), edge);
  put_groups(json, diagram, "");
  put_if_set(json, "abridged", diagram->abridged);
  if (view->drawing != DRAWING_OBJECTS) return;
  cJSON *parts = put_array(json, "parts");
  FOR_EACH (DiagramNode, part, &diagram->parts) put_node(view, put_object(parts, NULL), part);
}
