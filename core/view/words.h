// Words for the things in a graph.
#pragma once

#include "view/view.h"

// A scope in a sentence, by what the view's drawing calls it: s8, or "the call of `withdraw`". In
// either, an object goes by the name that the program gave it, or its class.
const char *scope_label(const View *view, ScopeId scope);
const char *scope_phrase(const View *view,
                         ScopeId scope);                  // s8 (object, line 14), or the same words
const char *scope_words(const View *view, ScopeId scope); // Words, whichever the drawing.

// See SITE_NODE.
static inline bool is_node(const View *view, ScopeId scope) {
  return scope_site(view->graph, scope)->flags & SITE_NODE;
}

bool goes_by_name(const View *view, ScopeId scope); // See SITE_BY_NAME.

// On cards, a node that only declares something is a row of the scope that holds it. This gives
// that scope; and for any other, or in the other drawing, the scope itself.
ScopeId drawn_scope(const View *view, ScopeId scope);

// On cards, the scope whose band an inline scope is merged into; or else the scope itself.
ScopeId band_scope(const View *view, ScopeId scope);

// A scope in a picture.
const char *scope_number(const View *view, ScopeId scope); // s8
const char *scope_number_in(const Graph *graph, Arena *arena, ScopeId scope);
const char *scope_caption(const View *view, ScopeId scope); // object, line 14
const char *circle_name(const View *view, ScopeId scope);   // s8, or nest
const char *card_title(const View *view, ScopeId scope);    // nest: a junior
const char *band_title(const View *view, ScopeId scope);    // savings

// A scope's oldest plain edge, which is to the scope that it lies in, and where that leads; or 0.
EdgeId enclosing_edge_of(const Graph *graph, ScopeId scope);
ScopeId enclosing_scope_of(const Graph *graph, ScopeId scope);

const char *edge_label(const View *view, EdgeId edge);     // I(2)
const char *label_name(const View *view, uint32_t label);  // I, or D
const char *label_words(const View *view, uint32_t label); // P (to the enclosing scope)
const char *declaration_name(const View *view, DeclarationId declaration);
const char *declaration_phrase(const View *view, DeclarationId declaration); // the field on line 4
const char *view_place(const View *view, Span span);                         // line 4
bool view_is_builtin(const View *view, Span span);

// For a sentence that may open with a scope's words, which start "the".
const char *capitalised(const View *view, const char *sentence);

// At most so many characters of a string, in quotes, on one line.
const char *quoted_text(const View *view, const char *text, size_t length, uint32_t characters);

// These give NULL where there is no value.
const char *datum_text(const View *view, Datum datum);
const char *value_text(const View *view, DeclarationId declaration, Step step);

// The same, with an object as its number. A name may come later in the run, and so cannot be held
// against another run's.
const char *value_by_number(const View *view, DeclarationId declaration, Step step);
