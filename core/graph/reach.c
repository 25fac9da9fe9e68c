// Reaching declarations: rules E, I, T and R of the calculus, which say what paths there are.
//
// The search is depth first and tries smaller labels first, as the algorithm of Figure 2.11 does.
// So the best paths tend to come first, and choose.c can tell it which of the rest can only lose.
// Those it skips; or, if it is after losers, follows on a budget of their own.
//
// Read it from search_reach(), at the end. The path under way is a stack of visits, not of C calls,
// since paths can be long; only resolving an import, in nominal.c, recurses.
#include "graph/completeness.h"
#include "graph/searching.h"

static Hop *hop_at(const Search *search, uint32_t index) {
  return &search->result->hops.items[index];
}

static bool is_sought(Search *search, DeclarationId id) {
  const Graph *graph = search->graph;
  const Query *query = &search->result->query;
  const Site *site = declaration_site(graph, id);
  search->effort->work++;
  if ((query->name && site->name != query->name) || site->flags & SITE_FILTER) return false;
  if (graph_declaration(graph, id)->born > query->step) return false;
  return !query->test.passes || query->test.passes(graph, id, query->test.context);
}

bool search_is_after(Search *search, ScopeId scope) {
  FOR_DECLARATIONS (id, search->graph, scope) {
    if (is_sought(search, id)) return true;
  }
  return false;
}

static LabelSet consider(Search *search, DeclarationId id, uint32_t at, Fate fate) {
  if (!is_sought(search, id)) return 0;
  return search_find(search, (Finding){.declaration = id, .hop = at, .fate = fate});
}

// A query for paths that has no test is after every scope, so none that it misses is worth a word.
static bool lists_unreachable(const Query *query) {
  return query->losers && (query->test.passes || !query->rules->counts_paths);
}

// Rule R: finds the scope's declarations that are sought. Gives what they are sure to beat.
static LabelSet find_declarations(Search *search, uint32_t at, Fate fate) {
  const Graph *graph = search->graph;
  ScopeId scope = hop_at(search, at)->scope;
  Name name = search->result->query.name;
  LabelSet sure_to_beat = 0;
  if (graph->index && name) {
    FOR_INDEXED (link, graph->index, declarations, map_pair(scope, name))
      sure_to_beat |= consider(search, link->value, at, fate);
  } else {
    FOR_DECLARATIONS (id, graph, scope) sure_to_beat |= consider(search, id, at, fate);
  }
  return sure_to_beat;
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
  const Guide *guide = search->result->query.guide;
  if (guide) return guide->is_on_path(guide->context, search->result->hops.items, hop->scope);
  if (map_get(&search->entered, hop->scope) <= 1) return false;
  if (!search->result->query.rules->revisits) return true;
  for (uint32_t at = hop->parent;; at = hop_at(search, at)->parent) {
    const Hop *earlier = hop_at(search, at);
    if (earlier->scope == hop->scope && earlier->state == hop->state) return true;
    if (at == 0) return false;
  }
}

bool search_give_up(Search *search, const Hop *hop) {
  *(can_only_lose(hop) ? &search->result->truncated : &search->result->exhausted) = true;
  return false;
}

bool search_can_afford(Search *search, const Hop *hop) {
  Effort *effort = search->effort;
  if (++effort->work > effort->most_work || hop->depth > MAX_PATH_LENGTH)
    return search_give_up(search, hop);
  if (can_only_lose(hop) ? effort->loser_hops++ < MAX_LOSER_HOPS : effort->hops++ < MAX_SEARCH_HOPS)
    return true;
  return search_give_up(search, hop);
}

void search_plan(Search *search, Hop hop, HopOutcome outcome) {
  hop.outcome = hop.state ? outcome : HOP_ILL_FORMED;
  vec_push(search->arena, &search->ahead, hop);
}

// A promise is critical unless all that it could lead to would lose anyway.
void search_plan_to_wait(Search *search, Hop hop, EdgeId promise) {
  if (!can_only_lose(&hop) && !search->result->waiting) search->result->waiting = promise;
  search_plan(search, hop, HOP_PENDING);
}

// Rule E. A search for losers wants to know where even an ill-formed import would have led.
static void plan_edge(Search *search, Hop hop, EdgeId id) {
  const Edge *edge = graph_edge(search->graph, id);
  hop.edge = id;
  hop.scope = edge_is_direct(edge) ? edge->to : 0;
  if (edge->kind == EDGE_NAMED && (hop.state || search->result->query.losers))
    search_plan_import(search, hop, edge->to);
  else if (edge->kind != EDGE_PENDING)
    search_plan(search, hop, HOP_ENTERED);
}

// In a closure (see rules_in_closure()) one path to a scope is as good as another, so only one edge
// may lead into it: its entrance, which becomes NEVER once it is used. That is what keeps modules
// that all import each other from taking factorial time. Paths that can only lose have entrances of
// their own, so that they never stand in a winner's way.
static EdgeId *entrance_to(Search *search, uint32_t closure, const Hop *hop) {
  uint32_t kind = 4 * closure + 2 * hop->hidden + (hop->filter != 0);
  return map_slot(search->arena, &search->entrances, map_pair(kind, hop->scope));
}

// All of a scope's neighbours get their entrances before the search enters any, which keeps paths
// short. If one of them has the name's sole declaration, the others need not be entered at all.
static void assign_entrances(Search *search, Visit *visit, PathState state) {
  const PathRules *rules = search->result->query.rules;
  if (!visit->in_closure)
    visit->closure =
        rules_in_closure(rules, state, search->graph->label_count) ? ++search->closures : 0;
  for (uint32_t i = visit->first; visit->closure && i < search->ahead.count; i++) {
    Hop hop = search->ahead.items[i];
    if (hop.outcome != HOP_ENTERED) continue;
    EdgeId *entrance = entrance_to(search, visit->closure, &hop);
    if (*entrance) continue;
    *entrance = hop.edge;
    if (hop.scope != graph_declaration(search->graph, search->sole)->scope) continue;
    search->ahead.items[i] = search->ahead.items[visit->first];
    search->ahead.items[visit->first] = hop;
  }
}

EdgeId search_promise_at(const Search *search, ScopeId scope, uint32_t label) {
  const Query *query = &search->result->query;
  EdgeId promise = graph_open_promise(search->graph, scope, label, query->step);
  bool is_another = query->sought_promise && query->sought_promise != ANY_PROMISE &&
                    query->sought_promise != promise;
  return is_another ? 0 : promise;
}

// Where paths are counted, declarations are scopes at the ends of edges. An edge to one that is not
// sought is left out, as a declaration of another name would be.
static bool is_worth_a_hop(Search *search, const Edge *edge, PathState state) {
  const Query *query = &search->result->query;
  bool goes_on = state ? rules_can_go_on(query->rules, state)
                       : graph_scope(search->graph, edge->to)->edges != 0;
  return goes_on || ((state || query->test.passes) && search_is_after(search, edge->to));
}

static void offer_edge(Search *search, EdgeId id, uint32_t label, PathState state) {
  const Query *query = &search->result->query;
  const Edge *edge = graph_edge(search->graph, id);
  search->effort->work++;
  if (edge->label != label || !edge_exists(edge, query->step)) return;
  if (!query->rules->counts_paths || is_worth_a_hop(search, edge, state))
    vec_push(search->arena, &search->edges, id);
}

EdgeList search_edges_to_take(Search *search, ScopeId scope, uint32_t label, PathState state) {
  const Query *query = &search->result->query;
  search->edges.count = 0;
  if (query->test.narrow && state && !rules_can_go_on(query->rules, state)) {
    EdgeList few = query->test.narrow(scope, label, query->test.context);
    for (uint32_t i = 0; i < few.count; i++) offer_edge(search, few.items[i], label, state);
  } else {
    FOR_LABELLED (id, search->graph, scope, label) offer_edge(search, id, label, state);
  }
  return (EdgeList){search->edges.items, search->edges.count};
}

// Whether an edge that the expression does not allow still gets a hop, which says so.
static bool records_ill_formed(const Query *query) {
  return query->losers || !query->rules->counts_paths;
}

static void plan_label(Search *search, Visit *visit, uint32_t label, bool hidden) {
  const Query *query = &search->result->query;
  const Hop *from = hop_at(search, visit->hop);
  Hop hop = {.parent = visit->hop,
             .filter = from->filter,
             .depth = from->depth + 1,
             .state = rules_step(query->rules, from->state, label),
             .hidden = hidden};
  if (!hop.state && !records_ill_formed(query)) return;
  hop.edge = search_promise_at(search, from->scope, label);
  if (hop.edge && (hop.state || !query->rules->counts_paths))
    search_plan_to_wait(search, hop, hop.edge);
  EdgeList edges = search_edges_to_take(search, from->scope, label, hop.state);
  for (uint32_t i = 0; i < edges.count; i++) {
    if (search->result->exhausted) return;
    plan_edge(search, hop, edges.items[i]);
  }
  if (search->ahead.count > visit->first) assign_entrances(search, visit, hop.state);
}

// Takes up the scope's next label, or its own declarations when it is the turn of D.
static void try_label(Search *search, Visit *visit) {
  const Query *query = &search->result->query;
  const Hop *hop = hop_at(search, visit->hop);
  uint32_t label = search->order[visit->next_label++];
  while (!has_label(visit->untried, label)) label = search->order[visit->next_label++];
  visit->untried &= ~label_set(label);
  bool hidden = hop->hidden || has_label(visit->shadow.hidden_labels, label);
  search->ahead.count = visit->next = visit->first;
  if ((hidden || hop->filter) && !query->losers) return;
  if (label != LABEL_D) {
    plan_label(search, visit, label, hidden);
  } else if (rules_accept(query->rules, hop->state)) {
    Fate fate = hop->filter ? FATE_EXCLUDED : hidden ? FATE_SHADOWED : FATE_CHOSEN;
    shadow_cast(search, &visit->shadow, NULL, find_declarations(search, visit->hop, fate));
  } else if (lists_unreachable(query)) {
    find_declarations(search, visit->hop, FATE_UNREACHABLE);
  }
}

static void follow_guide(Search *search, const Guide *guide, Hop *hop) {
  uint32_t depth = hop->depth;
  guide->lead(guide->context, search->result->hops.items, hop, search->result->hops.count);
  search->effort->work += hop->depth - depth;
  if (hop->depth > depth) search_summarise(search, hop);
}

// Records a hop and, if nothing has stopped it, goes into the scope that it leads to.
static void record(Search *search, Hop hop, uint32_t closure) {
  if (hop.outcome == HOP_ENTERED) {
    if (search->result->query.guide) follow_guide(search, search->result->query.guide, &hop);
    if (!hop.filter) hop.filter = filter_in(search, hop.scope);
    uint32_t *times = map_slot(search->arena, &search->entered, hop.scope);
    search->returns += *times != 0;
    *times += *times ? 1 : 2;
    LabelSet labels = search->labels & graph_labels_at(search->graph, hop.scope);
    vec_push(search->arena, &search->path,
             (Visit){.hop = search->result->hops.count,
                     .untried = labels | label_set(LABEL_D),
                     .first = search->ahead.count,
                     .next = search->ahead.count,
                     .closure = closure,
                     .in_closure = closure != 0});
  }
  vec_push(search->arena, &search->result->hops, hop);
}

// What counting paths adds to rule T, and to the ways in which a hop can be in vain.
static HopOutcome outcome_among_paths(Search *search, const Hop *hop) {
  const Query *query = &search->result->query;
  if (hop->outcome == HOP_SEEN && rules_accept(query->rules, hop->state)) return HOP_CLOSES_CYCLE;
  if (hop->outcome != HOP_ENTERED) return hop->outcome;
  if (search->returns >= RETURNS_BEFORE_PROSPECTS && !search->places.all.count)
    search_find_prospects(search);
  if (search_has_prospects(search, hop)) return HOP_ENTERED;
  search->result->truncated |= lists_unreachable(query);
  return HOP_NO_PROSPECTS;
}

static void take_next_hop(Search *search, Visit *visit) {
  Hop hop = search->ahead.items[visit->next++];
  // Since this was planned, a newer edge with its label may have cast a shadow over it.
  hop.hidden |= has_label(visit->shadow.hidden_labels, graph_edge(search->graph, hop.edge)->label);
  search_summarise(search, &hop);
  if ((hop.hidden && !search->result->query.losers) || !search_can_afford(search, &hop)) return;
  if (hop.outcome == HOP_ENTERED && is_seen(search, &hop)) hop.outcome = HOP_SEEN;
  if (hop.outcome == HOP_ENTERED && visit->closure) {
    EdgeId *entrance = entrance_to(search, visit->closure, &hop);
    if (*entrance == hop.edge)
      *entrance = NEVER;
    else
      hop.outcome = HOP_COVERED;
  }
  if (search->result->query.rules->counts_paths) hop.outcome = outcome_among_paths(search, &hop);
  record(search, hop, visit->closure);
  if (hop.outcome == HOP_CLOSES_CYCLE)
    find_declarations(search, search->result->hops.count - 1,
                      hop.hidden ? FATE_SHADOWED : FATE_CHOSEN);
}

// What was found this way casts its shadow in the scope before, whether it is visible or not: all
// that a beaten path would beat is beaten too. What lies behind an exclusion casts none.
static void leave(Search *search) {
  Visit visit = search->path.items[--search->path.count];
  Hop *hop = hop_at(search, visit.hop);
  hop->is_left = true;
  search->ahead.count = visit.first;
  --*map_slot(search->arena, &search->entered, hop->scope);
  if (search->path.count && !hop->filter)
    shadow_cast(search, &vec_last(&search->path).shadow, hop, visit.shadow.sure_to_beat);
}

// Goes on, breadth first, from where the rules stopped the search. Only the scopes that the search
// proper never entered can hold anything new.
static void look_beyond(Search *search) {
  Resolution *result = search->result;
  uint32_t limit = result->hops.count + MAX_LOSER_HOPS;
  for (uint32_t at = 0; at < result->hops.count; at++) {
    const Hop from = *hop_at(search, at);
    if (from.outcome != HOP_ILL_FORMED && from.outcome != HOP_BEYOND) continue;
    if (!from.scope || (*map_slot(search->arena, &search->entered, from.scope))++) continue;
    if (result->hops.count >= limit) {
      result->truncated = true;
      return;
    }
    find_declarations(search, at, FATE_UNREACHABLE);
    FOR_EDGES (id, search->graph, from.scope) {
      const Edge *edge = graph_edge(search->graph, id);
      if (edge->kind == EDGE_QUIET || !edge_exists(edge, result->query.step)) continue;
      if (!result->query.rules->counts_paths || is_worth_a_hop(search, edge, 0))
        plan_edge(search, (Hop){.parent = at, .depth = from.depth + 1}, id);
    }
    FOR_EACH (Hop, hop, &search->ahead) {
      hop->outcome = HOP_BEYOND;
      if (hop->scope) vec_push(search->arena, &result->hops, *hop);
    }
    search->ahead.count = 0;
  }
}

static bool has_what_it_came_for(const Search *search) {
  const Resolution *result = search->result;
  if (result->query.sought_promise) return vec_last(&result->hops).outcome == HOP_PENDING;
  return search->sole && result->findings.count;
}

void search_reach(Search *search) {
  Resolution *result = search->result;
  const Query *query = &result->query;
  // Under the label order, the first path to be found is a least one.
  if (!query->losers && !query->rules->comparison)
    search->sole = index_sole(search->graph, query->name);
  search->labels = label_set(search->graph->label_count) - 1;
  if (!records_ill_formed(query)) search->labels &= query->rules->automaton.alphabet;
  rules_sort_labels(query->rules, search->labels, search->order);
  record(search, (Hop){.scope = query->scope, .state = PATH_START}, 0);
  while (search->path.count && !result->exhausted && !has_what_it_came_for(search)) {
    Visit *visit = &vec_last(&search->path);
    if (visit->next < search->ahead.count)
      take_next_hop(search, visit);
    else if (visit->untried)
      try_label(search, visit);
    else
      leave(search);
    result->exhausted |= query->enough && result->findings.count >= query->enough;
  }
  if (lists_unreachable(query) && !query_is_for_all(query) && !result->exhausted)
    look_beyond(search);
}
