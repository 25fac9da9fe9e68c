// The `names` command. A project has too many for one response, so it makes a line at a time.
#include "api/answers.h"
#include "cli/cli.h"

typedef struct {
  Session *session;
  const Arguments *arguments;
  cJSON *line;
} Listing;

static void print_place(const Sources *sources, Span span) {
  const Source *source = sources_get(sources, span.file);
  Position position = source_position(source, span.from);
  put_safely(stdout, source->name);
  printf(":%u:%u", position.line, position.column);
}

static void print_binding(const Graph *graph, const NameBinding *binding, const cJSON *line) {
  print_place(graph->sources, graph_site(graph, binding->use)->span);
  fputs(": ", stdout);
  put_safely(stdout, get_text(line, "name", ""));
  if (binding->declaration) {
    fputs(" -> ", stdout);
    print_place(graph->sources, graph_site(graph, binding->declaration)->span);
  } else {
    printf(" (%s)%s", get_text(line, "status", ""), get(line, "reason") ? " " : "");
    put_safely(stdout, get_text(line, "reason", ""));
  }
  putchar('\n');
}

static void list_names(void *context) {
  Listing *listing = context;
  View view = session_view(listing->session);
  NameBindings bindings = name_bindings(&view);
  view.arena = view.spare;
  FOR_EACH (NameBinding, binding, &bindings) {
    put_binding(&view, listing->line = cJSON_CreateObject(), binding);
    if (listing->arguments->json)
      print_json(listing->line);
    else
      print_binding(view.graph, binding, listing->line);
    cJSON_Delete(listing->line);
    listing->line = NULL;
    arena_release(view.arena);
  }
}

int print_names(Session *session, const Arguments *arguments) {
  Listing listing = {session, arguments};
  Escape escape = budget_guard(&session->budget, list_names, &listing);
  cJSON_Delete(listing.line);
  return escape == ESCAPE_NONE ? STATUS_OK : complain("out of memory");
}
