#include "view/footing.h"

// Widening starts with the names on the lookup's own line, such as its receiver, and on the lines
// where those are declared, such as that receiver's type. Each round looks so many lines further.
static const uint32_t lines_around[] = {0, 0, 0, 2, 2, 8, 8, UINT32_MAX / 2};

static void add_place(Footing *footing, Span span) {
  if (!span.file) return;
  footing->has_file[span.file] = true;
  if (!(*map_slot(footing->view->arena, &footing->is_place, map_pair(span.file, span.from)))++)
    vec_push(footing->view->arena, &footing->places, span);
}

static void add_lookup(Footing *footing, const Explanation *explanation) {
  const Graph *graph = footing->view->graph;
  footing->has_file[scope_site(graph, explanation->scope)->span.file] = true;
  FOR_EACH (Candidate, candidate, &explanation->candidates) {
    add_place(footing, declaration_site(graph, candidate->declaration)->span);
    FOR_EACH (Leg, leg, &candidate->path.legs)
      footing->has_file[scope_site(graph, leg->scope)->span.file] = true;
  }
}

Footing footing_of(const View *view, const Explanation *explanation) {
  Footing footing = {.view = view,
                     .has_file =
                         arena_array(view->arena, bool, view->graph->sources->files.count + 1)};
  add_place(&footing, graph_site(view->graph, explanation->site)->span);
  add_lookup(&footing, explanation);
  return footing;
}

uint32_t footing_size(const Footing *footing) {
  uint32_t count = 0;
  for (FileId file = 1; file <= footing->view->graph->sources->files.count; file++)
    count += footing->has_file[file];
  return count;
}

// The first use that is not before a place.
static uint32_t first_use_from(const Footing *footing, FileId file, uint32_t offset) {
  uint32_t low = 0;
  for (uint32_t high = footing->uses.count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    Span span = graph_site(footing->view->graph, footing->uses.items[middle].use)->span;
    if (span.file < file || (span.file == file && span.from < offset))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

// The scopes between a name and its declaration, such as a superclass, may be in further files.
static void add_use(Footing *footing, const NameBinding *use, bool follows_paths) {
  const Graph *graph = footing->view->graph;
  add_place(footing, graph_site(graph, use->declaration)->span);
  Step step = graph_site(graph, use->use)->decided_at;
  if (!step || !follows_paths) return;
  View brief = *footing->view;
  brief.arena = brief.spare;
  const Explanation *explanation = explain(&brief, step);
  for (uint32_t i = 0;
       explanation_winner(explanation) && i < explanation->candidates.items->path.legs.count; i++)
    footing->has_file[scope_site(graph, explanation->candidates.items->path.legs.items[i].scope)
                          ->span.file] = true;
  arena_release(brief.arena);
}

static void add_uses_around(Footing *footing, Span place, uint32_t lines) {
  const Sources *sources = footing->view->graph->sources;
  const Source *source = sources_get(sources, place.file);
  uint32_t line = span_line(sources, place);
  uint32_t from = source_offset_at(source, line > lines ? line - lines : 1, 1);
  uint32_t end = first_use_from(footing, place.file, source_offset_at(source, line + lines + 1, 1));
  for (uint32_t i = first_use_from(footing, place.file, from); i < end; i++) {
    if (!footing->has_use[i]) add_use(footing, &footing->uses.items[i], !lines);
    footing->has_use[i] = true;
  }
}

bool footing_widen(Footing *footing) {
  const uint32_t last = COUNT_OF(lines_around) - 1;
  if (!footing->rounds) {
    footing->uses = name_bindings(footing->view);
    footing->has_use = arena_array(footing->view->arena, bool, footing->uses.count + 1);
  }
  for (uint32_t size = footing_size(footing); size == footing_size(footing); footing->rounds++) {
    uint32_t count = footing->places.count;
    for (uint32_t i = 0; i < count; i++)
      add_uses_around(footing, footing->places.items[i],
                      lines_around[footing->rounds < last ? footing->rounds : last]);
    if (footing->rounds >= last && size == footing_size(footing)) return false;
  }
  return true;
}
