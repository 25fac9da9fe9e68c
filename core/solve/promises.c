// Which edges the unsolved constraints may yet add: the C ↪ (s, l) of Figure 4.11, kept up to date.
//
// Each formula's promises are known from its text (permission.c). Here they are counted, for each
// node and for each variable that may become one. A node is open in a label, as completeness.h has
// it, just while some constraint promises such an edge out of it.
#include "solve/solver.h"

// How many constraints promise one set of labels. A node meets few different sets.
typedef struct {
  LabelSet labels;
  int32_t count;
  uint32_t next;
} Tally;

typedef struct Promises {
  VEC(Tally) tallies;
  IdMap first_of; // By term, a place in `tallies` plus one.
} Promises;

EdgeId solver_add_edge(Solver *solver, ScopeId from, uint32_t label, TermId term, ScopeId to) {
  Graph *graph = &solver->run->graph;
  log_push(graph->arena, &solver->edges, (GraphEdge){from, term});
  return to ? graph_add_edge(graph, from, label, EDGE_DIRECT, to)
            : graph_promise(graph, from, label);
}

static void open_and_close(Solver *solver, ScopeId scope, LabelSet open) {
  Graph *graph = &solver->run->graph;
  GraphNode *node = node_at(solver, scope);
  for (LabelSet changed = node->open ^ open; changed; changed &= changed - 1) {
    uint32_t label = least_label(changed);
    if (has_label(open, label)) {
      solver_add_edge(solver, scope, label, 0, 0);
      continue;
    }
    EdgeId promise = graph_newest_promise(graph, scope, label);
    graph_end_promise(graph, promise);
    solver_wake(solver, ON_EDGE, promise);
  }
  node->open = open;
}

static void count(Solver *solver, TermId source, LabelSet labels, int32_t more) {
  Arena *heap = &solver->run->heap;
  source = term_value(&solver->terms, source, NEVER);
  const Term *term = term_at(&solver->terms, source);
  if (term->kind != TERM_NODE && term->kind != TERM_VARIABLE) return;
  if (!solver->promises) solver->promises = arena_new(heap, Promises);
  Promises *promises = solver->promises;
  uint32_t *first = id_map_slot(heap, &promises->first_of, source);
  uint32_t at = *first;
  while (at && promises->tallies.items[at - 1].labels != labels)
    at = promises->tallies.items[at - 1].next;
  if (!at) {
    vec_push(heap, &promises->tallies, (Tally){.labels = labels, .next = *first});
    at = *first = promises->tallies.count;
  }
  Tally *tally = &promises->tallies.items[at - 1];
  tally->count += more;
  bool has_come_or_gone = tally->count == more || tally->count == 0;
  if (term->kind != TERM_NODE || !has_come_or_gone) return;
  LabelSet open = 0;
  for (at = *first; at; at = promises->tallies.items[at - 1].next)
    if (promises->tallies.items[at - 1].count) open |= promises->tallies.items[at - 1].labels;
  open_and_close(solver, term->node, open);
}

void promises_make(Solver *solver, const Constraint *constraint) {
  FOR_EACH (Promise, promise, &constraint->formula->promises)
    count(solver, constraint->frame[promise->slot], promise->labels, 1);
}

void promises_keep(Solver *solver, const Constraint *constraint) {
  FOR_EACH (Promise, promise, &constraint->formula->promises)
    count(solver, constraint->frame[promise->slot], promise->labels, -1);
}

// What was promised of a variable is now promised of what it is bound to.
void promises_follow(Solver *solver, TermId bound_variable) {
  Promises *promises = solver->promises;
  for (uint32_t at = promises ? id_map_get(&promises->first_of, bound_variable) : 0; at;) {
    Tally tally = promises->tallies.items[at - 1];
    if (tally.count) count(solver, bound_variable, tally.labels, tally.count);
    at = tally.next;
  }
}
