// Requests about one lookup: its candidates, its search, and why not some other declaration.
#include "api/answers.h"
#include "view/picture/route.h"
#include "view/route_tree.h"
#include "view/symbols.h"

static void put_route(cJSON *json, Route route) {
  put_strings(json, "nodes", route.nodes.items, route.nodes.count);
  put_strings(json, "edges", route.edges.items, route.edges.count);
}

static void put_path(const View *view, cJSON *json, Name reference, const Candidate *candidate) {
  cJSON *labels = put_array(json, "path");
  for (uint32_t i = 0; i < candidate->path.legs.count; i++)
    put_text(labels, NULL, edge_label(view, candidate->path.legs.items[i].edge));
  put_route(json, route_of(view, reference, &candidate->path, candidate->declaration));
}

static void put_candidate(const View *view, cJSON *json, Step step, Name reference,
                          const Candidate *candidate) {
  for (; candidate; candidate = candidate->then, reference = 0) {
    const Site *site = declaration_site(view->graph, candidate->declaration);
    bool builtin = view_is_builtin(view, site->span);
    put_text(json, "name", site_name(view->graph, site));
    if (!builtin) put_text(json, "file", sources_get(view->graph->sources, site->span.file)->name);
    put_number(json, "line", builtin ? 0 : span_line(view->graph->sources, site->span));
    put_text(json, "fate", fate_name(candidate->fate));
    put_text(json, "what", site->what);
    put_text(json, "reason", candidate->reason);
    put_text(json, "rule", candidate->rule);
    put_text(json, "value", value_text(view, candidate->declaration, step));
    put_span(view->graph->sources, json, "span", site->span);
    put_text(json, "node", declaration_node(view, candidate->declaration));
    put_path(view, json, reference, candidate);
    if (candidate->breaks_in) {
      cJSON *breaks = put_object(json, "breaks");
      put_text(breaks, "scope", scope_node(view, candidate->breaks_in));
      if (candidate->breaks_at)
        put_text(breaks, "edge", graph_edge_name(view, candidate->breaks_at));
    }
    if (candidate->then) json = put_object(json, "then");
  }
}

static void put_tree(const View *view, cJSON *parent, const Explanation *explanation) {
  cJSON *stops = put_array(parent, "tree");
  RouteTree tree = route_tree(view, explanation);
  FOR_EACH (RouteStop, stop, &tree) {
    cJSON *json = put_object(stops, NULL);
    if (stop != tree.items) put_number(json, "parent", stop->parent);
    put_text(json, "text", stop->text);
    if (stop->scope) put_text(json, "scope", scope_node(view, stop->scope));
    cJSON *labels = put_array(json, "path");
    FOR_EACH (EdgeId, edge, &stop->edges) put_text(labels, NULL, edge_label(view, *edge));
    cJSON *candidates = put_array(json, "candidates");
    FOR_EACH (uint32_t, candidate, &stop->candidates) put_number(candidates, NULL, *candidate);
  }
}

void put_lookup(const View *view, cJSON *parent, const char *key, const Explanation *explanation) {
  cJSON *json = put_object(parent, key);
  put_text(json, "name", names_text(view->graph->names, explanation->name));
  cJSON *candidates = put_array(json, "candidates");
  FOR_EACH (Candidate, candidate, &explanation->candidates) {
    put_candidate(view, put_object(candidates, NULL), explanation->shown_at, explanation->name,
                  candidate);
  }
  put_tree(view, json, explanation);
  put_number(json, "step", explanation->shown_at);
  put_span(view->graph->sources, json, "span", graph_site(view->graph, explanation->site)->span);
  put_text(json, "scope", scope_node(view, explanation->scope));
  put_text(json, "reference", reference_node(view, explanation->scope, explanation->name));
  put_text(json, "headline", capitalised(view, explanation->headline));
  put_text(json, "rule", explanation->rule);
  cJSON *details = put_array(json, "details");
  FOR_EACH (const char *, detail, &explanation->details) {
    put_text(details, NULL, capitalised(view, *detail));
  }
  put_decider(json, explanation->decider);
  put_flag(json, "truncated", explanation->truncated);
  put_text(json, "status", explanation->status);
  if (explanation->searched.start)
    put_route(put_object(json, "searched"),
              route_of(view, explanation->name, &explanation->searched, 0));
  if (!explanation->dispatch_text) return;
  const Candidate *half = &explanation->dispatch;
  cJSON *dispatch = put_object(json, "dispatch");
  put_text(dispatch, "text", explanation->dispatch_text);
  put_text(dispatch, "scope", scope_node(view, half->path.legs.items[half->lead - 1].scope));
  put_path(view, dispatch, explanation->name, half);
}

void answer_explain(Exchange *exchange) {
  const View *view = &exchange->view;
  Span place = requested_place(exchange, exchange->in);
  uint32_t count = 0;
  Step step =
      nth_lookup_at(view, place.file, place.from, get_count(exchange->in, "nth", 1), &count);
  if (step == NO_STEP)
    put_number(exchange->out, "count", count);
  else
    put_lookup(view, exchange->out, "lookup", explain(view, step));
}

static const Explanation *requested_lookup(Exchange *exchange) {
  Step step = requested_step(exchange, "step");
  if (trace_is_lookup(exchange->view.trace, step)) return explain(&exchange->view, step);
  refuse(exchange, "step %u is not a lookup", step);
  return NULL;
}

void answer_search(Exchange *exchange) {
  const View *view = &exchange->view;
  const Explanation *explanation = requested_lookup(exchange);
  if (!explanation) return;
  SearchStory story = tell_search(view, explanation);
  cJSON *hops = put_array(exchange->out, "hops");
  FOR_EACH (SearchHop, hop, &story.hops) {
    cJSON *json = put_object(hops, NULL);
    ScopeId scope = hop->scope ? hop->scope : hop->path.start;
    put_number(json, "depth", hop->path.legs.count);
    put_text(json, "action", hop->action);
    put_text(json, "text", hop->text);
    put_text(json, "scope", scope_node(view, scope));
    if (hop->edge) put_text(json, "label", edge_label(view, hop->edge));
    put_flag(json, "hidden", hop->hidden);
    put_text(json, "node",
             hop->declaration ? declaration_node(view, hop->declaration) : scope_node(view, scope));
    Name reference = hop->path.start == explanation->scope ? explanation->name : 0;
    put_route(json, route_of(view, reference, &hop->path, hop->declaration));
  }
  put_flag(exchange->out, "truncated", story.truncated);
}

void answer_why_not(Exchange *exchange) {
  const View *view = &exchange->view;
  const Explanation *explanation = requested_lookup(exchange);
  if (!explanation) return;
  const char *node = get_text(exchange->in, "declaration", NULL);
  DeclarationId wanted = node ? declaration_of_node(view, node) : 0;
  // A setter is drawn as its field, so that is the node that stands for it.
  if (wanted && wanted + 1 < view->graph->declarations.count &&
      drawn_declaration(view, wanted + 1) == wanted &&
      declaration_site(view->graph, wanted + 1)->name == explanation->name)
    wanted++;
  bool by_place = !node && get(exchange->in, "offset");
  Span place = requested_place(exchange, exchange->in);

  bool truncated = false;
  Candidates all = why_not(view, explanation, wanted, &truncated);
  put_flag(exchange->out, "truncated", truncated || explanation->truncated);
  cJSON *declarations = put_array(exchange->out, "declarations");
  FOR_EACH (Candidate, candidate, &all) {
    Span span = declaration_site(view->graph, candidate->declaration)->span;
    if (node && candidate->declaration != wanted &&
        !text_equal(node, declaration_node(view, candidate->declaration)))
      continue;
    if (by_place && !span_touches(span, place.file, place.from)) continue;
    cJSON *json = put_object(declarations, NULL);
    put_candidate(view, json, explanation->shown_at, explanation->name, candidate);
    put_text(json, "parting", parting_text(view, explanation, candidate));
  }
}
