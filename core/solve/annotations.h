// Annotations: comments that start with `//@`, and say how a specification is to be shown. Until a
// switch is set they change no verdict, and other tools read them as comments.
// docs/annotations.md lists them.
#pragma once

#include "solve/lines.h"

// Some text, and then perhaps a variable's value, `{x}`; or the data that some paths from it reach.
typedef struct {
  Span text;
  const Variable *variable;
  const PathRules *paths;
  const Order *order;
  bool is_operand; // `{(x)}`, which gets parentheses if it is more than one word.
} Piece;
typedef VEC(Piece) Wording;

typedef enum {
  VERDICT_MEANS,
  VERDICT_REJECTS,
  VERDICT_OUTSIDE,
  VERDICT_UNSURE,
  // These say nothing of what a name means, and are for renaming. See refactor/survey.h.
  VERDICT_JOINS,
  VERDICT_KEEPS,
  VERDICT_FILE,
  VERDICT_LOCAL,
  // These are about a selected expression. See lang/selections.h.
  VERDICT_DEFINES,
  VERDICT_STAYS,
  VERDICT_ALONE,
} VerdictKind;

// What a rule says of a name in the program. See verdicts.h.
typedef struct {
  VerdictKind kind;
  const Variable *use, *declaration; // The latter for `means`, `rejects`, `joins` and `defines`.
  Wording reason;
  bool is_overridden; // A kind of `rejects`, which has a fate of its own.
} VerdictForm;

// Those on the lines just above a predicate, a branch, a constraint or an order.
typedef struct Annotations {
  const char *rule;     // Its name.
  Wording says;         // Its sentence; by default the plain comment there.
  const Variable *term; // What it stands for.
  Wording caption;      // Of a node, or of a unit.
  Wording error;
  Wording cycle; // What is reported if it waits for itself.
  ErrorCode code;
  bool is_quiet, is_unit, is_apart;
  uint32_t drawn_as; // For a `new`: SITE_OBJECT, SITE_BLOCK, SITE_FILE or SITE_INLINE.
  VEC(VerdictForm) verdicts;
  VEC(Line) whens; // Each after its first word.
} Annotations;

static inline bool formula_is_apart(const Formula *formula) {
  return formula->annotations && formula->annotations->is_apart;
}

typedef enum {
  ABOVE_PREDICATE,
  ABOVE_BRANCH,
  ABOVE_NEW,
  ABOVE_CALL,
  ABOVE_CONSTRAINT,
  ABOVE_ORDER
} Annotated;

// Starts with its first three fields set.
typedef struct {
  Spec *spec;
  const Variable *(*variable_named)(void *context, Name name); // In scope there, or NULL.
  void *context;
  Map is_read; // By file and offset.
} Annotator;

// Gives NULL if there are none, or if other text comes before `below` on its line.
const Annotations *annotations_above(Annotator *annotator, Span below, Annotated what);

// The rest of a line, as a wording.
Wording annotations_wording(const Annotator *annotator, const Line *line);

// Reads what a file says of labels, and reports all others that were above nothing.
void annotations_conclude(Annotator *annotator, FileId file);

// switches.c. Reads the rest of a `//@ when`, and adds it to the choice. Gives NULL after an error.
Alternative *choice_read(Spec *spec, Choice *choice, Line line);
