// The scope graph: scopes, labelled edges between them, declarations and references.
//
// The graph only ever grows, and all that is in it carries the step at which it was born (and, for
// an edge that is replaced, died). So one graph is also every earlier graph, and looking at an
// earlier step needs no undoing.
//
// Things are named by numbers from 1; 0 is "none". What the program's text says about a thing is
// kept once, in a site, and shared by all that is made from that text.
#pragma once

#include "base/names.h"
#include "base/source.h"

typedef uint32_t Step, SiteId, ScopeId, EdgeId, DeclarationId, ReferenceId;
#define NEVER UINT32_MAX

enum { MAX_LABELS = 63 };

typedef uint64_t LabelSet;
#define ALL_LABELS UINT64_MAX

static inline LabelSet label_set(uint32_t label) {
  return (LabelSet)1 << label;
}

static inline bool has_label(LabelSet labels, uint32_t label) {
  return (labels >> label & 1U) != 0;
}

// Of a set that is not empty.
static inline uint32_t least_label(LabelSet labels) {
  return (uint32_t)__builtin_ctzll(labels);
}

// What edges with some label have to do with objects. Resolution ignores this; drawing needs it.
typedef enum {
  LEADS_ELSEWHERE,
  LEADS_TO_PART,  // From an object toward one of its parts, perhaps by way of auxiliary scopes.
  LEADS_TO_WHOLE, // From a part to the object that it is part of.
} LabelRole;

typedef struct {
  const char *name;
  const char *meaning;
  const char *way; // To follow one, in words that a scope's name completes: "out to". Optional.
  LabelRole role;
  bool dynamic; // Edges with this label are made at run time, and drawn red.
} Label;

typedef enum { SITE_OTHER, SITE_SCOPE, SITE_DECLARATION, SITE_REFERENCE } SiteRole;

enum {
  SITE_BUILTIN = 1 << 0,   // Not the user's. Such scopes are folded into one node.
  SITE_AUXILIARY = 1 << 1, // A scope that is drawn small while it declares nothing.
  SITE_FILTER = 1 << 2,    // In an auxiliary scope, stops the search for its name: an exclusion.
  SITE_MINOR = 1 << 3,     // A declaration drawn as part of the one before it: a setter.
  SITE_THIN = 1 << 4,      // A scope whose frame shows the variables of the scope that it is in.
  SITE_QUALIFIED = 1 << 5, // A reference that is looked up in a value, as in `a.b`.
  SITE_FILE = 1 << 6,      // A scope for a whole file, which has no line of its own.
  SITE_OBJECT = 1 << 7,    // A scope that is an object, or a part of one.
  SITE_BLOCK = 1 << 8,     // A scope for a piece of the code around it.
  SITE_PARAMETER = 1 << 9, // A declaration that gets its value from a call.
  // A node of chapter 4, where there is no difference between scopes and declarations. It is kept
  // as a scope with one declaration, its datum, and the two are drawn as one.
  SITE_NODE = 1 << 10,
  SITE_BY_NAME = 1 << 11, // Such a node's declaration, if people know it by name and not by number.
  // A name that is not written here. Subtyping, say, looks up the fields of a type that was written
  // elsewhere. It is no use or declaration for an editor.
  SITE_IMPLIED = 1 << 12,
  // These four are for a reference. Its `binds` is final, whatever its lookups found on the way;
  SITE_SETTLED = 1 << 13,
  SITE_JUDGED = 1 << 14,  // it was a rule that said so, and not a lookup;
  SITE_OUTSIDE = 1 << 15, // and it has no `binds`, as it is declared outside the program,
  SITE_UNSURE = 1 << 16,  // or as the rules cannot tell.
  SITE_INLINE = 1 << 17,  // On a card, a scope that is one with the scope that it lies in.
};

typedef struct {
  SiteRole role;
  Span span;        // A name, or the whole extent of a scope.
  Name name;        // Of a declaration or reference. For a scope, a name to draw in place of `s3`.
  Step decided_at;  // For a SITE_SETTLED reference, the one lookup that says what it means; or 0.
  const char *what; // "field", "method", "object", "call of f"
  uint32_t flags;
  SiteId owner; // For a declaration, the scope whose text it is in, if the text tells.
  SiteId binds; // For a reference, its declaration, if the text tells.
  int kind;     // These two are the language's own.
  const void *data;
  const char *title; // For a scope, what heads its card or band, if not `what`: "savings".
} Site;

typedef struct {
  SiteId site;
  Step born, ended; // A call's scope has ended once it returns; closures may still use it.
  EdgeId edges;     // Both lists have the newest first.
  DeclarationId declarations;
} Scope;

typedef enum {
  EDGE_DIRECT,  // `to` is a scope.
  EDGE_QUIET,   // The same, but drawn only where a lookup needs it.
  EDGE_NAMED,   // `to` is a reference; the edge leads to the scope that this names.
  EDGE_PENDING, // A promise of edges whose ends are not known yet. See completeness.h.
} EdgeKind;

enum { NO_INDEX = UINT16_MAX };

typedef struct {
  uint32_t to;
  uint8_t kind, label;
  uint16_t index; // The 2 of I(2), or NO_INDEX.
  Step born, died;
  EdgeId next;
} Edge;

typedef struct {
  SiteId site;
  ScopeId scope;
  ScopeId associated; // The scope that it names, as a module's declaration does.
  Step born;
  DeclarationId next;
  uint32_t last_write; // The recording's.
} Declaration;

// A lookup step implies a reference, so a language adds one here only to show it before it is
// looked up, or to import through it.
typedef struct {
  SiteId site;
  ScopeId scope;
  Step born;
} Reference;

typedef struct {
  Arena *arena;
  const Names *names;
  const Sources *sources;
  const Label *labels;
  uint32_t label_count;
  Step now;                 // What is added now is born at this step.
  ScopeId prelude;          // Scopes up to this one were there before the program: s1 is the next.
  LabelSet promised_labels; // Those in which some scope has ever been open.
  LOG(Site) sites;
  LOG(Scope) scopes;
  LOG(Edge) edges;
  LOG(Declaration) declarations;
  LOG(Reference) references;
  const struct GraphIndex *index; // NULL until graph_index().
  struct EdgesByLabel *by_label;  // NULL until graph_sort_by_label().
} Graph;

void graph_init(Graph *graph, Arena *arena, const Names *names, const Sources *sources);

// Makes a copy of a graph into a branch of it, as log_branch() does. It may add scopes, and edges
// out of those.
void graph_branch(Graph *graph, Arena *arena, const Names *names);

SiteId graph_add_site(Graph *graph, Site site);
ScopeId graph_add_scope(Graph *graph, SiteId site);
EdgeId graph_add_edge(Graph *graph, ScopeId from, uint32_t label, EdgeKind kind, uint32_t to);
DeclarationId graph_declare(Graph *graph, ScopeId scope, SiteId site);
ReferenceId graph_refer(Graph *graph, ScopeId scope, SiteId site);

static inline Site *graph_site(const Graph *graph, SiteId id) {
  return log_at(&graph->sites, id);
}

static inline Scope *graph_scope(const Graph *graph, ScopeId id) {
  return log_at(&graph->scopes, id);
}

static inline Edge *graph_edge(const Graph *graph, EdgeId id) {
  return log_at(&graph->edges, id);
}

static inline Declaration *graph_declaration(const Graph *graph, DeclarationId id) {
  return log_at(&graph->declarations, id);
}

static inline Reference *graph_reference(const Graph *graph, ReferenceId id) {
  return log_at(&graph->references, id);
}

static inline const Site *scope_site(const Graph *graph, ScopeId id) {
  return graph_site(graph, graph_scope(graph, id)->site);
}

static inline const Site *declaration_site(const Graph *graph, DeclarationId id) {
  return graph_site(graph, graph_declaration(graph, id)->site);
}

static inline const char *site_name(const Graph *graph, const Site *site) {
  return names_text(graph->names, site->name);
}

static inline bool edge_exists(const Edge *edge, Step step) {
  return edge->born <= step && step < edge->died;
}

static inline bool edge_is_direct(const Edge *edge) {
  return edge->kind == EDGE_DIRECT || edge->kind == EDGE_QUIET;
}

// These visit all that the scope ever has, so the body checks the step.
#define FOR_EDGES(id, graph, scope)                                                                \
  for (EdgeId id = graph_scope(graph, scope)->edges; id; id = graph_edge(graph, id)->next)
#define FOR_DECLARATIONS(id, graph, scope)                                                         \
  for (DeclarationId id = graph_scope(graph, scope)->declarations; id;                             \
       id = graph_declaration(graph, id)->next)

// For a graph whose scopes can have thousands of edges, and that is still empty: keeps the edges of
// each scope and label in a list of their own, and its promises in another.
void graph_sort_by_label(Graph *graph);

// The labels in which a scope ever has an edge or a promise; in a graph that is not sorted, all.
LabelSet graph_labels_at(const Graph *graph, ScopeId scope);

// These go through a scope's edges with a label, the newest first. In a graph that is not sorted
// they go through all its edges, so the caller checks the label and the kind.
EdgeId graph_newest_edge(const Graph *graph, ScopeId scope, uint32_t label);
EdgeId graph_newest_promise(const Graph *graph, ScopeId scope, uint32_t label);
EdgeId graph_older_edge(const Graph *graph, EdgeId edge);

#define FOR_LABELLED(id, graph, scope, label)                                                      \
  for (EdgeId id = graph_newest_edge(graph, scope, label); id; id = graph_older_edge(graph, id))

// Where the scope's newest direct edge with this label leads at the step, or 0.
ScopeId graph_follow(const Graph *graph, ScopeId scope, uint32_t label, Step step);

// How many scopes have been born by the step. They are numbered in that order.
uint32_t graph_scopes_by(const Graph *graph, Step step);

size_t graph_bytes(const Graph *graph);
