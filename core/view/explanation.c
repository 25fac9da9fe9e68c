#include "view/explanation.h"

#include "graph/choose.h"

enum { TOLD_IMPORTS = 3 };

Path path_to(const View *view, const Resolution *resolution, uint32_t hop) {
  const Hop *hops = resolution->hops.items;
  Path path = {.start = resolution->query.scope};
  path.legs.items = vec_grow(view->arena, NULL, &path.legs.capacity, hops[hop].depth, sizeof(Leg));
  path.legs.count = hops[hop].depth;
  for (; hop; hop = hops[hop].parent)
    path.legs.items[hops[hop].depth - 1] = (Leg){hops[hop].edge, hops[hop].scope, hops[hop].import};
  return path;
}

ScopeId path_end(const Path *path) {
  return path->legs.count ? vec_last(&path->legs).scope : path->start;
}

static const char *must_match(const View *view, const Resolution *resolution) {
  return say(view, "A path must match `%s`", resolution->query.rules->expression);
}

static Grounds blocked_grounds(const View *view, const Resolution *resolution, uint32_t hop) {
  const Hop *hops = resolution->hops.items;
  uint32_t label = graph_edge(view->graph, hops[hop].edge)->label;
  uint32_t parent = hops[hop].parent;
  uint32_t previous = parent ? graph_edge(view->graph, hops[parent].edge)->label : LABEL_D;
  if (view->narrator->blocked) return view->narrator->blocked(view, previous, label);
  const char *expression = resolution->query.rules->expression;
  const char *name = label_name(view, label);
  return (Grounds){must_match(view, resolution),
                   parent ? say(view, "%s cannot be followed by %s here under `%s`",
                                label_name(view, previous), name, expression)
                          : say(view, "a path cannot start with %s under `%s`", name, expression)};
}

const char *blocked_reason(const View *view, const Resolution *resolution, uint32_t hop) {
  return blocked_grounds(view, resolution, hop).reason;
}

// In terms of the label order.
static Grounds hidden_grounds(const View *view, Fork fork) {
  if (!fork.scope) return (Grounds){"The least path wins", "a path that comes before it hides it"};
  const char *at = scope_label(view, fork.scope);
  const char *first = label_name(view, fork.first);
  const char *second = label_name(view, fork.second);
  if (fork.first == LABEL_D)
    return (Grounds){say(view, "A scope's own declaration hides what lies along %s", second),
                     say(view, "%s declares the name itself, and D < %s", at, second)};
  return (Grounds){fork.second == LABEL_D
                       ? say(view, "What lies along %s hides a scope's own declaration", first)
                       : say(view, "What lies along %s hides what lies along %s", first, second),
                   say(view, "the paths part at %s, and %s < %s", at, first, second)};
}

void candidate_judge(Candidate *candidate, Fate fate, Grounds grounds) {
  candidate->fate = fate;
  candidate->rule = grounds.rule;
  candidate->reason = grounds.reason;
}

Candidate candidate_of(const View *view, const Resolution *resolution, const Finding *finding) {
  Candidate candidate = {.declaration = finding->declaration,
                         .path = path_to(view, resolution, finding->hop)};
  const Hop *hops = resolution->hops.items;
  uint32_t broken = resolution_break(resolution, finding->hop);
  Grounds grounds = {0};
  if (finding->fate == FATE_CHOSEN) {
    grounds.reason = "no path comes before it";
  } else if (finding->fate == FATE_AMBIGUOUS) {
    grounds = (Grounds){"A name is ambiguous unless one path comes before all others",
                        "the order puts neither path before the other"};
  } else if (finding->fate == FATE_EXCLUDED) {
    DeclarationId filter = hops[finding->hop].filter;
    grounds = (Grounds){"An exclusion stops a path",
                        say(view, "stopped by %s", declaration_phrase(view, filter))};
    candidate.breaks_in = graph_declaration(view->graph, filter)->scope;
  } else if (broken) {
    grounds = blocked_grounds(view, resolution, broken);
    candidate.breaks_in = hops[hops[broken].parent].scope;
    candidate.breaks_at = hops[broken].edge;
  } else if (finding->fate == FATE_UNREACHABLE) {
    grounds = (Grounds){must_match(view, resolution), say(view, "a path cannot end here under `%s`",
                                                          resolution->query.rules->expression)};
    candidate.breaks_in = hops[finding->hop].scope;
  } else {
    candidate.lost_by = finding->lost_by;
    candidate.fork = resolution_defeat(view->graph, resolution, finding);
    if (!resolution->query.rules->comparison) grounds = hidden_grounds(view, candidate.fork);
  }
  candidate_judge(&candidate, finding->fate, grounds);
  return candidate;
}

Query explanation_query(const View *view, const Explanation *explanation) {
  bool qualified = graph_site(view->graph, explanation->site)->flags & SITE_QUALIFIED;
  return (Query){.rules = view->narrator->rules(view, qualified),
                 .scope = explanation->scope,
                 .name = explanation->name,
                 .context = view->program,
                 .step = explanation->step,
                 .losers = true};
}

Resolution *explanation_search(const View *view, Explanation *explanation, Query query) {
  Resolution resolution = resolve(view->graph, view->arena, query);
  explanation->truncated |= resolution.truncated;
  vec_push(view->arena, &explanation->searches, resolution);
  return &vec_last(&explanation->searches);
}

void explanation_add_detail(const View *view, Explanation *explanation, const char *sentence) {
  vec_push(view->arena, &explanation->details, sentence);
}

void explanation_sort(Explanation *explanation) {
  Candidate *candidates = explanation->candidates.items;
  for (uint32_t i = 1; i < explanation->candidates.count; i++) {
    Candidate moving = candidates[i];
    uint32_t at = i;
    for (; at > 0 && candidates[at - 1].fate > moving.fate; at--)
      candidates[at] = candidates[at - 1];
    candidates[at] = moving;
  }
}

void explanation_give_up(const View *view, Explanation *explanation) {
  const char *name = names_text(view->graph->names, explanation->name);
  explanation->gave_up = explanation->truncated = true;
  explanation->candidates.count = explanation->details.count = 0;
  explanation->decider = (Decider){0};
  explanation->dispatch = (Candidate){0};
  explanation->dispatch_text = NULL;
  explanation->headline = say(view, "`%s` has too many paths, or too long a one, to show.", name);
  explanation->rule = "The search has a limit";
  DeclarationId used = trace_query(view->trace, explanation->step).answer;
  if (used)
    explanation_add_detail(view, explanation,
                           say(view, "The run used %s.", declaration_phrase(view, used)));
}

void explain_by_rules(const View *view, Explanation *explanation, Query query) {
  const Resolution *resolution = explanation_search(view, explanation, query);
  const char *name = names_text(view->graph->names, explanation->name);
  // A search for the winner alone takes short cuts, and may yet get through.
  if (resolution->exhausted && query.losers && view->graph->index) {
    query.losers = false;
    explanation->searches.count--;
    explanation->truncated = true;
    uint32_t work = resolution->work;
    resolution = explanation_search(view, explanation, query);
    vec_last(&explanation->searches).work += work;
  }
  if (resolution->exhausted) {
    explanation_give_up(view, explanation);
    return;
  }
  FOR_EACH (Finding, finding, &resolution->findings) {
    if (explanation->candidates.count == 2 * MAX_LOSERS) {
      explanation->truncated = true;
      break;
    }
    vec_push(view->arena, &explanation->candidates, candidate_of(view, resolution, finding));
  }
  if (resolution->visible == 1) {
    // A search that was cut short cannot tell that there is no other path.
    bool hides =
        resolution->findings.count > 1 && resolution->findings.items[1].fate == FATE_SHADOWED;
    explanation->headline = say(view, "`%s` is %s.", name,
                                declaration_phrase(view, resolution->findings.items->declaration));
    explanation->rule = hides || explanation->truncated
                            ? say(view, "The least path wins: `%s`", query.rules->order)
                            : say(view, "The only well-formed path: `%s`", query.rules->expression);
  } else if (resolution->visible) {
    explanation->headline =
        say(view, "`%s` is ambiguous: %u declarations are visible.", name, resolution->visible);
    explanation->rule = say(view, "No path is least: `%s`", query.rules->order);
  } else {
    explanation->headline = say(view, "No declaration of `%s` can be reached from %s.", name,
                                scope_label(view, query.scope));
    explanation->rule = say(view, "No well-formed path: `%s`", query.rules->expression);
  }
}

void explain_imports(const View *view, Explanation *explanation) {
  const Resolution *resolution = explanation->searches.items;
  if (explanation_winner(explanation)) {
    const Path *path = &explanation->candidates.items->path;
    uint32_t imports = 0;
    for (uint32_t i = 0; i < path->legs.count; i++) {
      const Leg *leg = &path->legs.items[i];
      if (!leg->import || ++imports > TOLD_IMPORTS) continue;
      explanation_add_detail(
          view, explanation,
          say(view, "The %s edge of %s leads to a name, `%s`. That is %s, which stands for %s.",
              edge_label(view, leg->edge), scope_label(view, i ? leg[-1].scope : path->start),
              declaration_name(view, leg->import), declaration_phrase(view, leg->import),
              scope_label(view, leg->scope)));
    }
    if (imports > TOLD_IMPORTS)
      explanation_add_detail(view, explanation,
                             say(view, "The path goes on through %u more such edge%s.",
                                 imports - TOLD_IMPORTS, plural(imports - TOLD_IMPORTS)));
  }
  bool seen_import = false;
  ScopeId seen_scope = 0;
  FOR_EACH (Hop, hop, &resolution->hops) {
    seen_import |= hop->outcome == HOP_IMPORT_SEEN && !hop->hidden;
    if (hop->outcome == HOP_SEEN && !seen_scope) seen_scope = hop->scope;
  }
  if (seen_import)
    explanation_add_detail(view, explanation,
                           say(view,
                               "While `%s` is being resolved it is a seen import: the search may "
                               "not use the edge that depends on its answer (rule N).",
                               names_text(view->graph->names, explanation->name)));
  if (seen_scope)
    explanation_add_detail(view, explanation,
                           say(view,
                               "The edges go round in a cycle through %s. The search ends because "
                               "no path may enter a scope twice (rule T).",
                               scope_label(view, seen_scope)));
}

void explain_nearest(const View *view, Explanation *explanation, const PathRules *rules) {
  Query query = {.rules = rules,
                 .scope = explanation->scope,
                 .name = explanation->name,
                 .step = explanation->step,
                 .losers = true};
  explain_by_rules(view, explanation, query);
  if (!explanation_winner(explanation)) return;
  Candidate *winner = explanation->candidates.items;
  const char *home = scope_label(view, path_end(&winner->path));
  explanation->headline =
      say(view, "`%s` is %s, in %s.", declaration_name(view, winner->declaration),
          declaration_phrase(view, winner->declaration), home);
  winner->reason = winner->path.legs.count
                       ? say(view, "%s is the first on the way that declares it", home)
                       : say(view, "%s, where the search starts, declares it", home);
  FOR_EACH (Candidate, loser, &explanation->candidates) {
    if (loser->fate == FATE_SHADOWED)
      candidate_judge(loser, FATE_SHADOWED,
                      (Grounds){"The nearest declaration wins",
                                say(view, "it is in %s, and %s is nearer",
                                    scope_label(view, path_end(&loser->path)), home)});
  }
}

Explanation *explain(const View *view, Step step) {
  QueryRecord query = trace_query(view->trace, step);
  Explanation *explanation = arena_new(view->arena, Explanation);
  explanation->step = query.step;
  explanation->shown_at = step;
  explanation->site = query.site;
  explanation->name = graph_site(view->graph, query.site)->name;
  explanation->scope = query.scope;
  if (view->narrator->explain)
    view->narrator->explain(view, query.step, explanation);
  else
    explain_by_rules(view, explanation, explanation_query(view, explanation));
  if (query.outcome == QUERY_RAISED && query.step != step)
    explanation_add_detail(
        view, explanation,
        say(view, "The lookup failed at step %u, and is explained as things stood then.",
            query.step));
  return explanation;
}

DeclarationId explanation_winner(const Explanation *explanation) {
  const Candidate *first = explanation->candidates.items;
  return explanation->candidates.count && first->fate == FATE_CHOSEN ? first->declaration : 0;
}
