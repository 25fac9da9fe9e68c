// What makes rule N affordable.
//
// Read literally, the rule resolves each import of a scope by way of all its other imports, and
// each of those by way of the rest: ten imports in one module take 10! searches. Nearly all of
// these are in vain, because no module that the others could name declares the name sought. The
// memo knows which imports are worth following, and keeps the answer of each import that turns out
// not to depend on any other.
#pragma once

#include "graph/rules.h"

// Starts as `ImportMemo memo = {.arena = arena}`. It holds for one set of rules, and for as long as
// the graph changes only as graph_index() allows.
typedef struct {
  Arena *arena;
  Map answer_of;              // By reference, a place in `answers` plus one.
  VEC(DeclarationId) answers; // Lists, each ended by a 0.
  Map surveys;                // By goal, how far its survey has come.
  Map leads;                  // By goal and imported name, whether the one could lead to the other.
  uint32_t work;              // Scopes and names surveyed so far.
} ImportMemo;

void imports_release(ImportMemo *memo);

// What a search is after, in a form that imports_could_lead() can test.
typedef uint32_t ImportGoal;
enum { GOAL_ANYWHERE = 0 };

// Surveys the way back from the declarations of a name, along the edges that `rules` allow after an
// import. Unless it is to be `thorough`, a survey that grows large gives up, with GOAL_ANYWHERE.
ImportGoal imports_survey(ImportMemo *memo, const Graph *graph, const PathRules *rules, Name name,
                          bool thorough);

static inline bool imports_could_lead(const ImportMemo *memo, ImportGoal goal, Name imported) {
  return goal == GOAL_ANYWHERE || map_get(&memo->leads, map_pair(goal, imported));
}
