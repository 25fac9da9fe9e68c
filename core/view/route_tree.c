#include "view/route_tree.h"

enum { TOLD_STOPS = 3 }; // At either end of a long stretch without a fork.

// The routes, a leg at a time.
typedef struct {
  uint32_t parent;
  Leg leg;
  VEC(uint32_t) children, candidates;
} Branch;
typedef VEC(Branch) Branches;

static uint32_t flags_of(const View *view, ScopeId scope) {
  return scope_site(view->graph, scope)->flags;
}

static uint32_t branch_for(const View *view, Branches *branches, uint32_t parent, Leg leg) {
  FOR_EACH (uint32_t, child, &branches->items[parent].children) {
    const Leg *known = &branches->items[*child].leg;
    if (known->edge == leg.edge && known->scope == leg.scope) return *child;
  }
  vec_push(view->arena, &branches->items[parent].children, branches->count);
  vec_push(view->arena, branches, (Branch){.parent = parent, .leg = leg});
  return branches->count - 1;
}

// On cards, a leg to a row or between inline scopes is no move.
static bool stays_on_band(const View *view, ScopeId from, ScopeId to) {
  return view->drawing == DRAWING_OBJECTS && to && is_node(view, to) &&
         band_scope(view, drawn_scope(view, to)) == band_scope(view, from);
}

static Branches branches_of(const View *view, const Explanation *explanation) {
  Branches branches = {0};
  vec_push(view->arena, &branches, (Branch){.leg = {.scope = explanation->scope}});
  for (uint32_t i = 0; i < explanation->candidates.count; i++) {
    uint32_t at = 0;
    FOR_EACH (Leg, leg, &explanation->candidates.items[i].path.legs) {
      if (stays_on_band(view, branches.items[at].leg.scope, leg->scope)) continue;
      at = branch_for(view, &branches, at, *leg);
    }
    vec_push(view->arena, &branches.items[at].candidates, i);
  }
  return branches;
}

static const char *start_text(const View *view, ScopeId scope) {
  uint32_t flags = flags_of(view, scope);
  if (flags & SITE_AUXILIARY) return "the dot";
  if (flags & SITE_BLOCK && !(flags & SITE_NODE)) return "this block";
  return scope_words(view, scope);
}

// Within one object, a part goes by its own name alone.
static const char *leg_text(const View *view, const Leg *leg) {
  const Graph *graph = view->graph;
  if (!leg->scope) return say(view, "along %s", edge_label(view, leg->edge));
  const Label *label = &graph->labels[graph_edge(graph, leg->edge)->label];
  const char *way = label->way ? label->way : "on to";
  if (is_node(view, leg->scope)) return say(view, "%s %s", way, scope_words(view, leg->scope));
  const char *title = scope_site(graph, leg->scope)->title;
  ScopeId whole = object_whole(graph, leg->scope);
  if (whole == leg->scope && label->role == LEADS_TO_PART) way = "to";
  if (whole != leg->scope && label->role == LEADS_TO_PART)
    return title ? say(view, "%s `%s`", way, title)
                 : say(view, "%s the part from %s", way,
                       view_place(view, scope_site(graph, leg->scope)->span));
  return say(view, "%s %s", way, scope_words(view, leg->scope));
}

static bool is_plain(const Branch *branch) {
  return branch->children.count == 1 && !branch->candidates.count;
}

// Whether a route goes straight through an auxiliary scope here, with nothing to say
// of it.
static bool is_passed_over(const View *view, const Branch *branch) {
  return is_plain(branch) && branch->leg.scope &&
         flags_of(view, branch->leg.scope) & SITE_AUXILIARY;
}

// How many more stops there are before the routes fork or end.
static uint32_t stops_ahead(const View *view, const Branches *branches, uint32_t at) {
  uint32_t count = 0;
  for (; is_plain(&branches->items[at]); at = branches->items[at].children.items[0])
    count += !is_passed_over(view, &branches->items[at]);
  return count;
}

// Adds the stops from a branch up to the next fork or end, and gives the branch there.
static uint32_t add_stretch(const View *view, const Branches *branches, RouteTree *tree,
                            uint32_t parent, uint32_t at) {
  uint32_t length = stops_ahead(view, branches, at) + 1;
  uint32_t untold = length > 2 * TOLD_STOPS + 1 ? length - 2 * TOLD_STOPS : 0;
  RouteStop stop = {.parent = parent};
  for (uint32_t nth = 0;; at = branches->items[at].children.items[0]) {
    const Branch *branch = &branches->items[at];
    vec_push(view->arena, &stop.edges, branch->leg.edge);
    if (is_passed_over(view, branch)) continue;
    nth++;
    if (nth > TOLD_STOPS && nth < TOLD_STOPS + untold) continue;
    stop.scope = branch->leg.scope;
    stop.text = untold && nth == TOLD_STOPS + untold ? say(view, "through %u more scopes", untold)
                                                     : leg_text(view, &branch->leg);
    FOR_EACH (uint32_t, candidate, &branch->candidates) {
      vec_push(view->arena, &stop.candidates, *candidate);
    }
    vec_push(view->arena, tree, stop);
    if (!is_plain(branch)) return at;
    stop = (RouteStop){.parent = tree->count - 1};
  }
}

RouteTree route_tree(const View *view, const Explanation *explanation) {
  Branches branches = branches_of(view, explanation);
  RouteTree tree = {0};
  RouteStop start = {.scope = explanation->scope, .text = start_text(view, explanation->scope)};
  FOR_EACH (uint32_t, candidate, &branches.items->candidates) {
    vec_push(view->arena, &start.candidates, *candidate);
  }
  vec_push(view->arena, &tree, start);

  typedef struct {
    uint32_t branch, stop;
  } Junction;
  VEC(Junction) forks = {0};
  vec_push(view->arena, &forks, (Junction){0, 0});
  for (uint32_t i = 0; i < forks.count; i++) {
    Junction fork = forks.items[i];
    FOR_EACH (uint32_t, child, &branches.items[fork.branch].children) {
      uint32_t end = add_stretch(view, &branches, &tree, fork.stop, *child);
      vec_push(view->arena, &forks, (Junction){end, tree.count - 1});
    }
  }
  return tree;
}

// What a route does after so many legs, up to its next scope of any interest.
static const char *way_on(const View *view, const Candidate *candidate, uint32_t shared) {
  const Path *path = &candidate->path;
  if (shared == path->legs.count) {
    bool has_arrived =
        graph_declaration(view->graph, candidate->declaration)->scope == path_end(path);
    return has_arrived ? "ends there" : "can go no further";
  }
  const Leg *leg = &path->legs.items[shared];
  while (leg < &vec_last(&path->legs) && leg->scope && flags_of(view, leg->scope) & SITE_AUXILIARY)
    leg++;
  return say(view, "goes %s (%s)", leg_text(view, leg),
             edge_label(view, path->legs.items[shared].edge));
}

const char *parting_text(const View *view, const Explanation *explanation, const Candidate *loser) {
  if (!explanation_winner(explanation) || loser->fate == FATE_CHOSEN) return NULL;
  const Candidate *winner = explanation->candidates.items;
  const Leg *ours = winner->path.legs.items;
  const Leg *theirs = loser->path.legs.items;
  uint32_t shared = 0;
  while (shared < winner->path.legs.count && shared < loser->path.legs.count &&
         ours[shared].edge == theirs[shared].edge && ours[shared].scope == theirs[shared].scope)
    shared++;
  ScopeId fork = shared ? ours[shared - 1].scope : winner->path.start;
  const char *won = way_on(view, winner, shared);
  const char *lost = way_on(view, loser, shared);
  if (text_equal(won, lost) && shared == winner->path.legs.count)
    return say(view, "The two routes do not part: both end at %s.", scope_words(view, fork));
  return say(view, "The routes part at %s. The winner's %s; this one's %s.",
             scope_words(view, fork), won, lost);
}
