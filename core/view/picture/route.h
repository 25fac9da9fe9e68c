// The names by which a diagram knows the things in a graph, and paths and steps in those names.
// A name does not depend on the window, so the page can follow a node from one to the next.
#pragma once

#include "view/picture/window.h"

// A name in the JSON of version 1, whatever the language. What is drawn is the narrator's label.
#define BUILTIN_NODE "dialect"

bool is_folded_builtin(const View *view, ScopeId scope);

// A declaration that a language's rules make up. It is drawn only where some step needs it.
bool is_builtin_node(const View *view, ScopeId scope);
bool is_whole_object(const View *view, ScopeId scope);
DeclarationId drawn_declaration(const View *view, DeclarationId declaration);

const char *scope_node(const View *view, ScopeId scope);
const char *declaration_node(const View *view, DeclarationId declaration);
const char *reference_node(const View *view, ScopeId scope, Name name);
const char *pending_node(const View *view, EdgeId edge); // The unknown end of a pending edge.
const char *graph_edge_name(const View *view, EdgeId edge);

// The edge that ties a declaration's or a reference's node to its scope.
const char *tether_name(const View *view, const char *node);

// The edge from a declaration to the scope that it names.
const char *association_name(const View *view, DeclarationId declaration);

// The edge that a path takes for an import that came to this declaration.
const char *resolved_import_name(const View *view, EdgeId import, DeclarationId declaration);

// Whether this is a name that fold_node() gives, and if so for which site.
bool site_of_fold(const char *node, SiteId *site);

// These give 0 for a name that is not such a node's.
ScopeId scope_of_node(const View *view, const char *node);
DeclarationId declaration_of_node(const View *view, const char *node);

typedef struct {
  Strings nodes, edges;
} Route;

// A path, from the reference of this name if it is not 0, and on to the declaration likewise.
Route route_of(const View *view, Name reference, const Path *path, DeclarationId declaration);

// For an error step, the latest declaration made at the diagnostic's nth related place; else 0.
DeclarationId related_declaration(const View *view, Step step, uint32_t nth);

// Where a new edge leads, past the auxiliary scopes that were made with it; or 0.
ScopeId end_of_link(const View *view, EdgeId link);

// What a step is about.
Route focus_of(const View *view, Step step);

// The declaration that a step makes or finds, or 0.
DeclarationId declaration_of_step(const View *view, Step step);
