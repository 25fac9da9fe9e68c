// The `graph` command: builds a cgraph graph from the diagram, and has gvc lay it out and draw it.
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <gvc.h>

#include "cli/cli.h"

// Older releases of Graphviz take `char *` for strings that they do not change.
static char *text_of(const cJSON *object, const char *key) {
  return (char *)get_text(object, key, "");
}

static void set_defaults(Agraph_t *graph, int kind, const cJSON *attributes) {
  const cJSON *attribute = NULL;
  cJSON_ArrayForEach (attribute, attributes) {
    agattr(graph, kind, attribute->string, attribute->valuestring);
  }
}

static void set_attributes(void *object, const cJSON *attributes) {
  Agraph_t *graph = agroot(object);
  const cJSON *attribute = NULL;
  cJSON_ArrayForEach (attribute, attributes) {
    if (cJSON_IsString(attribute)) {
      agsafeset(object, attribute->string, attribute->valuestring, "");
      continue;
    }
    // A string is HTML by how it is made, and is freed with the graph.
    agsafeset(object, attribute->string, agstrdup_html(graph, text_of(attribute, "html")), "");
  }
}

static void add_edge(Agraph_t *graph, const cJSON *item) {
  bool runs_back = cJSON_IsTrue(get(item, "runsBack"));
  Agnode_t *from = agnode(graph, text_of(item, runs_back ? "head" : "tail"), 0);
  Agnode_t *to = agnode(graph, text_of(item, runs_back ? "tail" : "head"), 0);
  if (!from || !to) return;
  Agedge_t *edge = agedge(graph, from, to, NULL, 1);
  set_attributes(edge, get(item, "attributes"));
  if (runs_back) agsafeset(edge, "dir", "back", "");
}

static void add_subgraph(Agraph_t *graph, const cJSON *item) {
  Agraph_t *subgraph = agsubg(graph, text_of(item, "name"), 1);
  set_attributes(subgraph, get(item, "graphAttributes"));
  const cJSON *member = NULL;
  cJSON_ArrayForEach (member, get_array(item, "nodes")) {
    agsubnode(subgraph, agnode(graph, text_of(member, "name"), 0), 1);
  }
  cJSON_ArrayForEach (member, get_array(item, "edges")) {
    add_edge(subgraph, member);
  }
  cJSON_ArrayForEach (member, get_array(item, "subgraphs")) {
    add_subgraph(subgraph, member);
  }
}

static Agraph_t *build_graph(const cJSON *diagram) {
  Agraph_t *graph = agopen("scopes", Agdirected, NULL);
  set_defaults(graph, AGRAPH, get(diagram, "graphAttributes"));
  set_defaults(graph, AGNODE, get(diagram, "nodeAttributes"));
  set_defaults(graph, AGEDGE, get(diagram, "edgeAttributes"));
  const cJSON *item = NULL;
  cJSON_ArrayForEach (item, get_array(diagram, "nodes")) {
    set_attributes(agnode(graph, text_of(item, "name"), 1), get(item, "attributes"));
  }
  cJSON_ArrayForEach (item, get_array(diagram, "edges")) {
    add_edge(graph, item);
  }
  cJSON_ArrayForEach (item, get_array(diagram, "subgraphs")) {
    add_subgraph(graph, item);
  }
  return graph;
}

static int render(const cJSON *diagram, const char *format, FILE *out) {
  GVC_t *context = gvContext();
  Agraph_t *graph = build_graph(diagram);
  agseterr(AGERR); // Its warnings, such as of a missing font, are nothing that a user can act on.
  // DOT is left without a layout, which would record each caption's room as its circle's size.
  bool drawn = text_equal(format, "dot") ? agwrite(graph, out) == 0
                                         : gvLayout(context, graph, "dot") == 0 &&
                                               gvRender(context, graph, format, out) == 0;
  gvFreeLayout(context, graph);
  agclose(graph);
  gvFreeContext(context);
  return drawn ? STATUS_OK
               : complain("Graphviz could not draw the figure as %s; are its plugins installed?",
                          format);
}

// Graphviz exits if it cannot write, so it draws into memory. A failure then spoils no file either.
static int write_figure(const cJSON *diagram, const Arguments *arguments) {
  bool to_file = arguments->output && !text_equal(arguments->output, "-");
  bool binary = text_equal(arguments->format, "png") || text_equal(arguments->format, "pdf");
  if (!to_file && binary && isatty(STDOUT_FILENO))
    return complain("a %s figure is not for a terminal; give -o OUT", arguments->format);
  char *bytes = NULL;
  size_t length = 0;
  FILE *memory = open_memstream(&bytes, &length);
  if (!memory) return complain("out of memory");
  int status = render(diagram, arguments->format, memory);
  if (fclose(memory)) status = complain("out of memory");
  if (status == STATUS_OK) status = write_output(arguments, bytes, length);
  free(bytes);
  return status;
}

int draw_figure(Session *session, const Arguments *arguments) {
  Step last = trace_length(&session->run.trace) - 1;
  if (arguments->has_step && arguments->step > last)
    return complain("there is no step %llu; the steps are 0 to %u",
                    (unsigned long long)arguments->step, last);
  cJSON *request = request_for("figure");
  put_number(request, "step", arguments->has_step ? arguments->step : last);
  put_flag(request, "showAll", arguments->show_all);
  put_text(request, "drawing", arguments->drawing);
  cJSON *response = ask(session, request);
  int status = response ? write_figure(get(response, "diagram"), arguments) : STATUS_USAGE;
  cJSON_Delete(response);
  return status;
}
