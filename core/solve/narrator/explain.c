// A lookup is a query with the filters and the order that were applied to it. Its explanation asks
// the resolver that again, this time for the paths that lose too.
#include "solve/asking.h"
#include "solve/narrator/narrator.h"

enum { MOST_CANDIDATES = 2 * MAX_LOSERS, MOST_WAITING = 4 };

uint32_t final_count(const View *view, const PathSet *set) {
  Step last = trace_length(view->trace) - 1;
  Asking *asking = asking_for(solver_of(view), view->arena, set, last);
  asking->query.step = last;
  Resolution answer = resolve(view->graph, view->arena, asking->query);
  resolution_free(view->arena, &answer);
  return answer.exhausted ? NEVER : answer.visible;
}

static const char *scala_words(const View *view, const Word *word) {
  static const char *const ranks[] = {[RANK_OWN] = "a definition",
                                      [RANK_IMPORT] = "a named import (I)",
                                      [RANK_WILDCARD] = "a wildcard import (W)",
                                      [RANK_LOWEST] = "a binding of the lowest precedence"};
  return word->depth
             ? say(view, "%s %u level%s out", ranks[word->rank], word->depth, plural(word->depth))
             : say(view, "%s at the innermost level", ranks[word->rank]);
}

// The path is the loser's.
static Grounds grounds_of_order(const View *view, const Words *words, WordId winner, WordId loser,
                                const Path *path) {
  const Word *all = words->all.items;
  if (words->order->kind == ORDER_SCALA)
    return (Grounds){"A path hides another that is no nearer, and of no higher precedence",
                     say(view, "it is %s, and yields to %s", scala_words(view, &all[loser]),
                         scala_words(view, &all[winner]))};
  Difference at = words_difference(words, winner, loser);
  const char *less = label_name(view, at.first);
  const char *greater = label_name(view, at.second);
  bool is_reversed = words->order->kind == ORDER_REVERSE_LEXICO;
  const char *rule = say(view, "Where two paths %s differ, %s comes before %s",
                         is_reversed ? "last" : "first", less, greater);
  if (solver_of(view)->is_language && !is_reversed) {
    ScopeId fork = at.nth > 1 ? path->legs.items[at.nth - 2].scope : path->start;
    // Beside cards, the route is there in words.
    if (view->drawing == DRAWING_OBJECTS)
      return (Grounds){rule, say(view, "at %s, %s comes before %s", scope_label(view, fork),
                                 label_words(view, at.first), greater)};
    return (Grounds){rule,
                     say(view, "from %s it takes %s where a better path takes %s, and %s < %s",
                         scope_label(view, fork), label_words(view, at.second),
                         label_words(view, at.first), less, greater)};
  }
  return (Grounds){rule,
                   say(view, "at edge %u%s it takes %s where a better path takes %s, and %s < %s",
                       at.nth, is_reversed ? " from the end" : "", greater, less, less, greater)};
}

static Candidate candidate_for(const View *view, const Asking *asking, const Resolution *answer,
                               const Finding *finding, bool wants_one) {
  Candidate candidate = candidate_of(view, answer, finding);
  const Hop *hops = answer->hops.items;
  bool is_ordered = asking->query.rules->comparison;
  bool is_language = asking->solver->is_language;
  if (finding->fate == FATE_CHOSEN && !is_ordered)
    candidate.reason = "it is the only path in the answer";
  if (finding->fate == FATE_AMBIGUOUS && !wants_one)
    candidate_judge(
        &candidate, FATE_CHOSEN,
        (Grounds){NULL, say(view, "it is one of the %u paths in the answer", answer->visible)});
  else if (finding->fate == FATE_AMBIGUOUS)
    candidate_judge(&candidate, FATE_AMBIGUOUS,
                    (Grounds){is_language ? "A name must have exactly one path"
                                          : "`only` needs exactly one path",
                              is_ordered    ? "the order puts no path before it"
                              : is_language ? "no order chooses between the paths"
                                            : "no `min` chooses between the paths"});
  if (is_ordered && asking->words.order->kind == ORDER_SCALA && answer->findings.count > 1 &&
      (finding->fate == FATE_CHOSEN || finding->fate == FATE_AMBIGUOUS))
    candidate.reason = say(view, "it is %s, and nothing shadows it",
                           scala_words(view, &asking->words.all.items[hops[finding->hop].summary]));
  for (uint32_t i = 0; finding->fate == FATE_SHADOWED && i < answer->visible; i++) {
    WordId winner = hops[answer->findings.items[i].hop].summary;
    if (!word_is_below(&asking->words, winner, hops[finding->hop].summary)) continue;
    candidate_judge(&candidate, FATE_SHADOWED,
                    grounds_of_order(view, &asking->words, winner, hops[finding->hop].summary,
                                     &candidate.path));
    break;
  }
  return candidate;
}

// That a node can also be come to in some wrong way is of no interest. What the name came to mean
// is listed however many others there are.
static void list_candidates(const View *view, Explanation *explanation, const Asking *asking,
                            const Resolution *answer, bool wants_one) {
  Map listed = {0};
  DeclarationId meant = trace_query(view->trace, explanation->step).answer;
  FOR_EACH (Finding, finding, &answer->findings) {
    bool is_listed = (*map_slot(view->arena, &listed, finding->declaration))++;
    if (is_listed && finding->fate == FATE_UNREACHABLE) continue;
    if (explanation->candidates.count >= MOST_CANDIDATES &&
        (is_listed || finding->declaration != meant || !asking->solver->is_language)) {
      explanation->truncated = true;
      continue;
    }
    vec_push(view->arena, &explanation->candidates,
             candidate_for(view, asking, answer, finding, wants_one));
  }
}

static void word_outcome(const View *view, Explanation *explanation, const Resolution *answer,
                         bool wants_one) {
  const PathRules *rules = answer->query.rules;
  const char *name = names_text(view->graph->names, explanation->name);
  const char *from = scope_label(view, explanation->scope);
  bool has_name = reference_has_name(solver_of(view), explanation->site);
  const char *query =
      has_name ? say(view, "`%s`", name) : say(view, "The query `%s` from %s", name, from);
  bool hides = explanation->truncated;
  FOR_EACH (Finding, finding, &answer->findings) hides |= finding->fate == FATE_SHADOWED;
  explanation->rule = hides && rules->comparison
                          ? say(view, "The least path wins: `%s`", rules->order)
                          : say(view, "A path must match `%s`", rules->expression);
  if (answer->visible == 1) {
    DeclarationId end = answer->findings.items->declaration;
    const char *datum = value_text(view, end, explanation->shown_at);
    explanation->headline = say(view, "%s %s %s%s.", query, has_name ? "is" : "finds",
                                scope_label(view, end), datum ? say(view, ", `%s`", datum) : "");
  } else if (!answer->visible) {
    explanation->headline = has_name
                                ? say(view, "No path leads from %s to a node for `%s`.", from, name)
                                : say(view, "%s finds no path.", query);
  } else {
    explanation->headline =
        say(view, wants_one ? "%s is ambiguous: it has %u paths." : "%s has %u paths.", query,
            answer->visible);
    if (wants_one && rules->comparison)
      explanation->rule = say(view, "No path is least: `%s`", rules->order);
  }
}

static void add_details(const View *view, Explanation *explanation, const PathSet *set) {
  const Solver *solver = solver_of(view);
  for (const PathSet *at = set; at->source; at = set_at(solver, at->source)) {
    const Constraint *maker = constraint_at(solver, at->made_by);
    if (maker->formula->kind == IS_FILTER)
      explanation_add_detail(view, explanation,
                             say(view, "Only nodes whose datum passes `%s` count.",
                                 constraint_text(solver, view->arena, maker, explanation->step)));
  }
  if (!set->ignored) return;
  uint32_t count = final_count(view, set);
  explanation->decider = solver->decider;
  explanation_add_detail(
      view, explanation,
      say(view, "It was asked too early: %s was still promised.%s",
          wait_text(solver, view->arena, &(Wait){.cause = ON_EDGE, .id = set->ignored},
                    explanation->step),
          count == NEVER
              ? ""
              : say(view, " In the finished graph it has %u path%s.", count, plural(count))));
}

static void explain_set(const View *view, Explanation *explanation, const PathSet *set) {
  const Solver *solver = solver_of(view);
  Step step = explanation->step;
  ConstraintId user =
      solver->is_language && set->spoilt ? set->spoilt : step_constraint(view, step);
  bool wants_one = constraint_at(solver, user)->formula->kind == IS_ONLY;
  Asking *asking = asking_for(solver, view->arena, set, step);
  asking->query.losers = true;
  const Resolution *answer = explanation_search(view, explanation, asking->query);
  if (answer->exhausted) {
    explanation_give_up(view, explanation);
    return;
  }
  list_candidates(view, explanation, asking, answer, wants_one);
  word_outcome(view, explanation, answer, wants_one);
  explanation->decider = lookup_decider(view, explanation, set);
  if (solver->is_language)
    program_word_lookup(view, explanation, set);
  else
    add_details(view, explanation, set);
}

// A verdict on a name that was never looked up has a step without a set.
void solver_explain(const View *view, Step step, Explanation *explanation) {
  SetId set = trace_query(view->trace, step).own;
  if (set) explain_set(view, explanation, set_at(solver_of(view), set));
  if (solver_of(view)->is_language && !explanation->gave_up) verdicts_explain(view, explanation);
}

static void add_waiting(const View *view, WaitingQueries *waiting, const Wait *wait,
                        const Constraint *query, Step step) {
  ScopeId scope = term_now(&solver_of(view)->terms, variable_of(query, 0))->node;
  Resolution search =
      find_promise(view->graph, view->arena,
                   (Query){.rules = query->formula->rules, .scope = scope, .step = step}, wait->id);
  if (vec_last(&search.hops).outcome == HOP_PENDING)
    vec_push(view->arena, &waiting->all,
             (WaitingQuery){wait->reference, path_to(view, &search, search.hops.count - 1)});
}

WaitingQueries solver_waiting(const View *view, Step step) {
  const Solver *solver = solver_of(view);
  const Event *event = trace_event(view->trace, step);
  WaitingQueries waiting = {0};
  if (event->query == QUERY_DELAYED) {
    const Constraint *query = constraint_at(solver, step_constraint(view, step));
    add_waiting(view, &waiting, &(Wait){.id = event->a, .reference = event->site}, query, step);
  }
  for (uint32_t i = 0; event->kind == STEP_ERROR && i < solver->chain.links.count; i++) {
    const Constraint *link = constraint_at(solver, solver->chain.links.items[i]);
    const Wait *wait = wait_at(solver, link->wait);
    if (wait->cause == ON_EDGE && waiting.all.count < MOST_WAITING)
      add_waiting(view, &waiting, wait, link, step);
  }
  return waiting;
}
