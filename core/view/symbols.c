#include "view/symbols.h"

#include "base/unicode.h"
#include "view/solving.h"

enum { COMPLETION_WORK = 10000000 };

// Between two names that touch, the place belongs to the one that starts there.
static SiteId name_at(const Graph *graph, FileId file, uint32_t offset) {
  SiteId best = 0;
  for (SiteId id = 1; id < graph->sites.count; id++) {
    const Site *site = graph_site(graph, id);
    bool is_name = site->role == SITE_REFERENCE || site->role == SITE_DECLARATION;
    if (!is_name || site->flags & (SITE_MINOR | SITE_IMPLIED) ||
        !span_touches(site->span, file, offset))
      continue;
    const Site *rival = graph_site(graph, best);
    bool declares_it = span_equal(site->span, rival->span) && site->flags & SITE_BY_NAME &&
                       rival->role == SITE_REFERENCE;
    if (!best || site->span.from > rival->span.from || declares_it) best = id;
  }
  return best;
}

// One name in the text can have several sites, such as a variable's getter and setter.
static bool same_place(const Graph *graph, SiteId a, SiteId b) {
  return span_equal(graph_site(graph, a)->span, graph_site(graph, b)->span);
}

static SiteId used_site(const View *view, Step step) {
  const Event *event = trace_event(view->trace, step);
  return event->query == QUERY_ANSWERED ? graph_declaration(view->graph, event->a)->site : 0;
}

// An error that reports an earlier lookup is not one more.
static bool is_repeat(const View *view, Step step) {
  return trace_query(view->trace, step).step != step;
}

// Whether it is another lookup of the same name that says what that means.
static bool is_preliminary(const View *view, Step step) {
  Step decided = trace_site(view->trace, step)->decided_at;
  return decided && decided != step;
}

static void add_declaration(const View *view, Symbol *symbol, SiteId site) {
  if (!site) return;
  FOR_EACH (SiteId, known, &symbol->declarations) {
    if (same_place(view->graph, *known, site)) return;
  }
  vec_push(view->arena, &symbol->declarations, site);
}

static void count_lookups(const View *view, Symbol *symbol, Step now) {
  const Graph *graph = view->graph;
  bool is_reference = graph_site(graph, symbol->site)->role == SITE_REFERENCE;
  Step decided = graph_site(graph, symbol->site)->decided_at;
  Step end = trace_length(view->trace);
  Step run = view->trace->run_begins ? view->trace->run_begins : end;
  for (Step step = decided; step < end; step = decided && step < run ? run : step + 1) {
    if (!trace_is_lookup(view->trace, step) || is_preliminary(view, step)) continue;
    SiteId site = is_reference ? trace_event(view->trace, step)->site : used_site(view, step);
    if (!same_place(graph, site, symbol->site) || is_repeat(view, step)) continue;
    if (is_reference && step < run && trace_site(view->trace, step)->flags & SITE_IMPLIED) continue;
    if (is_reference && step < run) add_declaration(view, symbol, used_site(view, step));
    if (symbol->count++ == 0) symbol->first = step;
    if (step < now) symbol->previous = step;
    if (step > now && symbol->next == NO_STEP) symbol->next = step;
    if (step <= now || symbol->nearest == NO_STEP) symbol->nearest = step;
  }
  if (symbol->next == NO_STEP) symbol->next = symbol->first;
}

static void find_uses(const View *view, Symbol *symbol) {
  const Graph *graph = view->graph;
  if (!symbol->declarations.count) return;
  bool *declares = arena_array(view->arena, bool, graph->sites.count);
  Step *first_use = arena_array(view->arena, Step, graph->sites.count);
  for (SiteId site = 1; site < graph->sites.count; site++) {
    FOR_EACH (SiteId, declaration, &symbol->declarations) {
      declares[site] |= same_place(graph, site, *declaration);
    }
  }
  for (Step step = trace_length(view->trace); step-- > 0;)
    if (declares[used_site(view, step)] && !is_preliminary(view, step))
      first_use[trace_event(view->trace, step)->site] = step;
  for (SiteId site = 1; site < graph->sites.count; site++) {
    const Site *it = graph_site(graph, site);
    // A name may be looked up where it is declared, to see that it is the only one.
    if (declares[site] && it->flags & SITE_SETTLED) continue;
    if ((first_use[site] || declares[it->binds]) && !view_is_builtin(view, it->span) &&
        !(it->flags & SITE_IMPLIED))
      vec_push(view->arena, &symbol->uses,
               (Use){site, first_use[site] ? first_use[site] : NO_STEP});
  }
}

Symbol symbol_at(const View *view, FileId file, uint32_t offset, Step step) {
  Symbol symbol = {.site = name_at(view->graph, file, offset),
                   .first = NO_STEP,
                   .previous = NO_STEP,
                   .next = NO_STEP,
                   .nearest = NO_STEP};
  if (!symbol.site) return symbol;
  const Site *site = graph_site(view->graph, symbol.site);
  count_lookups(view, &symbol, step);
  if (!symbol.declarations.count)
    add_declaration(view, &symbol, site->role == SITE_DECLARATION ? symbol.site : site->binds);
  find_uses(view, &symbol);
  return symbol;
}

Step nth_lookup_at(const View *view, FileId file, uint32_t offset, uint32_t nth, uint32_t *count) {
  SiteId site = name_at(view->graph, file, offset);
  Step decided = graph_site(view->graph, site)->decided_at;
  if (decided && nth == 1) return decided;
  *count = decided != 0;
  for (Step step = 0; step < trace_length(view->trace); step++) {
    if (!trace_is_lookup(view->trace, step) || (decided && step == decided)) continue;
    const Site *asker = trace_site(view->trace, step);
    bool is_of_name = site ? span_equal(asker->span, graph_site(view->graph, site)->span)
                           : asker->flags & SITE_IMPLIED && asker->span.file == file &&
                                 asker->span.from == offset;
    if (!is_of_name && !span_touches(view_spots(view, step).rule, file, offset)) continue;
    if (*count + 1 == nth) return step;
    *count += !is_repeat(view, step);
  }
  return NO_STEP;
}

typedef struct {
  const View *view;
  Completions completions;
  Map has_name;
} Offer;

static bool is_new(const Offer *offers, const Site *site) {
  return !(site->flags & (SITE_MINOR | SITE_FILTER)) && !map_get(&offers->has_name, site->name);
}

static void offer(Offer *offers, SiteId id) {
  const Site *site = graph_site(offers->view->graph, id);
  if (!is_new(offers, site)) return;
  map_put(offers->view->arena, &offers->has_name, site->name, 1);
  vec_push(offers->view->arena, &offers->completions.sites, id);
}

// Asks for everything that can be reached, and then for each name, in case it is excluded.
static void offer_from(Offer *offers, ScopeId scope, bool qualified) {
  const View *view = offers->view;
  if (!view->narrator->rules) return;
  Query query = {.rules = view->narrator->rules(view, qualified),
                 .scope = scope,
                 .context = view->program,
                 .step = trace_length(view->trace) - 1};
  Resolution all = resolve(view->graph, view->arena, query);
  bool *truncated = &offers->completions.truncated;
  *truncated = all.exhausted;
  uint32_t work = 0;
  for (uint32_t i = 0; i < all.visible; i++) {
    const Site *site = declaration_site(view->graph, all.findings.items[i].declaration);
    if (!is_new(offers, site)) continue;
    if (work > COMPLETION_WORK) {
      *truncated = true;
      return;
    }
    query.name = site->name;
    Resolution one = resolve(view->graph, view->spare, query);
    work += one.work;
    *truncated |= one.exhausted;
    if (one.visible)
      offer(offers, graph_declaration(view->graph, one.findings.items->declaration)->site);
    arena_release(view->spare);
  }
}

// The latest scope made from the smallest piece of text around the place.
static ScopeId scope_around(const Graph *graph, FileId file, uint32_t offset) {
  ScopeId best = 0;
  uint32_t least = UINT32_MAX;
  for (ScopeId scope = 1; scope < graph->scopes.count; scope++) {
    const Site *site = scope_site(graph, scope);
    if (site->flags & SITE_AUXILIARY || !span_touches(site->span, file, offset)) continue;
    if (site->span.to - site->span.from > least) continue;
    least = site->span.to - site->span.from;
    best = scope;
  }
  return best;
}

// The scope of the object that the name before a dot last stood for, or 0.
static ScopeId receiver_before(const View *view, FileId file, uint32_t dot) {
  Symbol receiver = symbol_at(view, file, dot, NO_STEP - 1);
  if (receiver.nearest == NO_STEP) return 0;
  const Event *lookup = trace_event(view->trace, receiver.nearest);
  if (lookup->query != QUERY_ANSWERED) return 0;
  // A type may be learnt long after the lookup, and then holds for good.
  Datum type = trace_value(view->trace, lookup->a, trace_length(view->trace) - 1);
  if (type.kind == DATUM_TYPE) return type.as.scope;
  Datum value = trace_value(view->trace, lookup->a, receiver.nearest);
  return value.kind == DATUM_SCOPE ? value.as.scope
                                   : graph_declaration(view->graph, lookup->a)->associated;
}

Completions visible_names(const View *view, FileId file, uint32_t offset) {
  const Graph *graph = view->graph;
  const char *text = sources_get(graph->sources, file)->text;
  Offer offers = {.view = view};
  if (view->narrator->offer) view->narrator->offer(view, file, offset, &offers.completions);
  uint32_t start = offset;
  while (start > 0 && is_word_byte(text[start - 1])) start--;
  if (start > 1 && text[start - 1] == '.' && text[start - 2] != '.') {
    ScopeId receiver = receiver_before(view, file, start - 1);
    if (receiver) offer_from(&offers, receiver, true);
    return offers.completions;
  }
  for (SiteId id = graph->sites.count - 1; id > 0; id--) {
    const Site *site = graph_site(graph, id);
    if (site->owner && span_touches(graph_site(graph, site->owner)->span, file, offset))
      offer(&offers, id);
  }
  ScopeId scope = scope_around(graph, file, offset);
  if (scope) offer_from(&offers, scope, false);
  return offers.completions;
}
