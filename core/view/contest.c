#include "view/contest.h"

#include <string.h>

#include "graph/index.h"
#include "view/explanation.h"

enum { UNSETTLED, UNCONTESTED, CONTESTED };

// Among nodes that go by their names, a second path to the only one of its name is no rival.
static bool finds_sole_namesake(Contests *contests, const QueryRecord *query) {
  const Graph *graph = contests->view->graph;
  const Site *found = declaration_site(graph, query->answer);
  if (!(found->flags & SITE_BY_NAME) || found->name != graph_site(graph, query->site)->name)
    return false;
  if (!contests->namesakes.count)
    for (DeclarationId id = 1; id < graph->declarations.count; id++)
      ++*map_slot(contests->view->arena, &contests->namesakes, declaration_site(graph, id)->name);
  return map_get(&contests->namesakes, found->name) == 1;
}

// The environments of a run by rules are chains, so a rival can only lie beyond the answer.
static bool may_hide_namesake(const Graph *graph, DeclarationId answer) {
  enum { MOST_PASSED = 200 };
  Name name = declaration_site(graph, answer)->name;
  uint32_t passed = 0;
  for (ScopeId scope = graph_declaration(graph, answer)->scope;
       (scope = enclosing_scope_of(graph, scope)) && ++passed < MOST_PASSED;) {
    FOR_DECLARATIONS (id, graph, scope) {
      if (declaration_site(graph, id)->name == name || ++passed == MOST_PASSED) return true;
    }
  }
  return passed >= MOST_PASSED;
}

static bool could_be_contested(Contests *contests, const QueryRecord *query) {
  const View *view = contests->view;
  if (view->trace->run_begins && query->step >= view->trace->run_begins && query->answer)
    return may_hide_namesake(view->graph, query->answer);
  if (!view->narrator->rules) return !finds_sole_namesake(contests, query);
  Name name = graph_site(view->graph, query->site)->name;
  Namesakes namesakes = {.count = 1, .ids = {index_sole(view->graph, name)}};
  if (!namesakes.ids[0]) {
    if (!contests->census) contests->census = census_new(view->graph, view->arena);
    namesakes = census_count(contests->census, query->scope, name, query->step);
  }
  if (namesakes.count == MOST_NAMESAKES) return true;
  if (!view->narrator->most_listings) return namesakes.count > 1;
  uint32_t listings = 0;
  for (uint32_t i = 0; i < namesakes.count; i++)
    listings += view->narrator->most_listings(view, query, namesakes.ids[i]);
  return listings > 1;
}

// Among many imports, a whole explanation takes far longer than finding two candidates for it.
static bool finds_two_at_once(const View *view, const QueryRecord *record) {
  const Graph *graph = view->graph;
  if (view->narrator->most_listings || !graph->index) return false;
  Query query = {.rules = view->narrator->rules(view, false),
                 .scope = record->scope,
                 .name = graph_site(graph, record->site)->name,
                 .context = view->program,
                 .step = record->step,
                 .losers = true,
                 .enough = 2};
  for (ReferenceId id = 1; id < graph->references.count; id++)
    if (graph_reference(graph, id)->site == record->site) query.reference = id;
  return resolve(graph, view->arena, query).findings.count > 1;
}

static bool settle(Contests *contests, Step step) {
  QueryRecord query = trace_query(contests->view->trace, step);
  if (!could_be_contested(contests, &query)) return false;
  View brief = *contests->view;
  brief.arena = brief.spare;
  bool contested = finds_two_at_once(&brief, &query);
  if (!contested) {
    const Explanation *explanation = explain(&brief, step);
    contested = explanation->candidates.count > 1 || explanation->truncated;
  }
  arena_release(brief.arena);
  return contested;
}

bool is_contested(Contests *contests, Step step) {
  const View *view = contests->view;
  if (!trace_is_lookup(view->trace, step)) return false;
  ContestMemo *memo = view->contests;
  if (step >= memo->verdicts.count) {
    uint32_t length = trace_length(view->trace);
    vec_reserve(memo->arena, &memo->verdicts, length);
    memset(memo->verdicts.items + memo->verdicts.count, UNSETTLED, length - memo->verdicts.count);
    memo->verdicts.count = length;
  }
  uint8_t *verdict = &memo->verdicts.items[step];
  if (*verdict == UNSETTLED) *verdict = settle(contests, step) ? CONTESTED : UNCONTESTED;
  return *verdict == CONTESTED;
}
