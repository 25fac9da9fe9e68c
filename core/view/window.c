#include "view/window.h"

#include <stdlib.h>

#include "view/route.h"

enum {
  MAX_SCOPES = 60,
  MAX_STEPS = 1024,
  // A window of a longer run aims lower than the most, to leave room for what surrounds it.
  WINDOW_SCOPES = 16,
  WINDOW_REFERENCES = 20,
  SURROUNDED_SCOPES = 20,
  WHOLE_RUN_REFERENCES = 80,
  WINDOW_WORK = 400000,
  PATH_ENDS = 24, // Of a very long path, so many legs are drawn at either end.
  STACK_SCOPES = 6,
  OPENED_SCOPES = 12,
  MOST_WISHED_SCOPES = 300,
};

static void show_scope(const View *view, Window *window, ScopeId scope, uint32_t limit) {
  if (!scope || window->scopes.count >= limit || map_get(&window->has_scope, scope)) return;
  if (graph_scope(view->graph, scope)->born > window->to || is_folded_builtin(view, scope)) return;
  map_put(view->arena, &window->has_scope, scope, 1);
  vec_push(view->arena, &window->scopes, scope);
}

void window_show_reference(const View *view, Window *window, ShownReference reference) {
  Name name = graph_site(view->graph, reference.site)->name;
  uint32_t *place = map_slot(view->arena, &window->has_reference, map_pair(reference.scope, name));
  if (!*place) {
    *place = window->references.count + 1;
    vec_push(view->arena, &window->references, reference);
  } else if (reference.born < window->references.items[*place - 1].born) {
    window->references.items[*place - 1].born = reference.born;
  }
}

static void need_declaration(const View *view, Window *window, DeclarationId id, uint32_t limit) {
  if (!id) return;
  map_put(view->arena, &window->needs_declaration, drawn_declaration(view, id), 1);
  show_scope(view, window, graph_declaration(view->graph, id)->scope, limit);
}

static void need_candidate(const View *view, Window *window, const Candidate *candidate,
                           uint32_t limit) {
  for (; candidate; candidate = candidate->then) {
    need_declaration(view, window, candidate->declaration, limit);
    uint32_t count = candidate->path.legs.count;
    for (uint32_t i = 0; i < count; i++) {
      const Leg *leg = &candidate->path.legs.items[i];
      map_put(view->arena, &window->needs_edge, leg->edge, 1);
      if (i >= PATH_ENDS && i + PATH_ENDS < count) continue;
      show_scope(view, window, leg->scope, limit);
      need_declaration(view, window, leg->import, limit);
    }
  }
}

// Gives the work that it took.
static uint32_t need_step(const View *view, Window *window, Step step, uint32_t limit) {
  const Event *event = trace_event(view->trace, step);
  show_scope(view, window, event->scope, limit);
  if (event->kind == STEP_WRITE || event->kind == STEP_DECLARE)
    need_declaration(view, window, event->a, limit);
  for (uint32_t i = 0; i < MOST_RELATED; i++)
    need_declaration(view, window, related_declaration(view, step, i), limit);
  if (event->kind == STEP_LINK) {
    const Edge *edge = graph_edge(view->graph, event->a);
    map_put(view->arena, &window->needs_edge, event->a, 1);
    if (edge_is_direct(edge)) show_scope(view, window, edge->to, limit);
  }
  if (!trace_is_lookup(view->trace, step)) return 1;

  window_show_reference(view, window, (ShownReference){event->scope, event->site, step});
  const Explanation *explanation = explain(view, step);
  FOR_EACH (Candidate, candidate, &explanation->candidates) {
    need_candidate(view, window, candidate, limit);
  }
  need_candidate(view, window, &explanation->dispatch, limit);
  uint32_t work = 1;
  FOR_EACH (Resolution, search, &explanation->searches) work += search->work;
  return work;
}

// Gathers what the window's steps need, and tells whether that is few enough.
static bool gather(const View *view, Window *window, uint32_t scopes, uint32_t references) {
  bool single = window->from == window->to;
  uint32_t limit = single ? MAX_SCOPES : scopes + 1;
  ScopeId first = graph_scopes_by(view->graph, window->from ? window->from - 1 : 0) + 1;
  ScopeId last = graph_scopes_by(view->graph, window->to);
  if (window->from == 0) first = view->graph->prelude + 1;
  if (!single && last >= first + scopes) return false;

  uint32_t work = 0;
  for (Step step = window->from; step <= window->to; step++) {
    work += need_step(view, window, step, limit);
    bool large = window->scopes.count > scopes || window->references.count > references;
    if (!single && (large || work > WINDOW_WORK)) return false;
  }
  for (ScopeId scope = first; scope <= last && window->scopes.count < limit; scope++)
    show_scope(view, window, scope, limit);
  return single || window->scopes.count <= scopes;
}

static Window cut(const View *view, Step step) {
  Step last = trace_length(view->trace) - 1;
  Window window = {.from = 0, .to = last};
  if (last < MAX_STEPS && gather(view, &window, MAX_SCOPES, WHOLE_RUN_REFERENCES)) return window;
  for (uint32_t size = MAX_STEPS;; size /= 2) {
    Step from = step - step % size;
    window = (Window){.from = from, .to = last - from < size ? last : from + size - 1};
    if (gather(view, &window, WINDOW_SCOPES, WINDOW_REFERENCES)) return window;
  }
}

const char *fold_node(const View *view, SiteId site) {
  return say(view, "f%u", site);
}

uint32_t wishes_opened(const Wishes *wishes, const char *fold) {
  uint32_t count = 0;
  FOR_EACH (const char *, name, &wishes->opened) count += text_equal(*name, fold);
  return count;
}

// Each opening of a fold shows the latest few of its scopes.
static void show_wishes(const View *view, Window *window, const Wishes *wishes) {
  FOR_EACH (const char *, name, &wishes->pinned) {
    show_scope(view, window, scope_of_node(view, *name), MOST_WISHED_SCOPES);
  }
  FOR_EACH (const char *, name, &wishes->opened) {
    if (**name != 'f') continue;
    SiteId site = (SiteId)strtoul(*name + 1, NULL, 10);
    uint32_t goal = window->scopes.count + OPENED_SCOPES;
    if (goal > MOST_WISHED_SCOPES) return;
    for (ScopeId scope = graph_scopes_by(view->graph, window->to);
         scope > view->graph->prelude && window->scopes.count < goal; scope--)
      if (!site || graph_scope(view->graph, scope)->site == site)
        show_scope(view, window, scope, goal);
  }
}

static void show_stack(const View *view, Window *window) {
  Step frame = trace_event(view->trace, window->from)->frame;
  for (uint32_t i = 0; frame && i < STACK_SCOPES; i++) {
    const Event *call = trace_event(view->trace, frame);
    show_scope(view, window, call->scope, MAX_SCOPES);
    frame = call->b;
  }
}

// Breadth first: where the edges of the drawn scopes lead, and then what their values refer to.
static void show_neighbours(const View *view, Window *window, uint32_t limit) {
  const Graph *graph = view->graph;
  uint32_t linked = 0;
  for (uint32_t valued = 0; valued < window->scopes.count && window->scopes.count < limit;) {
    if (linked < window->scopes.count) {
      FOR_EDGES (id, graph, window->scopes.items[linked]) {
        const Edge *edge = graph_edge(graph, id);
        if (edge_is_direct(edge) && edge->born <= window->to && edge->died > window->from)
          show_scope(view, window, edge->to, limit);
      }
      linked++;
      continue;
    }
    FOR_DECLARATIONS (id, graph, window->scopes.items[valued]) {
      Datum value = trace_value(view->trace, id, window->from);
      if (value.kind == DATUM_SCOPE) show_scope(view, window, value.as.scope, limit);
      show_scope(view, window, graph_declaration(graph, id)->associated, limit);
    }
    valued++;
  }
}

static int compare_scopes(const void *a, const void *b) {
  return *(const ScopeId *)a < *(const ScopeId *)b ? -1 : 1;
}

Window window_at(const View *view, Step step, const Wishes *wishes) {
  Window window = cut(view, step);
  show_stack(view, &window);
  uint32_t unwished = window.scopes.count;
  show_wishes(view, &window, wishes);
  uint32_t limit = window.scopes.count - unwished + SURROUNDED_SCOPES;
  show_neighbours(view, &window, view->show_all ? limit + MAX_SCOPES : limit);
  if (window.scopes.items)
    qsort(window.scopes.items, window.scopes.count, sizeof(ScopeId), compare_scopes);
  return window;
}
