// The `names` command. A project has too many for one response, so the threads write a page of
// lines each.
#include "api/answers.h"
#include "cli/cli.h"

enum { LINES_PER_PAGE = 512 };

typedef struct {
  Session *session;
  const Arguments *arguments;
  NameBindings bindings;
  const char **reasons;
} Listing;

static void write_place(Buffer *page, const Sources *sources, Span span) {
  const Source *source = sources_get(sources, span.file);
  Position position = source_position(source, span.from);
  buffer_put_safely(page, source->name);
  buffer_format(page, ":%u:%u", position.line, position.column);
}

static void write_words(Buffer *page, const Graph *graph, const NameBinding *binding,
                        const char *reason) {
  const Site *use = graph_site(graph, binding->use);
  write_place(page, graph->sources, use->span);
  buffer_put(page, ": ");
  buffer_put_safely(page, site_name(graph, use));
  if (binding->declaration) {
    buffer_put(page, " -> ");
    write_place(page, graph->sources, graph_site(graph, binding->declaration)->span);
  } else {
    buffer_format(page, " (%s)%s", binding_status(binding), reason ? " " : "");
    buffer_put_safely(page, reason ? reason : "");
  }
}

// Nothing may jump out while cJSON holds memory, so the line is printed into room that is there.
static void write_json(Buffer *page, const Graph *graph, const NameBinding *binding,
                       const char *reason) {
  enum { USUAL_LINE = 512 };
  for (uint32_t room = USUAL_LINE;; room *= 2) {
    vec_reserve(page->arena, &page->bytes, page->bytes.count + room);
    char *end = page->bytes.items + page->bytes.count;
    cJSON *line = cJSON_CreateObject();
    put_binding(graph, line, binding, reason);
    bool fits = cJSON_PrintPreallocated(line, end, (int)room, false);
    cJSON_Delete(line);
    if (!fits) continue;
    page->bytes.count += (uint32_t)strlen(end);
    return;
  }
}

static void write_page(void *context, Task *task) {
  const Listing *listing = context;
  Buffer *page = task->result = arena_new(&task->arena, Buffer);
  page->arena = &task->arena;
  uint32_t first = task->number * LINES_PER_PAGE;
  for (uint32_t i = first; i < listing->bindings.count && i < first + LINES_PER_PAGE; i++) {
    (listing->arguments->json ? write_json : write_words)(
        page, &listing->session->run.graph, &listing->bindings.items[i], listing->reasons[i]);
    buffer_put(page, "\n");
  }
}

static bool print_page(void *context, Task *task) {
  const Buffer *page = task->result;
  if (!page) budget_escape(&((Listing *)context)->session->budget, task->escape);
  fwrite(page->bytes.items, 1, page->bytes.count, stdout);
  return !ferror(stdout);
}

// A narrator may make terms as it words a reason, so that is done first, on one thread.
static void list_names(void *context) {
  Listing *listing = context;
  Session *session = listing->session;
  View view = session_view(session);
  listing->bindings = name_bindings(&view);
  uint32_t count = listing->bindings.count;
  listing->reasons = arena_array(view.arena, const char *, count);
  for (uint32_t i = 0; i < count; i++)
    listing->reasons[i] = binding_reason(&view, &listing->bindings.items[i]);
  Stage stage = {"list", (count + LINES_PER_PAGE - 1) / LINES_PER_PAGE, listing, .work = write_page,
                 .gather = print_page};
  Escape escape = crew_run(run_crew(&session->run), &stage, &session->budget);
  if (escape != ESCAPE_NONE) budget_escape(&session->budget, escape);
}

int print_names(Session *session, const Arguments *arguments) {
  Escape escape = budget_guard(&session->budget, list_names, &(Listing){session, arguments});
  return escape == ESCAPE_NONE ? STATUS_OK : complain("out of memory");
}
