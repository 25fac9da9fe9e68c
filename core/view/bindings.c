#include "view/bindings.h"

#include <stdlib.h>

#include "view/words.h"

typedef struct {
  Span span;
  NameBinding binding;
} Placed;

static int by_place(const void *left, const void *right) {
  const Placed *a = left;
  const Placed *b = right;
  if (a->span.file != b->span.file) return a->span.file < b->span.file ? -1 : 1;
  if (a->span.from != b->span.from) return a->span.from < b->span.from ? -1 : 1;
  return a->binding.use < b->binding.use ? -1 : 1;
}

static void add_meaning(const View *view, NameBinding *binding, SiteId declaration) {
  Span span = graph_site(view->graph, declaration)->span;
  bool is_own = span.file && !view_is_builtin(view, span);
  NameBinding alone = {binding->use, is_own ? declaration : 0, is_own ? NAME_BOUND : NAME_OUTSIDE};
  if (binding->status == NAME_UNBOUND)
    *binding = alone;
  else if (binding->status != alone.status ||
           (is_own && !span_equal(span, graph_site(view->graph, binding->declaration)->span)))
    *binding = (NameBinding){binding->use, 0, NAME_VARIES};
}

// By site.
static NameBinding *bindings_of_sites(const View *view) {
  const Graph *graph = view->graph;
  NameBinding *all = arena_array(view->arena, NameBinding, graph->sites.count);
  for (SiteId id = 0; id < graph->sites.count; id++) all[id] = (NameBinding){id, 0, NAME_UNBOUND};
  for (Step step = 0; step < trace_length(view->trace); step++) {
    const Event *event = trace_event(view->trace, step);
    if (event->query == QUERY_ANSWERED && event->a &&
        !(graph_site(graph, event->site)->flags & SITE_SETTLED))
      add_meaning(view, &all[event->site], graph_declaration(graph, event->a)->site);
  }
  for (SiteId id = 1; id < graph->sites.count; id++) {
    const Site *site = graph_site(graph, id);
    if (all[id].status == NAME_UNBOUND && site->binds) add_meaning(view, &all[id], site->binds);
    if (site->flags & SITE_OUTSIDE) all[id].status = NAME_OUTSIDE;
    if (site->flags & SITE_UNSURE) all[id].status = NAME_UNSURE;
  }
  return all;
}

// A name may be looked up where it is declared, to see that it is the only one. That is no use.
NameBindings name_bindings(const View *view) {
  const Graph *graph = view->graph;
  const NameBinding *of_site = bindings_of_sites(view);
  Map is_declared = {0};
  for (SiteId id = 1; id < graph->sites.count; id++) {
    const Site *site = graph_site(graph, id);
    if (site->flags & SITE_BY_NAME)
      map_put(view->arena, &is_declared, map_pair(site->span.file, site->span.from), true);
  }
  VEC(Placed) placed = {0};
  for (SiteId id = 1; id < graph->sites.count; id++) {
    const Site *site = graph_site(graph, id);
    if (site->role != SITE_REFERENCE || site->flags & (SITE_IMPLIED | SITE_MINOR) ||
        !site->span.file || view_is_builtin(view, site->span) ||
        sources_get(graph->sources, site->span.file)->defines ||
        (!(site->flags & SITE_JUDGED) &&
         map_get(&is_declared, map_pair(site->span.file, site->span.from))))
      continue;
    vec_push(view->arena, &placed, (Placed){site->span, of_site[id]});
  }
  if (placed.count) qsort(placed.items, placed.count, sizeof *placed.items, by_place);
  NameBindings bindings = {0};
  FOR_EACH (Placed, it, &placed) {
    if (it == placed.items || !span_equal(it->span, it[-1].span))
      vec_push(view->arena, &bindings, it->binding);
    else if (vec_last(&bindings).status == NAME_UNBOUND)
      vec_last(&bindings) = it->binding;
  }
  return bindings;
}

const char *binding_status(const NameBinding *binding) {
  static const char *const statuses[] = {"bound", "outside", "unsure", "varies", "unbound"};
  return statuses[binding->status];
}

const char *binding_reason(const View *view, const NameBinding *binding) {
  if (binding->declaration || !view->narrator->why_unbound) return NULL;
  return view->narrator->why_unbound(view, binding->use);
}
