// Requests for a step: what it does, and its picture.
#include <string.h>

#include "api/answers.h"
#include "base/unicode.h"
#include "view/diagram.h"
#include "view/route.h"
#include "view/stack.h"

enum { OUTPUT_BYTES = 64 * 1024, MOST_STEPS_AT_ONCE = 10000, MOST_WISHES = 100 };

static Strings get_strings(const Exchange *exchange, const char *key) {
  Strings strings = {0};
  const cJSON *item = NULL;
  cJSON_ArrayForEach (item, get_array(exchange->in, key)) {
    if (cJSON_IsString(item) && strings.count < MOST_WISHES)
      vec_push(exchange->view.arena, &strings, item->valuestring);
  }
  return strings;
}

static Wishes get_wishes(const Exchange *exchange) {
  return (Wishes){get_strings(exchange, "pinned"), get_strings(exchange, "opened")};
}

static void put_attributes(cJSON *parent, const char *key, const Attributes *attributes) {
  cJSON *json = put_object(parent, key);
  FOR_EACH (Attribute, attribute, attributes) put_text(json, attribute->name, attribute->value);
}

static void put_node(const View *view, cJSON *json, const DiagramNode *node) {
  static const char *const kinds[] = {"scope", "declaration", "reference", "fold"};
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
  if (node->kind == NODE_FOLD) put_number(json, "count", node->count);
  if (node->small) put_flag(json, "small", true);
  if (node->builtin) put_flag(json, "builtin", true);
  if (node->filter) put_flag(json, "filter", true);
  if (node->typed) put_flag(json, "typed", true);
  put_attributes(json, "attributes", &node->attributes);
}

static void put_diagram(const View *view, cJSON *parent, const Diagram *diagram) {
  cJSON *json = put_object(parent, "diagram");
  put_attributes(json, "graphAttributes", &diagram->graph_attributes);
  put_attributes(json, "nodeAttributes", &diagram->node_attributes);
  put_attributes(json, "edgeAttributes", &diagram->edge_attributes);
  cJSON *nodes = put_array(json, "nodes");
  FOR_EACH (DiagramNode, node, &diagram->nodes) put_node(view, put_object(nodes, NULL), node);
  cJSON *edges = put_array(json, "edges");
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    cJSON *item = put_object(edges, NULL);
    put_text(item, "name", edge->name);
    put_text(item, "tail", edge->tail);
    put_text(item, "head", edge->head);
    put_text(item, "kind", edge->kind);
    put_text(item, "label", edge->label);
    put_flag(item, "dynamic", edge->dynamic);
    put_flag(item, "runsBack", edge->runs_back);
    put_number(item, "born", edge->born);
    if (edge->died != NEVER) put_number(item, "died", edge->died);
    put_attributes(item, "attributes", &edge->attributes);
  }
}

static void put_description(const View *view, cJSON *json, Step step) {
  Description description = view_describe(view, step);
  put_number(json, "step", step);
  put_text(json, "kind", step_kind_name(trace_event(view->trace, step)->kind));
  put_number(json, "depth", trace_depth(view->trace, step));
  put_text(json, "title", description.title);
  put_text(json, "text", description.text);
  put_text(json, "rule", description.rule);
  put_decider(json, description.decider);
  put_span(view->graph->sources, json, "span", trace_site(view->trace, step)->span);
}

static void put_anchor(Exchange *exchange, Step step) {
  Anchor anchor = anchor_of(&exchange->view, &exchange->session->anchors, step);
  const Source *source = sources_get(exchange->view.graph->sources, anchor.file ? anchor.file : 1);
  Position position = anchor.file ? source_position(source, anchor.offset) : (Position){0};
  cJSON *json = put_object(exchange->out, "anchor");
  put_text(json, "kind", step_kind_name(anchor.kind));
  put_text(json, "file", source->name);
  put_number(json, "line", position.line);
  put_number(json, "column", position.column);
  put_number(json, "nth", anchor.nth);
}

static void put_stack(const View *view, cJSON *parent, Step step) {
  cJSON *frames = put_array(parent, "stack");
  Stack stack = stack_at(view, step);
  FOR_EACH (StackFrame, frame, &stack) {
    cJSON *json = put_object(frames, NULL);
    put_text(json, "title", scope_caption(view, frame->scope));
    put_text(json, "scope", scope_node(view, frame->scope));
    put_span(view->graph->sources, json, "span", frame->span);
    put_number(json, "step", frame->call);
    cJSON *variables = put_array(json, "variables");
    FOR_EACH (DeclarationId, id, &frame->variables) {
      cJSON *variable = put_object(variables, NULL);
      put_text(variable, "name", declaration_name(view, *id));
      put_text(variable, "value", value_text(view, *id, step));
      put_text(variable, "node", declaration_node(view, *id));
    }
  }
}

static void put_output(const View *view, cJSON *json, Step step) {
  const char *output = buffer_text(&view->trace->output);
  uint32_t end = trace_output_length(view->trace, step);
  uint32_t start = end > OUTPUT_BYTES ? end - OUTPUT_BYTES : 0;
  while (utf8_continues(output[start])) start++;
  put_bytes(view->arena, json, "output", output + start, end - start);
  put_number(json, "outputDropped", start);
}

// Everything that the diagram depends on, beside the program.
static const char *window_key(const Exchange *exchange, Step from, Step to, const Wishes *wishes) {
  Buffer key = {.arena = exchange->view.arena};
  buffer_format(&key, "%u-%u%s", from, to, exchange->view.show_all ? " all" : "");
  FOR_EACH (const char *, name, &wishes->pinned) buffer_format(&key, " %s", *name);
  FOR_EACH (const char *, name, &wishes->opened) buffer_format(&key, " +%s", *name);
  return buffer_text(&key);
}

static bool holds_last_window(const Exchange *exchange, Step step, const Wishes *wishes) {
  const LastWindow *last = &exchange->session->last_window;
  const char *key = window_key(exchange, last->from, last->to, wishes);
  return last->steps == trace_length(exchange->view.trace) && last->from <= step &&
         step <= last->to && last->key == hash_bytes(key, strlen(key)) &&
         text_equal(key, get_text(exchange->in, "have", ""));
}

static void put_new_window(Exchange *exchange, Step step, const Wishes *wishes) {
  const View *view = &exchange->view;
  LastWindow *last = &exchange->session->last_window;
  Window window = window_at(view, step, wishes);
  Diagram diagram = diagram_of(view, &window, wishes);
  const char *key = window_key(exchange, window.from, window.to, wishes);
  if (!text_equal(key, get_text(exchange->in, "have", "")))
    put_diagram(view, exchange->out, &diagram);
  last->steps = last->declarations.count = 0;
  FOR_EACH (DiagramNode, node, &diagram.nodes) {
    if (node->declaration)
      vec_push(&exchange->session->memo, &last->declarations, node->declaration);
  }
  last->from = window.from;
  last->to = window.to;
  last->key = hash_bytes(key, strlen(key));
  last->steps = trace_length(view->trace);
}

static void put_picture(Exchange *exchange, Step step) {
  const View *view = &exchange->view;
  const LastWindow *window = &exchange->session->last_window;
  Wishes wishes = get_wishes(exchange);
  if (!holds_last_window(exchange, step, &wishes)) put_new_window(exchange, step, &wishes);
  cJSON *json = put_object(exchange->out, "window");
  put_text(json, "key", window_key(exchange, window->from, window->to, &wishes));
  put_number(json, "from", window->from);
  put_number(json, "to", window->to);

  cJSON *values = put_object(exchange->out, "values");
  FOR_EACH (DeclarationId, id, &window->declarations) {
    put_text(values, declaration_node(view, *id), boxed_value(view, *id, step));
  }
  Route focus = focus_of(view, step);
  FOR_EACH (const char *, edge, &focus.edges) vec_push(view->arena, &focus.nodes, *edge);
  put_strings(exchange->out, "focus", focus.nodes.items, focus.nodes.count);
}

void answer_view(Exchange *exchange) {
  const View *view = &exchange->view;
  cJSON *out = exchange->out;
  Step step = requested_step(exchange, "step");
  put_description(view, out, step);
  put_number(out, "steps", trace_length(view->trace));
  put_anchor(exchange, step);
  if (trace_is_lookup(view->trace, step)) put_lookup(view, out, "lookup", explain(view, step));
  if (trace_event(view->trace, step)->kind == STEP_ERROR && view->error)
    put_diagnostic(view->graph->sources, out, "diagnostic", view->error);
  if (step + 1 < trace_length(view->trace))
    put_text(out, "next", view_describe(view, step + 1).title);
  put_stack(view, out, step);
  put_output(view, out, step);
  put_picture(exchange, step);
}

void answer_figure(Exchange *exchange) {
  const View *view = &exchange->view;
  Step step = requested_step(exchange, "step");
  Wishes wishes = get_wishes(exchange);
  Window window = window_at(view, step, &wishes);
  Diagram diagram = diagram_of(view, &window, &wishes);
  diagram_freeze(view, &diagram, step);
  put_number(exchange->out, "step", step);
  put_diagram(view, exchange->out, &diagram);
}

void answer_steps(Exchange *exchange) {
  View view = exchange->view;
  view.arena = view.spare;
  Step from = get_count(exchange->in, "from", 0);
  uint32_t count = get_count(exchange->in, "count", MOST_STEPS_AT_ONCE);
  cJSON *steps = put_array(exchange->out, "steps");
  for (uint32_t i = 0; i < count && i < MOST_STEPS_AT_ONCE; i++) {
    if (from + i >= trace_length(view.trace)) break;
    put_description(&view, put_object(steps, NULL), from + i);
    arena_release(view.arena);
  }
}
