// Coq's notation: identifiers, strings, comments and the rules of a relation. Whatever a definition
// holds goes through here, so that none of it can end a comment or take the name of something else.
#pragma once

#include "run/run.h"

// Names of different kinds never share an identifier, though the definition may spell them alike.
typedef enum {
  COQ_CONSTRUCTOR,
  COQ_SORT,
  COQ_NAMESPACE,
  COQ_ARROW,
  COQ_VARIABLE,
  COQ_TEMPORARY, // A variable that the definition does not have.
} CoqKind;

// Starts as `CoqWriter writer = {run, arena, .words = {arena}}`.
typedef struct {
  Run *run;
  Arena *arena;
  Names words;
  Map uses;  // By word, how often it has been asked for or reserved.
  Map given; // By kind and the definition's word, the identifier.
  Map is_local;

  VEC(Buffer *) holes;         // What goes into each hole of the library, in order.
  Buffer *out;                 // The one that is being filled.
  Buffer *constructors;        // All that have been named so far, as the cases of a type.
  VEC(const char *) omissions; // Sentences on what the model leaves out.

  // The rule that is being written.
  Buffer body, variables;
  Map last_rule; // By variable, the last that it was in.
  uint32_t rule, temporaries;
  VEC(Name) bound; // The variables that have a value so far. Cutting it short unbinds the rest.
  Map place_of;    // By variable, where it was last put in that.
} CoqWriter;

// Keeps the identifiers of a text in Coq from being given out. A variable may still take the name
// of one of the text's own variables.
void coq_reserve(CoqWriter *writer, const char *text, bool are_keywords);

// Starts on the next hole, and gives its text.
Buffer *coq_hole(CoqWriter *writer);

// An identifier that is like these words, and has not been given out.
const char *coq_fresh(CoqWriter *writer, const char *prefix, const char *word);

// The same identifier for the same word each time. A variable is bound by the rule under way.
const char *coq_name(CoqWriter *writer, CoqKind kind, const char *word);
const char *coq_temporary(CoqWriter *writer);

void coq_string(Buffer *out, const char *text);
void coq_comment(Buffer *out, const char *text);

// A comment that quotes a part of the definition, and says where it is.
void coq_cite(CoqWriter *writer, Span span);

// Adds a word to a list, on a new line if it needs one.
void coq_list_add(Buffer *list, const char *before, const char *word);

// A rule's premises and conclusion go into `body`, which this gives. The last line has no end.
Buffer *coq_begin_rule(CoqWriter *writer);
// Writes it to `out`. `others` are the variables that are not terms, with a space before each.
void coq_end_rule(CoqWriter *writer, const char *name, const char *others);

#define coq_text(writer, ...) text_format((writer)->arena, __VA_ARGS__)
#define COQ_THEN " ->\n    "
