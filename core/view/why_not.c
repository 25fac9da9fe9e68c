// Why a declaration is not even a candidate: no path leads to it at all. The nearest thing to one
// goes some way with the edges and would then have to go against one, and that is where it breaks.
#include "view/search.h"

enum { MOST_UNREACHED = 24, MAX_OUTWARD_SCOPES = 256 };

// The hop of the first search that entered each scope, plus one.
static Map entered_scopes(const View *view, const Resolution *resolution) {
  Map entered = {0};
  for (uint32_t at = resolution->hops.count; at-- > 0;)
    if (resolution->hops.items[at].outcome == HOP_ENTERED)
      map_put(view->arena, &entered, resolution->hops.items[at].scope, at + 1);
  return entered;
}

typedef VEC(ScopeId) Scopes;

// A node that declares something has no edges of its own, but is at the end of one.
static void add_sources(const View *view, ScopeId node, Step step, Scopes *sources) {
  for (ScopeId from = graph_scopes_by(view->graph, step); from > 0; from--) {
    FOR_EDGES (id, view->graph, from) {
      const Edge *edge = graph_edge(view->graph, id);
      if (edge->to == node && edge_exists(edge, step)) vec_push(view->arena, sources, from);
    }
  }
}

// Walks outward from the declaration's scope until it meets the search.
static void find_break(const View *view, const Resolution *resolution, const Map *entered,
                       Candidate *candidate) {
  const Graph *graph = view->graph;
  ScopeId home = graph_declaration(graph, candidate->declaration)->scope;
  Scopes queue = {0};
  vec_push(view->arena, &queue, home);
  if (is_node(view, home)) add_sources(view, home, resolution->query.step, &queue);
  for (uint32_t i = 0; i < queue.count && queue.count < MAX_OUTWARD_SCOPES; i++) {
    FOR_EDGES (id, graph, queue.items[i]) {
      const Edge *edge = graph_edge(graph, id);
      if (edge->kind != EDGE_DIRECT || !edge_exists(edge, resolution->query.step)) continue;
      uint32_t hop = map_get(entered, edge->to);
      if (!hop) {
        vec_push(view->arena, &queue, edge->to);
        continue;
      }
      candidate->path = path_to(view, resolution, hop - 1);
      candidate->breaks_in = edge->to;
      candidate->breaks_at = id;
      candidate->rule = "A search follows edges one way only";
      candidate->reason =
          say(view,
              "it is in %s; the search reaches %s, but the %s edge points from %s to %s, and "
              "an edge cannot be followed backwards",
              scope_phrase(view, home), scope_label(view, edge->to), edge_label(view, id),
              scope_label(view, queue.items[i]), scope_label(view, edge->to));
      return;
    }
  }
}

static bool is_the_one(const Graph *graph, DeclarationId declaration, const void *one) {
  (void)graph;
  return declaration == *(const DeclarationId *)one;
}

// A search for nodes leaves out those that it is not after, so it is made again for just this one.
// Tells whether that has settled the matter.
static bool judge_node(const View *view, const Explanation *explanation, Candidate *candidate) {
  Query query = explanation->searches.items->query;
  DataTest test = query.test;
  query.test = (DataTest){.passes = is_the_one, .context = &candidate->declaration};
  Resolution alone = resolve(view->graph, view->arena, query);
  if (alone.findings.count) *candidate = candidate_of(view, &alone, alone.findings.items);
  if (test.passes && !test.passes(view->graph, candidate->declaration, test.context))
    candidate_judge(candidate, FATE_UNREACHABLE,
                    (Grounds){"A node's datum must pass the filter", "its datum does not"});
  else if (alone.visible || alone.exhausted || (alone.truncated && !alone.findings.count))
    candidate_judge(candidate, FATE_UNREACHABLE,
                    (Grounds){"An explanation lists only so many paths",
                              alone.visible ? "a path leads to it, but is not among those listed"
                                            : "there are too many paths to tell"});
  return candidate->reason;
}

static Candidate unreached(const View *view, const Explanation *explanation, const Map *entered,
                           DeclarationId id) {
  const Declaration *declaration = graph_declaration(view->graph, id);
  const Resolution *resolution = explanation->searches.items;
  Candidate candidate = {.declaration = id,
                         .fate = FATE_UNREACHABLE,
                         .path = {.start = explanation->scope},
                         .rule = "A name needs a path to a declaration",
                         .breaks_in = explanation->scope};
  uint32_t hop = map_get(entered, declaration->scope);
  if (declaration->born > explanation->step) {
    candidate.reason = "it has not been declared yet at this step";
    candidate.rule = "A search sees only what has been declared so far";
  } else if (!explanation->searches.count) {
    candidate.reason = "no search is made for this name";
  } else if (is_node(view, declaration->scope) && judge_node(view, explanation, &candidate)) {
    return candidate;
  } else if (hop && !is_node(view, declaration->scope)) {
    candidate.path = path_to(view, resolution, hop - 1);
    candidate.breaks_in = declaration->scope;
    candidate.reason = explanation->truncated ? "it is one of the many losers that are not listed"
                                              : "it is not visible from outside its scope";
  } else {
    candidate.reason =
        say(view, "no path leads from %s to %s", scope_label(view, explanation->scope),
            scope_phrase(view, declaration->scope));
    find_break(view, resolution, entered, &candidate);
  }
  return candidate;
}

Candidates why_not(const View *view, const Explanation *explanation, DeclarationId wanted,
                   bool *truncated) {
  const Graph *graph = view->graph;
  Candidates all = {0};
  Map listed_sites = {0};
  bool wanted_listed = !wanted;
  FOR_EACH (Candidate, candidate, &explanation->candidates) {
    vec_push(view->arena, &all, *candidate);
    map_put(view->arena, &listed_sites, graph_declaration(graph, candidate->declaration)->site, 1);
    wanted_listed |= candidate->declaration == wanted;
  }
  Map entered = {0};
  if (explanation->searches.count) entered = entered_scopes(view, explanation->searches.items);
  if (!wanted_listed && (declaration_site(graph, wanted)->name == explanation->name ||
                         is_node(view, graph_declaration(graph, wanted)->scope)))
    vec_push(view->arena, &all, unreached(view, explanation, &entered, wanted));

  // First those that exist at the step, latest first, and then those still to come.
  uint32_t limit = all.count + MOST_UNREACHED;
  for (int future = 0; future <= 1; future++) {
    for (DeclarationId id = graph->declarations.count - 1; id > 0; id--) {
      const Declaration *declaration = graph_declaration(graph, id);
      const Site *site = graph_site(graph, declaration->site);
      if (site->name != explanation->name || site->flags & (SITE_FILTER | SITE_IMPLIED) ||
          id == wanted)
        continue;
      if ((declaration->born > explanation->step) != future) continue;
      if (view_is_builtin(view, site->span)) continue;
      if ((*map_slot(view->arena, &listed_sites, declaration->site))++) continue;
      *truncated = all.count == limit;
      if (*truncated) return all;
      vec_push(view->arena, &all, unreached(view, explanation, &entered, id));
    }
  }
  return all;
}
