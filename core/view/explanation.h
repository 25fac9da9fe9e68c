// Why a lookup came out as it did: every declaration that the name could have meant, the path to
// it, and what decided. An explanation is always made from real queries on the graph as it stood
// at the lookup's step.
#pragma once

#include "view/words.h"

typedef struct {
  EdgeId edge;
  ScopeId scope;        // Where the edge led, or 0.
  DeclarationId import; // For a named edge, the declaration that it led through.
} Leg;

typedef struct {
  ScopeId start;
  VEC(Leg) legs;
} Path;

typedef struct Candidate {
  DeclarationId declaration;
  Fate fate;
  Path path;
  uint32_t lead; // If a second query found it, so many of the legs lead to where that began.
  const char *reason;
  const char *rule; // For a loser, the rule that it lost by, as a short sentence without a stop.
  uint32_t lost_by; // The same, as the language's comparison numbers it.
  Fork fork;        // Where its path parts from one that beats it, if any does.
  struct Candidate *then; // What the declaration stands for, if it only renames another.
  ScopeId breaks_in;      // Where a path that cannot be taken stops,
  EdgeId breaks_at;       // and the edge that it cannot follow, if there is one.
} Candidate;

struct Explanation {
  Step step;     // At which the query was asked,
  Step shown_at; // and the step that was asked about: later, for an error that reports the query.
  SiteId site;
  Name name;
  ScopeId scope;
  const char *headline, *rule;
  VEC(const char *) details;
  Decider decider;
  VEC(Candidate) candidates; // By fate, so the winner is first.
  VEC(Resolution) searches;  // The queries behind all this, in order.
  bool truncated; // Something is left out. Unless the search gave up, the winner is still exact.
  bool gave_up;   // A search met its limit before it knew the winner, so there are no candidates.

  // For a name that is left unbound and is no error: "outside" or "unsure", and how far it was
  // sought.
  const char *status;
  Path searched;

  // The second half of a lookup that goes on from where its first half ended: `path` and `lead` as
  // a candidate's.
  const char *dispatch_text;
  Candidate dispatch;
};

// For a step of which trace_is_lookup() holds.
Explanation *explain(const View *view, Step step);

// The declaration that wins, or 0.
DeclarationId explanation_winner(const Explanation *explanation);

// The rest is for narrators.

// The query that the lookup stands for, by the narrator's rules, with losers.
Query explanation_query(const View *view, const Explanation *explanation);

// Runs a query and keeps it among the searches. The result stays valid until the next search.
Resolution *explanation_search(const View *view, Explanation *explanation, Query query);

// For when a search was exhausted: withdraws all that was said, and says that instead.
void explanation_give_up(const View *view, Explanation *explanation);

// The whole explanation for a language that is just the calculus: searches, makes each finding a
// candidate, and words the outcome in terms of the label order.
void explain_by_rules(const View *view, Explanation *explanation, Query query);

// Explains a lookup along a chain, in which the nearest declaration wins.
void explain_nearest(const View *view, Explanation *explanation, const PathRules *rules);

// Adds details on what the first search did with named edges: rules N and T of the calculus.
void explain_imports(const View *view, Explanation *explanation);

// A finding as a candidate, with the reason that the calculus gives. One that loses by a language's
// own comparison is left for the language to give grounds for.
Candidate candidate_of(const View *view, const Resolution *resolution, const Finding *finding);

void candidate_judge(Candidate *candidate, Fate fate, Grounds grounds);

// Puts the candidates in order of fate, keeping their order otherwise.
void explanation_sort(Explanation *explanation);

void explanation_add_detail(const View *view, Explanation *explanation, const char *sentence);

Path path_to(const View *view, const Resolution *resolution, uint32_t hop);
ScopeId path_end(const Path *path);

// Why the search did not take a hop that is ill formed.
const char *blocked_reason(const View *view, const Resolution *resolution, uint32_t hop);
