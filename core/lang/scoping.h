// The `scoping` switch, for languages whose variables are looked up along a chain of P edges.
//
// Lexical and dynamic scoping differ in one edge: a call's scope points either to where the
// function was made or to where it is called. The search is the same. By remembering the edge that
// was not made, a lookup can tell what the other rule would have found.
#pragma once

#include "lang/language.h"
#include "lang/store.h"

enum { LABEL_P };        // Such a language's first label,
enum { SWITCH_SCOPING }; // and its first switch.
enum { SCOPING_LEXICAL, SCOPING_DYNAMIC };

extern const Switch scoping_switch;

typedef struct {
  Map other_parents; // By call scope, where the other rule would have led, if that is elsewhere.
} Scoping;

static inline bool scoping_is_dynamic(const Run *run) {
  return run_switch(run, SWITCH_SCOPING) == SCOPING_DYNAMIC;
}

Decider scoping_decider(const Run *run);

// The frame for a call of a function that was made in `origin`.
Frame *scoping_call(Scoping *scoping, Store *store, SiteId site, Frame *origin, Frame *caller);

// The sentence that says where the P edge of a call's scope leads, and why.
const char *scoping_edge_text(const View *view, const Scoping *scoping, ScopeId call);

// Adds to the explanation of a variable what closures and the switch have to do with it.
void scoping_explain(const View *view, const Scoping *scoping, Explanation *explanation);
