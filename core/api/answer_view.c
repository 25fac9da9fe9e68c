// Requests for a step: what it does, and its picture.
#include <string.h>

#include "api/answers.h"
#include "api/diagram_json.h"
#include "api/solving_json.h"
#include "base/unicode.h"
#include "view/picture/route.h"
#include "view/stack.h"

enum { OUTPUT_BYTES = 64 * 1024, MOST_STEPS_AT_ONCE = 10000, MOST_NAMES = 100, LEAST_ROOM = 100 };

static Strings get_strings(const Exchange *exchange, const char *key) {
  Strings strings = {0};
  const cJSON *item = NULL;
  cJSON_ArrayForEach (item, get_array(exchange->in, key)) {
    if (cJSON_IsString(item) && strings.count < MOST_NAMES)
      vec_push(exchange->view.arena, &strings, item->valuestring);
  }
  return strings;
}

static uint32_t get_room(const Exchange *exchange, const char *key) {
  uint32_t room = get_count(get(exchange->in, "room"), key, 0);
  return room && room < LEAST_ROOM ? LEAST_ROOM : room;
}

static Framing get_framing(const Exchange *exchange) {
  return (Framing){.pinned = get_strings(exchange, "pinned"),
                   .opened = get_strings(exchange, "opened"),
                   .width = get_room(exchange, "width"),
                   .height = get_room(exchange, "height")};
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
  put_spots(view, json, step);
}

static void put_anchor(Exchange *exchange, Step step) {
  Anchor anchor = anchor_of(&exchange->view, &exchange->session->anchors, step);
  const Source *source = sources_get(exchange->view.graph->sources, anchor.file ? anchor.file : 1);
  Position position = anchor.file ? source_position(source, anchor.offset) : (Position){0};
  cJSON *json = put_object(exchange->out, "anchor");
  put_text(json, "kind", anchor_kind_name(anchor));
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
    put_text(json, "title", frame->title);
    if (frame->scope) put_text(json, "scope", scope_node(view, frame->scope));
    put_span(view->graph->sources, json, "span", frame->span);
    put_number(json, "step", frame->call);
    if (frame->unlisted) put_number(json, "unlisted", frame->unlisted);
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
static const char *window_key(const Exchange *exchange, Step from, Step to,
                              const Framing *framing) {
  Buffer key = {.arena = exchange->view.arena};
  buffer_format(&key, "%u-%u%s%s", from, to, exchange->view.show_all ? " all" : "",
                exchange->view.drawing == DRAWING_OBJECTS ? " objects" : "");
  if (view_units(&exchange->view)) buffer_put(&key, " units");
  if (framing->width || framing->height)
    buffer_format(&key, " %ux%u", framing->width, framing->height);
  FOR_EACH (const char *, name, &framing->pinned) buffer_format(&key, " %s", *name);
  FOR_EACH (const char *, name, &framing->opened) buffer_format(&key, " +%s", *name);
  return buffer_text(&key);
}

static bool holds_last_window(const Exchange *exchange, Step step, const Framing *framing) {
  const LastWindow *last = &exchange->session->last_window;
  const char *key = window_key(exchange, last->from, last->to, framing);
  return last->steps == trace_length(exchange->view.trace) && last->from <= step &&
         step <= last->to && last->key == hash_bytes(key, strlen(key)) &&
         text_equal(key, get_text(exchange->in, "have", ""));
}

static void put_new_window(Exchange *exchange, Step step, const Framing *framing) {
  const View *view = &exchange->view;
  LastWindow *last = &exchange->session->last_window;
  Window window = window_at(view, step, framing);
  Diagram diagram = diagram_of(view, &window, framing);
  const char *key = window_key(exchange, window.from, window.to, framing);
  if (!text_equal(key, get_text(exchange->in, "have", "")))
    put_diagram(view, exchange->out, &diagram);
  last->steps = last->declarations.count = last->scopes.count = 0;
  FOR_EACH (ScopeId, scope, &window.scopes)
    vec_push(&exchange->session->memo, &last->scopes, *scope);
  const DiagramNodes *boxes = view->drawing == DRAWING_OBJECTS ? &diagram.parts : &diagram.nodes;
  FOR_EACH (DiagramNode, node, boxes) {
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
  Framing framing = get_framing(exchange);
  if (!holds_last_window(exchange, step, &framing)) put_new_window(exchange, step, &framing);
  cJSON *json = put_object(exchange->out, "window");
  put_text(json, "key", window_key(exchange, window->from, window->to, &framing));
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
  put_solving(view, out, step);
  put_derivation(view, out, step);
  put_output(view, out, step);
  put_picture(exchange, step);
  put_units(exchange, step);
}

void answer_figure(Exchange *exchange) {
  const View *view = &exchange->view;
  Step step = requested_step(exchange, "step");
  Framing framing = get_framing(exchange);
  framing.is_figure = true;
  Window window = window_at(view, step, &framing);
  Diagram diagram = diagram_of(view, &window, &framing);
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
