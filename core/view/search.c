#include "view/search.h"

enum { MAX_TOLD_HOPS = 400 };

typedef struct {
  const View *view;
  const Explanation *explanation;
  const Resolution *resolution;
  SearchStory story;
} Teller;

static SearchHop *tell(Teller *teller, uint32_t at, const char *action, const char *text) {
  const Hop *hop = &teller->resolution->hops.items[at];
  Path path = path_to(teller->view, teller->resolution, at);
  vec_push(teller->view->arena, &teller->story.hops,
           (SearchHop){.action = action,
                       .text = text,
                       .path = path,
                       .scope = hop->scope,
                       .edge = hop->edge,
                       .declaration = 0,
                       .hidden = hop->hidden || hop->filter});
  return &vec_last(&teller->story.hops);
}

// Where paths are counted, one declaration can be several candidates.
static bool is_of_finding(const Teller *teller, const Candidate *candidate,
                          const Finding *finding) {
  if (candidate->declaration != finding->declaration) return false;
  if (!teller->resolution->query.rules->counts_paths) return true;
  const Hop *hops = teller->resolution->hops.items;
  const Hop *hop = &hops[finding->hop];
  if (hop->depth != candidate->path.legs.count) return false;
  while (hop->depth && hop->edge == candidate->path.legs.items[hop->depth - 1].edge)
    hop = &hops[hop->parent];
  return !hop->depth;
}

static const Candidate *candidate_for(const Teller *teller, const Finding *finding) {
  FOR_EACH (Candidate, first, &teller->explanation->candidates) {
    for (const Candidate *candidate = first; candidate; candidate = candidate->then)
      if (is_of_finding(teller, candidate, finding)) return candidate;
  }
  return NULL;
}

static void tell_findings(Teller *teller, uint32_t at) {
  const View *view = teller->view;
  FOR_EACH (Finding, finding, &teller->resolution->findings) {
    if (finding->hop != at) continue;
    const Candidate *candidate = candidate_for(teller, finding);
    if (!candidate && finding->fate == FATE_UNREACHABLE &&
        teller->resolution->query.rules->counts_paths)
      continue;
    const char *text = say(view, "Found %s", declaration_phrase(view, finding->declaration));
    if (candidate && candidate->fate != FATE_CHOSEN)
      text = say(view, "%s, but it is %s: %s", text, fate_name(candidate->fate), candidate->reason);
    tell(teller, at, candidate && candidate->then ? "rename" : "found", say(view, "%s.", text))
        ->declaration = finding->declaration;
  }
}

static const char *dead_end(const Teller *teller, uint32_t at) {
  const View *view = teller->view;
  const Hop *hop = &teller->resolution->hops.items[at];
  switch (hop->outcome) {
  case HOP_ILL_FORMED: return blocked_reason(view, teller->resolution, at);
  case HOP_SEEN: return say(view, "%s is already on this path", scope_label(view, hop->scope));
  case HOP_COVERED:
    return say(view, "%s is searched by another path, which is just as good",
               scope_label(view, hop->scope));
  case HOP_NO_PROSPECTS: return "nothing that is sought can be reached that way";
  case HOP_PENDING: return "where it leads is not known yet";
  case HOP_IMPORT_SEEN: return "an import cannot be used to resolve itself";
  default: return "the imported name does not lead to a scope";
  }
}

static void tell_arrival(Teller *teller, uint32_t at) {
  const View *view = teller->view;
  const Resolution *resolution = teller->resolution;
  const Hop *hop = &resolution->hops.items[at];
  const Hop *parent = &resolution->hops.items[hop->parent];
  const char *name =
      names_text(view->graph->names,
                 resolution->query.name ? resolution->query.name : teller->explanation->name);
  const char *scope = scope_phrase(view, hop->scope);
  if (at == 0)
    tell(teller, at, "start", say(view, "Search for `%s` from %s.", name, scope));
  else
    tell(teller, at, "follow",
         say(view, "Follow %s to %s%s.", edge_label(view, hop->edge), scope,
             hop->hidden && !parent->hidden
                 ? ", only to see what loses: all this way is hidden by a nearer declaration"
                 : ""));
  if (hop->outcome == HOP_CLOSES_CYCLE)
    vec_last(&teller->story.hops).text =
        say(view,
            "Follow %s back to %s. It is already on this path, which may end there but not go on.",
            edge_label(view, hop->edge), scope);
  if (hop->filter && (at == 0 || !parent->filter))
    tell(teller, at, "blocked",
         say(view, "Dead end: `%s` is excluded here, by %s.", name,
             declaration_phrase(view, hop->filter)))
        ->declaration = hop->filter;
  tell_findings(teller, at);
}

// An edge that is not drawn would only puzzle, if the search cannot take it or finds nothing in the
// built-in scope at its end.
static bool is_beside_the_point(const Teller *teller, uint32_t at) {
  const View *view = teller->view;
  const Hop *hop = &teller->resolution->hops.items[at];
  if (graph_edge(view->graph, hop->edge)->kind != EDGE_QUIET || view->show_all) return false;
  FOR_EACH (Finding, finding, &teller->resolution->findings) {
    if (finding->hop == at) return false;
  }
  return hop->outcome != HOP_ENTERED || scope_site(view->graph, hop->scope)->flags & SITE_BUILTIN;
}

SearchStory tell_search(const View *view, const Explanation *explanation) {
  Teller teller = {.view = view,
                   .explanation = explanation,
                   .resolution = NULL,
                   .story = {.truncated = explanation->truncated}};
  if (!explanation->searches.count)
    vec_push(view->arena, &teller.story.hops,
             (SearchHop){.action = "start",
                         .text = "No search is made: a rule decides what this name means.",
                         .path = {.start = explanation->scope}});
  FOR_EACH (Resolution, resolution, &explanation->searches) {
    teller.resolution = resolution;
    uint32_t standing = 0;
    bool *untold = arena_array(view->arena, bool, resolution->hops.count);
    for (uint32_t at = 0; at < resolution->hops.count; at++) {
      const Hop *hop = &resolution->hops.items[at];
      if (hop->outcome == HOP_BEYOND) break;
      untold[at] = untold[hop->parent] || is_beside_the_point(&teller, at);
      if (untold[at]) continue;
      if (teller.story.hops.count >= MAX_TOLD_HOPS) {
        teller.story.truncated = true;
        return teller.story;
      }
      if (hop->parent != standing)
        tell(&teller, hop->parent, "back",
             say(view, "Back to %s.", scope_label(view, resolution->hops.items[hop->parent].scope)))
            ->edge = 0;
      standing = hop->outcome == HOP_ENTERED ? at : hop->parent;
      if (hop->outcome == HOP_ENTERED || hop->outcome == HOP_CLOSES_CYCLE)
        tell_arrival(&teller, at);
      else
        tell(&teller, at, "blocked",
             say(view, "Do not follow %s from %s: %s.", edge_label(view, hop->edge),
                 scope_label(view, resolution->hops.items[hop->parent].scope),
                 dead_end(&teller, at)));
    }
  }
  return teller.story;
}
