// The request `names`: every use of a name, with its declaration.
#include "api/answers.h"

static void put_place(const Sources *sources, cJSON *json, Span span) {
  const Source *source = sources_get(sources, span.file);
  Position position = source_position(source, span.from);
  put_text(json, "file", source->name);
  put_number(json, "line", position.line);
  put_number(json, "column", position.column);
}

void put_binding(const Graph *graph, cJSON *json, const NameBinding *binding, const char *reason) {
  const Site *use = graph_site(graph, binding->use);
  put_place(graph->sources, json, use->span);
  put_text(json, "name", site_name(graph, use));
  if (binding->declaration)
    put_place(graph->sources, put_object(json, "declaration"),
              graph_site(graph, binding->declaration)->span);
  else
    put_null(json, "declaration");
  put_text(json, "status", binding_status(binding));
  put_text(json, "reason", reason);
}

void answer_names(Exchange *exchange) {
  if (exchange->session->state == STATE_RUNNING) {
    refuse(exchange, "the run has not ended");
    return;
  }
  NameBindings bindings = name_bindings(&exchange->view);
  cJSON *names = put_array(exchange->out, "names");
  FOR_EACH (NameBinding, binding, &bindings)
    put_binding(exchange->view.graph, put_object(names, NULL), binding,
                binding_reason(&exchange->view, binding));
}
