// Resolving all the references of a finished graph, as a static checker does, and saying what is
// wrong with those that fail.
//
// One query has a limit on its hops, but a thousand queries that each stay just under it would
// still take minutes. So a batch has a limit too, which grows with the number of references.
#pragma once

#include "base/diagnostic.h"
#include "graph/resolve.h"

typedef struct {
  const Graph *graph;
  const PathRules *rules;
  ImportMemo memo;
  Resolution latest;
  uint64_t work;
  uint32_t diagnosed;
} Batch;

// Indexes the graph. The batch's own memory comes from `arena`.
Batch batch_start(Graph *graph, const PathRules *rules, Arena *arena);

// Fills in the query's rules, step and memo, and runs it. The answer lasts until the next one.
const Resolution *batch_ask(Batch *batch, Query query);

// Whether the latest answer is one declaration, and if so which.
static inline DeclarationId batch_winner(const Batch *batch) {
  const Resolution *answer = &batch->latest;
  bool settled = answer->visible == 1 && !answer->exhausted && !answer->waiting;
  return settled ? answer->findings.items->declaration : 0;
}

// The error for the latest answer, which was exhausted, unresolved or ambiguous. If the name is
// declared where it cannot be seen, gives such a declaration, so that a language can say more.
DeclarationId batch_diagnose(Batch *batch, Diagnostic *diagnostic, Span span);
