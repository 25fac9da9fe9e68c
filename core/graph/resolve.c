// The search is depth first and tries smaller labels first, which is the algorithm of Figure 2.11
// for one name: what lies behind a label is hidden exactly when a smaller label at the same scope
// has led to a declaration. A search for losers goes on into what is hidden, on a budget of its
// own.
#include "graph/resolve.h"

#include <stdlib.h>

enum { MAX_LOSER_HOPS = 8192, MAX_IMPORT_DEPTH = 200 };

// The seen imports of the calculus: the references that are being resolved, innermost first.
typedef struct SeenImport {
  ReferenceId reference;
  const struct SeenImport *outer;
  uint32_t count;
} SeenImport;

// What a query shares with the queries for its imports.
typedef struct {
  uint32_t hops, loser_hops, work, depth;
} Effort;

typedef struct {
  const Graph *graph;
  Arena *arena;
  Resolution *result;
  const SeenImport *seen_imports;
  Effort *effort;
  uint8_t order[MAX_LABELS + 1]; // The labels, and D, each after all that are less than it.
  Map finding_of;                // By declaration, its place in the findings plus one.
  uint32_t losers;
} Search;

static void run_query(const Graph *graph, Arena *arena, Resolution *result, const SeenImport *outer,
                      Effort *effort);
static bool visit(Search *search, uint32_t at);

const char *fate_name(Fate fate) {
  static const char *const names[] = {"chosen",   "ambiguous", "confidential", "overridden",
                                      "shadowed", "excluded",  "unreachable"};
  return names[fate];
}

static Hop *hop_at(const Search *search, uint32_t index) {
  return &search->result->hops.items[index];
}

static void find(Search *search, DeclarationId declaration, uint32_t hop, Fate fate) {
  Resolution *result = search->result;
  uint32_t *place = map_slot(search->arena, &search->finding_of, declaration);
  Finding finding = {declaration, hop, fate};
  if (*place) {
    Finding *known = &result->findings.items[*place - 1];
    if (fate < known->fate) *known = finding;
  } else if (fate != FATE_CHOSEN && search->losers++ >= MAX_LOSERS && result->query.name) {
    result->truncated = true;
  } else {
    vec_push(search->arena, &result->findings, finding);
    *place = result->findings.count;
  }
}

// Rule R: gives the scope's declarations of the name their fate. Tells whether there are any.
static bool find_declarations(Search *search, uint32_t at, Fate fate) {
  const Query *query = &search->result->query;
  bool any = false;
  FOR_DECLARATIONS (id, search->graph, hop_at(search, at)->scope) {
    const Site *site = declaration_site(search->graph, id);
    search->effort->work++;
    if ((query->name && site->name != query->name) || site->flags & SITE_FILTER) continue;
    if (graph_declaration(search->graph, id)->born > query->step) continue;
    find(search, id, at, fate);
    any = true;
  }
  return any && query->name;
}

static DeclarationId filter_in(const Search *search, ScopeId scope) {
  const Query *query = &search->result->query;
  if (!(scope_site(search->graph, scope)->flags & SITE_AUXILIARY)) return 0;
  FOR_DECLARATIONS (id, search->graph, scope) {
    const Site *site = declaration_site(search->graph, id);
    if (site->flags & SITE_FILTER && site->name == query->name &&
        graph_declaration(search->graph, id)->born <= query->step)
      return id;
  }
  return 0;
}

// Rule T: no path passes through a scope twice.
static bool is_seen(const Search *search, const Hop *hop) {
  bool revisits = search->result->query.rules->revisits;
  for (uint32_t at = hop->parent;; at = hop_at(search, at)->parent) {
    const Hop *earlier = hop_at(search, at);
    if (earlier->scope == hop->scope && (!revisits || earlier->state == hop->state)) return true;
    if (at == 0) return false;
  }
}

static bool can_only_lose(const Hop *hop) {
  return hop->hidden || hop->filter;
}

static bool can_afford(Search *search, const Hop *hop) {
  Effort *effort = search->effort;
  bool too_deep = effort->depth >= MAX_PATH_LENGTH;
  effort->work++;
  if (can_only_lose(hop)) {
    if (!too_deep && effort->loser_hops++ < MAX_LOSER_HOPS) return true;
    search->result->truncated = true;
  } else {
    if (!too_deep && effort->hops++ < MAX_SEARCH_HOPS) return true;
    search->result->exhausted = true;
  }
  return false;
}

// Records the hop and, if nothing stops it, searches the scope that it leads to.
static bool take(Search *search, Hop hop) {
  if (!can_afford(search, &hop)) return false;
  if (hop.outcome == HOP_ENTERED && is_seen(search, &hop)) hop.outcome = HOP_SEEN;
  vec_push(search->arena, &search->result->hops, hop);
  if (hop.outcome != HOP_ENTERED) return false;
  search->effort->depth++;
  bool found = visit(search, search->result->hops.count - 1);
  search->effort->depth--;
  return found;
}

static bool stop(Search *search, Hop hop, HopOutcome why) {
  hop.outcome = why;
  return take(search, hop);
}

static bool wait_for(Search *search, Hop hop, EdgeId pending) {
  if (!can_only_lose(&hop) && !search->result->waiting) search->result->waiting = pending;
  return stop(search, hop, HOP_PENDING);
}

// Rule N: a named edge leads to the scopes of the declarations that its reference resolves to.
static bool take_named(Search *search, Hop hop, ReferenceId id) {
  const Graph *graph = search->graph;
  const Query *query = &search->result->query;
  for (const SeenImport *seen = search->seen_imports; seen; seen = seen->outer)
    if (seen->reference == id) return stop(search, hop, HOP_IMPORT_SEEN);
  if (!can_afford(search, &hop)) return false;

  const Reference *reference = graph_reference(graph, id);
  Resolution import = {.query = {.rules = query->import_rules ? query->import_rules : query->rules,
                                 .scope = reference->scope,
                                 .name = graph_site(graph, reference->site)->name,
                                 .step = query->step,
                                 .reference = id}};
  // Resolving an import on a losing path must not use up what the winner needs.
  Effort *effort = search->effort;
  Effort aside = {MAX_SEARCH_HOPS - MAX_LOSER_HOPS + effort->loser_hops, 0, 0, effort->depth};
  run_query(graph, search->arena, &import, search->seen_imports,
            can_only_lose(&hop) ? &aside : effort);
  effort->loser_hops = aside.hops - (MAX_SEARCH_HOPS - MAX_LOSER_HOPS);
  effort->work += aside.work;

  bool found = false;
  bool leads_anywhere = false;
  for (uint32_t i = 0; i < import.visible && !import.exhausted && !import.waiting; i++) {
    hop.import = import.findings.items[i].declaration;
    hop.scope = graph_declaration(graph, hop.import)->associated;
    leads_anywhere |= hop.scope != 0;
    if (hop.scope) found |= take(search, hop);
  }
  arena_free(search->arena, import.hops.items);
  arena_free(search->arena, import.findings.items);
  if (import.exhausted)
    *(can_only_lose(&hop) ? &search->result->truncated : &search->result->exhausted) = true;
  else if (import.waiting)
    wait_for(search, hop, import.waiting);
  else if (!leads_anywhere)
    stop(search, hop, HOP_IMPORT_UNRESOLVED);
  return found;
}

// Rule E, for each edge of the scope with this label.
static bool follow_label(Search *search, uint32_t at, uint32_t label, bool hidden) {
  const Query *query = &search->result->query;
  const Hop from = *hop_at(search, at);
  bool found = false;
  FOR_EDGES (id, search->graph, from.scope) {
    const Edge *edge = graph_edge(search->graph, id);
    if (edge->label != label || !edge_exists(edge, query->step)) continue;
    Hop hop = {.parent = at,
               .edge = id,
               .scope = edge_is_direct(edge) ? edge->to : 0,
               .filter = from.filter,
               .depth = from.depth + 1,
               .state = rules_step(query->rules, from.state, label),
               .hidden = hidden || (found && query->rules->higher_index_wins)};
    if (search->result->exhausted || (hop.hidden && !query->losers)) break;
    if (!hop.state)
      stop(search, hop, HOP_ILL_FORMED);
    else if (edge->kind == EDGE_PENDING)
      wait_for(search, hop, id);
    else
      found |= edge->kind == EDGE_NAMED ? take_named(search, hop, edge->to) : take(search, hop);
  }
  return found;
}

// Tells whether a declaration is reachable this way, be it visible or not.
static bool visit(Search *search, uint32_t at) {
  const Query *query = &search->result->query;
  Hop *here = hop_at(search, at);
  if (!here->filter) here->filter = filter_in(search, here->scope);
  const Hop hop = *here;
  if (hop.filter && !query->losers) return false;

  uint32_t fruitful = 0; // The labels that have led to a declaration.
  for (uint32_t i = 0; i <= search->graph->label_count; i++) {
    uint32_t label = search->order[i];
    bool hidden = hop.hidden || (fruitful & query->rules->hiders[label]); // Rule V.
    if (hidden && !query->losers) continue;
    bool found = false;
    if (label != LABEL_D)
      found = follow_label(search, at, label, hidden);
    else if (rules_accept(query->rules, hop.state))
      found = find_declarations(search, at,
                                hop.filter ? FATE_EXCLUDED
                                : hidden   ? FATE_SHADOWED
                                           : FATE_CHOSEN);
    else if (query->losers)
      find_declarations(search, at, FATE_UNREACHABLE);
    if (found) fruitful |= 1U << label;
  }
  return fruitful && !hop.filter;
}

// Goes on, breadth first, from where the rules stopped the search. Only the scopes that the search
// proper never entered can hold anything new.
static void look_beyond(Search *search) {
  Resolution *result = search->result;
  Map entered = {0};
  FOR_EACH (Hop, hop, &result->hops)
    if (hop->outcome == HOP_ENTERED) map_put(search->arena, &entered, hop->scope, 1);
  uint32_t limit = result->hops.count + MAX_LOSER_HOPS;
  for (uint32_t at = 0; at < result->hops.count && result->hops.count < limit; at++) {
    const Hop from = *hop_at(search, at);
    if (from.outcome != HOP_ILL_FORMED && from.outcome != HOP_BEYOND) continue;
    if (!from.scope || (*map_slot(search->arena, &entered, from.scope))++) continue;
    find_declarations(search, at, FATE_UNREACHABLE);
    FOR_EDGES (id, search->graph, from.scope) {
      const Edge *edge = graph_edge(search->graph, id);
      if (edge->kind != EDGE_DIRECT || !edge_exists(edge, result->query.step)) continue;
      vec_push(search->arena, &result->hops,
               (Hop){at, id, edge->to, .depth = from.depth + 1, .outcome = HOP_BEYOND});
    }
  }
}

// The order is transitive, so a label has more labels below it than any of those has.
static void sort_labels(Search *search) {
  const uint32_t *hiders = search->result->query.rules->hiders;
  for (uint32_t i = 0; i <= search->graph->label_count; i++) {
    uint8_t label = (uint8_t)(i == 0 ? LABEL_D : i - 1);
    int rank = __builtin_popcount(hiders[label]);
    uint32_t at = i;
    for (; at > 0 && __builtin_popcount(hiders[search->order[at - 1]]) > rank; at--)
      search->order[at] = search->order[at - 1];
    search->order[at] = label;
  }
}

// Within one scope, the latest declaration comes first.
static int compare_findings(const void *left, const void *right) {
  const Finding *a = left;
  const Finding *b = right;
  if (a->fate != b->fate) return a->fate < b->fate ? -1 : 1;
  if (a->hop != b->hop) return a->hop < b->hop ? -1 : 1;
  return a->declaration > b->declaration ? -1 : 1;
}

// Rule X.
static void run_query(const Graph *graph, Arena *arena, Resolution *result, const SeenImport *outer,
                      Effort *effort) {
  SeenImport seen = {result->query.reference, outer, outer ? outer->count + 1 : 0};
  Search search = {graph, arena, result, &seen, effort, .losers = 0};
  sort_labels(&search);
  vec_push(arena, &result->hops, (Hop){.scope = result->query.scope, .state = PATH_START});
  if (seen.count > MAX_IMPORT_DEPTH)
    result->exhausted = true;
  else
    visit(&search, 0);
  if (result->query.losers && result->query.name) look_beyond(&search);
  arena_free(arena, search.finding_of.entries);

  Finding *findings = result->findings.items;
  if (!findings) return;
  qsort(findings, result->findings.count, sizeof *findings, compare_findings);
  while (result->visible < result->findings.count && findings[result->visible].fate == FATE_CHOSEN)
    result->visible++;
  for (uint32_t i = 0; result->visible > 1 && i < result->visible; i++)
    findings[i].fate = FATE_AMBIGUOUS;
}

Resolution resolve(const Graph *graph, Arena *arena, Query query) {
  Resolution result = {.query = query};
  Effort effort = {0};
  run_query(graph, arena, &result, NULL, &effort);
  result.work = effort.work;
  return result;
}

uint32_t resolution_break(const Resolution *resolution, uint32_t hop) {
  const Hop *hops = resolution->hops.items;
  while (hops[hop].outcome == HOP_BEYOND) hop = hops[hop].parent;
  return hops[hop].outcome == HOP_ILL_FORMED ? hop : 0;
}

Fork resolution_fork(const Graph *graph, const Resolution *resolution, uint32_t first,
                     uint32_t second) {
  const Hop *hops = resolution->hops.items;
  Fork fork = {0, LABEL_D, LABEL_D};
  while (first != second) {
    bool deeper = hops[first].depth >= hops[second].depth;
    uint32_t *hop = deeper ? &first : &second;
    *(deeper ? &fork.first : &fork.second) = graph_edge(graph, hops[*hop].edge)->label;
    *hop = hops[*hop].parent;
  }
  fork.scope = hops[first].scope;
  return fork;
}
