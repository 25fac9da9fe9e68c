// Verdicts, in words. A lookup's paths say what a name could mean, and then the rules have the last
// word: here they choose among the candidates, and say why.
#include "solve/decisions.h"
#include "solve/narrator/narrator.h"

enum { TOLD_LOOKUPS = 4, RULE_IS_WITHIN = 32 /* calls */ };

static const char *reason_of(const View *view, const NameVerdict *verdict) {
  return verdict_reason(solver_of(view), view->arena, verdict);
}

const char *solver_why_unbound(const View *view, SiteId use) {
  return final_reason_on(solver_of(view), view->arena, use);
}

static const char *cited(const View *view, RuleWords words) {
  if (!words.sentence) return words.name;
  const char *sentence = without_stop(view, words.sentence);
  return words.name ? say(view, "%s: %s", words.name, sentence) : sentence;
}

// The rule that gave a verdict, as the definition words it; or NULL. The comment on a predicate
// that has no name as a rule is not about one of its branches.
static const char *rule_of(const View *view, const NameVerdict *verdict) {
  if (!verdict) return NULL;
  const Constraint *rule = constraint_at(solver_of(view), verdict->rule);
  RuleWords words = rule_words(view, rule, NEVER);
  const Annotations *own = rule->branch ? rule->branch->annotations : NULL;
  return words.name || !own || own->says.count ? cited(view, words) : NULL;
}

// The same; or else the nearest rule with a name that it is part of.
static const char *rule_around_verdict(const View *view, const NameVerdict *verdict) {
  const char *text = rule_of(view, verdict);
  if (text || !verdict) return text;
  const Constraint *rule = constraint_at(solver_of(view), verdict->rule);
  for (uint32_t i = 0; i < RULE_IS_WITHIN && rule->call; i++) {
    rule = constraint_at(solver_of(view), rule->call);
    if (rule->step == constraint_at(solver_of(view), rule->call)->step) continue;
    RuleWords words = rule_words(view, rule, NEVER);
    if (words.name) return cited(view, words);
  }
  return NULL;
}

static const NameVerdict *rejection_of(const Solver *solver, SiteId use, ScopeId node) {
  const NameVerdict *verdict = verdict_on(solver, use);
  while (verdict && (verdict->form->kind != VERDICT_REJECTS || verdict->node != node))
    verdict = verdict_before(solver, verdict);
  return verdict;
}

// What became of a name, to follow "`x` ".
static const char *outcome_words(const View *view, SiteId use, Step shown_at) {
  const Site *site = graph_site(view->graph, use);
  DeclarationId meant = trace_query(view->trace, site->decided_at).answer;
  if (meant) return say(view, "is %s", found_words(view, meant, site->name, shown_at));
  return site->flags & SITE_OUTSIDE  ? "is declared outside this program"
         : site->flags & SITE_UNSURE ? "is left unbound, as the rules cannot tell what it means"
                                     : "means none of the declarations that are found";
}

const char *verdict_headline(const View *view, Step step, Step shown_at) {
  QueryRecord query = trace_query(view->trace, step);
  const Site *site = graph_site(view->graph, query.site);
  const PathSet *set = set_at(solver_of(view), query.own);
  if (site->decided_at != step) return NULL;
  if (!(site->flags & SITE_JUDGED) && !query.answer && (set->spoilt || !set->count)) return NULL;
  return say(view, "`%s` %s.", site_name(view->graph, site),
             outcome_words(view, query.site, shown_at));
}

// For a candidate that the lookup's order has let through, and that the name does not mean.
static void pass_over(const View *view, const Explanation *explanation, Candidate *candidate) {
  const Solver *solver = solver_of(view);
  const Site *site = graph_site(view->graph, explanation->site);
  const NameVerdict *rejection = rejection_of(solver, explanation->site, candidate->declaration);
  const NameVerdict *verdict = rejection ? rejection : final_verdict_on(solver, explanation->site);
  const char *rule = rule_of(view, verdict);
  Grounds grounds = {rule ? rule : "The rules choose among the declarations that a lookup finds"};
  if (rejection) {
    grounds.reason = reason_of(view, rejection);
  } else if (site->binds) {
    const char *why = reason_of(view, verdict);
    grounds.reason = why ? say(view, "another is chosen: %s", why) : "another is chosen";
  } else if (site->flags & SITE_OUTSIDE) {
    grounds.reason = "it stands for a declaration that is not read";
    candidate_judge(candidate, FATE_OUTSIDE, grounds);
    return;
  } else {
    grounds.reason = "no rule rejects it, and none chooses it";
    if (candidate->fate == FATE_CHOSEN || verdict)
      candidate_judge(candidate, FATE_POSSIBLE, grounds);
    return;
  }
  if (!grounds.reason) grounds.reason = "a rule rejects it";
  bool is_overridden = rejection && rejection->form->is_overridden;
  candidate_judge(candidate, is_overridden ? FATE_OVERRIDDEN : FATE_REJECTED, grounds);
}

static void judge_candidates(const View *view, Explanation *explanation) {
  DeclarationId meant = trace_query(view->trace, explanation->step).answer;
  const char *reason = meant ? solver_why_unbound(view, explanation->site) : NULL;
  bool is_listed = false;
  uint32_t rivals = 0;
  FOR_EACH (Candidate, candidate, &explanation->candidates) {
    rivals += candidate->fate <= FATE_AMBIGUOUS && candidate->declaration != meant;
  }
  FOR_EACH (Candidate, candidate, &explanation->candidates) {
    if (candidate->declaration != meant) {
      if (candidate->fate <= FATE_AMBIGUOUS) pass_over(view, explanation, candidate);
    } else if (candidate->fate <= FATE_AMBIGUOUS || !is_listed) {
      const char *why = is_listed                        ? "it is the same one, by another path"
                        : reason                         ? reason
                        : rivals                         ? "the rules choose it among those found"
                        : candidate->fate == FATE_CHOSEN ? candidate->reason
                                                         : "a rule says so";
      *candidate = (Candidate){meant, FATE_CHOSEN, candidate->path, .reason = why};
      is_listed = true;
    }
  }
  if (meant && !is_listed)
    vec_push(view->arena, &explanation->candidates,
             (Candidate){meant,
                         FATE_CHOSEN,
                         {.start = explanation->scope},
                         .reason = reason ? reason : "a rule says so, and no path leads to it"});
  explanation_sort(explanation);
}

static const char *finds_words(const View *view, SiteId use, const PathSet *set) {
  const Solver *solver = solver_of(view);
  if (set->count != 1)
    return set->count ? say(view, "finds %u declarations", set->count) : "finds nothing";
  ScopeId end = member_at(solver, set, 0)->end;
  const char *objection = reason_of(view, rejection_of(solver, use, end));
  return say(view, "finds %s%s", declaration_phrase(view, end),
             objection ? say(view, ", but %s", objection) : "");
}

// Those that come to the same declaration add nothing.
static void tell_other_lookups(const View *view, Explanation *explanation, SetId own) {
  const Solver *solver = solver_of(view);
  SiteId meaning = graph_site(view->graph, explanation->site)->binds;
  VEC(SetId) others = {0};
  FOR_LOOKUPS (id, solver, explanation->site) {
    if (id != own && !set_reaches(solver, set_at(solver, id), meaning))
      vec_push(view->arena, &others, id);
  }
  for (uint32_t told = 0; others.count && told < TOLD_LOOKUPS; told++) {
    SetId id = others.items[--others.count];
    const PathSet *set = set_at(solver, id);
    const char *rule = lookup_sentence(view, set, NEVER);
    if (!rule)
      rule = say(view, "Its paths must match `%s`",
                 constraint_at(solver, set->query)->formula->rules->expression);
    explanation_add_detail(view, explanation,
                           say(view, "%s lookup of `%s` %s. %s.",
                               id < own ? "An earlier" : "A later",
                               names_text(view->graph->names, explanation->name),
                               finds_words(view, explanation->site, set), rule));
  }
  if (others.count)
    explanation_add_detail(
        view, explanation,
        say(view, "It has %u more lookup%s.", others.count, plural(others.count)));
}

// An error that is not its lookup's own, such as that no overload fits.
static void tell_error(const View *view, Explanation *explanation) {
  FOR_EACH (Diagnostic *, error, &solver_of(view)->run->diagnostics) {
    if (!span_equal((*error)->span, graph_site(view->graph, explanation->site)->span)) continue;
    explanation_add_detail(view, explanation,
                           say(view, "That is an error: %s.", (*error)->message));
    return;
  }
}

// The longest way that the search went without breaking a rule.
static Path furthest_search(const View *view, const Explanation *explanation) {
  if (!explanation->searches.count) return (Path){.start = explanation->scope};
  const Resolution *search = explanation->searches.items;
  const Hop *hops = search->hops.items;
  uint32_t furthest = 0;
  for (uint32_t at = 0; at < search->hops.count; at++)
    if (hops[at].outcome == HOP_ENTERED && hops[at].depth > hops[furthest].depth &&
        !goes_by_name(view, hops[at].scope))
      furthest = at;
  return path_to(view, search, furthest);
}

static void explain_decision(const View *view, Explanation *explanation) {
  const Solver *solver = solver_of(view);
  const Site *site = graph_site(view->graph, explanation->site);
  const NameVerdict *verdict = final_verdict_on(solver, explanation->site);
  SetId own = trace_query(view->trace, explanation->step).own;
  const char *headline = verdict_headline(view, explanation->step, explanation->shown_at);
  if (headline) explanation->headline = headline;
  judge_candidates(view, explanation);
  if (site->flags & (SITE_OUTSIDE | SITE_UNSURE)) {
    explanation->status = site->flags & SITE_OUTSIDE ? "outside" : "unsure";
    if (!set_at(solver, own)->count) explanation->searched = furthest_search(view, explanation);
    const char *reason = reason_of(view, verdict);
    explanation_add_detail(
        view, explanation,
        say(view, "That is no error%s%s.", reason ? ": " : "", reason ? reason : ""));
  } else if (!site->binds && !set_at(solver, own)->spoilt) {
    tell_error(view, explanation);
  }
  const char *rule = rule_of(view, verdict);
  if (!own) explanation->rule = rule_around_verdict(view, verdict);
  if (!explanation->rule) explanation->rule = "A rule decides this without a lookup";
  if (rule && !text_equal(rule, explanation->rule))
    explanation_add_detail(view, explanation, say(view, "%s.", rule));
  tell_other_lookups(view, explanation, own);
}

// What matters most to the reader goes before the details of the search.
void verdicts_explain(const View *view, Explanation *explanation) {
  const Site *site = graph_site(view->graph, explanation->site);
  if (!site->decided_at) return;
  Explanation before = *explanation;
  explanation->details.items = NULL;
  explanation->details.count = explanation->details.capacity = 0;
  if (site->decided_at == explanation->step)
    explain_decision(view, explanation);
  else if (explanation_winner(explanation) != trace_query(view->trace, site->decided_at).answer ||
           site->flags & (SITE_OUTSIDE | SITE_UNSURE))
    explanation_add_detail(view, explanation,
                           say(view, "This lookup does not decide. By the one at step %u, `%s` %s.",
                               site->decided_at, site_name(view->graph, site),
                               outcome_words(view, explanation->site, NEVER)));
  FOR_EACH (const char *, detail, &before.details)
    explanation_add_detail(view, explanation, *detail);
}
