// The choice is made in two goes. While the search runs, each declaration that it finds casts a
// shadow over the paths that it is sure to beat, and what is then found in a shadow is a *sure
// loser*. All else is a *contender*. When the search ends, the contenders are compared.
//
// The label order is its own shadow, so under it every contender wins. Only sure losers are ever
// dropped before the choice is made, which is why no cap can change the answer.
#include "graph/choose.h"

#include <stdlib.h>

#include "graph/searching.h"

static const Comparison *comparison_of(const Query *query) {
  return query_is_for_all(query) ? NULL : query->rules->comparison;
}

static LabelSet sure_to_beat(const Search *search, DeclarationId declaration) {
  const Query *query = &search->result->query;
  const Comparison *comparison = query->rules->comparison;
  if (query_is_for_all(query)) return 0;
  if (!comparison) return ALL_LABELS;
  if (!comparison->sure_to_beat) return 0;
  return comparison->sure_to_beat(search->graph, declaration, query->context);
}

static uint32_t *place_of(Search *search, const Finding *finding) {
  bool by_path = search->result->query.rules->counts_paths;
  return map_slot(search->arena, &search->finding_of,
                  by_path ? finding->hop : finding->declaration);
}

static uint32_t summary_of(const Search *search, const Finding *finding) {
  return search->result->hops.items[finding->hop].summary;
}

// A contender was not doomed by those before it, so the latest are the ones worth asking.
static void keep_as_rival(Search *search, uint32_t summary) {
  for (uint32_t i = 0; i < RIVALS_KEPT && i < search->contenders; i++)
    if (search->latest_contenders[i] == summary) return;
  search->latest_contenders[search->contenders++ % RIVALS_KEPT] = summary;
}

void search_summarise(const Search *search, Hop *hop) {
  const Query *query = &search->result->query;
  const Comparison *comparison = query->rules->comparison;
  if (!comparison || !comparison->summarise) return;
  const Hop *parent = &search->result->hops.items[hop->parent];
  hop->summary = comparison->summarise(query->context, parent->summary,
                                       graph_edge(search->graph, hop->edge)->label,
                                       hop->depth - parent->depth);
  for (uint32_t i = 0; i < RIVALS_KEPT && i < search->contenders && !hop->hidden; i++)
    hop->hidden = comparison->dooms(query->context, search->latest_contenders[i], hop->summary);
}

LabelSet search_find(Search *search, Finding finding) {
  Resolution *result = search->result;
  bool contends = finding.fate == FATE_CHOSEN;
  if (contends) keep_as_rival(search, summary_of(search, &finding));
  uint32_t *place = place_of(search, &finding);
  // A comparison may prefer either of two paths to one declaration, so it has to see both.
  bool needs_both = *place && contends && comparison_of(&result->query) &&
                    result->findings.items[*place - 1].fate == FATE_CHOSEN;
  if (*place && !needs_both) {
    Finding *known = &result->findings.items[*place - 1];
    if (finding.fate < known->fate) *known = finding;
  } else if (!contends && search->losers++ >= MAX_LOSERS && !query_is_for_all(&result->query)) {
    result->truncated = true;
  } else {
    vec_push(search->arena, &result->findings, finding);
    *place = result->findings.count;
  }
  return sure_to_beat(search, finding.declaration);
}

void shadow_cast(const Search *search, Shadow *shadow, const Hop *by, LabelSet sure_to_beat) {
  const PathRules *rules = search->result->query.rules;
  uint32_t label = by ? graph_edge(search->graph, by->edge)->label : LABEL_D;
  LabelSet later = rules->greater[label];
  // The search takes the edges of one label newest first. But a named edge can lead to several
  // scopes, and the way to the next of these is not by an older edge.
  if (rules->comparison && by && !by->import) later |= label_set(label);
  shadow->sure_to_beat |= sure_to_beat;
  shadow->hidden_labels |= sure_to_beat & later;
}

static Verdict judge(const Rivals *rivals) {
  const Query *query = &rivals->resolution->query;
  if (query->rules->comparison) return query->rules->comparison->beats(rivals);
  bool is_less = rules_less(query->rules, rivals->fork.first, rivals->fork.second);
  return (Verdict){.fate = is_less ? FATE_SHADOWED : FATE_CHOSEN};
}

static Rivals rivals_of(const Graph *graph, const Resolution *resolution, const Finding *first,
                        const Finding *second) {
  return (Rivals){.graph = graph,
                  .resolution = resolution,
                  .first = first,
                  .second = second,
                  .fork = resolution_fork(graph, resolution, first->hop, second->hop)};
}

// If the first beats the second, gives the second its fate.
static bool defeats(Search *search, const Finding *first, Finding *second) {
  Resolution *result = search->result;
  const Hop *hops = result->hops.items;
  search->effort->work += 1 + hops[first->hop].depth + hops[second->hop].depth;
  Rivals rivals = rivals_of(search->graph, result, first, second);
  Verdict verdict = judge(&rivals);
  if (verdict.fate == FATE_CHOSEN) return false;
  second->fate = verdict.fate;
  second->lost_by = verdict.rule;
  return true;
}

typedef VEC(Finding *) Unbeaten;

static bool is_beaten(Search *search, const Unbeaten *unbeaten, Finding *finding) {
  FOR_EACH (Finding *, other, unbeaten) {
    if (defeats(search, *other, finding)) return true;
  }
  return false;
}

// Of paths with one summary, the first stands for all. Gives that one.
static Finding *first_alike(Search *search, Map *firsts, Finding *finding) {
  Resolution *result = search->result;
  if (!result->query.rules->comparison->summarise) return finding;
  uint32_t *first = map_slot(search->arena, firsts, summary_of(search, finding));
  if (!*first) *first = (uint32_t)(finding - result->findings.items) + 1;
  return &result->findings.items[*first - 1];
}

// Since beating is transitive, a path need only meet those that are unbeaten so far. The losers
// then meet the final winners, so that each is told what beat it in the end.
static void compare_contenders(Search *search) {
  Resolution *result = search->result;
  Unbeaten unbeaten = {0};
  Map firsts = {0};
  FOR_EACH (Finding, finding, &result->findings) {
    result->exhausted |= search->effort->work > search->effort->most_work;
    if (result->exhausted) break;
    if (finding->fate != FATE_CHOSEN || first_alike(search, &firsts, finding) != finding) continue;
    if (is_beaten(search, &unbeaten, finding)) continue;
    uint32_t kept = 0;
    FOR_EACH (Finding *, other, &unbeaten) {
      if (!defeats(search, finding, *other)) unbeaten.items[kept++] = *other;
    }
    unbeaten.count = kept;
    vec_push(search->arena, &unbeaten, finding);
  }
  FOR_EACH (Finding, finding, &result->findings) {
    if (result->exhausted) break;
    if (finding->fate == FATE_CHOSEN) finding->fate = first_alike(search, &firsts, finding)->fate;
    if (finding->fate != FATE_CHOSEN && finding->fate < FATE_EXCLUDED)
      is_beaten(search, &unbeaten, finding);
  }
  arena_free(search->arena, unbeaten.items);
  arena_free(search->arena, firsts.entries);
}

// Within one scope, the latest declaration comes first.
static int by_fate_and_search(const void *left, const void *right) {
  const Finding *a = left;
  const Finding *b = right;
  if (a->fate != b->fate) return a->fate < b->fate ? -1 : 1;
  if (a->hop != b->hop) return a->hop < b->hop ? -1 : 1;
  return a->declaration > b->declaration ? -1 : 1;
}

// Of findings that are in order, keeps each declaration's best, and only so many losers.
static void keep_the_best(Search *search) {
  Resolution *result = search->result;
  uint32_t kept = 0;
  uint32_t losers = 0;
  FOR_EACH (Finding, finding, &result->findings) {
    uint32_t *is_due = place_of(search, finding);
    if (!*is_due) continue;
    *is_due = 0;
    if (finding->fate != FATE_CHOSEN && !result->query.losers) break;
    if (finding->fate != FATE_CHOSEN && losers++ == MAX_LOSERS) {
      result->truncated = true;
      break;
    }
    result->findings.items[kept++] = *finding;
  }
  result->findings.count = kept;
}

void search_choose(Search *search) {
  Resolution *result = search->result;
  Finding *findings = result->findings.items;
  if (!findings) return;
  bool compares = comparison_of(&result->query);
  if (result->findings.count > 1) {
    if (compares) compare_contenders(search);
    qsort(findings, result->findings.count, sizeof *findings, by_fate_and_search);
  }
  if (compares) keep_the_best(search);
  while (result->visible < result->findings.count && findings[result->visible].fate == FATE_CHOSEN)
    result->visible++;
  for (uint32_t i = 0; result->visible > 1 && i < result->visible; i++)
    findings[i].fate = FATE_AMBIGUOUS;
}

Fork resolution_defeat(const Graph *graph, const Resolution *resolution, const Finding *loser) {
  for (uint32_t i = 0; i < resolution->visible && loser->fate < FATE_EXCLUDED; i++) {
    Rivals rivals = rivals_of(graph, resolution, &resolution->findings.items[i], loser);
    if (judge(&rivals).fate != FATE_CHOSEN) return rivals.fork;
  }
  return (Fork){0};
}
