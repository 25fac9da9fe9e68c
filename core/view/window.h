// What is drawn, and for how long.
//
// A run is cut into windows of steps, each laid out once, so that nothing moves within one. A short
// run is a single window. A longer one is cut by halving aligned blocks of steps until what a block
// needs is small enough; so a step's window is found from that step alone, at a cost that does not
// depend on the length of the run.
#pragma once

#include "view/explanation.h"

typedef VEC(const char *) Strings;

// What the user has asked to see, by the names of nodes.
typedef struct {
  Strings pinned, opened;
} Wishes;

typedef struct {
  ScopeId scope;
  SiteId site;
  Step born;
} ShownReference;

typedef struct {
  Step from, to;
  VEC(ScopeId) scopes; // In the order of their birth.
  VEC(ShownReference) references;
  Map has_scope;
  Map has_reference;     // By scope and name.
  Map needs_declaration; // These two are what the window's own steps are about,
  Map needs_edge;        // and so are never folded away.
} Window;

Window window_at(const View *view, Step step, const Wishes *wishes);

// Adds a reference, unless one of its name is already shown in its scope.
void window_show_reference(const View *view, Window *window, ShownReference reference);

// How often the user has opened this fold.
uint32_t wishes_opened(const Wishes *wishes, const char *fold);

// Scopes that are not drawn are folded by the text that made them, or all together under site 0.
const char *fold_node(const View *view, SiteId site);
