// What keeps a lookup in a scope of a thousand declarations from trying its filter on them all.
//
// Nearly every filter has a guard like the `y == x` of `Var(y, _) where y == x`, where one side is
// a variable of the pattern and the other comes from outside. The value of that side is a *key*.
// For each filter in the specification, a scope's edges with one label are put on a *shelf*, sorted
// by the keys of the data at their ends. A datum can be sorted once all that the guards read of it
// is ground, and from then on the filter can always decide on it; until then it is kept apart.
#include <stdlib.h>

#include "solve/asking.h"

enum { NO_KEY = 1 }; // The hash for all, where a filter has no such guard.

typedef struct {
  EdgeId newest;     // That has been put on it.
  uint32_t unsorted; // The first link of a list.
  uint64_t key_bits;
} Shelf;

typedef struct Shelves {
  VEC(Shelf) all;
  Map shelf_of; // By filter, label and scope, a place in `all` plus one.
  Map sorted;   // By shelf and hash, the first link of a list.
  VEC(IndexLink) links;
  VEC(EdgeId) listed;
} Shelves;

static const Branch *matcher_of(const Formula *filter) {
  return filter->branches.items[0];
}

static bool is_of_pattern(const Branch *matcher, const Template *term) {
  return term->variable && term->variable->slot >= matcher->first_slot;
}

static bool mentions_pattern(const Branch *matcher, const Template *term) {
  FOR_EACH (Template *, part, &term->arguments) {
    if (mentions_pattern(matcher, *part)) return true;
  }
  return is_of_pattern(matcher, term);
}

// The guard with the key, turned so that the pattern's variable is on the left; or all zeroes.
static Guard key_guard(const Branch *matcher) {
  FOR_EACH (Guard, guard, &matcher->guards) {
    Guard turned =
        is_of_pattern(matcher, guard->left) ? *guard : (Guard){guard->right, guard->left};
    if (guard->wants_equal && is_of_pattern(matcher, turned.left) &&
        !mentions_pattern(matcher, turned.right))
      return turned;
  }
  return (Guard){0};
}

bool shelves_tell_apart(const Formula *filter) {
  return key_guard(matcher_of(filter)).left;
}

static bool is_ground(Solver *solver, const Branch *matcher, const Template *term,
                      const TermId *frame, bool of_pattern) {
  uint32_t hash = 0;
  FOR_EACH (Template *, part, &term->arguments) {
    if (!is_ground(solver, matcher, *part, frame, of_pattern)) return false;
  }
  return !term->variable || is_of_pattern(matcher, term) != of_pattern ||
         term_is_ground(&solver->reading, frame[term->variable->slot], &hash);
}

// The hash of the key on the pattern's side or on the other, if the guards read only ground terms
// on that side; or else 0.
static uint32_t key_of(Solver *solver, const Branch *matcher, const TermId *frame,
                       bool of_pattern) {
  FOR_EACH (Guard, guard, &matcher->guards) {
    if (!is_ground(solver, matcher, guard->left, frame, of_pattern) ||
        !is_ground(solver, matcher, guard->right, frame, of_pattern))
      return 0;
  }
  Guard key = key_guard(matcher);
  if (!key.left) return NO_KEY;
  uint32_t hash = 0;
  TermId value = solver_term(solver, of_pattern ? key.left : key.right, frame);
  return term_is_ground(&solver->reading, value, &hash) ? hash : 0;
}

uint32_t shelves_key(Solver *solver, const Constraint *filter) {
  return key_of(solver, matcher_of(filter->formula), filter->frame, false);
}

// Tells whether the node's datum can be sorted. The hash stays 0 if it can never match.
static bool can_sort(Solver *solver, const Filter *filter, ScopeId node, uint32_t *hash) {
  const Branch *matcher = matcher_of(filter->formula);
  Decision decision = match_pattern(&solver->reading, matcher->pattern, filter->frame,
                                    node_at(solver, node)->datum);
  *hash = decision == YES ? key_of(solver, matcher, filter->frame, true) : 0;
  return decision == NO || *hash;
}

// Moves the link to where its edge belongs.
static void put_away(Solver *solver, const Filter *filter, uint32_t shelf, uint32_t link) {
  Shelves *shelves = solver->shelves;
  IndexLink *it = &shelves->links.items[link - 1];
  uint32_t hash = 0;
  bool is_sorted = can_sort(solver, filter, graph_edge(&solver->run->graph, it->value)->to, &hash);
  if (is_sorted && !hash) return;
  if (is_sorted) shelves->all.items[shelf - 1].key_bits |= key_bits(hash);
  uint32_t *first = is_sorted
                        ? map_slot(&solver->run->heap, &shelves->sorted, map_pair(shelf, hash))
                        : &shelves->all.items[shelf - 1].unsorted;
  it->next = *first;
  *first = link;
}

// Brings a shelf up to date, and gives its place plus one; or 0 if there are no such edges.
static uint32_t tidy(Solver *solver, const Filter *filter, ScopeId scope, uint32_t label) {
  Arena *heap = &solver->run->heap;
  const Graph *graph = &solver->run->graph;
  EdgeId newest = graph_newest_edge(graph, scope, label);
  if (!newest) return 0;
  if (!solver->shelves) solver->shelves = arena_new(heap, Shelves);
  Shelves *shelves = solver->shelves;
  uint64_t key = map_pair(filter->formula->number * (MAX_LABELS + 1) + label, scope);
  uint32_t *place = map_slot(heap, &shelves->shelf_of, key);
  if (!*place) {
    vec_push(heap, &shelves->all, (Shelf){0});
    *place = shelves->all.count;
  }
  Shelf before = shelves->all.items[*place - 1];
  shelves->all.items[*place - 1] = (Shelf){.newest = newest, .key_bits = before.key_bits};
  for (uint32_t link = before.unsorted, next; link; link = next) {
    next = shelves->links.items[link - 1].next;
    put_away(solver, filter, *place, link);
  }
  for (EdgeId edge = newest; edge > before.newest; edge = graph_older_edge(graph, edge)) {
    vec_push(heap, &shelves->links, (IndexLink){.value = edge});
    put_away(solver, filter, *place, shelves->links.count);
  }
  return *place;
}

static int newest_first(const void *left, const void *right) {
  return *(const EdgeId *)left > *(const EdgeId *)right ? -1 : 1;
}

// They are in the graph's own order, so that the shelves do not change the order of an answer.
EdgeList shelves_edges(Solver *solver, const Filter *filter, ScopeId scope, uint32_t label) {
  uint32_t shelf = tidy(solver, filter, scope, label);
  if (!shelf) return (EdgeList){0};
  Shelves *shelves = solver->shelves;
  const Shelf *it = &shelves->all.items[shelf - 1];
  const uint32_t lists[] = {may_have_key(it->key_bits, filter->key)
                                ? map_get(&shelves->sorted, map_pair(shelf, filter->key))
                                : 0,
                            it->unsorted};
  shelves->listed.count = 0;
  for (size_t i = 0; i < COUNT_OF(lists); i++)
    for (uint32_t link = lists[i]; link; link = shelves->links.items[link - 1].next)
      vec_push(&solver->run->heap, &shelves->listed, shelves->links.items[link - 1].value);
  if (shelves->listed.count > 1)
    qsort(shelves->listed.items, shelves->listed.count, sizeof(EdgeId), newest_first);
  return (EdgeList){shelves->listed.items, shelves->listed.count};
}

SortedShelf shelves_sorted(Solver *solver, const Filter *filter, ScopeId scope, uint32_t label) {
  uint32_t number = tidy(solver, filter, scope, label);
  const Shelf *shelf = &solver->shelves->all.items[number - 1];
  return (SortedShelf){shelf->unsorted ? 0 : number, shelf->key_bits};
}

bool shelves_hold(const Solver *solver, uint32_t shelf, uint32_t key) {
  return map_get(&solver->shelves->sorted, map_pair(shelf, key));
}

bool shelves_rule_out(Solver *solver, const Filter *filter, ScopeId node) {
  uint32_t hash = 0;
  return can_sort(solver, filter, node, &hash) && !hash;
}

static uint32_t unsorted_at(const PathRules *rules, Place place, void *context) {
  const Shelver *shelver = context;
  Solver *solver = shelver->solver;
  uint32_t hash = 0;
  if (rules_accept(rules, place.state) && !can_sort(solver, shelver->filter, place.scope, &hash))
    return place.scope;
  LabelSet labels =
      rules_next_labels(rules, place.state, graph_labels_at(&solver->run->graph, place.scope));
  for (; labels; labels &= labels - 1) {
    uint32_t label = least_label(labels);
    if (rules_can_go_on(rules, rules_step(rules, place.state, label))) continue;
    uint32_t shelf = tidy(solver, shelver->filter, place.scope, label);
    if (shelf && solver->shelves->all.items[shelf - 1].unsorted) return place.scope;
  }
  return 0;
}

Watch shelves_watch(Shelver *shelver) {
  return (Watch){.at = unsorted_at, .context = shelver};
}
