// Requests that find steps, and the editor's services.
#include "api/answers.h"
#include "view/symbols.h"

enum { DEFAULT_BUCKETS = 200, MOST_BUCKETS = 2000, MOST_FINGERPRINTS = 100000 };

static const char *const goal_names[] = {
    [GOAL_LOOKUP] = "lookup", [GOAL_CONTESTED] = "contested",   [GOAL_OBJECT] = "object",
    [GOAL_OUTPUT] = "output", [GOAL_ERROR] = "error",           [GOAL_OVER] = "over",
    [GOAL_OUT] = "out",       [GOAL_BREAKPOINT] = "breakpoint",
};

static Spans breakpoint_lines(const Exchange *exchange) {
  Spans lines = {0};
  const cJSON *breakpoint = NULL;
  cJSON_ArrayForEach (breakpoint, get_array(exchange->in, "breakpoints")) {
    Span line = requested_place(exchange, breakpoint);
    if (!line.file) continue;
    const char *text = sources_get(exchange->view.graph->sources, line.file)->text;
    while (text[line.to] && text[line.to] != '\n') line.to++;
    vec_push(exchange->view.arena, &lines, line);
  }
  return lines;
}

void answer_find(Exchange *exchange) {
  const char *what = get_text(exchange->in, "what", "");
  Spans lines = breakpoint_lines(exchange);
  if (text_equal(what, "opening")) {
    Step step = get(exchange->in, "file")
                    ? find_opening_in(&exchange->view, requested_place(exchange, exchange->in).file)
                    : find_step(&exchange->view, 0, GOAL_CONTESTED, false, &lines);
    put_step(exchange->out, "step", step == NO_STEP ? 0 : step);
    return;
  }
  for (size_t goal = 0; goal < COUNT_OF(goal_names); goal++) {
    if (!text_equal(what, goal_names[goal])) continue;
    put_step(exchange->out, "step",
             find_step(&exchange->view, requested_step(exchange, "from"), (Goal)goal,
                       get_flag(exchange->in, "backward", false), &lines));
    return;
  }
  refuse(exchange, "cannot find `%s`", what);
}

void answer_marks(Exchange *exchange) {
  uint32_t buckets = get_count(exchange->in, "buckets", DEFAULT_BUCKETS);
  Marks marks =
      find_marks(&exchange->view, buckets && buckets < MOST_BUCKETS ? buckets : MOST_BUCKETS);
  cJSON *array = put_array(exchange->out, "marks");
  FOR_EACH (Mark, mark, &marks) {
    cJSON *json = put_object(array, NULL);
    put_number(json, "step", mark->step);
    put_text(json, "kind", goal_names[mark->goal]);
  }
}

void answer_locate(Exchange *exchange) {
  const cJSON *json = get(exchange->in, "anchor");
  // The start and the end are at no place, which an anchor writes as line 0.
  Span place = get_count(json, "line", 0) ? requested_place(exchange, json) : (Span){0};
  Anchor anchor = anchor_of_kind(get_text(json, "kind", ""));
  anchor.file = place.file;
  anchor.offset = place.from;
  anchor.nth = get_count(json, "nth", 1);
  bool exact = false;
  put_step(exchange->out, "step", anchor_locate(&exchange->view, anchor, &exact));
  put_flag(exchange->out, "exact", exact);
}

void answer_fingerprints(Exchange *exchange) {
  const View *view = &exchange->view;
  Step from = get_count(exchange->in, "from", 0);
  uint32_t count = get_count(exchange->in, "count", MOST_FINGERPRINTS);
  cJSON *array = put_array(exchange->out, "fingerprints");
  for (uint32_t i = 0; i < count && i < MOST_FINGERPRINTS && from + i < trace_length(view->trace);
       i++)
    put_number(array, NULL, step_fingerprint(view, from + i));
}

static void put_hover(const View *view, cJSON *parent, Step step) {
  const Explanation *explanation = explain(view, step);
  cJSON *json = put_object(parent, "hover");
  put_number(json, "step", step);
  put_text(json, "headline", explanation->headline);
  cJSON *labels = put_array(json, "path");
  if (!explanation_winner(explanation)) return;
  FOR_EACH (Leg, leg, &explanation->candidates.items->path.legs) {
    put_text(labels, NULL, edge_label(view, leg->edge));
  }
}

void answer_symbol(Exchange *exchange) {
  const View *view = &exchange->view;
  const Graph *graph = view->graph;
  Span place = requested_place(exchange, exchange->in);
  Symbol symbol = symbol_at(view, place.file, place.from, requested_step(exchange, "step"));
  if (!place.file || !symbol.site) {
    put_null(exchange->out, "symbol");
    return;
  }
  const Site *site = graph_site(graph, symbol.site);
  cJSON *json = put_object(exchange->out, "symbol");
  put_text(json, "name", site_name(graph, site));
  put_span(graph->sources, json, "span", site->span);
  put_text(json, "role", site->role == SITE_REFERENCE ? "reference" : "declaration");
  cJSON *declarations = put_array(json, "declarations");
  FOR_EACH (SiteId, id, &symbol.declarations) {
    cJSON *item = put_object(declarations, NULL);
    put_span(graph->sources, item, "span", graph_site(graph, *id)->span);
    put_text(item, "what", graph_site(graph, *id)->what);
  }
  cJSON *uses = put_array(json, "uses");
  FOR_EACH (Use, use, &symbol.uses) {
    cJSON *item = put_object(uses, NULL);
    put_span(graph->sources, item, "span", graph_site(graph, use->site)->span);
    if (use->step != NO_STEP) put_number(item, "step", use->step);
  }
  put_number(json, "count", symbol.count);
  if (!symbol.count) return;
  put_number(json, "first", symbol.first);
  if (symbol.previous != NO_STEP) put_number(json, "previous", symbol.previous);
  put_number(json, "next", symbol.next);
  put_hover(view, json, symbol.nearest);
}

void answer_complete(Exchange *exchange) {
  Span place = requested_place(exchange, exchange->in);
  const View *view = &exchange->view;
  cJSON *names = put_array(exchange->out, "names");
  if (!place.file) return;
  Completions completions = visible_names(view, place.file, place.from);
  if (completions.truncated) put_flag(exchange->out, "truncated", true);
  FOR_EACH (SiteId, id, &completions.sites) {
    const Site *site = graph_site(view->graph, *id);
    const char *name = site_name(view->graph, site);
    const char *insert = view->narrator->spelling ? view->narrator->spelling(view, name) : name;
    if (!insert) continue;
    cJSON *json = put_object(names, NULL);
    put_text(json, "name", name);
    put_text(json, "insert", insert);
    put_text(json, "what", site->what);
    put_flag(json, "builtin", view_is_builtin(view, site->span));
  }
}
