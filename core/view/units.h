// Compilation units, and the states of the scopes that they share (van Antwerpen 2024, chapter 5).
//
// Units form a tree. A scope is owned by the unit that made it, and an edge by the unit that added
// it. Whether a scope is open in a label is for graph/completeness.h to say; the tables here only
// add on whose account. A language fills them in from its recording, once.
//
//   lanes.h                  who works and who waits, along the steps
//   picture/unit_boxes.c     the boxes of Figure 5.6
#pragma once

#include "base/id_map.h"
#include "view/view.h"

typedef uint32_t UnitId; // From 0, which is the whole program. A unit comes after its parent.

typedef struct {
  UnitId parent;
  const char *caption;
  Span span;
  Step born, ended; // It has ended once it has nothing left to do.
} CompilationUnit;

// For some steps, a unit may add edges with these labels to a scope: it has pairs in the set O of
// Figure 5.8. If it may also hand the scope on to a new unit, it is in the set H.
typedef struct {
  LabelSet labels;
  UnitId unit;
  Step from, until;
  uint32_t next; // Of the same scope.
  bool may_share;
} Hold;

// For some steps, something in a unit waits: a query for a promise, or else anything for a value.
typedef struct {
  UnitId unit;
  Step from, until;
  EdgeId promise;
  ScopeId scope; // The one with the promise.
  SiteId reference;
} Pause;

// The edges of the wait-for graph. The first two are the tokens `answer` and `closeLabel` of
// Figure 5.11. The thesis has no third, since its units share no variables.
typedef enum { FOR_ANSWER, FOR_CLOSING, FOR_VALUE } Awaited;

typedef struct {
  Awaited awaited;
  UnitId unit, other; // The same, if a query waits in a scope of its own unit.
  ScopeId scope;
  LabelSet labels;
  const char *name; // That the query seeks, or of the variable.
  Span span;        // In a deadlock, of what is held up.
} UnitWait;

struct UnitWaits {
  VEC(UnitWait) all;
};

struct Units {
  VEC(CompilationUnit) all;
  IdMap of_step, of_scope, of_edge;
  IdMap of_own;     // By numbers that are the language's own.
  IdMap first_hold; // By scope.
  VEC(Hold) holds;  // The first is a blank.
  VEC(Pause) pauses;
  UnitWaits deadlock; // That the run ends in. Each one's `other` is the next one's `unit`.
};

// Starts with its arena set.
typedef struct UnitsMemo {
  Arena arena;
  uint32_t steps; // How long the recording was when `units` was worked out; 0 if it has not been.
  const Units *units;
} UnitsMemo;

// NULL unless the run has several: two of which neither lies within the other.
const Units *view_units(const View *view);

static inline const char *unit_caption(const Units *units, UnitId unit) {
  return units->all.items[unit].caption;
}

#define FOR_HOLDS(hold, units, scope)                                                              \
  for (const Hold *hold = &(units)->holds.items[id_map_get(&(units)->first_hold, scope)];          \
       hold != (units)->holds.items; hold = &(units)->holds.items[hold->next])

// Figure 5.7, whose `open` is here the first two. A scope passes through these in order, and may
// skip any but the last.
typedef enum {
  SCOPE_OPEN,    // It may yet be handed to new units, and so far only its owner has had it.
  SCOPE_SHARING, // It may yet be handed to new units, and some have had it.
  SCOPE_CLOSING, // All who may extend it are known.
  SCOPE_CLOSED,  // It has all its edges.
} ScopeState;

extern const char *const scope_state_names[];

typedef VEC(UnitId) UnitIds;

LabelSet labels_open_at(const Graph *graph, ScopeId scope, Step step);
ScopeState scope_state_at(const Graph *graph, const Units *units, ScopeId scope, Step step);

// Those that hold the scope open in the label; and, beside its owner, all that have held it so far.
UnitIds holders_at(const View *view, ScopeId scope, uint32_t label, Step step);
UnitIds sharers_by(const View *view, ScopeId scope, Step step);

// "closing: Field Method +2", to stand beside the scope; and all of it, in sentences.
const char *scope_state_brief(const View *view, ScopeId scope, Step step);
const char *scope_state_text(const View *view, ScopeId scope, Step step);

// Who owns the scope that a query is delayed in, and who holds it open.
const char *units_on_delay(const View *view, ScopeId scope, uint32_t label, Step step);

// What follows "B.java waits": "for package p to seek `A` in s2, open in Type".
const char *unit_wait_text(const Graph *graph, Arena *arena, const Units *units,
                           const UnitWait *wait);
