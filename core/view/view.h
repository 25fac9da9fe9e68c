// Looking at a recording. Nothing in view/ knows a language: what a step means, and why a lookup
// came out as it did, are asked of the language's narrator.
//
// Everything that a view gives is allocated in its arena, and lasts for one request.
#pragma once

#include "base/diagnostic.h"
#include "graph/resolve.h"
#include "trace/queries.h"

typedef struct View View;
typedef struct Explanation Explanation;
typedef struct Completions Completions; // In symbols.h.
typedef struct ScopeType ScopeType;     // These are in solving.h.
typedef struct NewEdges NewEdges;
typedef struct Spots Spots;
typedef struct WaitingQueries WaitingQueries;
typedef struct ConstraintList ConstraintList;
typedef struct Units Units; // These are in units.h.
typedef struct UnitWaits UnitWaits;
typedef struct Derivation Derivation; // In derivation.h.

typedef struct {
  const char *title; // A few words.
  const char *text;  // A sentence or two.
  const char *rule;  // The rule applied, as the language's definition names it.
  Decider decider;   // For a lookup or an error, it is the explanation's or the diagnostic's.
} Description;

// Why a path lost: the language's rule, and how it bears on this path.
typedef struct {
  const char *rule;   // A short sentence without a stop.
  const char *reason; // A clause.
} Grounds;

typedef struct {
  // What a step does. Any field left NULL gets a plain default.
  Description (*describe)(const View *view, Step step);

  // The rules by which a name is looked up: in a value if `qualified`, else from where it stands.
  // A language whose queries each have their own rules, and do not go by name, has none, and must
  // have `explain`.
  const PathRules *(*rules)(const View *view, bool qualified);

  // Optional. Explains a lookup; the default is explain_by_rules().
  void (*explain)(const View *view, Step step, Explanation *explanation);

  // Optional. Why an edge with this label cannot follow the `previous` one (LABEL_D at the start
  // of a path). The default speaks of the regular expression.
  Grounds (*blocked)(const View *view, uint32_t previous, uint32_t label);

  // Optional. What to type to refer to a name, or NULL if it should not be offered.
  const char *(*spelling)(const View *view, const char *name);

  // Optional. How many times at most the explanation of a query can list a declaration that is in
  // reach of it. Without this, contest.h takes it to list once each that the resolver finds.
  uint32_t (*most_listings)(const View *view, const QueryRecord *query, DeclarationId declaration);

  // Optional. The label of the one node that stands for all SITE_BUILTIN scopes.
  const char *builtin_label;

  // The rest is optional, and for a language that is solved.

  // The datum of a SITE_NODE, in at most so many characters; or NULL if it has none.
  const char *(*datum)(const View *view, DeclarationId declaration, Step step, uint32_t characters);
  ScopeType (*scope_type)(const View *view, DeclarationId declaration, Step step);
  // For a node with a datum and no edges of its own, the scope that declares it; or else 0.
  ScopeId (*holder)(const View *view, ScopeId node);
  NewEdges (*new_edges)(const View *view, Step step);
  const char *(*call_title)(const View *view, Step call, Step step);
  void (*offer)(const View *view, FileId file, uint32_t offset, Completions *completions);
  const char *(*why_unbound)(const View *view, SiteId use); // May give NULL.
  Spots (*spots)(const View *view, Step step);
  WaitingQueries (*waiting)(const View *view, Step step); // Those that the step is about.
  ConstraintList (*constraints)(const View *view, Step step);
  const Units *(*units)(const View *view, Arena *arena); // May give NULL.
  void (*add_value_waits)(const View *view, Step step, UnitWaits *waits);

  // Optional, for a language that is run by rules.
  Derivation (*derivation)(const View *view, Step step);
} Narrator;

// The papers' circles and boxes, or a card for each object and call.
typedef enum { DRAWING_SCOPES, DRAWING_OBJECTS } Drawing;

struct View {
  Arena *arena;
  Arena *spare; // For what a long scan makes and drops at each step; whoever uses it releases it.
  const Trace *trace;
  const Graph *graph;
  const Narrator *narrator;
  struct ContestMemo *contests; // These two outlast the request.
  struct UnitsMemo *units;
  const void *program;     // The language's own.
  const Diagnostic *error; // What the last step reports, if the run failed.
  bool show_all;           // Nothing built in or minor is folded away.
  bool has_units;          // The program has several files, and none is the main one.
  bool is_large;           // It is too large for a picture to hold more than one lookup.
  Drawing drawing;         // Sentences speak of what is drawn.
};

Description view_describe(const View *view, Step step);

#define say(view, ...) text_format((view)->arena, __VA_ARGS__)
