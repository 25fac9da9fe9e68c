// The state of a search, which reach.c, nominal.c, prospects.c and choose.c share.
#pragma once

#include "graph/index.h"
#include "graph/places.h"
#include "graph/resolve.h"

enum { WORK_TO_START = 64 }; // Setting up a search takes about as long as so many hops.
enum { MAX_LOSER_HOPS = 8192, MAX_IMPORT_DEPTH = 200, NO_BOUND = MAX_IMPORT_DEPTH + 1 };
// Hops alone do not bound a search, since each may look at any number of edges. One for losers
// gives up sooner where the graph has an index, with which the winner alone can still be found.
enum { MAX_SEARCH_WORK = 30000000, MAX_SHOWN_WORK = 3000000 };

enum { RIVALS_KEPT = 4, RETURNS_BEFORE_PROSPECTS = 256 };

// The seen imports of the calculus: the references that are being resolved, innermost first.
typedef struct SeenImport {
  ReferenceId reference;
  const struct SeenImport *outer;
  uint32_t count;
} SeenImport;

// What a query shares with the queries for its imports.
typedef struct {
  uint32_t hops, loser_hops, work, most_work;
} Effort;

// What the declarations found so far, in a scope or beyond it, mean for the rest of the search.
typedef struct {
  LabelSet sure_to_beat;  // As a comparison says of them. Under the label order it is all labels.
  LabelSet hidden_labels; // What the search has yet to try from this scope by these can only lose.
} Shadow;

// A scope on the path under way.
typedef struct {
  uint32_t hop;
  LabelSet untried;    // Of the labels that could lead anywhere from here, and D.
  uint32_t next_label; // A place in the search's `order`.
  Shadow shadow;
  uint32_t first, next; // The latest label's hops start at `first` in the search's `ahead`.
  uint32_t closure;     // The closure that these hops are in, numbered from 1; or 0.
  bool in_closure;      // Whether the scope itself is in that closure.
} Visit;

typedef struct {
  const Graph *graph;
  Arena *arena;
  Resolution *result;
  const SeenImport *seen_imports;
  bool depends_on_seen_imports; // It has met an import other than its own.
  Effort *effort;
  ImportMemo *memo;
  uint32_t bound;     // How deep it may go into resolving imports; it skips those that need more.
  DeclarationId sole; // The only declaration of the name, if the search may end on finding it.
  LabelSet labels;    // Those that it has any use for.
  uint8_t order[MAX_LABELS + 1]; // These, and D, each after all that are less than it.
  VEC(Visit) path;
  VEC(Hop) ahead;
  VEC(EdgeId) edges; // See search_edges_to_take().
  Map finding_of;    // By declaration, or by hop if paths are counted, a place in the findings plus
                     // one.
  Map entered;       // For each scope entered, one more than the times that it is on the path.
  Map entrances;     // See entrance_to().
  uint32_t closures, losers;
  uint32_t latest_contenders[RIVALS_KEPT], contenders; // Their summaries, in a ring.
  uint32_t returns; // How often it has come back to a scope by another path.
  Places places;    // These two are empty until search_find_prospects().
  Map promising;
} Search;

static inline bool can_only_lose(const Hop *hop) {
  return hop->hidden || hop->filter || !hop->state;
}

// resolve.c. Answers the query of the search's result.
void search_run(Search *search, const SeenImport *outer);

// reach.c. Follows the paths, and hands what they lead to to search_find().
void search_reach(Search *search);

// Notes that the answer, or else the list of losers, lacks what lies this way. Gives false.
bool search_give_up(Search *search, const Hop *hop);
bool search_can_afford(Search *search, const Hop *hop);

// What the search would take up in a scope, for a label that brings it into `state`. The list
// lasts until the next is asked for.
EdgeList search_edges_to_take(Search *search, ScopeId scope, uint32_t label, PathState state);
EdgeId search_promise_at(const Search *search, ScopeId scope, uint32_t label);

// Whether the scope has a declaration that is sought.
bool search_is_after(Search *search, ScopeId scope);

// prospects.c. Until the first is called, every hop has prospects.
void search_find_prospects(Search *search);
bool search_has_prospects(Search *search, const Hop *hop);

// These add to the hops that lie ahead. The last is in nominal.c.
void search_plan(Search *search, Hop hop, HopOutcome outcome);
void search_plan_to_wait(Search *search, Hop hop, EdgeId promise);
void search_plan_import(Search *search, Hop hop, ReferenceId id);

// choose.c. A finding that is not yet known to lose has FATE_CHOSEN. Gives what it is sure to beat.
LabelSet search_find(Search *search, Finding finding);

// Adds to a scope's shadow what was found by one of its hops, or by NULL in the scope itself.
void shadow_cast(const Search *search, Shadow *shadow, const Hop *by, LabelSet sure_to_beat);

// Gives a hop its summary, and hides it if a path that has been found beats all that lies its way.
void search_summarise(const Search *search, Hop *hop);

// Compares the findings, sorts them, counts the visible ones, and marks an ambiguity.
void search_choose(Search *search);
