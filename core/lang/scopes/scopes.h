// Scopes: a scope graph written out line by line, with the two parameters of the resolution
// calculus. docs/scopes.md is its manual.
//
// parse.c reads the lines into statements, build.c adds them to the graph and then resolves each
// reference, and language.c puts the steps into words.
#pragma once

#include "graph/batch.h"
#include "lang/language.h"

// A step's `rule` is the kind of its statement.
typedef enum { SAYS_SCOPE, SAYS_DECLARE, SAYS_REFER, SAYS_EDGE, SAYS_IMPORT } StatementKind;

typedef struct {
  Name name;
  Span span;
} Word;

typedef struct {
  StatementKind kind;
  Span span;
  ScopeId scope; // The one whose block this is in. Scopes are numbered as they are written.
  Word name;     // Of the scope, declaration or reference.
  Word label;
  Word other; // A declaration's associated scope, an edge's end, or where an import is looked up.
  uint32_t label_number;
  ScopeId other_scope;
} Statement;

typedef struct {
  VEC(Statement) statements; // The scopes first.
  Label labels[MAX_LABELS];
  PathRules rules;
  Batch batch;
  uint32_t built;       // How many statements are in the graph,
  ReferenceId resolved; // and how many references have been resolved.
} Sketch;

void scopes_parse(Run *run);
bool scopes_advance(Run *run, uint32_t fuel);
