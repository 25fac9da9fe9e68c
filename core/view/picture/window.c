#include "view/picture/window.h"

#include "view/picture/cards.h"
#include "view/picture/needs.h"
#include "view/picture/route.h"
#include "view/picture/unit_boxes.h"
#include "view/units.h"

enum {
  MAX_SCOPES = 60,
  WHOLE_RUN_REFERENCES = 80,
  MOST_NEEDED_EDGES = 120, // Graphviz takes many seconds over a few scopes with hundreds.
  // A window of a longer run aims lower than the most, to leave room for what surrounds it.
  WINDOW_SCOPES = 16,
  WINDOW_REFERENCES = 20,
  SURROUNDED_SCOPES = 20,
  // Each parent takes three circles, so a run with objects soon outgrows a screen.
  UNCROWDED_SCOPES = 10,
  CROWDED_SCOPES = 18,
  CROWDED_BOX_HEIGHT = 50, // Its share of the room, in points, with the lines around it.
  MOST_BOXED_SCOPES = 30,
  BOXES_SEEN_PERCENT = 130, // Of the room. The page draws back that far, and under its toolbar.
  BOXES_FOLLOWED_PERCENT = 190,
  // Calls that return leave their places to others, so a window of cards can take many more.
  MAX_CARD_SCOPES = 200,
  SURROUNDING_OBJECTS = 12,
  STACK_SCOPES = 6,
  OPENED_SCOPES = 12,
  MOST_ASKED_SCOPES = 300,
};

// Gives false if there was no room for it.
static bool show_scope(const View *view, Window *window, ScopeId scope, uint32_t reason,
                       uint32_t limit) {
  if (!scope || graph_scope(view->graph, scope)->born > window->to) return true;
  if (is_folded_builtin(view, scope)) return true;
  uint32_t known = map_get(&window->has_scope, scope);
  if (!known && window->scopes.count >= limit) return false;
  if (known < reason) map_put(view->arena, &window->has_scope, scope, reason);
  if (known) return true;
  vec_push(view->arena, &window->scopes, scope);
  ScopeId *scopes = window->scopes.items;
  for (uint32_t at = window->scopes.count - 1; at > 0 && scopes[at - 1] > scope; at--) {
    scopes[at] = scopes[at - 1];
    scopes[at - 1] = scope;
  }
  return true;
}

static bool use_scope(const View *view, Window *window, ScopeId scope, uint32_t reason, Step step,
                      uint32_t limit) {
  uint32_t *last = map_slot(view->arena, &window->last_use, scope);
  if (*last < step) *last = step;
  return show_scope(view, window, scope, reason, limit);
}

void window_show_reference(const View *view, Window *window, ShownReference reference) {
  Name name = graph_site(view->graph, reference.site)->name;
  uint32_t *place = map_slot(view->arena, &window->has_reference, map_pair(reference.scope, name));
  if (!*place) {
    *place = window->references.count + 1;
    vec_push(view->arena, &window->references, reference);
    return;
  }
  ShownReference *known = &window->references.items[*place - 1];
  if (reference.born < known->born) known->born = reference.born;
  if (reference.last > known->last) known->last = reference.last;
}

static bool use_declaration(const View *view, Window *window, const Need *need, uint32_t limit) {
  DeclarationId drawn = drawn_declaration(view, need->id);
  uint32_t reason = need->kind == NEED_CANDIDATE ? DECLARATION_IS_CANDIDATE : DECLARATION_IS_USED;
  uint32_t known = map_get(&window->needs_declaration, drawn);
  if (!known) vec_push(view->arena, &window->declarations, drawn);
  if (known < reason) map_put(view->arena, &window->needs_declaration, drawn, reason);
  ScopeId scope = drawn_scope(view, graph_declaration(view->graph, drawn)->scope);
  return use_scope(view, window, scope, SCOPE_IS_USED, need->step, limit);
}

static void use_import(const View *view, Window *window, ShownImport import) {
  FOR_EACH (ShownImport, known, &window->imports) {
    if (known->edge == import.edge && known->declaration == import.declaration) return;
  }
  vec_push(view->arena, &window->imports, import);
}

// Gives false if there was no room for it.
static bool meet(const View *view, Window *window, const Need *need, uint32_t limit) {
  switch (need->kind) {
  case NEED_SCOPE: return use_scope(view, window, need->id, SCOPE_IS_USED, need->step, limit);
  case NEED_PASSAGE: return use_scope(view, window, need->id, SCOPE_IS_PASSED, need->step, limit);
  case NEED_REACHED: return use_scope(view, window, need->id, SCOPE_IS_REACHED, need->step, limit);
  case NEED_SPAN: break;
  case NEED_DECLARATION:
  case NEED_CANDIDATE: return use_declaration(view, window, need, limit);
  case NEED_EDGE: map_put(view->arena, &window->needs_edge, need->id, 1); break;
  case NEED_REFERENCE:
    window_show_reference(
        view, window,
        (ShownReference){
            .scope = need->id, .site = need->other, .born = need->step, .last = need->step});
    break;
  case NEED_IMPORT: use_import(view, window, (ShownImport){need->id, need->other}); break;
  case NEED_TOO_MUCH: window->abridged = true; break;
  }
  return true;
}

// A call that has returned stays in a picture of cards for as long as a value there refers to it.
static void keep_held_scopes(const View *view, Window *window, uint32_t limit) {
  FOR_EACH (DeclarationId, id, &window->declarations) {
    Datum value = trace_value(view->trace, *id, window->to);
    if (value.kind == DATUM_SCOPE &&
        !(scope_site(view->graph, value.as.scope)->flags & SITE_OBJECT))
      use_scope(view, window, value.as.scope, SCOPE_IS_USED, NEVER, limit);
  }
}

typedef struct {
  const View *view;
  const Framing *framing;
  Needs needs;
  bool crowded;
} Cutter;

// Fills in what the window's steps need, and tells whether all of that found room.
static bool fill(const View *view, const Needs *needs, Window *window, uint32_t limit) {
  bool whole = true;
  uint32_t end = needs->starts.items[window->to + 1 - needs->from];
  for (uint32_t i = needs->starts.items[window->from - needs->from]; i < end; i++)
    whole &= meet(view, window, &needs->all.items[i], limit);
  if (view->drawing == DRAWING_OBJECTS) keep_held_scopes(view, window, limit);
  return whole;
}

// Some lookups are too wide for the room whatever else is drawn, and no cut would help those.
static bool is_narrower_alone(const Cutter *cutter, const View *view, const Need *span,
                              uint32_t width) {
  Window alone = {.from = span->step, .to = span->step};
  fill(view, &cutter->needs, &alone, MAX_SCOPES);
  return cards_span(cards_of(view, &alone), span->other, span->id) + COLUMN_GAP < width;
}

static bool fits_as_cards(const Cutter *cutter, const View *view, Window *window) {
  const Needs *needs = &cutter->needs;
  if (!fill(view, needs, window, MAX_CARD_SCOPES)) return false;
  const Cards *cards = cards_of(view, window);
  if (!cards_can_be_followed(cards, cutter->framing)) return false;
  uint32_t end = needs->starts.items[window->to + 1 - needs->from];
  uint32_t excused = cutter->framing->width ? cutter->framing->width : UINT32_MAX;
  for (uint32_t i = needs->starts.items[window->from - needs->from]; i < end; i++) {
    const Need *need = &needs->all.items[i];
    uint32_t width = need->kind == NEED_SPAN ? cards_span(cards, need->other, need->id) : 0;
    if (width <= excused) continue;
    if (is_narrower_alone(cutter, view, need, width)) return false;
    excused = width;
  }
  return true;
}

// The boxes of units stand one above the other, so a lookup that goes from one to another is seen
// whole only if they all are. Other steps can be followed by panning.
static bool fits_in_boxes(const Cutter *cutter, const View *view, Window *window) {
  if (!fill(view, &cutter->needs, window, MOST_BOXED_SCOPES)) return false;
  uint64_t percent = window->references.count ? BOXES_SEEN_PERCENT : BOXES_FOLLOWED_PERCENT;
  return (uint64_t)unit_boxes_height(view, window) * 100 <= cutter->framing->height * percent;
}

static bool fits(const Cutter *cutter, Step from, Step to) {
  View brief = *cutter->view;
  brief.arena = brief.spare;
  Window window = {.from = from, .to = to};
  Step run = brief.trace->run_begins;
  bool is_whole_run = from == 0 && to + 1 == (run ? run : trace_length(brief.trace));
  bool verdict = false;
  if (brief.drawing == DRAWING_OBJECTS)
    verdict = fits_as_cards(cutter, &brief, &window);
  else if (cutter->crowded && view_units(&brief))
    verdict = fits_in_boxes(cutter, &brief, &window);
  else if (cutter->crowded)
    verdict = fill(&brief, &cutter->needs, &window, CROWDED_SCOPES) &&
              window.declarations.count * CROWDED_BOX_HEIGHT <= cutter->framing->height;
  else
    verdict = fill(&brief, &cutter->needs, &window, is_whole_run ? MAX_SCOPES : WINDOW_SCOPES) &&
              window.needs_edge.count <= MOST_NEEDED_EDGES &&
              window.references.count <= (is_whole_run ? WHOLE_RUN_REFERENCES : WINDOW_REFERENCES);
  arena_release(brief.arena);
  return verdict;
}

// The last step of the longest window from this one that fits. One step is a window in any case.
static Step furthest_end(const Cutter *cutter, Step from) {
  Step good = from;
  Step bad = cutter->needs.to + 1;
  for (uint32_t stride = 16; good + 1 < bad; stride *= 2) {
    bool has_overshot = bad <= good + stride;
    Step tried = has_overshot ? good + (bad - good) / 2 : good + stride;
    if (fits(cutter, from, tried))
      good = tried;
    else
      bad = tried;
    if (has_overshot) stride /= 2;
  }
  return good;
}

// A change of picture disturbs least between two statements, so a window gives up as much as a
// fifth of its length to end where the fewest calls are under way.
static Step end_of_window(const Cutter *cutter, Step from) {
  const Trace *trace = cutter->view->trace;
  Step furthest = furthest_end(cutter, from);
  if (furthest == cutter->needs.to) return furthest;
  Step best = furthest;
  uint32_t best_rank = UINT32_MAX;
  for (Step end = furthest; end + (furthest - from) / 5 >= furthest && end > from; end--) {
    // To end on a lookup would part it from the call that it leads to.
    uint32_t rank = 2 * trace_depth(trace, end + 1) + trace_is_lookup(trace, end);
    if (rank >= best_rank) continue;
    best = end;
    best_rank = rank;
  }
  return best;
}

static Window cut(const View *view, Step step, const Framing *framing) {
  const Graph *graph = view->graph;
  Cutter cutter = {.view = view, .framing = framing, .needs = needs_around(view, step)};
  cutter.crowded =
      view->drawing == DRAWING_SCOPES && framing->height && !view->show_all &&
      (view_units(view) || (view->trace->objects.names.count &&
                            graph->scopes.count - 1 - graph->prelude > UNCROWDED_SCOPES));
  Window window = {.from = cutter.needs.from, .to = cutter.needs.to, .crowded = cutter.crowded};
  // A check and the run after it share a picture only if both are small.
  Step run = view->trace->run_begins;
  if (window.from < run && run <= window.to && !fits(&cutter, window.from, window.to)) {
    if (step < run) window.to = cutter.needs.to = run - 1;
    if (step >= run) window.from = run;
  }
  if (framing->is_figure && view->drawing == DRAWING_OBJECTS) {
    window.from = window.to = step;
  } else if (!fits(&cutter, window.from, window.to)) {
    while ((window.to = end_of_window(&cutter, window.from)) < step) window.from = window.to + 1;
  }
  uint32_t limit = window.from < window.to ? MAX_CARD_SCOPES : MAX_SCOPES;
  // Only a lookup is the worse for it: other scopes that find no room are counted in a fold.
  if (!fill(view, &cutter.needs, &window, limit) && trace_is_lookup(view->trace, step))
    window.abridged = true;
  return window;
}

const char *fold_node(const View *view, SiteId site) {
  return say(view, "f%u", site);
}

const char *contents_fold_node(const View *view, ScopeId scope) {
  return say(view, "m%u", scope);
}

uint32_t times_opened(const Framing *framing, const char *fold) {
  uint32_t count = 0;
  FOR_EACH (const char *, name, &framing->opened) count += text_equal(*name, fold);
  return count;
}

// Each opening of a fold shows the latest few of its scopes.
static void show_what_is_asked(const View *view, Window *window, const Framing *framing) {
  FOR_EACH (const char *, name, &framing->pinned) {
    use_scope(view, window, drawn_scope(view, scope_of_node(view, *name)), SCOPE_IS_REACHED, NEVER,
              MOST_ASKED_SCOPES);
    Need row = {.kind = NEED_CANDIDATE, .step = NEVER, .id = declaration_of_node(view, *name)};
    if (row.id && graph_declaration(view->graph, row.id)->born <= window->to)
      use_declaration(view, window, &row, MOST_ASKED_SCOPES);
  }
  FOR_EACH (const char *, name, &framing->opened) {
    SiteId site = 0;
    if (!site_of_fold(*name, &site)) continue;
    uint32_t goal = window->scopes.count + OPENED_SCOPES;
    if (goal > MOST_ASKED_SCOPES) return;
    for (ScopeId scope = graph_scopes_by(view->graph, window->to);
         scope > view->graph->prelude && window->scopes.count < goal; scope--) {
      bool is_in_fold = view->drawing == DRAWING_OBJECTS
                            ? is_whole_object(view, scope)
                            : !site || graph_scope(view->graph, scope)->site == site;
      if (is_in_fold) show_scope(view, window, scope, SCOPE_IS_USED, goal);
    }
  }
}

static void show_stack(const View *view, Window *window) {
  Step frame = trace_event(view->trace, window->from)->frame;
  for (uint32_t i = 0; frame && i < STACK_SCOPES; i++) {
    const Event *call = trace_event(view->trace, frame);
    show_scope(view, window, call->scope, SCOPE_IS_PASSED, MAX_SCOPES);
    frame = call->b;
  }
}

// Breadth first: where the edges of the drawn scopes lead, and then what their values refer to.
static void show_neighbours(const View *view, Window *window, uint32_t limit) {
  const Graph *graph = view->graph;
  VEC(ScopeId) queue = {0};
  FOR_EACH (ScopeId, scope, &window->scopes) vec_push(view->arena, &queue, *scope);
  VEC(ScopeId) found = {0};
  for (uint32_t linked = 0, valued = 0; valued < queue.count && queue.count < limit;) {
    found.count = 0;
    if (linked < queue.count) {
      FOR_EDGES (id, graph, queue.items[linked]) {
        const Edge *edge = graph_edge(graph, id);
        if (edge_is_direct(edge) && edge->born <= window->to && edge->died > window->from)
          vec_push(view->arena, &found, edge->to);
      }
      linked++;
    } else {
      FOR_DECLARATIONS (id, graph, queue.items[valued]) {
        Datum value = trace_value(view->trace, id, window->from);
        if (value.kind == DATUM_SCOPE) vec_push(view->arena, &found, value.as.scope);
        vec_push(view->arena, &found, graph_declaration(graph, id)->associated);
      }
      valued++;
    }
    FOR_EACH (ScopeId, scope, &found) {
      if (*scope && !view->show_all && is_builtin_node(view, *scope)) continue;
      show_scope(view, window, *scope, SCOPE_IS_PASSED, limit);
      if (window->scopes.count > queue.count) vec_push(view->arena, &queue, *scope);
    }
  }
}

static void hide_scope(const View *view, Window *window, ScopeId scope) {
  map_put(view->arena, &window->has_scope, scope, 0);
  uint32_t kept = 0;
  FOR_EACH (ScopeId, each, &window->scopes) {
    if (*each != scope) window->scopes.items[kept++] = *each;
  }
  window->scopes.count = kept;
}

// The latest of the other objects, for as long as all the cards can be seen at once.
static void show_other_objects(const View *view, Window *window, const Framing *framing) {
  View brief = *view;
  brief.arena = brief.spare;
  uint32_t tried = 0;
  for (ScopeId scope = graph_scopes_by(view->graph, window->to);
       scope > view->graph->prelude && tried < SURROUNDING_OBJECTS; scope--) {
    if (!is_whole_object(view, scope) || map_get(&window->has_scope, scope)) continue;
    tried++;
    show_scope(view, window, scope, SCOPE_IS_PASSED, MOST_ASKED_SCOPES);
    if (!cards_fit(cards_of(&brief, window), framing)) hide_scope(view, window, scope);
    arena_release(brief.arena);
  }
}

Window window_at(const View *view, Step step, const Framing *framing) {
  Window window = cut(view, step, framing);
  // A solver's calls are no scopes, so its stack adds nothing to cards.
  if (view->drawing == DRAWING_SCOPES ? !window.crowded && !view->is_large
                                      : framing->is_figure && !view->narrator->holder)
    show_stack(view, &window);
  uint32_t unasked = window.scopes.count;
  show_what_is_asked(view, &window, framing);
  uint32_t limit = window.scopes.count - unasked + SURROUNDED_SCOPES;
  if (view->is_large && !view->show_all) return window;
  if (view->drawing == DRAWING_OBJECTS)
    show_other_objects(view, &window, framing);
  else if (!window.crowded)
    show_neighbours(view, &window, view->show_all ? limit + MAX_SCOPES : limit);
  return window;
}
